"""What must hold on every generated instance."""

from dataclasses import replace

from kl_invariants.shapes import is_tree
from kl_invariants.trees.moat_duals import are_feasible, lower_bound
from kl_invariants.trees.neighbours import NeighbourRun, neighbour_checks
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import Garg, GargPriced, GargWeighted, SteinerProblem
from kl_reference.garg import k_tree


def checked_tree(problem, best=None):
    """Garg's tree, after its checks and a comparison with the optimum `best`, if that is known."""
    tree = k_tree(problem)
    cost, bound = problem.graph.cost(tree.edges), tree.certificate.lower_bound
    run = NeighbourRun(problem.graph, problem.k, problem.root, tree, cost, bound)
    neighbour_checks.evaluate(replace(run, terminals=problem.terminals)).raise_if_failed()
    assert best is None or bound <= best <= cost <= 2 * best
    return tree


def checked_priced_tree(problem, best=None):
    """Likewise with prices. With c = 2e, this is e(T) + w(K) ≤ the bound ≤ the least 2e + w."""
    tree = k_tree(problem)
    chosen, (bound, duals) = problem.chosen(tree.vertices), vars(tree.certificate).values()
    assert [
        c for c in (*is_tree("T", tree.edges, min(chosen)), *are_feasible(problem, duals)) if not c.holds
    ] == []
    assert len(chosen) == problem.k
    assert chosen <= problem.terminals & {min(chosen)}.union(*tree.edges)
    assert problem.root in (None, *chosen)
    assert bound == lower_bound(problem, duals)
    cost, paid = problem.graph.cost(tree.edges), sum(problem.prices[v] for v in chosen)
    assert cost + 2 * paid <= 2 * bound
    assert best is None or bound <= best <= cost + paid
    return tree


def check_st_algorithms(problem, best=None):
    """Likewise for the three ST-Algorithms, on a rooted instance."""
    steiner = SteinerProblem(problem.graph, problem.terminals, problem.root, problem.k)
    for algorithm in (Garg(), GargWeighted(), GargPriced()):
        tree = algorithm(steiner)
        steiner_checks.evaluate(SteinerRun(steiner, tree)).raise_if_failed()
        cost, bound = problem.graph.cost(tree.edges), tree.certificate.lower_bound
        assert best is None or bound <= best <= cost <= algorithm.declaration.ratio * best
