"""The exact check on which the kernel's tree is accepted. It uses nothing of how the tree was found."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import numpy as np

from kl_invariants import Outcome, Report, counts
from kl_invariants.comparison import Comparison, at_most, equal, none_of
from kl_invariants.report import Check
from kl_invariants.trees.laminar import sum_below
from kl_invariants.trees.run import SteinerRun
from kl_invariants.trees.steiner import tree_has_k_terminals
from kl_reference.lagrangian import RATIO
from kl_reference.moats import Moats
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import Certificate, SteinerProblem, SteinerTree
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.methods.paper.g_prime import GPrime
from klsubgraph.moats.layout import lay_out

_EXCEPTIONS_COUNTED = 100
_SAVED_MODULE = "klsubgraph.solvers.paper.acceptance"
"""The name by which saved results know this check."""


@dataclass(frozen=True)
class KernelDual(Certificate):
    """What `kl_reference.lagrangian.PenaltyDual` is, for a G' whose edges are not listed."""

    in_play: frozenset[Vertex]
    penalty: Fraction
    moats: Moats | None


def acceptance_report(graph: GPrime, problem: SteinerProblem, tree: SteinerTree) -> Report:
    """`kernel_dual_certifies_ratio_5` as the outcome of one check."""
    found = tuple(kernel_dual_certifies_ratio_5(graph, problem, tree))
    check = Check("st-lagrangian", _SAVED_MODULE, kernel_dual_certifies_ratio_5.__name__, printed=False)
    return Report((Outcome(check, 1, int(not all(c.holds for c in found)), found),))


def kernel_dual_certifies_ratio_5(
    graph: GPrime, problem: SteinerProblem, tree: SteinerTree
) -> Iterator[Comparison]:
    """The tree has k terminals, and costs at most five times a lower bound that holds on all of G'."""
    dual = tree.certificate
    yield counts.equal("dual solutions with the tree", int(isinstance(dual, KernelDual)), 1)
    if not isinstance(dual, KernelDual):
        return
    yield from tree_has_k_terminals(SteinerRun(problem, tree))
    yield none_of("only terminals are in play", dual.in_play - problem.terminals)
    bounds = [Fraction(d) for v, d in graph.distances(problem.root).items() if v not in dual.in_play]
    if dual.moats is None:
        yield counts.at_most("without a dual, terminals in play ≤ k − 1", len(dual.in_play), problem.k - 1)
    else:
        yield from _is_feasible(graph, problem.root, dual, dual.moats)
        total = Fraction(sum(dual.moats.y), max(dual.moats.denominator, 1))
        bounds.append(total - dual.penalty * (len(dual.in_play) - problem.k))
    bound = min(bounds, default=Fraction(0))
    yield equal("the stated lower bound = the one that the dual gives", dual.lower_bound, bound)
    yield at_most("the tree's cost ≤ 5 × the lower bound", graph.cost(tree.edges), RATIO * bound)


def overloaded_edges(graph: GPrime, moats: Moats) -> Iterator[Edge]:
    """The edges of the complete G' that cross more moat than they cost."""
    n = graph.space.n
    layout = lay_out(moats)
    order, total, shared = layout.order, layout.total, layout.shared
    pendant = Nesting(order, total, shared, moats.denominator).needs(np.arange(n), np.arange(n, 2 * n))
    yield from ((u, n + u) for u, need in enumerate(pendant.tolist()) if need > graph.s[u])
    yield from graph.space.overloaded(Nesting(order, total, shared, moats.denominator * graph.lam))


def _is_feasible(graph: GPrime, root: Vertex, dual: KernelDual, moats: Moats) -> Iterator[Comparison]:
    n, parts = graph.n, [part for pair in moats.parts for part in pair]
    form = [
        at_most("0 ≤ the penalty", 0, dual.penalty),
        counts.at_most("1 ≤ the denominator", 1, moats.denominator),
        counts.equal("the duals = the vertices and the merges", len(moats.y), n + len(moats.parts)),
        counts.equal("the clusters merged = twice the merges", len(set(parts)), len(parts)),
        none_of(
            "a merge unites earlier clusters", (c for i, c in enumerate(parts) if not 0 <= c < n + i // 2)
        ),
        none_of("y ≥ 0", (c for c, y in enumerate(moats.y) if y < 0)),
    ]
    yield from form
    if not all(comparison.holds for comparison in form):
        return
    overloaded = islice(overloaded_edges(graph, moats), _EXCEPTIONS_COUNTED)
    yield none_of("the moats that an edge crosses are within its cost", overloaded)
    inside = sum_below(moats, moats.y)
    terminals = sum_below(moats, [v in dual.in_play for v in range(n)])
    rooted = sum_below(moats, [v == root for v in range(n)])
    yield none_of("no moat surrounds the root", (c for c, y in enumerate(moats.y) if y and rooted[c]))
    top, bottom = dual.penalty.numerator * moats.denominator, dual.penalty.denominator
    overdrawn = (c for c, y in enumerate(inside) if y * bottom > top * terminals[c])
    yield none_of("the moats within a cluster are within its penalties", overdrawn)


VERIFIES = {"st-lagrangian": (kernel_dual_certifies_ratio_5,)}
