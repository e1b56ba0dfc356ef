"""Two ST-Algorithms that both declare ρ = 1. Neither has a proof, and the second is plainly wrong.

klsubgraph check --steiner examples/my_tree.py:Nearest
klsubgraph check --steiner examples/my_tree.py:Farthest
"""

import networkx as nx

from kl_reference.steiner import Declaration, SteinerTree


class Nearest:
    """The shortest paths from the root to its k − 1 nearest terminals."""

    declaration = Declaration("nearest", ratio=None, rho=1)
    farthest_first = False

    def __call__(self, problem):
        graph = nx.Graph()
        graph.add_weighted_edges_from((u, v, cost) for cost, u, v in problem.graph.edges)
        distance, path = nx.single_source_dijkstra(graph, problem.root)
        others = sorted(problem.terminals - {problem.root})
        others.sort(key=distance.get, reverse=self.farthest_first)
        steps = (step for v in others[: problem.k - 1] for step in nx.utils.pairwise(path[v]))
        return SteinerTree(frozenset((min(step), max(step)) for step in steps))


class Farthest(Nearest):
    """The same paths, to the farthest terminals."""

    declaration = Declaration("farthest", ratio=None, rho=1)
    farthest_first = True
