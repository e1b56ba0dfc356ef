"""Every statement of a saved result of `solve`."""

from fractions import Fraction

from klsubgraph._base.arguments import CONNECTIVITIES, Progress, one_of
from klsubgraph._base.numerals import plain, shown
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.solutions import Document
from klsubgraph.verification import quality
from klsubgraph.verification.document import NUMBER_OR_NULL, field, flag, saved_edges, saved_nodes
from klsubgraph.verification.edges import judge_edges, judge_paths
from klsubgraph.verification.failures import Kind
from klsubgraph.verification.findings import Findings
from klsubgraph.verification.witnesses.bounds import checked_value
from klsubgraph.verification.witnesses.inequalities import WitnessError
from klsubgraph.verification.witnesses.scan import Scan, source_of
from klsubgraph.verification.witnesses.witness import from_json

_STRETCH_UP_TO = 1_000  # The closure takes cubic time.
_LEAST_FACTOR = 18 + 108  # Theorem 4.5 with ρ = 1.


def question(document: Document) -> tuple[int, int, str]:
    """The result's own k, λ and connectivity. Format 1 left out the connectivity, which was of edges."""
    implied = document["format_version"] == 1 and "connectivity" not in document
    kind = "edge" if implied else field(document, "connectivity", str)
    return (
        field(document, "k", int),
        field(document, "lambda", int),
        one_of("connectivity", kind, CONNECTIVITIES),
    )


def judge_subgraph(found: Findings, instance: Instance, document: Document, progress: Progress) -> None:
    """Feasibility is judged as `found` demands, and all else for the result's own question."""
    listed = saved_edges(document, instance)
    judge_edges(found, instance, listed)
    if (cost := found.cost) is None:
        return
    quality.judge_cost(found, document, cost)
    (nodes,) = saved_nodes([field(document, "nodes", list)], instance)
    if len(nodes) != len(set(nodes)) or set(nodes) != {v for pair in listed.pairs for v in pair}:
        found.fail(Kind.NODES, '"nodes" does not list each end of an edge once')
    judge_paths(found, instance, document, listed)
    try:
        bound = _witnessed_bound(instance, document, progress)
    except WitnessError as error:
        found.fail(Kind.WITNESS, f"a witness of the lower bound is false: {error}")
        return
    quality.judge_bound(found, document, cost, bound)
    judge_method(found, document, cost)
    _judge_promises(found, instance, document, cost, bound)


def _witnessed_bound(instance: Instance, document: Document, progress: Progress) -> Fraction:
    """The least of the bounds of the components that have k nodes, each from its own witness."""
    (k, lam, connectivity), witnesses = question(document), field(document, "witnesses", list)
    parts = [part for part in instance.components() if part.n >= k]
    if not parts or len(witnesses) != len(parts):
        raise WitnessError(f"there are {len(witnesses)} for {len(parts)} component(s) with k nodes")
    values = (
        checked_value(Scan(source_of(part), progress), k, lam, from_json(witness), connectivity)
        for part, witness in zip(parts, witnesses, strict=True)
    )
    return min(values) * instance.unit


def judge_method(found: Findings, document: Document, cost: Fraction) -> None:
    """How an answer was found cannot be checked, but the record must agree with itself."""
    settings, method = field(document, "settings", dict), field(document, "method", str)
    stated = {
        "method": method,
        "connectivity": question(document)[2],
        "own_edges": flag(document, "own_edges"),
    }
    for key, own in stated.items():
        if own != (other := {"connectivity": "edge", "own_edges": False, **settings}.get(key)):
            found.fail(Kind.METHOD, f'"{key}" is {own!r}, but the settings say {other!r}')
    start = field(document, "paper_cost", *NUMBER_OR_NULL)
    if start is not None and (start < plain(cost) or (method == "paper" and start != plain(cost))):
        found.fail(Kind.METHOD, f'"paper_cost" is {start}, but the method {method} gave {shown(cost)}')


def _judge_promises(
    found: Findings, instance: Instance, document: Document, cost: Fraction, bound: Fraction
) -> None:
    """Optimality and the guarantee, where they go beyond the witnesses."""
    method, factor = document["method"], quality.unconfirmed_guarantee(document, cost, bound)
    excused = document["format_version"] == 1 or flag(document, "no_certificate")
    searched = excused and method == "exact" and document.get("stopped") is None
    if field(document, "optimal", bool) and cost > bound:
        if searched and factor == 1:
            found.unchecked.append("optimality rests on the exact search, which left no witness of it")
        else:
            found.fail(
                Kind.OPTIMAL,
                f'"optimal" is true, but the cost {shown(cost)} is above the bound {shown(bound)}',
            )
    if factor is None:
        return
    if searched and factor >= 1:
        found.unchecked.append(f"the guarantee {factor} rests on the exact search")
    elif method in ("paper", "improved") and _theorem_allows(instance, document["k"], Fraction(factor)):
        found.unchecked.append(
            f"the guarantee {factor} rests on Theorem 4.5; the lower bound is too weak to confirm it"
        )
    else:
        quality.refute_guarantee(found, factor, bound)


def _theorem_allows(instance: Instance, k: int, factor: Fraction) -> bool:
    """Whether some ρ ≥ 1 gives this factor. The stretch is left out where it would take too long to find."""
    parts = (part for part in instance.components() if k <= part.n <= _STRETCH_UP_TO)
    stretches = [Fraction(1), *(metric_closure(part).stretch for part in parts)]
    return all(stretch is not None and factor >= _LEAST_FACTOR * stretch for stretch in stretches)
