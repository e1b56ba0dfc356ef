"""Try to break the inequalities behind Lemmas 3.7 and 3.13: `python -m benchmarks.search_bounds`.

Each climb solves one linear program a configuration, and keeps a neighbouring one if it is no worse.
"""

import time
from collections.abc import Callable, Iterator
from itertools import islice

import click
import numpy as np

from benchmarks.search_lp import Costs, Form, Forms, clustered, shaken
from kl_invariants import check_trace
from kl_invariants.arbitrary import GivenPath
from kl_invariants.geometry import Geometry
from kl_invariants.paper.charging import inner_centres, repaired_pi
from kl_invariants.paper.run import Run
from kl_proofs.errata.scenarios import CHEAP_CORE, CHEAP_CORE_AWAY_FROM_THE_ROOT, DEAR_ROOT
from kl_reference import Problem, run

Sides = tuple[Form, Form]
Start = tuple[Costs, int, tuple[int, ...]]
"""The costs, λ, and P_1 from the root on."""


def weight(r: Run, forms: Forms) -> Form:
    """The left side of Lemma 3.7."""
    return r.lam * forms.s(*r.phase_2.centres) + 7 * forms.s(*r.i_set)


def lines_5_and_7(r: Run, forms: Forms) -> Form:
    """The left side of Lemma 3.13."""
    return forms.cost(e for _, edges in r.phase_3.cliques + r.phase_3.attachments for e in edges)


def budget(r: Run, forms: Forms) -> Form:
    """k·s_r + 7·(A + B), which (3.8) and (3.1) bound by (2 + 28ρ)·OPT."""
    return r.k * forms.s(r.trace.root) + 7 * (
        r.lam * forms.cost(r.phase_1.t_0.edges) + forms.s(*r.phase_1.p_1)
    )


def cores(r: Run, forms: Forms) -> Sides:
    """The inequality of G4."""
    pi, inner = repaired_pi(r), inner_centres(r)
    return r.lam * forms.s(*inner), 4 * forms.s(*(pi[x] for v in inner for x in r.geometry.core(v)))


def equation_3_9(r: Run, forms: Forms) -> Sides:
    """(3.9) as printed."""
    return weight(r, forms) - r.lam * forms.s(r.trace.root), 7 * forms.s(*r.phase_1.p_1)


def with_excess(r: Run, forms: Forms) -> Sides:
    """The first inequality of G5."""
    root, s = r.trace.root, r.geometry.s
    q = [v for v, parent in r.phase_2.attached if parent == root and s(v) < s(root)]
    right = (r.lam - 7 + 3 * len(q)) * forms.s(root) + 7 * forms.s(*r.phase_1.p_1) - 3 * forms.s(*q)
    return lines_5_and_7(r, forms), right


TARGETS: dict[str, Callable[[Run, Forms], Sides]] = {
    "λ·Σ_C s ≤ 4·Σ s_π(x)": cores,
    "(3.9)": equation_3_9,
    "Lemma 3.7's left side ≤ k·s_r + 7·(A + B)": lambda r, forms: (weight(r, forms), budget(r, forms)),
    "lines 5 and 7 ≤ λ·s_r + 7·(B − s_r) + 3X": with_excess,
    "lines 5 and 7 ≤ k·s_r + 7·(A + B)": lambda r, forms: (lines_5_and_7(r, forms), budget(r, forms)),
}


def examined(start: Start) -> Run:
    """The reference's run with this P_1."""
    costs, lam, p_1 = start
    problem = Problem.from_matrix(costs.tolist(), len(p_1), lam)
    return Run(run(problem, p_1[0], GivenPath(p_1)), Geometry(problem))


def same_q(r: Run, forms: Forms) -> Iterator[Form]:
    """Forms that are at most 0 where each vertex of I stays on its side of s_r."""
    for v in sorted(r.i_set):
        yield (forms.s(v) - forms.s(r.trace.root)) * (1 if r.geometry.s(v) < r.s_r else -1)


def optimised(target: Callable[[Run, Forms], Sides], start: Start) -> tuple[float, Start]:
    """The largest left side ÷ right side in the configuration of `start`, and a metric close to it."""
    r = examined(start)
    forms = Forms(r.trace)
    left, right = target(r, forms)
    if not left.any():
        return 0, start
    value, distances = forms.maximise(
        [left], right, [*forms.same_balls(), *forms.same_scan(r.trace), *same_q(r, forms)]
    )
    return value, (forms.just_inside(distances, start[0]), *start[1:]) if value > 0 else start


def rerun(target: Callable[[Run, Forms], Sides], start: Start) -> float:
    """Left side ÷ right side in the reference's own run on an integer metric."""
    r = examined(start)
    distances = start[0][np.triu_indices(len(start[0]), 1)]
    left, right = (float(side @ distances) for side in target(r, Forms(r.trace)))
    return left / right if left else 0


def starts(rng: np.random.Generator) -> Iterator[Start]:
    """The instances of G4 and G5, and then endless random ones with any root and any P_1."""
    for scenario in (CHEAP_CORE, CHEAP_CORE_AWAY_FROM_THE_ROOT, DEAR_ROOT):
        yield np.array(scenario.layout.costs()), scenario.lam, scenario.trace().algorithm_1.phase_1.p_1
    while True:
        lam = int(rng.integers(1, 9))
        n = int(rng.integers(2 * lam + 3, 23))
        costs, k = clustered(rng, n, lam), int(rng.integers(n - lam - 1, n + 1))
        p_1 = [int(rng.integers(n))]
        rest = [v for v in rng.permutation(n).tolist() if v != p_1[0]][: k - 1]
        while rest:  # by nearest neighbour, which keeps A small
            p_1.append(rest.pop(int(costs[p_1[-1], rest].argmin())))
        yield costs, lam, tuple(p_1)


@click.command()
@click.option(
    "--starts",
    "count",
    type=click.IntRange(1),
    default=24,
    show_default=True,
    help="Starts for each inequality.",
)
@click.option("--steps", default=5, show_default=True, help="Neighbours tried from each start.")
@click.option("--seed", default=0, show_default=True)
def main(count: int, steps: int, seed: int) -> None:
    """Print the largest left side ÷ right side found for each inequality. Above 1, it is false."""
    click.echo("| Inequality | Programs | Largest value | Rerun on integers |\n" + "| --- " * 4 + "|")
    for name, target in TARGETS.items():
        rng, tops, programs = np.random.default_rng(seed), [], 0
        useful = (start for start in starts(rng) if rerun(target, start) > 0)
        for start in islice(useful, count):
            climb = [optimised(target, start)]
            for _ in range(steps):
                costs, lam, p_1 = max(reversed(climb), key=lambda found: round(found[0], 9))[1]
                nearby = ((shaken(rng, costs), lam, p_1) for _ in range(40))
                climb += [
                    optimised(target, s) for s in islice((s for s in nearby if rerun(target, s) > 0), 1)
                ]
            programs += sum(value > 0 for value, _ in climb)
            tops.append(max(climb, key=lambda found: found[0]))
            check_trace(examined(tops[-1][1]).trace).raise_if_failed()
        value, reached = max(value for value, _ in tops), max(rerun(target, start) for _, start in tops)
        click.echo(f"| {name} | {programs} | {value:.3f} | {reached:.3f} |")
    click.echo(f"\nCPU time: {time.process_time():.0f} s")


if __name__ == "__main__":
    main()
