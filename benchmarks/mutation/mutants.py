"""Every mutant of a source file: those of cosmic-ray's operators, and a few kinds that it lacks."""

import ast
import copy
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

import parso
from cosmic_ray.ast import ast_nodes
from cosmic_ray.operators.provider import OperatorProvider
from parso.tree import NodeOrLeaf

_NEED_ARGUMENTS = ("VariableReplacer", "VariableInserter")
_OPERATORS = {name: OperatorProvider()[name]() for name in OperatorProvider() if name not in _NEED_ARGUMENTS}
_CALLS = {"min": "max", "max": "min", "any": "all", "all": "any"}
_UPDATES = {"+=": "-=", "-=": "+=", "|=": "&="}


@dataclass(frozen=True)
class Mutant:
    """One edit of one file."""

    name: str
    """The module, the definition and the line as it becomes. Edits elsewhere in the file do not change it."""
    path: Path
    start: int
    end: int
    text: str
    """What replaces the characters from `start` to `end`."""
    function: str | None
    """The outermost function whose body holds the edit. None if the edit acts on import."""

    def apply(self, source: str) -> str:
        """The mutated source."""
        return source[: self.start] + self.text + source[self.end :]


def mutants_of(path: Path, module: str) -> Iterator[Mutant]:
    """The mutants that compile. Type annotations are left alone, since they have no behaviour."""
    source = path.read_text(encoding="utf-8")
    offsets = list(accumulate(map(len, source.splitlines(keepends=True)), initial=0))

    def span(node: NodeOrLeaf) -> list[int]:
        return [offsets[row - 1] + column for row, column in (node.start_pos, node.end_pos)]

    seen: Counter[str] = Counter()
    for top in parso.parse(source).children:
        first, last = span(top)
        for node in ast_nodes(top):
            for row, text in (*_cosmic_ray_edits(node), *_added_edits(node)):
                start, end = span(node)
                mutated = source[first:start] + text + source[end:last]
                if _in_annotation(node) or not _parses(mutated):
                    continue
                line = (
                    mutated.splitlines()[row - top.start_pos[0]] if text else f"without {source[start:end]}"
                )
                name = f"{module}:{_qualified(node)}: {' '.join(line.split())}"
                seen[name] += 1
                name += f" #{seen[name]}" if seen[name] > 1 else ""
                yield Mutant(name, path, start, end, text, _function(node))


def _cosmic_ray_edits(node: NodeOrLeaf) -> Iterator[tuple[int, str]]:
    """The line and the node's new text."""
    if node.type in ("name", "string", "newline") or getattr(node, "value", None) in tuple("()[]{},.:="):
        return
    for operator in _OPERATORS.values():
        for index, ((row, _), _) in enumerate(operator.mutation_positions(node)):
            mutated = operator.mutate(copy.deepcopy(node, {id(node.parent): node.parent}), index)
            text = "" if mutated is None else mutated.get_code(include_prefix=False).lstrip(" ")
            yield row, text


def _added_edits(node: NodeOrLeaf) -> Iterator[tuple[int, str]]:
    row, value = node.start_pos[0], getattr(node, "value", None)
    if node.type == "name" and value in _CALLS and node.get_next_leaf() == "(" and not node.is_definition():
        yield row, _CALLS[value]
    elif node.type == "operator" and value in _UPDATES:
        yield row, _UPDATES[value]
    elif node.type == "keyword" and value == "in" and node.parent.type == "comparison":
        yield row, "not in"
    elif node.type == "comp_op" and node.children[-1] == "in":
        yield row, "in"
    elif node.type == "yield_expr":
        yield row, f"if False: {node.get_code(include_prefix=False)}"


def _parses(source: str) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):
            ast.parse(source)
    except SyntaxError:
        return False
    return True


def _lineage(node: NodeOrLeaf) -> Iterator[tuple[NodeOrLeaf, NodeOrLeaf]]:
    """Each ancestor, from the inside out, with its child on the way."""
    while node.parent is not None:
        yield node.parent, node
        node = node.parent


def _in_annotation(node: NodeOrLeaf) -> bool:
    return any(
        (parent.type in ("annassign", "tfpdef") and child.get_previous_sibling() == ":")
        or (parent.type == "funcdef" and child is parent.annotation)
        for parent, child in _lineage(node)
    )


def _definitions(node: NodeOrLeaf) -> list[NodeOrLeaf]:
    """The classes and functions around a node, from the outside in. A decorator belongs to its definition."""
    found = []
    for parent, child in _lineage(node):
        if parent.type in ("funcdef", "classdef"):
            found.append(parent)
        elif parent.type == "decorated" and child is not parent.children[-1]:
            found.append(parent.children[-1])
    return found[::-1]


def _qualified(node: NodeOrLeaf) -> str:
    return ".".join(definition.name.value for definition in _definitions(node))


def _function(node: NodeOrLeaf) -> str | None:
    names = []
    for definition in _definitions(node):
        names.append(definition.name.value)
        if definition.type == "funcdef":
            return ".".join(names) if node.start_pos >= definition.children[-1].start_pos else None
    return None
