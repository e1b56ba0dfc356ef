"""Every statement of a saved result of `solve`."""

from fractions import Fraction

from klsubgraph._base.arguments import Progress
from klsubgraph._base.numerals import shown
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document
from klsubgraph.verification import quality
from klsubgraph.verification.document import field, saved_edges, saved_nodes
from klsubgraph.verification.edges import judge_edges, judge_paths
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.findings import Findings
from klsubgraph.verification.record import contradictions, lacks_its_search, method_of
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.scan import Scan, source_of
from klsubgraph.verification.witnesses.witness import WitnessError, checked_value

_STRETCH_UP_TO = 1_000  # The closure takes cubic time.
_LEAST_FACTOR = 18 + 108  # Theorem 4.5 with ρ = 1.


def judge_subgraph(found: Findings, stated: SubgraphProblem, document: Document, progress: Progress) -> None:
    """Feasibility is judged as `found` demands, and all else for the result's own problem."""
    instance = stated.priced
    listed = saved_edges(document, instance)
    judge_edges(found, instance, listed, progress)
    if (cost := found.cost) is None:
        return
    quality.judge_cost(found, document, cost)
    (nodes,) = saved_nodes([field(document, "nodes", list)], instance)
    if len(nodes) != len(set(nodes)) or set(nodes) != {v for pair in listed.pairs for v in pair}:
        found.fail(FailureKind.NODES, '"nodes" does not list each end of an edge once')
    judge_paths(found, instance, document, listed)
    try:
        bound = _witnessed_bound(stated, document, progress)
    except WitnessError as error:
        found.fail(FailureKind.WITNESS, f"a witness of the lower bound is false: {error}")
        return
    quality.judge_bound(found, document, cost, bound)
    _judge_promises(found, instance, document, cost, bound)
    found.failures += contradictions(stated, document, cost)


def _witnessed_bound(stated: SubgraphProblem, document: Document, progress: Progress) -> Fraction:
    """The least of the bounds of the components that have k nodes, each from its own witness."""
    witnesses = field(document, "witnesses", list)
    parts = [part for part in stated.priced.components() if part.n >= stated.k]
    if not parts or len(witnesses) != len(parts):
        raise WitnessError(f"there are {len(witnesses)} for {len(parts)} component(s) with k nodes")
    progress("checking the lower bound")
    values = (
        checked_value(Scan(source_of(part), progress), stated, from_json(witness))
        for part, witness in zip(parts, witnesses, strict=True)
    )
    return min(values) * stated.instance.unit


def _judge_promises(
    found: Findings, instance: Instance, document: Document, cost: Fraction, bound: Fraction
) -> None:
    """Optimality and the guarantee, where they go beyond the witnesses."""
    factor = quality.unconfirmed_guarantee(document, cost, bound)
    searched = lacks_its_search(document) and document.get("stopped") is None
    if field(document, "optimal", bool) and cost > bound:
        if searched and factor == 1:
            found.unchecked.append("optimality rests on the exact search, which left no witness of it")
        else:
            found.fail(
                FailureKind.OPTIMAL,
                f'"optimal" is true, but the cost {shown(cost)} is above the bound {shown(bound)}',
            )
    if factor is None:
        return
    if searched and factor >= 1:
        found.unchecked.append(f"the guarantee {factor} rests on the exact search")
    elif method_of(document).runs_the_papers_algorithm and _theorem_allows(
        instance, document["k"], Fraction(factor)
    ):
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
