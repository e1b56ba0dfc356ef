"""Tests of your own ST-Algorithm against the ρ that it declares."""

import os
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from importlib import import_module
from pathlib import Path

from hypothesis import strategies as st

from kl_invariants.campaign.plan import Plan, Subject
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import optimum_root
from kl_invariants.paper.examples import PaperExample, generator
from kl_invariants.strategies import Case, cases, problems
from kl_reference import Problem, SteinerAlgorithm, SteinerProblem, SteinerTree
from kl_reference.problem import Edge
from kl_reference.steiner import Declaration
from klsubgraph._base.errors import InputError
from klsubgraph._base.user_algorithm import absolute_place
from klsubgraph._base.user_algorithm_process import module_from_file
from klsubgraph.methods.paper.trees import st_algorithm_for
from klsubgraph.testing.algorithms import optimum_of

CLAIMS_WITH_RHO = ("claim-3.1", "eq-3.1", "property-r1", "property-r2", "lemma-3.7")
"""The test of a variant is aimed at these. Only they and what follows from them depend on its ρ."""

_MAX_NODES = 14


@dataclass(frozen=True)
class SolvedCase(Case):
    """A case with an optimum, and with the root at which the claims with OPT apply."""

    optimum: tuple[Edge, ...]


@st.composite
def solved_cases(
    draw: st.DrawFn,
    problems: st.SearchStrategy[Problem] = problems(max_n=12),  # noqa: B008  (a strategy is immutable)
    st_algorithm: SteinerAlgorithm | None = None,
) -> SolvedCase:
    """Like `kl_invariants.strategies.cases`, but each has an `optimum`, and a root that suits it."""
    case = draw(cases(problems, st_algorithm))
    optimum = optimum_of(case.problem)
    root = optimum_root(Geometry(case.problem), optimum)
    return SolvedCase(case.problem, root, case.st_algorithm, case.pairing, optimum)


def variant_plan(st_algorithm: SteinerAlgorithm) -> Plan:
    """The paper's algorithm around this ST-Algorithm, on problems that are small enough for an optimum."""
    if st_algorithm.declaration.rho is None:
        raise InputError("the ST-Algorithm declares no ρ, so there is nothing to test it against")

    def runs(max_n: int, min_lam: int = 1) -> st.SearchStrategy[Case]:
        return cases(problems(max_n=max_n, min_lam=min_lam), st_algorithm)

    generators = {
        "with OPT, n ≤ 12": generator(6, runs(12), with_optimum=True),
        f"with OPT, λ ≥ 7, n ≤ {_MAX_NODES}": generator(2, runs(_MAX_NODES, min_lam=7), with_optimum=True),
        "with OPT, all roots, n ≤ 7": generator(2, runs(7), with_optimum=True, all_roots=True),
    }
    subject = Subject(example_type=PaperExample, generators=generators)
    plan = Plan([subject], solver=optimum_of, st_algorithm=st_algorithm)
    fixed = (plan.example(line) for line in plan.corpus if '"steiner"' in line)
    small = (each for each in fixed if isinstance(each, PaperExample) and each.n <= _MAX_NODES)
    return replace(plan, corpus=[replace(each, with_optimum=True).settled(optimum_of).line for each in small])


@dataclass(frozen=True)
class _Guarded:
    """A user's ST-Algorithm that can neither print into a report nor end the command."""

    declaration: Declaration
    algorithm: SteinerAlgorithm

    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        try:
            with redirect_stdout(sys.stderr):
                tree: object = self.algorithm(problem)
        except SystemExit as end:
            raise RuntimeError(f"the ST-Algorithm called exit({end.code!r})") from None
        if not isinstance(tree, SteinerTree):
            raise TypeError(f"the ST-Algorithm returned a {type(tree).__name__}, and not a SteinerTree")
        return tree


def load_st_algorithm(text: str) -> SteinerAlgorithm:
    """One of ours by its name, or else FILE.py:OBJECT or MODULE:OBJECT. A class is instantiated."""
    if ":" not in text and not text.endswith(".py"):
        return st_algorithm_for(text)
    place, _, name = absolute_place(text, "OBJECT").rpartition(":")
    sys.path.append(os.getcwd())
    try:
        with redirect_stdout(sys.stderr):
            module = module_from_file(Path(place)) if place.endswith(".py") else import_module(place)
            found = reduce(getattr, name.split("."), module)
            found = found() if isinstance(found, type) else found
            declaration = getattr(found, "declaration", None)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load the ST-Algorithm {text}: {type(error).__name__}: {error}") from None
    if not callable(found) or not isinstance(declaration, Declaration):
        raise InputError(
            f"{text} is no ST-Algorithm: it must be callable, with a Declaration as `declaration`"
        )
    if not all(isinstance(number, int | Fraction | None) for number in (declaration.ratio, declaration.rho)):
        raise InputError(f"{text} must declare its ratio and its ρ as ints or Fractions, or as None")
    return st_algorithm_for(_Guarded(declaration, found))
