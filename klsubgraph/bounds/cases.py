"""The cut LP's bound, raised by the first steps of the exact search."""

from collections.abc import Sequence

from klsubgraph.bounds.cut_lp.cutter import Cutter
from klsubgraph.bounds.cut_lp.incumbent import Incumbent
from klsubgraph.bounds.cut_lp.problem import Problem, quick_answer
from klsubgraph.bounds.cut_lp.search import Search
from klsubgraph.verification.witnesses.witness import CutWitness

# These two keep a witness small enough to save and quick to check.
_MOST_CASES = 63
_MOST_MULTIPLIERS = 40_000
_SETUP_WORK = 15  # For each entry of the matrix.


def cut_witness(
    costs: Sequence[Sequence[int]], k: int, lam: int, upper: int | None, deadline: float, work: float
) -> CutWitness | None:
    """A witness from the cut LP, or None if the work does not pay for starting it."""
    if work < _SETUP_WORK * len(costs) ** 2:
        return None
    problem = Problem(costs, k, lam)
    search = Search(Cutter(Incumbent(problem, quick_answer(problem)), upper, deadline, work))
    search.run(lambda: search.nodes >= _MOST_CASES or search.multipliers >= _MOST_MULTIPLIERS)
    return search.witness()
