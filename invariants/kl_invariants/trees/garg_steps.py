"""The steps of Garg's algorithm against their definitions in docs/trees.md, tie-breaks included.

The certificate shows that a tree is good enough. These checks show that it is the one that the steps define.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from kl_invariants.comparison import Comparison, at_most, less, none_of, same
from kl_invariants.framework import Suite
from kl_invariants.report import Check
from kl_invariants.shapes import ends_of
from kl_invariants.trees import definitions
from kl_invariants.trees.definitions import Cluster, PlainGrowth
from kl_invariants.trees.moat_duals import region_value
from kl_reference.garg import Dual, KTree, KTreeProblem
from kl_reference.garg.levels import grow
from kl_reference.garg.picking import pick
from kl_reference.garg.threshold import Threshold, find_threshold
from kl_reference.growth import SPEND, Event
from kl_reference.problem import Edge, Vertex


@dataclass(frozen=True)
class Region:
    """The search within one region of a recursion, and what the definitions make of it."""

    problem: KTreeProblem
    dual: Dual
    found: Threshold

    @cached_property
    def growth(self) -> PlainGrowth:
        """The growth that the search ended with."""
        moats = self.found.run.moats
        y = {
            members: Fraction(y, moats.denominator) for members, y in zip(moats.members, moats.y, strict=True)
        }
        spent = {moats.members[cluster] for cluster in moats.spent}
        return PlainGrowth(y, list(moats.forest), spent, list(self.found.run.events))

    def defined_growth(self, order: Sequence[Event]) -> PlainGrowth:
        """The growth at the dual's t that prefers these events. Vertices outside the region have none."""
        problem = self.problem
        prizes = [Fraction(0)] * problem.graph.n
        for v in problem.terminals:
            prizes[v] = max(self.dual.t - problem.price(v), Fraction(0))
        if problem.root is not None:
            prizes[problem.root] = Fraction(sum(cost for cost, _, _ in problem.graph.edges) + 1)
        grown = definitions.growth(problem.graph, prizes, None, order)
        outside = {(SPEND, (v,)) for v in range(problem.graph.n) if v not in self.dual.region}
        return grown._replace(events=[event for event in grown.events if event not in outside])

    @cached_property
    def counted(self) -> Cluster:
        """The root, and the terminals that are priced up to the level."""
        problem = self.problem
        return frozenset(
            v for v in problem.terminals if v == problem.root or problem.price(v) <= self.found.level
        )

    def pruned_trees(self) -> Iterator[set[Edge]]:
        """The tree of each outermost cluster, the oldest first, less all spent clusters that hang from it."""
        for whole in self.growth.y:
            if not any(whole < cluster for cluster in self.growth.y):
                inner = (cluster for cluster in self.growth.spent if cluster < whole)
                yield definitions.pruned(self.growth, min(whole.difference(*inner)))

    def count(self, tree: Iterable[Edge]) -> int:
        """The number of its terminals that count."""
        return len(self.counted & ends_of(tree))

    @cached_property
    def picking(self) -> definitions.Picking:
        """The picking from the tree of a tie. A fill needs none."""
        if self.found.filled:
            return definitions.Picking(self.found.tree, [], [])
        return definitions.picking(self.found.run, self.found.tree, self.counted, self.problem.k)

    def chosen(self, vertices: Cluster) -> list[Vertex]:
        """K: the root, and then the cheapest and the lowest terminals."""
        problem = self.problem
        ranked = sorted((v != problem.root, problem.price(v), v) for v in vertices & problem.terminals)
        return [v for _, _, v in ranked[: problem.k]]

    @cached_property
    def tree(self) -> set[Edge]:
        """The cheapest tree on the picked vertices, less the leaves outside K."""
        vertices = frozenset(ends_of(self.picking.tree))
        cheapest = definitions.cheapest_tree(self.problem.graph, vertices) or set()
        return definitions.without_other_leaves(cheapest, self.chosen(vertices))

    @cached_property
    def charge(self) -> int:
        """c(T) + 2·w(K)."""
        chosen = self.chosen(frozenset(ends_of(self.tree)))
        return self.problem.graph.cost(self.tree) + 2 * sum(map(self.problem.price, chosen))

    def doubled_values(self) -> Iterator[tuple[Cluster, Fraction]]:
        """Each moat with k terminals and the root, and twice its value."""
        problem, moats = self.problem, self.dual.moats
        for members, _ in moats:
            if len(members & problem.terminals) >= problem.k and problem.root in {None, *members}:
                inside = Dual(members, self.dual.t, tuple(moat for moat in moats if moat[0] < members))
                yield members, 2 * max(region_value(problem, inside), Fraction(0))


