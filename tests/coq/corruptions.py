"""Runs with one step done wrong, each with the part of the checker that must object."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from types import SimpleNamespace

from coq.samples import anchored_runs, branches, generated_runs, on_a_line
from kl_invariants.arbitrary import GivenPath
from kl_proofs.coq.evidence import WithFactor
from kl_reference import Lagrangian, Problem, anchored, approximate
from kl_reference.algorithm import cheapest
from kl_reference.augmentation import augment_by_ball, augment_by_matching, outside
from kl_reference.garg import Dual
from kl_reference.lagrangian import PenaltyDual


def changed(record, path, value):
    """A frozen record with the field at a dotted path replaced."""
    name, _, rest = path.partition(".")
    return replace(record, **{name: changed(getattr(record, name), rest, value) if rest else value})


def run_with(branch, also=lambda trace: True):
    return next(trace for trace in generated_runs() if branch in branches(trace) and also(trace))


def with_absent_edge(problem, graph):
    absent = next(ends for ends in combinations(sorted(graph.vertices), 2) if ends not in graph.edges)
    return problem.subgraph(graph.edges | {absent})


def in_phase_1():
    trace = run_with("trimmed", lambda t: t.problem.k > 3)
    first, at = trace.algorithm_1.phase_1, "algorithm_1.phase_1."
    cycle = first.found.edges | with_absent_edge(trace.problem, first.t_0).edges
    yield "a cycle in T'", changed(trace, at + "found.edges", cycle), "Tree"
    yield "surplus terminals kept", changed(trace, at + "t_prime", first.found.edges), "Trimming"
    yield "an open walk", changed(trace, at + "walk", first.walk[:-1]), "Path"
    yield "P_1 out of order", changed(trace, at + "p_1", (trace.root, *first.p_1[:0:-1])), "Path"


def in_phase_2():
    trace = run_with(
        "line 11", lambda t: t.algorithm_1.phase_2.attached and t.algorithm_1.phase_2.i_star < t.problem.k
    )
    second, at = trace.algorithm_1.phase_2, "algorithm_1.phase_2."
    (v, parent), *others = second.attached
    other = next(centre for centre in second.centres if centre != parent)
    yield "falling s", changed(trace, at + "order", (trace.root, *second.order[:0:-1])), "Order"
    yield "a scan past i*", changed(trace, at + "steps", second.steps + second.steps[-1:]), "Scan"
    yield "a scan short of i*", changed(trace, at + "steps", second.steps[:-1]), "Scan"
    yield "a centre deactivated", changed(trace, at + "centres", second.centres[1:]), "Scan"
    yield "a wrong parent", changed(trace, at + "attached", ((v, other), *others)), "Scan"
    yield "P_2 cut short", changed(trace, at + "p_2", second.p_2[:-1]), "Scan"


def in_phase_3():
    trace = run_with("line 11")
    problem, third, at = trace.problem, trace.algorithm_1.phase_3, "algorithm_1.phase_3."
    short = tuple((step, matching[1:]) for step, matching in third.matchings)
    yield "a short matching", changed(trace, at + "matchings", short), "Matchings"
    yield "H lacks an edge", changed(trace, at + "h", problem.subgraph(sorted(third.h.edges)[1:])), "GraphH"
    yield "H has an extra edge", changed(trace, at + "h", with_absent_edge(problem, third.h)), "GraphH"
    yield "H lacks a vertex", changed(trace, at + "h.vertices", third.h.vertices - {trace.root}), "GraphH"
    yield "an understated cost", changed(trace, "result.cost", trace.result.cost - 1), "Result"


def in_algorithm_2():
    trace = run_with("ball misses H")
    problem, h, second = trace.problem, trace.algorithm_1.phase_3.h, trace.algorithm_2
    cost = problem.metric.cost
    balls = [augment_by_ball(problem, trace.balls, h, u) for u in outside(problem, h)]
    worst = max(balls, key=lambda ball: trace.balls[ball.u].s + ball.distance)
    (u, _), *others = second.h_2.matching
    far = max(h.vertices - {v for _, v in others}, key=lambda v: cost(u, v))
    dear = augment_by_matching(problem, h, ((u, far), *others))
    thin = problem.subgraph(second.h_2.graph.edges - {min(second.h_2.graph.edges - h.edges)})
    apart = problem.subgraph(e for e in second.h_1.graph.edges if len(h.vertices.intersection(e)) != 1)
    loser = max(second.h_1.graph, second.h_2.graph, key=lambda graph: graph.cost)
    yield "a worse candidate", changed(trace, "algorithm_2.h_1", worst), "GraphH1"
    yield "a candidate overlooked", changed(trace, "algorithm_2.h_1", None), "GraphH1"
    yield "a ball left unjoined", changed(trace, "algorithm_2.h_1.graph", apart), "GraphH1"
    yield "a dearer matching", changed(trace, "algorithm_2.h_2", dear), "Minimum"
    yield "H_2 lacks an edge", changed(trace, "algorithm_2.h_2.graph", thin), "GraphH2"
    yield "the dearer graph returned", replace(trace, result=loser), "Result"
    yield "Algorithm 2 left out", replace(trace, algorithm_2=None, result=h), "Result"


def in_the_setting():
    line = [0, 1, 3, 50, 90]
    costs = [[abs(a - b) for b in line] for a in line]
    solution = approximate(Problem.from_matrix(costs, k=3, lam=2), Lagrangian())
    trace, dearest = solution.best, max(solution.runs, key=lambda run: run.result.cost)
    squares = SimpleNamespace(n=5, cost=lambda u, v: costs[u][v] ** 2)
    far_ball = (replace(trace.balls[0], members=(1, 4)), *trace.balls[1:])
    yield "no triangle inequality", changed(trace, "problem.metric", squares), "the costs"
    yield "a far vertex in a ball", replace(trace, balls=far_ball), "the balls"
    yield "a dearer root", replace(solution, best=dearest), "the best root"


def corruptions():
    """Triples of a description, a case, and the part or place at fault."""
    return [*in_phase_1(), *in_phase_2(), *in_phase_3(), *in_algorithm_2(), *in_the_setting()]


def anchored_corruptions():
    """(name, run, the place or the part that must object), for the anchored algorithm."""
    trace = next(
        t for t in anchored_runs() if len(t.rounds) == 1 and len(t.rounds[0].construction.cliques) > 1
    )
    only = trace.rounds[0]

    def with_(path, value, run=trace):
        return replace(run, rounds=(changed(run.rounds[0], path, value), *run.rounds[1:]))

    yield "a dear anchor", with_("prices.anchor", (0,) * trace.problem.n), "Prices"
    yield "a tree that is cut", with_("tree.edges", frozenset(sorted(only.tree.edges)[1:])), "Walk"
    yield "a second turn for a vertex", with_("turns", (*only.turns, only.turns[0])), "Turns"
    yield (
        "an empty matching",
        with_("construction.matchings", [()] * len(only.construction.matchings)),
        "Centres",
    )
    yield "an edge too many", with_("construction.h", with_absent_edge(trace.problem, only.h)), "Graph"
    yield "no duals", with_("tree.certificate", None), "Duals"
    yield "a round after the stop", replace(trace, rounds=(only, only)), "step 5"
    yield "a lower cost", changed(trace, "result.cost", trace.result.cost - 1), "the result"
    joined = next(t for t in anchored_runs() if t.rounds[0].construction.joins)
    yield "a vertex not joined", with_("construction.joins", (), joined), "Joins"
    twice = next(t for t in anchored_runs() if len(t.rounds) > 1)
    yield "no second round", replace(twice, rounds=twice.rounds[:1], result=twice.rounds[0].h), "step 5"
    yield "the dearer round", replace(twice, result=twice.rounds[0].h), "the result"
    deep = next(t for t in anchored_runs() if len(t.rounds[0].tree.certificate.duals) > 1)
    duals = deep.rounds[0].tree.certificate.duals
    yield "no dual for the whole graph", with_("tree.certificate.duals", duals[1:], deep), "Duals"


def with_in_play(solution, in_play):
    """Penalty duals that rest on distances alone. `in_play` gives the terminals, fewer than k, for a root."""
    duals = [
        PenaltyDual(Fraction(0), frozenset(in_play(run.root)), Fraction(0), None) for run in solution.runs
    ]
    at = "algorithm_1.phase_1.found.certificate"
    return WithFactor(cheapest([changed(run, at, duals[run.root]) for run in solution.runs]), None)


def dual_corruptions():
    """Duals that fail one condition each, and trees that their duals do not cover."""
    singles, pairs = [{0}, {1}, {2}, {3}], [{0, 1}, {2, 3}]
    for name, k, t, moats, y in [
        ("overfull edges", 4, 10**4, singles, 10**3),
        ("moats beyond their prizes", 4, 4, pairs, 198),
        ("a moat of low value", 2, 5, pairs, 2),
    ]:
        trace = anchored.approximate(on_a_line([0, 1, 100, 101], k, 1))
        dual = Dual(frozenset(range(4)), Fraction(t), tuple((frozenset(moat), Fraction(y)) for moat in moats))
        yield (
            name,
            replace(trace, rounds=(changed(trace.rounds[0], "tree.certificate.duals", (dual,)),)),
            "Duals",
        )
    zigzag = approximate(on_a_line([0, 1, 100, 101], 4, 1), GivenPath((0, 3, 1, 2)))
    yield "a tree above Garg's bound", WithFactor(zigzag, 1), "the duals at root 0"
    uniform = Problem.from_matrix([[int(u != v) for v in range(9)] for u in range(9)], k=9, lam=1)
    near = with_in_play(approximate(uniform, Lagrangian()), lambda root: ())
    yield "near terminals out of play", near, "the duals at root 0"
