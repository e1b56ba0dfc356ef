"""The ways in which a run can differ from the published algorithm. Saved files name each by its id."""

from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Departure:
    """One way in which a run differed from the published algorithm."""

    id: str
    sentence: str


OTHER_METHOD = Departure("method", "The answer comes from another algorithm than the paper's.")
G1 = Departure("G1", "The paper's scan is repaired so that a centre stays active when a later ball holds it.")
G2 = Departure("G2", "The paper's scan is repaired so that it stops once it has gathered enough nodes.")
FEWER_ROOTS = Departure("roots", "Fewer roots were tried than in the paper, which tries every node.")
OTHER_TREE = Departure("tree", "Another tree routine ran in place of the prescribed use of Garg's algorithm.")
CLOSURE = Departure("closure", "The costs are not a complete metric, so shortest paths took their place.")
ROUNDING = Departure("rounding", "The costs are rounded, so the algorithm ran on costs raised to a metric.")

REPAIRS = frozenset({G1, G2})
"""Every run of the paper's algorithm has these."""

DEPARTURES = {each.id: each for each in (OTHER_METHOD, G1, G2, FEWER_ROOTS, OTHER_TREE, CLOSURE, ROUNDING)}


def in_fixed_order(departures: Collection[Departure]) -> tuple[Departure, ...]:
    """Each of these once, in the order of `DEPARTURES`."""
    return tuple(each for each in DEPARTURES.values() if each in departures)
