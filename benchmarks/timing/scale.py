"""Time and memory on large instances."""

import math
import multiprocessing
import resource
import subprocess
import tempfile
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import click
import networkx as nx
import numpy as np

from benchmarks.timing.harness import (
    head,
    main,
    row,
    timed,
)
from kl_reference import Lagrangian, SteinerProblem
from klsubgraph import Instance, as_instance, generate, read, solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.instances.near.point_space import PointSpace  # noqa: F401  (no timing is to include this import)
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.methods.paper.kernel import Growths, Kernel
from klsubgraph.methods.paper.rooted import Rooted

lambdas = click.option("--lambda", "lams", type=int, multiple=True, default=(3, 8), show_default=True)

PCST = """
import sys, time, numpy, pcst_fast
given = numpy.load(sys.argv[1])
arguments = given["edges"], given["prizes"], given["costs"], int(given["root"]), 1, "gw", 0
started = time.process_time()
vertices, _ = pcst_fast.pcst_fast(*arguments)
print(time.process_time() - started, (given["prizes"][vertices] > 0).sum())
"""


class Measured(NamedTuple):
    """One solve. Memory is in MB: the peak, and how far that is above the peak after imports."""

    n: int
    seconds: float
    peak: float
    added: float
    roots: int
    ratio: float
    verifying: float
    guarantee: float | None


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def random_points(n: int) -> Instance:
    return generate("uniform", n, seed=n)


