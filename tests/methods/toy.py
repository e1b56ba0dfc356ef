"""A whole method in one file, and the commands with it: `python tests/methods/toy.py solve ...`."""

from dataclasses import dataclass
from itertools import combinations

from kl_invariants.campaign.example import Example, costs_of, given_of
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.comparison import equal
from kl_invariants.framework import Suite
from kl_invariants.strategies import problems
from kl_reference import Problem
from klsubgraph.methods.account import Explanation, Phase
from klsubgraph.methods.method import Limit, Method
from klsubgraph.methods.table import METHODS
from klsubgraph.methods.task import Answer

CHECKS = []
checks = Suite(CHECKS)


def clique(k):
    """The algorithm: join the first k vertices."""
    return tuple(combinations(range(k), 2))


@checks("toy-size")
def the_clique_has_all_pairs(problem):
    yield equal("the edges = k(k − 1)/2", len(clique(problem.k)), problem.k * (problem.k - 1) // 2)


def explain(asked):
    graph = asked.problem.subgraph(clique(asked.problem.k))
    return Explanation(
        introduction="This is a toy.",
        phases=[Phase("1. The clique", [f"It joins {asked.tell.names(sorted(graph.vertices))}."], (), ("",))],
        result=graph,
        report=checks.evaluate(asked.problem),
    )


@dataclass(frozen=True)
class ToyExample(Example):
    kind = "toy"
    problem: Problem

    @property
    def n(self):
        return self.problem.n

    def check(self):
        return ["toy: k = n"] if self.problem.k == self.problem.n else [], checks.evaluate(self.problem)

    def given(self):
        return given_of(self.problem, None)

    def to_json(self):
        problem = {"costs": costs_of(self.problem), "k": self.problem.k, "lambda": self.problem.lam}
        return {"format_version": 2, "kind": self.kind, **problem}

    @classmethod
    def from_json(cls, saved):
        return cls(saved.problem())


TOY = Method(
    name="toy",
    description="a clique on the first nodes",
    run=lambda task: Answer(edges=clique(task.problem.k)),
    caveat="only a toy",
    limits=lambda settings: [Limit(20, "the toy", "another method")],
    explain=explain,
    property_tests=lambda: Subject(
        example_type=ToyExample,
        generators={"a toy": Generator(100, problems(max_n=4).map(ToyExample))},
        boundary_cases=["toy: k = n"],
        extra_checks=CHECKS,
    ),
)

if __name__ == "__main__":
    METHODS[TOY.name] = TOY  # This stands for its line in the table.

    from klsubgraph.cli import main

    main()
