"""The cases of the command `release`. It runs this file once with each release's packages on the path.

So it imports only what both releases have. It prints a line of JSON for each case: the group, the cost and
the CPU seconds. Then it waits for a line of input, so that the two releases stay in step.
"""

import csv
import json
import sys
import time
from functools import partial
from itertools import combinations, product
from pathlib import Path

from kl_reference import Garg, GargPriced, GargWeighted, Problem, approximate
from kl_reference.garg import KTreeProblem, k_tree
from kl_reference.steiner import WeightedGraph
from klsubgraph import read, solve


def complete(n, cost):
    return WeightedGraph.from_costs(n, {(u, v): cost(u, v) for u, v in combinations(range(n), 2)})


def grid(side):
    """The points of a square grid, at Manhattan distances. Very many events of a growth tie on it."""
    points = list(product(range(side), repeat=2))
    return complete(
        len(points), lambda u, v: sum(abs(a - b) for a, b in zip(points[u], points[v], strict=True))
    )


def tree_cost(graph, k, root=None, *prices):
    problem = KTreeProblem(graph, frozenset(range(graph.n)), k, root, *prices)
    return problem.charge(k_tree(problem).edges)


def paper_cost(problem, routine):
    return approximate(problem, routine).best.result.cost


def solved_cost(instance, k, lam, **settings):
    return solve(instance, k, lam, **settings).cost


def cases(tsplib):
    """Each case's group, and the call that gives its cost."""
    for name in ("berlin52", "kroA100", "ch150", "a280"):
        instance = read(tsplib / f"{name}.tsp")
        graph = complete(instance.n, instance.weight)
        prices = tuple(sum(sorted(graph.neighbours[u].values())[:3]) for u in range(graph.n))
        for k in (graph.n // 5, graph.n // 2):
            yield "Garg's tree on TSPLIB", partial(tree_cost, graph, k)
            yield "Garg's tree on TSPLIB, rooted", partial(tree_cost, graph, k, 0)
            yield "Garg's tree on TSPLIB, with prices", partial(tree_cost, graph, k, None, prices)
    for side in (10, 15, 20):
        yield "Garg's tree on grids", partial(tree_cost, grid(side), side * side // 2)

    rows = read(tsplib / "berlin52.tsp").matrix()
    for via in range(len(rows)):
        rows = [[min(a, row[via] + b) for a, b in zip(row, rows[via], strict=True)] for row in rows]
    for k, routine in product((10, 30), (Garg(), GargWeighted(), GargPriced())):
        yield (
            "Garg's tree in the paper's algorithm",
            partial(paper_cost, Problem.from_matrix(rows, k, 3), routine),
        )

    with (tsplib / "subgraph_optima.csv").open(newline="") as file:
        for line, method in product(csv.DictReader(file), ("paper", "anchored")):
            case = read(tsplib / f"{line['name']}.tsp"), int(line["k"]), int(line["lambda"])
            yield f"`{method}` on the known optima", partial(solved_cost, *case, method=method, bound_time=0)
    usa = read(tsplib / "usa13509.tsp")
    yield "`anchored` on usa13509", partial(solved_cost, usa, 4503, 4, method="anchored")


if __name__ == "__main__":
    for group, call in cases(Path(sys.argv[1])):
        started = time.process_time()
        cost = call()
        seconds = time.process_time() - started
        print(json.dumps({"group": group, "cost": cost, "seconds": seconds}), flush=True)
        sys.stdin.readline()