def measure(load: Callable[[], Instance], lam: int, share: int = 2, **options: Any) -> Measured:
    before = peak_megabytes()
    instance, reading = timed(load)
    result, seconds = timed(lambda: solve(instance, instance.n // share, lam, **options))
    peak = peak_megabytes()
    verdict, verifying = timed(lambda: verify(instance, result.to_dict()))
    if not verdict:
        raise click.ClickException(str(verdict))
    ratio = result.cost / result.lower_bound
    return Measured(
        instance.n,
        reading + seconds,
        peak,
        peak - before,
        result.roots_tried,
        ratio,
        verifying,
        result.guarantee,
    )


def in_new_process(load: Callable[[], Instance], lam: int, **options: Any) -> Measured:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, load, lam, **options).result()


def augmented_cost(instance: Instance, lam: int) -> tuple[int, float]:
    """The weight of networkx's answer on all nodes, and its time."""
    graph: nx.Graph[int] = nx.empty_graph(instance.n)
    available = {(u, v): instance.weight(u, v) for u, v in combinations(range(instance.n), 2)}
    edges, seconds = timed(lambda: list(nx.k_edge_augmentation(graph, lam, available)))
    return sum(instance.weight(u, v) for u, v in edges), seconds


@main.command()
@click.argument("paths", nargs=-1, required=True)
@lambdas
def files(paths: tuple[str, ...], lams: tuple[int, ...]) -> None:
    """Read and solve each file with the defaults, then verify the result."""
    table({Path(path).stem: partial(read, path) for path in paths}, lams)


@main.command()
@click.argument("n", type=int)
@lambdas
def kinds(n: int, lams: tuple[int, ...]) -> None:
    """The same for N nodes of four other kinds."""
    families = "far-clusters", "ties", "non-metric", "grid"
    table({family: partial(generate, family, n, seed=n) for family in families}, lams)


def table(loaders: Mapping[str, Callable[[], Instance]], lams: tuple[int, ...]) -> None:
    head("instance", "λ", "CPU s", "peak MB", "roots", "cost / bound", "`verify`, CPU s")
    for name, load in loaders.items():
        for lam in lams:
            m = in_new_process(load, lam)
            figures = f"{m.seconds:.1f}", f"{m.peak:.0f}", m.roots, f"{m.ratio:.1f}", f"{m.verifying:.1f}"
            row(name, lam, *figures)


@main.command()
@click.argument("n", type=int)
@lambdas
def tenfold(n: int, lams: tuple[int, ...]) -> None:
    """N random points against ten times as many."""
    head("points", "λ", "CPU s", "ratio", "peak MB", "ratio", "ratio without imports")
    for lam in lams:
        a, b = (in_new_process(partial(random_points, size), lam) for size in (n, 10 * n))
        seconds = f"{a.seconds:.1f} → {b.seconds:.1f}", f"{b.seconds / a.seconds:.1f}"
        memory = f"{a.peak:.0f} → {b.peak:.0f}", f"{b.peak / a.peak:.1f}", f"{b.added / a.added:.1f}"
        row(f"{a.n:,} → {b.n:,}", lam, *seconds, *memory)


@main.command("lambdas")
@click.argument("n", type=int)
@lambdas
def against_lambda(n: int, lams: tuple[int, ...]) -> None:
    """N random points with k = n and no LP: CPU seconds to solve, then to verify, and peak MB."""
    questions = ("paper", "edge"), ("anchored", "edge"), ("anchored", "node")
    head("n", "λ", *map(", ".join, questions))
    for lam in lams:
        run = partial(in_new_process, partial(random_points, n), lam, share=1, bound_time=0)
        runs = (run(method=method, connectivity=connectivity) for method, connectivity in questions)
        row(n, lam, *(f"{m.seconds:.1f} + {m.verifying:.1f}; {m.peak:.0f}" for m in runs))


@main.command("networkx")
def against_networkx() -> None:
    """200 random points, k = n and λ = 5."""
    theirs, their_seconds = augmented_cost(random_points(200), 5)
    head("solver", "CPU s", "times faster", "cost / networkx's")
    row("`networkx.k_edge_augmentation`", f"{their_seconds:.2f}", 1, 1)
    options: dict[str, dict[str, Any]] = {"`solve`, `bound_time=0`": {"bound_time": 0}, "`solve`": {}}
    for name, option in options.items():
        instance = random_points(200)
        result, seconds = timed(partial(solve, instance, None, 5, **option))
        cost = result.exact_cost / instance.unit / theirs
        row(name, f"{seconds:.2f}", f"{their_seconds / seconds:.0f}", f"{float(cost):.2f}")


@main.command()
@click.argument("python")
def moats(python: str) -> None:
    """One growth on the complete G' of 1,000 random points. PYTHON has pcst_fast and NumPy 1."""
    n, lam = 1000, 3
    instance = random_points(n)

    def prepare() -> Rooted:
        space = user_space(instance)
        return Rooted(space, Demand(n // 2, lam), Lagrangian(), space.spanning_edges)

    rooted, preparing = timed(prepare)
    kernel = rooted.st_algorithm
    if not isinstance(kernel, Kernel):
        raise click.ClickException("the kernel is not in use")
    problem = SteinerProblem(rooted.graph, frozenset(range(n, 2 * n)), n, n // 2)
    edges = np.array(rooted.graph.edges)
    head(
        "penalty / median s_u", "terminals", "pcst_fast's", "pcst_fast, CPU s", "kernel, CPU s", "with set-up"
    )
    for factor in (Fraction(5, 4), Fraction(3, 2), Fraction(2), Fraction(4)):
        penalty, growths = Fraction(int(factor * sorted(rooted.s)[n // 2])), Growths(kernel)
        first, growing = timed(partial(growths.probe, problem, penalty))
        probe, completing = timed(partial(growths.on_all_edges, problem, first, Fraction(0)))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "graph.npz"
            prizes = np.repeat([0.0, float(penalty)], n)
            np.savez(path, edges=edges[:, 1:], costs=edges[:, 0].astype(float), prizes=prizes, root=n)
            seconds, reached = subprocess.check_output([python, "-c", PCST, path], text=True).split()
        figures = float(seconds), growing + completing, growing + completing + preparing
        row(float(factor), probe.reached, reached, *(f"{figure:.2f}" for figure in figures))


@main.command()
@click.option("-n", default=3000, show_default=True)
def sparse(n):
    """`verify` on a road-like graph, beside `solve` and the matrix of shortest paths."""
    side = math.isqrt(n)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, n // side))
    rng = np.random.default_rng(n)
    nx.set_edge_attributes(graph, {ends: int(rng.integers(1, 1000)) for ends in graph.edges}, "weight")
    _, matrix = timed(as_instance(graph).matrix)
    document, solving = timed(lambda: solve(graph, None, 2).to_dict())
    verdict, verifying = timed(verify, graph, document)
    if not verdict:
        raise click.ClickException(str(verdict))
    head("n", "matrix, s", "solve, s", "verify, s", "verify ÷ matrix", "verify ÷ solve")
    row(len(graph), matrix, solving, verifying, verifying / matrix, verifying / solving)
