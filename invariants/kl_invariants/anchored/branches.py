"""The rare branches of the anchored algorithm, and which of them a run took."""

from collections.abc import Callable, Mapping

from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.garg.problem import Dual


def _duals(record: Round) -> tuple[Dual, ...]:
    return record.tree.certificate.duals if record.tree.certificate else ()


def _needs_any_price(record: Round) -> bool:
    """Whether a region was entered that has fewer than k vertices priced within the t of the whole graph."""
    duals, w = _duals(record), record.prices.w
    return any(sum(w[v] <= duals[0].t for v in dual.region) < len(record.tree.chosen) for dual in duals[1:])


ANCHORED_BRANCHES: Mapping[str, Callable[[Round], bool]] = {
    "a second round": lambda record: record.sigma is not None,
    "a fill": lambda record: record.tree.fills > 0,
    "a recursion": lambda record: len(_duals(record)) > 1,
    "a recursion into fewer than k terminals": _needs_any_price,
    "a centre outside K": lambda record: any(t.place not in (None, t.centre) for t in record.turns),
    "a joined vertex": lambda record: bool(record.construction.joins),
    "a joined opener": lambda record: any(
        t.place is not None and t.vertex in dict(record.construction.joins) for t in record.turns
    ),
}


def anchored_branches_taken(trace: AnchoredTrace) -> list[str]:
    """The names of the rare branches that some round of this anchored run took."""
    return [name for name, taken in ANCHORED_BRANCHES.items() if any(map(taken, trace.rounds))]
