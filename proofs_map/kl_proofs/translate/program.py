"""One Coq file for each module, with every definition after those that it uses."""

import ast
from collections.abc import Iterable
from textwrap import indent

from kl_proofs.translate.calls import Calls
from kl_proofs.translate.definitions import (
    Class,
    Constant,
    Definition,
    Function,
    Module,
    Record,
    Routine,
)
from kl_proofs.translate.modules import Package
from kl_proofs.translate.statements import Statements
from kl_proofs.translate.terms import Use, coq_list, coq_variable


def coq_file_name(module: Module) -> str:
    """The name under which Coq loads the module's translation."""
    return "py_" + module.name.replace(".", "__")


def with_imports(modules: Iterable[Module]) -> list[Module]:
    """These modules and all from which they take a definition, each after those that it needs."""
    found: list[Module] = []
    for module in modules:
        imported = dict.fromkeys(each.module for each in module.names.values() if each.module is not module)
        found += [each for each in [*with_imports(imported), module] if each not in found]
    return found


def translate(package: Package, names: Iterable[str]) -> dict[str, str]:
    """The text of each Coq file, for the modules with these names and for all that they need.

    A module that only passes names on gets no file. Python runs it, so it must keep to the subset too.
    """
    needed = with_imports(package.module(name) for name in names)
    texts = {module: File(module).text() for module in package.modules_read()}
    return {coq_file_name(module): texts[module] for module in needed}


class File:
    """The translation of one module."""

    def __init__(self, module: Module) -> None:
        self.module = module
        self.modules = with_imports([module])
        definitions = [each for other in self.modules for each in _defined_in(other)]
        self.classes = [each for each in definitions if isinstance(each, Class)]
        self._texts: dict[Definition, str] = {}
        self._open: list[Definition] = []

    def text(self) -> str:
        """The whole file. Every part of the module is translated, whether or not anything uses it."""
        for definition in _defined_in(self.module):
            for part in _parts(definition):
                self.refer(part, ast.Pass())
        head = [f"(** Generated from the module {self.module.name}. *)", "From KL Require Import Builtins."]
        head += [f"From KL Require Export {coq_file_name(other)}." for other in self.modules[:-1]]
        return "\n\n".join(["\n".join(head), *self._texts.values()]) + "\n"

    def is_open(self, definition: Definition) -> bool:
        """Whether its translation has begun and not ended."""
        return definition in self._open

    def refer(self, definition: Definition, node: ast.AST) -> str:
        """The Coq name of a definition, which is translated first if need be. Recursion is refused."""
        if self.is_open(definition):
            raise self.module.refusal(node, f"`{definition.name}` is recursive")
        if self._is_at_import() and _has_statements(definition):
            raise self.module.refusal(node, f"a constant or a default may not call `{definition.name}`")
        if definition.module is self.module and definition not in self._texts:
            self._open.append(definition)
            binders, result, body = self._translate(definition)
            self._open.pop()
            head = " ".join(["Definition", definition.coq_name, "{limit : Cap}", *binders])
            self._texts[definition] = f"{head} : {result} :=\n{indent(body, '  ')}."
        return definition.coq_name

    def _is_at_import(self) -> bool:
        """Whether Python evaluates the current definition on import, even where Coq has no use for it."""
        match self._open:
            case [*_, Constant(is_routine=False)]:
                return True
        return False

    def _translate(self, definition: Definition) -> tuple[list[str], str, str]:
        """The parameters, the type of the result, and the body."""
        match definition:
            case Function():
                binders, body = Statements(self, definition).definition()
                return binders, "outcome value", body
            case Constant(is_routine=True, value=value):
                term = Calls(self).argument(value, Use.KEEP)
                if not term.is_routine:
                    raise self.module.refusal(value, "the default of a routine must be a routine")
                return [], "routine", term.text
            case Constant(value=value):
                calls = Calls(self)
                return [], "outcome value", calls.apart(lambda: f"ret {calls.text(value)}")
            case Record():
                binders = [f"({coq_variable(field.name)} : value)" for field in definition.fields]
                return binders, "outcome value", self._construction(definition)
            case Routine():
                return [], "routine", self._routine(definition)
        raise TypeError(definition)

    def _construction(self, record: Record) -> str:
        """A dataclass stores its fields, and then runs `__post_init__`."""
        fields = coq_list(f'("{field.name}"%string, {coq_variable(field.name)})' for field in record.fields)
        lines = [f'let made := Object "{record.full_name}" {fields} in']
        if check := record.methods.get("__post_init__"):
            if check.parameters or check.rest:
                raise self.module.refusal(check.node, "`__post_init__` takes no arguments")
            lines.append(f"_ <- {self.refer(check, check.node)} made ;;")
        return "\n".join([*lines, "ret made"])

    def _routine(self, routine: Routine) -> str:
        call = routine.methods["__call__"]
        if call.rest or any(each.is_routine for each in call.parameters):
            raise self.module.refusal(call.node, "a routine takes a fixed number of plain values")
        text = f'with_member "__call__()" {len(call.parameters)} {self.refer(call, call.node)} no_member'
        for name, constant in routine.attributes.items():
            text = f'with_member "{name}" 0 {self.refer(constant, constant.value)}\n({text})'
        return text


def _defined_in(module: Module) -> list[Definition]:
    return [definition for definition in module.names.values() if definition.module is module]


def _has_statements(definition: Definition) -> bool:
    """Whether a call of it runs statements. Only they can change anything."""
    if isinstance(definition, Record):
        return "__post_init__" in definition.methods
    return isinstance(definition, Function)


def _parts(definition: Definition) -> list[Definition]:
    """The Coq definitions that a name at the top of a file gives rise to."""
    match definition:
        case Function(parameters=parameters):
            return [*(each.default for each in parameters if each.default), definition]
        case Class(methods=methods):
            parts = [part for method in methods.values() for part in _parts(method)]
            if isinstance(definition, Record):
                parts += [field.default for field in definition.fields if field.default]
            return [*parts, definition] if isinstance(definition, Record | Routine) else parts
        case Constant():
            return [definition]
    return []
