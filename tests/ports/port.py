"""A second implementation of Algorithm 1, from the documented format. It imports nothing of ours.

Its choices differ from the reference's. `choose` puts a list in the order in which ties are broken.
"""

from itertools import combinations, pairwise


def highest_first(vertices):
    return sorted(vertices, reverse=True)


def algorithm_1(costs, k, lam, root, tree=None, choose=highest_first):
    """The trace, as a JSON object. Without a `tree`, it grows one greedily."""
    balls = [ball(costs, lam, u, choose) for u in range(len(costs))]
    tree = tree or greedy_tree(costs, k, root, choose)
    walk = walk_around(tree["edges"], choose(tree["terminals"])[0], None, choose)
    last_visit = {v: i for i, v in enumerate(walk)}
    p_1 = sorted(tree["terminals"], key=last_visit.get)
    order = [root, *sorted(choose(set(p_1) - {root}), key=lambda v: balls[v]["s"])]
    turns = scan(costs, k, lam, balls, order)

    inactive = {v for turn in turns for v in turn["deactivated"]}
    parents = {turn["vertex"]: turn["parent"] for turn in turns if turn["turn"] == "assigned"}
    attached = choose(parents.keys() - inactive)
    centres = [turn["vertex"] for turn in turns if turn["turn"] == "centre"]
    p_2 = [v for v in p_1 if v in centres]
    members = [set(each["members"]) for each in balls]
    cliques = [{"vertex": v, "edges": list(combinations(choose(members[v] | {v}), 2))} for v in choose(p_2)]
    attachments = [{"vertex": v, "edges": [(u, v) for u in members[parents[v]]]} for v in attached]
    matchings = [
        list(zip(choose(members[w] - members[v]), sorted(members[v] - members[w]), strict=True))
        for v, w in pairwise(p_2)
    ]
    parts = [each["edges"] for each in cliques + attachments] + matchings
    h = {(max(ends), min(ends)) for part in parts for ends in part}
    return {
        "format": "klsubgraph-trace",
        "format_version": 1,
        "costs": costs,
        "k": k,
        "lambda": lam,
        "root": root,
        "balls": balls,
        "tree": tree,
        "walk": walk,
        "p_1": p_1,
        "order": order,
        "scan": turns,
        "attached": attached,
        "p_2": p_2,
        "cliques": cliques,
        "attachments": attachments,
        "matchings": matchings,
        "h": {"edges": sorted(h), "cost": sum(costs[u][v] for u, v in h)},
    }


def ball(costs, lam, u, choose):
    others = choose(v for v in range(len(costs)) if v != u)
    members = sorted(others, key=lambda v: costs[u][v])[:lam]
    s = sum(costs[u][v] for v in members)
    return {"members": members, "s": s, "core": [v for v in members if lam * costs[u][v] <= 2 * s]}


def greedy_tree(costs, k, root, choose):
    terminals, edges = [root], []
    while len(terminals) < k:
        leaving = [(v, u) for v in choose(range(len(costs))) if v not in terminals for u in terminals]
        v, u = min(leaving, key=lambda ends: costs[ends[0]][ends[1]])
        terminals.append(v)
        edges.append((v, u))
    return {"edges": edges, "terminals": terminals}


def walk_around(edges, here, parent, choose):
    walk = [here]
    for child in choose({v for ends in edges if here in ends for v in ends} - {here, parent}):
        walk += [*walk_around(edges, child, here, choose), here]
    return walk


def scan(costs, k, lam, balls, order):
    turns, centres, inactive, u = [], [], set(), set()
    for v in order:
        turn = {"vertex": v, "turn": "skipped", "parent": None, "deactivated": []}
        gained = {v}
        close = [x for x in centres if lam * costs[v][x] <= 4 * balls[v]["s"] + 2 * balls[x]["s"]]
        if v not in inactive and close:
            turn |= {"turn": "assigned", "parent": close[0]}
        elif v not in inactive:
            hit = [x for x in balls[v]["members"] if x in order and x not in inactive and x not in centres]
            turn |= {"turn": "centre", "deactivated": hit}
            centres.append(v)
            inactive.update(hit)
            gained.update(balls[v]["members"])
        turns.append(turn | {"added": list(gained - u)})
        u |= gained
        if 7 * len(u) >= 7 * k - lam:
            break
    return turns
