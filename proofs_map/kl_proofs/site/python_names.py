"""Which definition each name in a Python file means. This is read from imports and annotations alone."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from kl_proofs.source import NamedFunction, checkout

_CHECKED_PACKAGES = "kl_reference", "kl_invariants"
Use = tuple[ast.Name | ast.Attribute, "Definition"]
"""A name or attribute in the source, and what it means."""


@dataclass(frozen=True)
class Definition:
    """A function, class, field or constant."""

    module: Module
    name: str
    node: ast.stmt

    @property
    def is_function(self) -> bool:
        """Whether it is a function, a method or a property."""
        return isinstance(self.node, ast.FunctionDef)

    @property
    def decorators(self) -> list[ast.expr]:
        """Its decorators, if it can have any."""
        return self.node.decorator_list if isinstance(self.node, ast.FunctionDef | ast.ClassDef) else []

    @property
    def first(self) -> int:
        """The line at which it starts."""
        return min((decorator.lineno for decorator in self.decorators), default=self.node.lineno)

    @property
    def last(self) -> int:
        """The line at which it ends."""
        return self.node.end_lineno or self.node.lineno

    @property
    def text(self) -> str:
        """Its source."""
        return "\n".join(self.module.text.split("\n")[self.first - 1 : self.last])

    @property
    def summary(self) -> str:
        """The first line of a function's docstring."""
        text = ast.get_docstring(self.node) if isinstance(self.node, ast.FunctionDef) else None
        return (text or "").partition("\n")[0]

    def member(self, name: str) -> Definition | None:
        """A method or field of this class, or of one that it inherits from."""
        own = self.module.definitions.get(f"{self.name}.{name}")
        if own is not None or not isinstance(self.node, ast.ClassDef):
            return own
        bases = filter(None, map(self.module.annotated, self.node.bases))
        return next(filter(None, (base.member(name) for base in bases)), None)

    def value_class(self) -> Definition | None:
        """The class of what it holds or returns, where an annotation names that."""
        if isinstance(self.node, ast.FunctionDef):
            return self.module.annotated(self.node.returns)
        if isinstance(self.node, ast.AnnAssign):
            return self.module.annotated(self.node.annotation)
        return self if isinstance(self.node, ast.ClassDef) else None

    def helpers(self) -> list[Definition]:
        """The functions and properties that its body uses, at any depth, the nearest first."""
        found = [self]
        for caller in found:  # The list grows.
            body = caller.node.body if isinstance(caller.node, ast.FunctionDef) else []
            for node, used in caller.module.uses:
                in_body = body and body[0].lineno <= node.lineno <= caller.last
                if in_body and used.is_function and used not in found:
                    found.append(used)
        return found[1:]


