"""The kinds of example that `klsubgraph check` runs, and each as one line of JSON."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, fields
from importlib.resources import files
from typing import Any

from kl_invariants.anchored.cases import AnchoredCase
from kl_invariants.arbitrary import GivenPath, GivenTree, RankedPairing
from kl_invariants.shapes import ends_of, is_tree
from kl_invariants.strategies import Case
from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, Problem, SteinerAlgorithm
from kl_reference.anchored import garg_tree
from kl_reference.problem import Edge, Vertex
from klsubgraph._base.arguments import whole_number
from klsubgraph._base.errors import InputError

ST_ALGORITHMS: Mapping[str, SteinerAlgorithm] = {
    each.declaration.name: each
    for each in (Lagrangian(), Garg(), GargWeighted(), GargPriced(), ExactSteiner())
}

Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Example:
    """A run of the reference. With `with_optimum`, its root is replaced by that of an optimum."""

    case: Case | AnchoredCase
    with_optimum: bool = False
    all_roots: bool = False
    optimum: tuple[Edge, ...] | None = None
    """The optimum once it is found, so that a replay does not depend on how a solver breaks ties."""


@dataclass(frozen=True)
class GraphExample:
    """Any graph, for the ST-Algorithms and the neighbouring problems. They refuse what is out of range."""

    edges: Rows
    """Each as (cost, u, v), with u < v."""
    prices: tuple[int, ...]
    """One for each vertex."""
    terminals: tuple[Vertex, ...]
    k: int
    lam: int
    root: Vertex | None

    def __post_init__(self) -> None:
        vertices, pairs = (
            range(len(self.prices)),
            {(u, v) for cost, u, v in self.edges if cost >= 0 and u < v},
        )
        named = {*self.terminals, self.root or 0}.union(*pairs)
        if len(pairs) != len(self.edges) or not named.issubset(vertices):
            raise ValueError("need distinct edges (cost ≥ 0, u, v) with u < v, and a price for each vertex")


@dataclass(frozen=True)
class PointsExample:
    """Points in the plane, for `solve` itself: both root loops, the path for large instances, the bounds."""

    points: Rows
    k: int
    lam: int

    def __post_init__(self) -> None:
        if not 1 <= self.lam < self.k <= len(self.points) or {len(p) for p in self.points} != {2}:
            raise ValueError("need points with two coordinates, and 1 ≤ λ < k ≤ n")


@dataclass(frozen=True)
class InputExample:
    """Input on the border of what the reference accepts."""

    costs: Rows
    k: int
    lam: int
    root: Vertex

    def __post_init__(self) -> None:
        if self.root is None:
            raise ValueError("the root must be a whole number")


AnyExample = Example | GraphExample | PointsExample | InputExample
_PLAIN = {"graph": GraphExample, "points": PointsExample, "input": InputExample}


def costs_of(problem: Problem) -> list[list[int]]:
    """The problem's cost matrix."""
    return [[problem.metric.cost(u, v) for v in range(problem.n)] for u in range(problem.n)]


def corpus() -> Iterator[str]:
    """The witnesses that every campaign starts with, each as its line."""
    yield from files(__package__).joinpath("corpus.jsonl").read_text(encoding="utf-8").splitlines()


def as_line(example: AnyExample) -> str:
    """What `klsubgraph check --replay` reads."""
    return json.dumps(example_to_json(example), separators=(",", ":"))


