"""A small heuristic to put beside ours. It has no guarantee.

klsubgraph check --algorithm examples/my_algorithm.py:ring
klsubgraph bench examples/towns.csv -k 10 --lambda 2,3 --algorithm examples/my_algorithm.py:ring
"""


def ring(costs, k, lam):
    """Walk from each node to the nearest new one until there are k, and keep the cheapest result.

    `costs` is a matrix of ints, and the answer is pairs of its indices.
    """
    answers = (joined(walk(costs, start, k), lam) for start in range(len(costs)))
    return min(answers, key=lambda edges: sum(costs[u][v] for u, v in edges))


def walk(costs, start, k):
    nodes, others = [start], set(range(len(costs))) - {start}
    while len(nodes) < k:
        nodes.append(min(others, key=costs[nodes[-1]].__getitem__))
        others.remove(nodes[-1])
    return nodes


def joined(nodes, lam):
    """Close the walk, and join each node to the next ⌈λ/2⌉. Fewer than λ nodes cannot cut such a ring."""
    steps = range(1, (lam + 1) // 2 + 1)
    return {tuple(sorted((nodes[i], nodes[i - step]))) for i in range(len(nodes)) for step in steps}
