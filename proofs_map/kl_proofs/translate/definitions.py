"""What a module defines, and the refusal of all that is outside the subset."""

from __future__ import annotations

import ast
from dataclasses import dataclass, field
from pathlib import Path


class Refused(ValueError):
    """The source is outside the subset. The message has the file, the line and the reason."""


@dataclass(eq=False)
class Module:
    """A file of the package. `name` is its dotted name within the package."""

    name: str
    path: Path
    names: dict[str, Definition] = field(default_factory=dict)
    """What each name at the top of the file stands for. No name is bound twice."""

    def refusal(self, node: ast.AST, reason: str) -> Refused:
        """The error that refuses this node of the file."""
        return Refused(f"{self.path}:{getattr(node, 'lineno', 1)}: {reason}")


@dataclass(eq=False)
class Definition:
    """Something with a name. A member of a class has a dotted one."""

    module: Module
    name: str

    @property
    def full_name(self) -> str:
        """The name within the package."""
        return f"{self.module.name}.{self.name}"

    @property
    def coq_name(self) -> str:
        """No Python name holds a prime, so no two of these clash."""
        return self.full_name.replace(".", "'")


@dataclass(eq=False)
class Library(Definition):
    """A name from the standard library, or the decorator `implements`."""


@dataclass(eq=False)
class Type(Definition):
    """An alias, a protocol or an exception. It has no meaning but to mark a parameter as a routine."""

    is_callable: bool


@dataclass(eq=False)
class Enumeration(Definition):
    """A subclass of `Enum`."""

    members: list[str]


@dataclass(eq=False)
class Constant(Definition):
    """A name at the top of a file or class that stands for a value, or the default of a parameter."""

    value: ast.expr
    is_routine: bool = False


@dataclass(frozen=True)
class Parameter:
    """A parameter of a function, or a field of a dataclass."""

    name: str
    default: Constant | None = None
    is_routine: bool = False
    is_lazy: bool = False
    """It is annotated `Iterable` or `Iterator`, so it takes a generator too, and is read only once."""
    is_positional_only: bool = False


@dataclass(eq=False)
class Function(Definition):
    """A function or a method. A method's first parameter is its `receiver`, and is not among `parameters`."""

    node: ast.FunctionDef
    parameters: list[Parameter]
    rest: str | None
    """The name of `*args`."""
    decorators: set[str]
    is_generator: bool
    is_lazy: bool
    """It may return a generator."""
    owner: Class | None = None
    receiver: str | None = None
    changes_receiver: bool = False

    @property
    def is_property(self) -> bool:
        """Whether it is called by naming it."""
        return not self.decorators.isdisjoint({"property", "cached_property"})

    @property
    def is_class_method(self) -> bool:
        """Whether its first parameter is the class."""
        return "classmethod" in self.decorators


@dataclass(eq=False)
class Class(Definition):
    """A class of one of the three kinds below."""

    methods: dict[str, Function] = field(default_factory=dict)


@dataclass(eq=False)
class Record(Class):
    """A frozen dataclass."""

    fields: list[Parameter] = field(default_factory=list)


@dataclass(eq=False)
class Mutable(Class):
    """A class with `__init__`, whose methods may change the object."""

    depths: dict[str, int] = field(default_factory=dict)
    """For each field, how many levels of containers change in place."""


@dataclass(eq=False)
class Routine(Class):
    """A class with `__call__` and without state. Its objects are only passed as arguments."""

    attributes: dict[str, Constant] = field(default_factory=dict)