def example_to_json(example: AnyExample) -> dict[str, Any]:
    """All that is needed to run the example again. A run of the paper's algorithm is still format 1."""
    if not isinstance(example, Example):
        (kind,) = (name for name, plain in _PLAIN.items() if isinstance(example, plain))
        return {"format_version": 2, "kind": kind} | asdict(example)
    case, problem = example.case, example.case.problem
    data: dict[str, Any] = {
        "format_version": 1,
        "costs": costs_of(problem),
        "k": problem.k,
        "lambda": problem.lam,
    }
    if isinstance(case, Case):
        given = case.st_algorithm
        steiner = list(given.vertices) if isinstance(given, GivenPath) else given.declaration.name
        data |= {"root": case.root, "steiner": steiner, "all_roots": example.all_roots}
    else:
        data |= {"format_version": 2, "kind": "anchored"}
        if isinstance(case.tree_step, GivenTree):
            data |= {"tree": sorted(case.tree_step.edges), "chosen": sorted(case.tree_step.chosen)}
    data |= {"pairing": list(case.pairing.ranking), "with_optimum": example.with_optimum}
    return data if example.optimum is None else data | {"optimum": example.optimum}


def example_from_json(text: str) -> AnyExample:
    """The inverse of `example_to_json`, from JSON text."""
    try:
        data = json.loads(text)
        if data["format_version"] not in (1, 2):
            raise ValueError(f"format_version {data['format_version']!r} is unknown")
        if data["format_version"] == 1 or data["kind"] == "anchored":
            return _run_from(data)
        plain = _PLAIN[data["kind"]]
        example: AnyExample = plain(
            *(_numbers(data[f.name], f.name, _DEPTH.get(f.name, 0)) for f in fields(plain))
        )
        return example
    except KeyError as error:
        raise InputError(f"not a saved example: {error} is missing or unknown") from None
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"not a saved example: {error}") from None


_DEPTH = {"edges": 2, "points": 2, "costs": 2, "prices": 1, "terminals": 1}


def _numbers(value: Any, name: str, depth: int) -> Any:
    """Integers in lists nested so deep, as tuples. Only a root may be missing."""
    if depth and isinstance(value, list):
        return tuple(_numbers(item, name, depth - 1) for item in value)
    if depth or not (type(value) is int or (name, value) == ("root", None)):
        raise ValueError(f'"{name}" has {value!r} in place of a {"list" if depth else "whole number"}')
    return value


def _run_from(data: dict[str, Any]) -> Example:
    problem = Problem.from_matrix(
        data["costs"], *(whole_number(key, data[key], 0) for key in ("k", "lambda"))
    )
    vertices = range(problem.n)

    def order(key: str) -> tuple[Vertex, ...]:
        if sorted(listed := _numbers(data[key], key, 1)) != list(vertices):
            raise ValueError(f'"{key}" must list every vertex once')
        return tuple(listed)

    def edges(key: str) -> tuple[Edge, ...]:
        pairs = tuple((u, v) for u, v in _numbers(data[key], key, 2))
        if not pairs or not all(0 <= u < v < problem.n for u, v in pairs):
            raise ValueError(f'"{key}" must list pairs of vertices, the lower first')
        return pairs

    case: Case | AnchoredCase
    if data["format_version"] == 1:
        if (root := _numbers(data["root"], "root", 0)) not in vertices:
            raise ValueError("the root must be a vertex")
        steiner = data["steiner"]
        algorithm = ST_ALGORITHMS[steiner] if isinstance(steiner, str) else GivenPath(order("steiner"))
        case = Case(problem, root, algorithm, RankedPairing(order("pairing")))
    elif "tree" in data:
        tree = GivenTree(frozenset(edges("tree")), frozenset(_numbers(data["chosen"], "chosen", 1)))
        if not all(c.holds for c in is_tree("T", tree.edges, min(tree.chosen))) or (
            len(tree.chosen & ends_of(tree.edges)) != problem.k or len(tree.chosen) != problem.k
        ):
            raise ValueError('"tree" must be a tree, and "chosen" k of its vertices')
        case = AnchoredCase(problem, tree, RankedPairing(order("pairing")))
    else:
        case = AnchoredCase(problem, garg_tree, RankedPairing(order("pairing")))
    optimum = edges("optimum") if "optimum" in data else None
    return Example(case, bool(data["with_optimum"]), bool(data.get("all_roots")), optimum)
