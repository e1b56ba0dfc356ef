"""The property tests of what the reference accepts as input, and what it refuses."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from itertools import pairwise, permutations, product
from typing import Self, cast

from hypothesis import strategies as st

from kl_invariants.arbitrary import GivenPath, GivenTree
from kl_invariants.campaign.example import Example, Given, unless_refused
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Rows, Saved
from kl_invariants.comparison import Comparison, same
from kl_invariants.framework import Suite
from kl_invariants.report import Check, Report
from kl_invariants.strategies import metrics
from kl_reference import Problem, anchored, run
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class InputExample(Example):
    """Input on the border of what the reference accepts."""

    kind = "input"
    costs: Rows
    k: int
    lam: int
    root: Vertex

    @property
    def n(self) -> int:
        return len(self.costs)

    @property
    def flaws(self) -> list[str]:
        """The conditions of Section 2 that it breaks."""
        if any(len(row) != len(self.costs) for row in self.costs):
            return [_RAGGED]
        return [flaw for flaw, has_it in _FLAWS.items() if has_it(self)]

    def check(self) -> tuple[list[str], Report]:
        """Only a single flaw counts as met, since two would hide each other."""
        met = self.flaws if len(self.flaws) == 1 else []
        return met, input_checks.evaluate(self)

    def given(self) -> Given:
        return {"n": self.n, "k": self.k, "λ": self.lam}

    def to_json(self) -> dict[str, object]:
        return {"format_version": 2, "kind": self.kind, **asdict(self)}

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        return cls(saved.rows("costs"), saved.number("k"), saved.number("lam"), saved.number("root"))


def _has_unequal_directions(example: InputExample) -> bool:
    costs = example.costs
    return any(costs[u][v] != costs[v][u] for u, v in permutations(range(len(costs)), 2))


def _has_a_broken_triangle(example: InputExample) -> bool:
    costs = example.costs
    return any(costs[u][w] > costs[u][v] + costs[v][w] for u, v, w in permutations(range(len(costs)), 3))


_RAGGED = "refused: a ragged matrix"
_FLAWS: Mapping[str, Callable[[InputExample], bool]] = {
    "refused: a cost on the diagonal": lambda example: any(row[u] for u, row in enumerate(example.costs)),
    "refused: a negative cost": lambda example: any(cost < 0 for row in example.costs for cost in row),
    "refused: unequal directions": _has_unequal_directions,
    "refused: a broken triangle": _has_a_broken_triangle,
    "refused: λ < 1": lambda example: example.lam < 1,
    "refused: k ≤ λ": lambda example: example.k <= example.lam,
    "refused: k > n": lambda example: example.k > len(example.costs),
    "refused: a root below 0": lambda example: example.root < 0,
    "refused: a root above n − 1": lambda example: example.root >= len(example.costs),
}
_EXTRA_CHECKS: list[Check] = []
input_checks: Suite[InputExample] = Suite(_EXTRA_CHECKS)


@input_checks("refusals", defines=True)
def only_flawed_input_is_refused(example: InputExample) -> Iterator[Comparison]:
    path = GivenPath(tuple(range(len(example.costs))))
    trace = unless_refused(
        lambda: run(Problem.from_matrix(example.costs, example.k, example.lam), example.root, path)
    )
    yield same("input is refused just if it is flawed", [trace is None], [bool(example.flaws)])
    float_k = cast(int, float(example.k))
    problem = unless_refused(partial(Problem.from_matrix, example.costs, float_k, example.lam))
    yield same("a k that is a float is refused", [problem is None], [True])


@input_checks("refusals", defines=True, if_empty="the input is flawed")
def a_tree_step_must_choose_k_of_its_vertices(example: InputExample) -> Iterator[Comparison]:
    if example.flaws:
        return
    for size, chosen in product(range(1, len(example.costs) + 1), repeat=2):
        problem = Problem.from_matrix(example.costs, example.k, example.lam)
        tree = GivenTree(frozenset(pairwise(range(size))), frozenset(range(chosen)))
        refused = unless_refused(partial(anchored.approximate, problem, tree)) is None
        yield same(
            "K is accepted just if it is k vertices of T", [not refused], [chosen == example.k <= size]
        )


@st.composite
def _inputs(draw: st.DrawFn) -> InputExample:
    """A metric with a few costs moved by 1, and numbers on both sides of their limits."""
    n = draw(st.integers(2, 4))
    rows = [list(row) for row in draw(metrics(n))]
    vertex = st.integers(0, n - 1)
    moves = st.tuples(vertex, vertex, st.sampled_from([-1, 1]), st.booleans())
    for u, v, step, in_both_directions in draw(st.lists(moves, max_size=2)):
        rows[u][v] += step
        if in_both_directions:
            rows[v][u] += step
    if draw(st.integers(0, 9)) == 9:
        rows[-1].append(0)
    return InputExample(
        costs=tuple(map(tuple, rows)),
        k=draw(st.sampled_from([n, n, 2, n + 1])),
        lam=draw(st.sampled_from([1, n - 1, 0, n])),
        root=draw(st.sampled_from([0, n - 1, -1, n])),
    )


SUBJECT = Subject(
    example_type=InputExample,
    generators={"input on the border": Generator(3, _inputs())},
    boundary_cases=[_RAGGED, *_FLAWS],
    extra_checks=_EXTRA_CHECKS,
)
