"""Seeded runs that reach every branch, and the mark for tests that need Coq."""

import random
import shutil
from dataclasses import replace
from functools import cache, partial

import pytest

from kl_invariants.anchored.cases import GENERATORS, with_choices
from kl_invariants.arbitrary import GivenPath, RankedPairing
from kl_reference import Lagrangian, Problem, run
from kl_reference.anchored import garg_tree
from kl_reference.trace import Turn


def needs_coq(test):
    missing = pytest.mark.skipif(shutil.which("coqc") is None, reason="Coq is not installed")
    return pytest.mark.slow(missing(test))


def clustered_costs(rng, n, lam):
    """Manhattan distances within clusters of many widths. Some points coincide, and some costs pass 10^15."""
    points, unit = [], rng.choice([1, 1, 1, 10**15])
    while len(points) < n:
        far, wide = 3 ** rng.randrange(7), 3 ** rng.randrange(4)
        x, y = far * rng.randrange(8), far * rng.randrange(8)
        size = rng.choice([1, 2, lam + 1, lam + 1, lam + 2])
        points += [(x + wide * rng.randrange(4), y + wide * rng.randrange(4)) for _ in range(size)]
    return [[unit * (abs(a - c) + abs(b - d)) for c, d in points[:n]] for a, b in points[:n]]


class LongPath(GivenPath):
    """A path with up to two terminals too many. Trimming leaves them in T_0 as Steiner vertices."""

    def __call__(self, problem):
        return super().__call__(replace(problem, k=problem.k + 2))


def on_a_line(points, k, lam):
    return Problem.from_matrix([[abs(a - b) for b in points] for a in points], k, lam)


def random_run(seed):
    rng = random.Random(seed)
    lam = rng.choice([1, 2, 3, 7, 7, 7, 14])
    n = lam + rng.randint(2, 12)
    k = min(n, lam + 1 + rng.choice([1, 2, rng.randrange(12)]))
    problem = Problem.from_matrix(clustered_costs(rng, n, lam), k, lam)
    path = LongPath if seed % 8 == 4 else GivenPath
    st_algorithm = Lagrangian() if seed % 8 == 0 else path(tuple(rng.sample(range(n), n)))
    return run(problem, rng.randrange(n), st_algorithm, RankedPairing(tuple(rng.sample(range(n), n))))


def branches(trace):
    """The names of the branches that a run takes."""
    first, second = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2
    assigned = [step for step in second.steps if step.turn is Turn.ASSIGNED]
    taken = {
        "trimmed": first.found.edges != first.t_prime,
        "skipped": any(step.turn is Turn.SKIPPED for step in second.steps),
        "attached": second.attached,
        "assigned, then deactivated": len(assigned) > len(second.attached),
        "line 11": any(len(matching) > 1 for _, matching in trace.algorithm_1.phase_3.matchings),
        "H is enough": trace.algorithm_2 is None,
    }
    if (augmented := trace.algorithm_2) is not None:
        ball = augmented.h_1
        taken |= {
            "no candidate": ball is None,
            "ball meets H": ball and ball.anchor is None,
            "ball misses H": ball and ball.anchor is not None,
            "H_1 wins": ball and ball.graph.cost < augmented.h_2.graph.cost,
            "H_2 wins": ball and ball.graph.cost > augmented.h_2.graph.cost,
            "two matched": len(augmented.h_2.matching) > 1,
        }
    return {name for name, holds in taken.items() if holds}


@cache
def generated_runs():
    """The last two seeds are the rare ones in which a later ball deactivates an assigned vertex."""
    return tuple(random_run(seed) for seed in (*range(120), 706, 1118))


@cache
def anchored_runs():
    """Four runs from each generator, with Garg's trees and any matchings."""
    picks = [
        (make, partial(random.Random(seed).randint, 0)) for make in GENERATORS.values() for seed in range(4)
    ]
    cases = [with_choices(pick, make(pick)) for make, pick in picks]
    return tuple(replace(case, tree_step=garg_tree).trace() for case in cases)
