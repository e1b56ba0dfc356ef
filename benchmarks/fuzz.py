"""Generated instances, each put through every check: `python -m benchmarks.fuzz --help`."""

import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import click
import networkx as nx
from tqdm import trange

from kl_invariants import check_anchored
from kl_invariants.anchored.branches import anchored_branches_taken
from kl_invariants.anchored.cases import GENERATORS, with_choices
from kl_invariants.braid.examples import BraidExample
from kl_invariants.shapes import unordered
from kl_reference.braid import factor
from kl_reference.garg import KTree, KTreeProblem
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.testing.algorithms import optimum_of
from tests.garg.instances import generate, generate_priced, optimum
from tests.garg.verdicts import check_st_algorithms, checked_priced_tree, checked_tree

Facts = Iterator[tuple[str, bool | Fraction]]
"""What one run showed: things to count, and ratios of which to keep the largest."""

SHARES = {"scattered": 13, "stepping-stones": 2, "hidden-clump": 3, "second-round": 2}


def garg(seed: int) -> Facts:
    """Garg's algorithm, and the ST-Algorithms made from it."""
    if seed % 41 == 0:
        most_nodes = 80
    elif seed % 7 == 0:
        most_nodes = 24
    else:
        most_nodes = 11
    problem = generate(seed, most_nodes)
    best = optimum(problem) if problem.graph.n <= 11 else None
    tree = checked_tree(problem, best)
    if problem.root is not None:
        check_st_algorithms(problem, best)
    yield from _tree_facts(problem, tree, best)
    if best:
        yield "cost / optimum", Fraction(problem.graph.cost(tree.edges), best)


def priced(seed: int) -> Facts:
    """Garg's algorithm with prices."""
    problem = generate_priced(seed, 24 if seed % 7 == 0 else 9)
    best = optimum(problem) if problem.graph.n <= 9 else None
    tree = checked_priced_tree(problem, best)
    yield from _tree_facts(problem, tree, best)
    yield "with a fill", tree.fills > 0


def _tree_facts(problem: KTreeProblem, tree: KTree, best: int | None) -> Facts:
    kind = "unrooted" if problem.root is None else "rooted"
    yield kind, True
    yield f"{kind}, against brute force", best is not None
    yield "with vertices of weight 0", len(problem.terminals) < problem.graph.n
    yield "with edges of cost 0", problem.graph.edges[0][0] == 0
    yield "with more than one region", len(tree.certificate.duals) > 1
    if bound := tree.certificate.lower_bound:
        yield "(c(T) + 2·w(K)) / lower bound", problem.charge(tree.edges) / bound


def anchored(seed: int) -> Facts:
    """The anchored algorithm. Where no optimum is computed, the result is the feasible graph G*."""
    rng = random.Random(seed)
    (family,) = rng.choices(list(SHARES), list(SHARES.values()))

    def pick(top: int) -> int:
        return rng.randint(0, top)

    trace = with_choices(pick, GENERATORS[family](pick)).trace()
    problem, vertices = trace.problem, range(trace.problem.n)
    costs = [[problem.metric.cost(u, v) for v in vertices] for u in vertices]
    best = solve_exact(costs, Demand(problem.k, problem.lam)) if seed % 25 == 0 else None
    check_anchored(trace, (best or trace.result).edges).raise_if_failed()
    if best and any(nx.node_connectivity(nx.Graph(list(r.h.edges))) < problem.lam for r in trace.rounds):
        raise ValueError("networkx finds an H that is not λ-node-connected")
    yield from ((f"with {branch}", True) for branch in anchored_branches_taken(trace))
    yield "with an arbitrary tree", trace.lower_bound is None
    yield "against an optimum, and confirmed by networkx", best is not None
    if trace.lower_bound:
        yield "cost / L", trace.result.cost / trace.lower_bound
        if best:
            yield "cost / optimum", Fraction(trace.result.cost, best.cost)


def braid(seed: int) -> Facts:
    """The braid, on the anchored algorithm's instances. Three runs in ten start from an arbitrary tree."""
    rng = random.Random(seed)
    (family,) = rng.choices(list(SHARES), list(SHARES.values()))
    problem = GENERATORS[family](partial(rng.randint, 0))
    example = BraidExample(problem, with_optimum=seed % 10 == 0).settled(optimum_of)
    if seed % 10 >= 7:
        vertices = rng.sample(range(problem.n), rng.randint(problem.k, problem.n))
        links = ((v, vertices[rng.randint(max(i - 3, 0), i)]) for i, v in enumerate(vertices[1:]))
        example = replace(example, tree=frozenset(unordered(links)))
    met, report = example.check()
    report.raise_if_failed()
    yield from ((name, True) for name in met)
    yield "against an optimum, and confirmed by networkx", example.with_optimum
    if example.optimum is not None:
        result = example.trace().result
        if nx.node_connectivity(nx.Graph(list(result.edges))) < problem.lam:
            raise ValueError("networkx finds that H is not λ-node-connected")
        if best := problem.subgraph(example.optimum).cost:
            yield "cost / (factor × optimum)", result.cost / (factor(problem.lam) * best)


SUBJECTS: dict[str, Callable[[int], Facts]] = {
    "garg": garg,
    "priced": priced,
    "anchored": anchored,
    "braid": braid,
}


@click.command()
@click.argument("subject", type=click.Choice(list(SUBJECTS)))
@click.argument("count", type=click.IntRange(1), default=20_000)
def main(subject: str, count: int) -> None:
    """Stop at the first failure, and name its seed. Otherwise print what was covered."""
    started = time.process_time()
    tally: Counter[str] = Counter()
    largest: dict[str, Fraction] = {}
    for seed in trange(count, disable=None):
        try:
            for what, value in SUBJECTS[subject](seed):
                if isinstance(value, bool):
                    tally[what] += value
                else:
                    largest[what] = max(value, largest.get(what, value))
        except Exception as error:
            error.add_note(f"on {subject}({seed})")
            raise
    for what, number in sorted(tally.items()):
        click.echo(f"{what}: {number}")
    for what, ratio in largest.items():
        click.echo(f"largest {what}: {float(ratio):.4f}")
    click.echo(f"no failure on {count} instances, in {time.process_time() - started:.0f} s of CPU")


if __name__ == "__main__":
    main()