@dataclass(frozen=True)
class GargRun:
    """A tree with k ≥ 2 terminals in a connected graph."""

    problem: KTreeProblem
    answer: KTree

    @cached_property
    def regions(self) -> list[Region]:
        """Each region of its certificate, searched again."""
        problems = ((self.problem.within(dual.region), dual) for dual in self.answer.certificate.duals)
        return [Region(inside, dual, find_threshold(inside)) for inside, dual in problems]


STEP_CHECKS: list[Check] = []
step_checks: Suite[GargRun] = Suite(STEP_CHECKS)


@step_checks("garg-growth", defines=True)
def duals_are_those_of_a_growth_at_t(run: GargRun) -> Iterator[Comparison]:
    for region in run.regions:
        grown = region.defined_growth(region.growth.events)
        yield same("the search ends with the events of a growth at t", region.growth.events, grown.events)
        moats = {(members, y) for members, y in grown.y.items() if y and members != region.dual.region}
        different = moats.symmetric_difference(region.dual.moats)
        yield none_of("the moats are those of the growth at t", (min(members) for members, _ in different))


@step_checks("garg-growth", defines=True)
def tied_events_come_in_the_stated_order(run: GargRun) -> Iterator[Comparison]:
    """The growth is told to prefer every second event, the last first, so that each tie-break has a say."""
    for region in run.regions:
        order = region.growth.events[::-2]
        events = grow(region.problem, region.dual.t, order).run.events
        yield same("tied events come in the stated order", events, region.defined_growth(order).events)


@step_checks("garg-threshold", defines=True)
def threshold_is_a_fill_or_a_tie(run: GargRun) -> Iterator[Comparison]:
    for region in run.regions:
        found, k = region.found, run.problem.k
        yield at_most("k ≤ the terminals that count in the tree", k, region.count(found.tree))
        if found.filled:
            first, *_ = (tree for tree in region.pruned_trees() if region.count(tree) >= k)
            yield none_of("a fill is the first pruned tree with k terminals", first ^ found.tree)
        else:
            yield less("the growth of a tie is short", max(map(region.count, region.pruned_trees())), k)


@step_checks("garg-threshold", defines=True, if_empty="every region has a fill")
def picking_is_the_defined_one(run: GargRun) -> Iterator[Comparison]:
    for region in run.regions:
        found = region.found
        if not found.filled:
            picked = pick(replace(region.problem, level=found.level), found.run, found.tree)
            yield none_of("the picked tree is as defined", picked ^ region.picking.tree)


@step_checks("garg-recursion", defines=True)
def recursion_is_the_defined_one(run: GargRun) -> Iterator[Comparison]:
    for solved, region in enumerate(run.regions, 1):
        best = min(each.charge for each in run.regions[:solved])
        low = [members for members, value in region.doubled_values() if value < best]
        inner = [each.dual.region for each in run.regions if each.dual.region < region.dual.region]
        different = _maximal(low) ^ _maximal(inner)
        yield none_of("the largest moats of a value below half the best are entered", map(min, different))
    cheapest = min(run.regions, key=lambda region: region.charge)
    yield same(
        "the answer is the first cheapest tree of a region", sorted(run.answer.edges), sorted(cheapest.tree)
    )


def _maximal(sets: list[Cluster]) -> set[Cluster]:
    return {each for each in sets if not any(each < other for other in sets)}


def _in_some_region(meets: Callable[[Region], bool]) -> Callable[[GargRun], bool]:
    return lambda run: any(map(meets, run.regions))


def _regions_tie(run: GargRun) -> bool:
    best = min(region.charge for region in run.regions)
    return len({frozenset(region.tree) for region in run.regions if region.charge == best}) > 1


def _a_price_ties_for_k(region: Region) -> bool:
    problem, vertices = region.problem, frozenset(ends_of(region.picking.tree))
    chosen = region.chosen(vertices)
    return problem.price(chosen[-1]) in map(problem.price, (vertices & problem.terminals).difference(chosen))


OF_A_GARG_RUN: Mapping[str, Callable[[GargRun], bool]] = {
    "Garg: picking cuts off a spent cluster": _in_some_region(
        lambda region: not region.growth.spent.isdisjoint(region.picking.cut)
    ),
    "Garg: picking cuts off a part that is not spent": _in_some_region(
        lambda region: not region.growth.spent.issuperset(region.picking.cut)
    ),
    "Garg: picking cuts twice": _in_some_region(lambda region: len(region.picking.cut) > 1),
    "Garg: picking descends twice": _in_some_region(lambda region: len(region.picking.entered) > 1),
    "Garg: two prices tie for the last place in K": _in_some_region(_a_price_ties_for_k),
    "Garg: a moat's value is exactly half the best": _in_some_region(
        lambda region: any(0 < value == region.charge for _, value in region.doubled_values())
    ),
    "Garg: two regions tie with different trees": _regions_tie,
}
