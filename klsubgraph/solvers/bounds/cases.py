"""The cut LP's bound, raised by splitting the weakest case on a vertex."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from klsubgraph.checking.inequalities import Inequality
from klsubgraph.checking.witness import Case, CutWitness, Pairs
from klsubgraph.solvers.cut_lp.branching import branching_vertex, split_on_vertex
from klsubgraph.solvers.cut_lp.cutter import Cutter, Node
from klsubgraph.solvers.cut_lp.incumbent import Incumbent
from klsubgraph.solvers.cut_lp.problem import Problem, quick_answer

# These two keep a witness small enough to save and quick to check.
_MOST_CASES = 32
_MOST_WEIGHTS = 20_000
_SETUP_WORK = 15  # For each entry of the matrix.


@dataclass
class _Branch:
    """A node of the decision tree, with the vertex to split it on, if there is one."""

    decisions: Pairs
    node: Node
    vertex: int | None
    children: tuple["_Branch", ...] = ()

    def leaves(self, enough: float) -> Iterator["_Branch"]:
        """The leaves, once the tree is cut back wherever the bound is already enough."""
        if self.node.bound >= enough or not self.children:
            yield self
        else:
            for child in self.children:
                yield from child.leaves(enough)


def cut_witness(
    costs: Sequence[Sequence[int]], k: int, lam: int, upper: int | None, deadline: float, work: float
) -> CutWitness | None:
    """A witness from the cut LP, or None if the work does not pay for starting it."""
    if work < _SETUP_WORK * len(costs) ** 2:
        return None
    problem = Problem(costs, k, lam)
    best = Incumbent(problem, quick_answer(problem))
    while True:
        cutter = Cutter(best, best.cost if upper is None else max(min(upper, best.cost), 0), deadline, work)
        root = _grow(cutter)
        if cutter.exhausted or not cutter.badly_scaled:
            return _witness(root, cutter.lp.shift) if root.node.dual else None
        work -= cutter.lp.work


def _grow(cutter: Cutter) -> _Branch:
    root = _solve(cutter, (), Node(cutter.whole_space()))
    leaves = [root]
    while len(leaves) < _MOST_CASES and sum(map(_size, leaves)) < _MOST_WEIGHTS and not cutter.exhausted:
        weakest = min(leaves, key=lambda leaf: leaf.node.bound)
        parent, v = weakest.node, weakest.vertex
        if v is None:
            break
        weakest.children = tuple(
            _solve(
                cutter,
                (*weakest.decisions, (v, b)),
                Node(region, parent.bound, parent.depth + 1, parent.dual),
            )
            for b, region in zip((1, 0), split_on_vertex(parent.region, v), strict=True)
        )
        leaves = list(root.leaves(float("inf")))
    return root


def _solve(cutter: Cutter, decisions: Pairs, node: Node) -> _Branch:
    point = cutter.tighten(node)
    return _Branch(decisions, node, branching_vertex(point, node.region, cutter.lp.costs) if point else None)


def _size(branch: _Branch) -> int:
    return int((branch.node.dual.weights > 0).sum()) if branch.node.dual else 0


def _witness(root: _Branch, shift: int) -> CutWitness:
    """The duals in the problem's units, where the LP's are 2^shift times as large."""
    value = min(leaf.node.bound for leaf in root.leaves(float("inf")))
    positions: dict[Inequality, int] = {}
    cases = []
    for leaf in root.leaves(value):
        dual = leaf.node.dual
        rows = zip(dual.rows, dual.weights.tolist(), strict=True) if dual else ()
        weights = [(positions.setdefault(row, len(positions)), w << max(-shift, 0)) for row, w in rows if w]
        cases.append(Case(leaf.decisions, tuple(weights)))
    return CutWitness(1 << max(shift, 0), tuple(positions), tuple(cases))