@dataclass(frozen=True)
class Module:
    """A Python file, with its path in the repository."""

    path: str
    file: Path = field(compare=False)

    @cached_property
    def text(self) -> str:
        """Its source."""
        return self.file.read_text(encoding="utf-8")

    @cached_property
    def definitions(self) -> Mapping[str, Definition]:
        """What it defines, by qualified name."""
        return {name: Definition(self, name, node) for name, node in _defined(self._tree.body)}

    @cached_property
    def uses(self) -> list[Use]:
        """Each name and attribute whose definition is known, in the order of the text."""
        found = self._uses(self._tree, {}, None)
        return sorted(found, key=lambda use: (use[0].end_lineno, use[0].end_col_offset))

    def lookup(self, name: str) -> Definition | None:
        """What a global name means. Imports are followed only into the reference and its checks."""
        if name in self.definitions:
            return self.definitions[name]
        source, original = self._imports.get(name, ("", ""))
        module = installed_module(source) if source.partition(".")[0] in _CHECKED_PACKAGES else None
        if module is None and self.path.startswith("tests/"):
            module = module_in_tree(f"tests/{source.replace('.', '/')}.py")
        return None if module is None or module == self else module.lookup(original)

    def annotated(self, annotation: ast.expr | None) -> Definition | None:
        """The class that an annotation such as `Run` or `Run | None` names."""
        if isinstance(annotation, ast.BinOp):
            return self.annotated(annotation.left)
        return self.lookup(annotation.id) if isinstance(annotation, ast.Name) else None

    @cached_property
    def _tree(self) -> ast.Module:
        return ast.parse(self.text)

    @cached_property
    def _imports(self) -> Mapping[str, tuple[str, str]]:
        imports = (node for node in self._tree.body if isinstance(node, ast.ImportFrom))
        return {a.asname or a.name: (node.module or "", a.name) for node in imports for a in node.names}

    def _uses(
        self, node: ast.AST, variables: dict[str, Definition | None], owner: Definition | None
    ) -> Iterator[Use]:
        """`variables` has the class of each local name, if that is known. `owner` is the class of `self`."""
        if isinstance(node, ast.ClassDef):
            owner = self.definitions.get(node.name)
        elif isinstance(node, ast.FunctionDef | ast.Lambda):
            variables = variables | self._variables(node) | {"self": owner}
        elif isinstance(node, ast.Assign):
            for name, value in _assigned(node):
                variables[name] = self._class_of(value, variables)
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
            meaning = self._meaning(node, variables)
            if meaning is not None:
                yield node, meaning
        for child in ast.iter_child_nodes(node):
            yield from self._uses(child, {} if isinstance(node, ast.Module) else variables, owner)

    def _variables(self, function: ast.FunctionDef | ast.Lambda) -> dict[str, Definition | None]:
        names = (node for node in ast.walk(function) if isinstance(node, ast.Name))
        stored = dict.fromkeys(name.id for name in names if isinstance(name.ctx, ast.Store))
        arguments = (node for node in ast.walk(function.args) if isinstance(node, ast.arg))
        return stored | {argument.arg: self.annotated(argument.annotation) for argument in arguments}

    def _meaning(self, node: ast.expr, variables: Mapping[str, Definition | None]) -> Definition | None:
        if isinstance(node, ast.Attribute):
            owner = self._class_of(node.value, variables)
            return None if owner is None else owner.member(node.attr)
        return self.lookup(node.id) if isinstance(node, ast.Name) and node.id not in variables else None

    def _class_of(self, node: ast.expr, variables: Mapping[str, Definition | None]) -> Definition | None:
        if isinstance(node, ast.Name) and node.id in variables:
            return variables[node.id]
        meaning = self._meaning(node.func if isinstance(node, ast.Call) else node, variables)
        return None if meaning is None else meaning.value_class()


@cache
def installed_module(name: str) -> Module | None:
    """The module or package of ours with this dotted name."""
    for candidate in (NamedFunction(name, ""), NamedFunction(f"{name}.__init__", "")):
        if candidate.file.is_file():
            return Module(candidate.repository_path, candidate.file)
    return None


@cache
def module_in_tree(path: str) -> Module | None:
    """A file of the source tree, such as a test. An installed wheel has none."""
    root = checkout()
    return Module(path, root / path) if root is not None and (root / path).is_file() else None


def definition_of(function: NamedFunction) -> Definition | None:
    """The definition that a link of the map names, unless it is gone."""
    module = installed_module(function.module)
    return None if module is None else module.definitions.get(function.name)


def _defined(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, ast.stmt]]:
    for node in body:
        match node:
            case ast.FunctionDef(name=name) | ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                yield prefix + name, node
            case ast.ClassDef(name=name):
                yield prefix + name, node
                yield from _defined(node.body, f"{prefix}{name}.")


def _assigned(node: ast.Assign) -> Iterator[tuple[str, ast.expr]]:
    """Each plain name that an assignment sets, with its value."""
    target, value = node.targets[0], node.value
    pairs = [(target, value)]
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        pairs = list(zip(target.elts, value.elts, strict=False))
    return ((name.id, each) for name, each in pairs if isinstance(name, ast.Name))
