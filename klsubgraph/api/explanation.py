"""One run of an algorithm, told step by step with both sides of each claim."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from kl_invariants import Comparison, Outcome, Report, Status
from kl_invariants.report import Check
from kl_reference import Subgraph, Trace
from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.trace import ScanStep, Turn
from klsubgraph._base.numerals import shown
from klsubgraph.results.text import printable

_STAGE_OF_MODULE = {
    "preliminaries": 0,
    "scan": 2,
    "phase_2": 2,
    "lemma_3_7": 2,
    "phase_3": 3,
    "algorithm_2": 4,
    "final_cost": 4,
}
_PHASE_1 = 1
"""The stage of the remaining checks, which concern the ST-Algorithm and P_1."""
_ANCHORED_MODULES = ("anchored_steps", "anchored_costs", "anchored_factor")


def explanation(trace: Trace, report: Report, labels: Sequence[Hashable]) -> Iterator[str]:
    """The lines of the account. `labels` names the vertices."""
    teller = _Teller(trace, labels)
    stages = [
        ("Section 2: balls", teller.balls()),
        ("Section 3.2.1: the tree and the path P_1", teller.phase_1()),
        ("Section 3.2.2: the scan and the path P_2", teller.phase_2()),
        ("Section 3.2.3: the graph H", teller.phase_3()),
        ("Section 4: up to k vertices", teller.augmentation()),
    ]
    return _told(stages, report, labels, lambda check: _STAGE_OF_MODULE.get(_module(check), _PHASE_1))


def anchored_explanation(trace: AnchoredTrace, report: Report, labels: Sequence[Hashable]) -> Iterator[str]:
    """The same for our anchored algorithm. Each claim is shown once, at its tightest over the rounds."""
    names = [printable(str(label)) for label in labels]
    stages = [(f"Round {i}", _round(trace, each, names)) for i, each in enumerate(trace.rounds, 1)]
    proof = f"The duals give L = {shown(trace.lower_bound or 0)} ≤ OPT, and the result is within 16·L."
    stages += [
        ("Lemmas 1 and 2: H", iter(())),
        ("The factor", iter([f"The result has {_size(trace.result)}.", proof])),
    ]
    first = len(trace.rounds) - 1
    return _told(stages, report, labels, lambda check: first + _ANCHORED_MODULES.index(_module(check)))


def _round(trace: AnchoredTrace, record: Round, names: Sequence[str]) -> Iterator[str]:
    prices, parts, sigma = record.prices, record.construction, record.sigma
    yield "1. Every vertex is an anchor." if sigma is None else f"1. The anchors have s < {sigma}."
    yield f"2. Garg's tree has weight {record.weight}. P: {' – '.join(names[v] for v in record.path)}"
    yield "3. The scan:"
    for turn in record.turns:
        u, x, p = turn.vertex, prices.anchor[turn.vertex], names[turn.centre]
        who = f"{names[u]} (price {prices.w[u]}, anchor {names[x]}, s = {trace.balls[x].s})"
        deed = f"finds the centre {p} close" if turn.place is None else f"opens {p}"
        yield f"   {who} {deed}; covers {', '.join(names[v] for v in sorted(turn.added)) or 'nothing new'}"
    yield f"4. With {len(parts.cliques)} clique(s) and {len(parts.joins)} joined, H has {_size(record.h)}."
    stops = record is trace.rounds[-1]
    yield "5. c(H) ≤ weight(T), so it stops." if stops else "5. c(H) > weight(T), so anchors are dropped."


def _module(check: Check) -> str:
    return check.module.rpartition(".")[2]


def _told(
    stages: Sequence[tuple[str, Iterator[str]]],
    report: Report,
    labels: Sequence[Hashable],
    stage_of: Callable[[Check], int],
) -> Iterator[str]:
    for stage, (title, lines) in enumerate(stages):
        yield f"\n{title}"
        yield from (f"  {line}" for line in lines)
        yield ""
        outcomes = [outcome for outcome in report.outcomes if stage_of(outcome.check) == stage]
        yield from (f"  {line}" for line in _claims(outcomes, labels))


def _claims(outcomes: Iterable[Outcome], labels: Sequence[Hashable]) -> Iterator[str]:
    """Each check with its tightest instances, then the checks that did not apply, by reason."""
    skipped: dict[str | None, dict[str, None]] = {}
    heading = None
    for outcome in outcomes:
        name = outcome.check.claim + (" as printed" if outcome.check.printed else "")
        if outcome.status is Status.NOT_APPLICABLE:
            skipped.setdefault(outcome.reason, {})[name] = None
        else:
            if heading != (heading := f"{name}: {'does not hold' if outcome.failed else 'holds'}"):
                yield heading
            yield from (f"    {_in_words(comparison, labels)}" for comparison in outcome.comparisons)
    for reason, names in skipped.items():
        yield f"{', '.join(names)}: not applicable ({reason})"


def _in_words(comparison: Comparison, labels: Sequence[Hashable]) -> str:
    """A comparison with its witness in the user's labels. A vertex beyond them is a pendant of G'."""
    statement = comparison.what.removeprefix("exceptions to: ")
    if statement != comparison.what and comparison.holds:
        return f"{statement}: no exception"
    names = ", ".join(str(labels[v % len(labels)]) + "'" * (v >= len(labels)) for v in comparison.witness)
    return str(comparison._replace(witness=())) + (f" (at {printable(names)})" if names else "")


class _Teller:
    """The quantities of a trace, in words."""

    def __init__(self, trace: Trace, labels: Sequence[Hashable]) -> None:
        self.trace, self.labels = trace, [printable(str(label)) for label in labels]

    def names(self, vertices: Iterable[int], separator: str = ", ") -> str:
        return separator.join(self.labels[v] for v in vertices) or "none"

    def balls(self) -> Iterator[str]:
        for v in self.trace.algorithm_1.phase_2.order:
            ball = self.trace.balls[v]
            members, core = self.names(ball.members), self.names(sorted(ball.core))
            yield f"{self.labels[v]}: s = {ball.s}, ball {{{members}}}, core {{{core}}}"

    def phase_1(self) -> Iterator[str]:
        phase = self.trace.algorithm_1.phase_1
        yield f"The {phase.declaration.name} ST-Algorithm (ρ = {phase.declaration.rho}) finds T' in G'."
        yield f"T_0 has {_size(phase.t_0)}."
        yield f"P_1: {self.names(phase.p_1, ' – ')}"

    def phase_2(self) -> Iterator[str]:
        phase, size = self.trace.algorithm_1.phase_2, 0
        for i, step in enumerate(phase.steps, 1):
            size += len(step.added)
            yield f"v_{i} = {self.labels[step.vertex]} {self.turn(step)}; |U_{i}| = {size}"
        yield f"i* = {phase.i_star}. I: {self.names(v for v, _ in phase.attached)}"
        yield f"P_2: {self.names(phase.p_2, ' – ')}"

    def turn(self, step: ScanStep) -> str:
        if step.parent is not None:
            return f"is assigned to {self.labels[step.parent]}"
        if step.turn is Turn.SKIPPED:
            return "is inactive"
        return f"becomes a centre, and deactivates {self.names(sorted(step.deactivated))}"

    def phase_3(self) -> Iterator[str]:
        phase = self.trace.algorithm_1.phase_3
        yield f"Line 5 adds {len(phase.cliques)} clique(s). Line 7 attaches {len(phase.attachments)} of I."
        for ends, pairs in phase.matchings:
            matched = ", ".join(self.names(pair, "–") for pair in pairs) or "nothing"
            yield f"Line 11, between the balls of {self.names(ends, ' and ')}, adds {matched}."
        yield f"H has {_size(phase.h)}."

    def augmentation(self) -> Iterator[str]:
        record = self.trace.algorithm_2
        if record is None:
            yield "H has k vertices already."
        else:
            h_1, pairs = record.h_1, ", ".join(self.names(pair, "–") for pair in record.h_2.matching)
            if h_1 is None:
                yield "No vertex has |S_u ∪ H| ≥ k, so H_1 = H."
            else:
                yield f"H_1, from the ball of {self.labels[h_1.u]}, has {_size(h_1.graph)}."
            yield f"H_2, from the matching {pairs}, has {_size(record.h_2.graph)}."
        yield f"The result has {_size(self.trace.result)}."


def _size(graph: Subgraph) -> str:
    return f"{len(graph.vertices)} vertices, {len(graph.edges)} edges and cost {graph.cost}"
