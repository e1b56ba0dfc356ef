"""The proved functions give the same traces in Coq and in CPython, in every field."""

import random
import sys

import pytest

from coq.samples import needs_coq
from kl_proofs.coq.generated import ENTRY_MODULES, generated_sources
from kl_proofs.coq.sources import PACKAGES
from kl_proofs.translate.definitions import Class, Function
from kl_proofs.translate.modules import Package
from kl_proofs.translate.program import File, with_imports
from kl_reference.garg import reductions
from translate.comparing import evaluate, plain

CAP = "(1000 * 100)"
PAPER = """\
from kl_reference.algorithm import approximate, cheapest, run
from kl_reference.garg.reductions import Garg, GargPriced, GargWeighted
from kl_reference.steiner import Declaration, SteinerTree
class Star:
    declaration = Declaration("star", None, None)
    def __call__(self, problem):
        n = len(problem.terminals)
        return SteinerTree(frozenset([*((0, u) for u in range(1, n)), *((u, n + u) for u in range(n))]))
def with_scan(trace):
    return trace, trace.algorithm_1.phase_2.i_star, trace.algorithm_1.phase_2.u(1)
"""
IMPORTS = {
    "paper": PAPER,
    "anchored": "from kl_reference.anchored.algorithm import approximate\n",
    "braid": "from kl_reference.braid.algorithm import approximate, factor\n",
    "parts": """\
from fractions import Fraction
from kl_reference.hungarian import lightest_matching
from kl_reference.moats import grow_moats
from kl_reference.steiner import WeightedGraph
""",
    "tree": """\
from kl_reference.garg.problem import KTreeProblem
from kl_reference.garg.recursion import k_tree
from kl_reference.steiner import WeightedGraph
""",
}


def costs(seed, n):
    """Manhattan distances in a few clusters, with many ties."""
    rng = random.Random(seed)
    points = [(20 * rng.randrange(3) + rng.randrange(4), rng.randrange(4)) for _ in range(n)]
    return [[abs(a - c) + abs(b - d) for c, d in points] for a, b in points]


def problem(seed, n, k, lam):
    return f"Problem.from_matrix({costs(seed, n)}, {k}, {lam})"


def tree_problem(seed, n, k, root=None, prices=()):
    matrix = costs(seed, n)
    edges = tuple(sorted((matrix[u][v], u, v) for v in range(n) for u in range(v)))
    return f"KTreeProblem(WeightedGraph({n}, {edges}), frozenset(range({n})), {k}, {root}, {prices})"


CALLS = {
    "paper": [
        f"approximate({problem(0, 5, 4, 2)}, Garg())",
        f"approximate({problem(1, 5, 3, 1)}, GargPriced())",
        f"cheapest(run({problem(2, 5, 4, 3)}, root, GargWeighted()) for root in (3, 0))",
        f"approximate({problem(3, 6, 4, 1)}, Star())",
        *(f"with_scan(run({problem(seed, 11, 9, 7)}, 0, Star()))" for seed in range(3)),
    ],
    "anchored": [f"approximate({problem(seed, 7, 5, 2)})" for seed in range(3)],
    "braid": [f"approximate({problem(lam, 7, 6, lam)}), factor({lam})" for lam in (2, 3, 5)]
    + [f"approximate({problem(0, 4, 3, 1)}).result"],
    "parts": [
        "lightest_matching([{3: 1, 4: 2}, {3: 1, 4: 9, 5: 7}, {4: 3, 5: 8}, {}, {}, {}], 3)",
        "grow_moats(WeightedGraph(3, ((2, 0, 1), (9, 1, 2))), [Fraction(0), Fraction(7, 2), Fraction(1)], 0)",
    ],
    "tree": [
        f"k_tree({tree_problem(0, 4, 1)})",
        *(f"k_tree({tree_problem(seed, 7, 4)})" for seed in range(3)),
        *(f"k_tree({tree_problem(seed, 7, 5, 2, (0, 9, 3, 3, 0, 5, 3))})" for seed in range(3)),
    ],
}


class WithCalls(Package):
    """The reference, and one more module that lies elsewhere."""

    def __init__(self, file):
        super().__init__(PACKAGES["kl_reference"])
        self.file = file

    def path(self, name):
        return self.file if name == "calls" else super().path(name)


def source_of(group):
    functions = [f"def call_{number}():\n    return {call}\n" for number, call in enumerate(CALLS[group])]
    return "".join(["from kl_reference.problem import Problem\n", IMPORTS[group], *functions])


def returned_by_cpython(group):
    names = {}
    exec(source_of(group), names)
    return [names[f"call_{number}"]() for number in range(len(CALLS[group]))]


@needs_coq
@pytest.mark.parametrize("group", CALLS)
def test_coq_computes_the_traces_of_cpython(tmp_path, group):
    (tmp_path / "calls.py").write_text(source_of(group))
    translated = File(WithCalls(tmp_path / "calls.py").module("calls")).text()
    calls = [f"@calls'call_{number} {CAP}" for number in range(len(CALLS[group]))]
    assert evaluate(translated, calls, generated_sources()) == list(map(plain, returned_by_cpython(group)))


def test_the_calls_reach_every_translated_function():
    reductions._closure.cache_clear()
    reductions._free_tree.cache_clear()
    reached = set()
    sys.setprofile(lambda frame, *_: reached.add((frame.f_code.co_filename, frame.f_code.co_qualname)))
    try:
        for group in CALLS:
            returned_by_cpython(group)
    finally:
        sys.setprofile(None)
    modules = with_imports(map(Package(PACKAGES["kl_reference"]).module, ENTRY_MODULES))
    defined = {each for module in modules for each in module.names.values()}
    methods = {method for each in defined if isinstance(each, Class) for method in each.methods.values()}
    functions = [each for each in defined | methods if isinstance(each, Function)]
    missed = {each.full_name for each in functions if (str(each.module.path), each.name) not in reached}
    assert missed == set()
