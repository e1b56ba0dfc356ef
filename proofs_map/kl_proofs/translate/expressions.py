"""Expressions other than calls. None changes anything, so the order of their parts does not matter."""

import ast
import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Protocol

from kl_proofs.translate.definitions import (
    Class,
    Constant,
    Definition,
    Enumeration,
    Function,
    Module,
    Routine,
)
from kl_proofs.translate.terms import Code, Term, Use, closure, coq_list, coq_variable

OPERATORS: dict[type[ast.operator], str] = {
    ast.Add: "py_add",
    ast.Sub: "py_subtract",
    ast.Mult: "py_multiply",
    ast.Div: "py_divide",
    ast.FloorDiv: "py_floor_divide",
    ast.Mod: "py_remainder",
    ast.Pow: "py_power",
    ast.BitOr: "py_bar",
    ast.BitAnd: "py_ampersand",
    ast.BitXor: "py_caret",
}
_COMPARISONS: dict[type[ast.cmpop], str] = {
    ast.Eq: "py_equal {0} {1}",
    ast.Lt: "py_less {0} {1}",
    ast.LtE: "py_at_most {0} {1}",
    ast.Gt: "py_less {1} {0}",
    ast.GtE: "py_at_most {1} {0}",
    ast.In: "py_in {0} {1}",
    ast.Is: "py_is {0} {1}",
}
_NEGATIONS: dict[type[ast.cmpop], type[ast.cmpop]] = {ast.NotEq: ast.Eq, ast.NotIn: ast.In, ast.IsNot: ast.Is}
_UNARY_LIMIT = 1000
"""A literal up to this is written as a natural number, which Coq holds in unary."""


class Definitions(Protocol):
    """The file in the making, as one of its definitions sees it."""

    module: Module
    classes: list[Class]
    """Those of this module, and of all modules that it imports."""

    def refer(self, definition: Definition, node: ast.AST) -> str:
        """The Coq name of a definition, which is translated first if need be. Recursion is refused."""

    def is_open(self, definition: Definition) -> bool:
        """Whether its translation has begun and not ended."""


class Expressions(ABC):
    """The translation of the expressions of one definition."""

    def __init__(self, file: Definitions) -> None:
        self.file = file
        self.code = Code()
        self.local_names: set[str] = set()
        self.variables: dict[str, Term] = {}
        """The local names that surely have a value here. A lazy one is taken out when it is read."""
        self.own_class: dict[str, Class] = {}
        """In a class method, the first parameter."""
        self._reads: set[str] = set()
        self._count = itertools.count(1)

    @abstractmethod
    def call(self, node: ast.Call, use: Use) -> Term:
        """The translation of a call."""

    def refusal(self, node: ast.AST, reason: str) -> ValueError:
        """The error that refuses this node."""
        return self.file.module.refusal(node, reason)

    def fresh(self) -> str:
        """A new name for a value that the source does not name."""
        return f"t'{next(self._count)}"

    def bind(self, computation: str) -> Term:
        """Run a computation, and name its result."""
        name = self.fresh()
        self.code.lines.append(f"{name} <- {computation} ;;")
        return Term(name)

    def apart(self, last_line: Callable[[], str]) -> str:
        """The text of a computation that is built aside, such as an arm of a condition."""
        outer, self.code = self.code, Code()
        try:
            last = last_line()
            return self.code.end(last)
        finally:
            self.code = outer

    @contextmanager
    def repeated(self) -> Iterator[None]:
        """A scope that may run many times, and therefore sees no generator from outside."""
        outer = self.variables
        self.variables = {name: term for name, term in outer.items() if not term.is_lazy}
        yield
        self.variables = outer

    @contextmanager
    def reading(self) -> Iterator[set[str]]:
        """The keys that are read within this scope."""
        outer, self._reads = self._reads, set()
        yield self._reads
        outer |= self._reads
        self._reads = outer

    def text(self, node: ast.expr, use: Use = Use.KEEP) -> str:
        """The Coq term of an expression."""
        return self.expression(node, use).text

    def expression(self, node: ast.expr, use: Use = Use.KEEP) -> Term:
        """An expression, if its position admits it."""
        term = self.unchecked(node, use)
        source = ast.unparse(node)
        if term.is_routine or term.owned_class:
            raise self.refusal(node, f"`{source}` is a routine or a changing object, and no plain value")
        if term.is_lazy and Use.LAZY not in use:
            raise self.refusal(node, f"`{source}` may be a generator, which could be read twice from here")
        if (term.depth > 0 and Use.LIVE not in use) or (term.depth > 1 and Use.DEEP not in use):
            raise self.refusal(node, f"`{source}` changes in place, and would be shared from here; copy it")
        return term

    def unchecked(self, node: ast.expr, use: Use) -> Term:
        """An expression, whether or not its position admits it."""
        with self.reading() as reads:
            term = self._by_kind(node, use)
        return replace(term, reads=frozenset(reads))

    def _by_kind(self, node: ast.expr, use: Use) -> Term:
        match node:
            case ast.Constant():
                return Term(self.literal(node))
            case ast.Name():
                return self.name(node)
            case ast.Attribute():
                return self.attribute(node)
            case ast.Subscript():
                return self.subscript(node)
            case ast.Call():
                return self.call(node, use)
            case ast.BinOp(left, operator, right) if type(operator) in OPERATORS:
                operands = self.text(left, Use.LIVE), self.text(right, Use.LIVE)
                return self.bind(f"{OPERATORS[type(operator)]} {' '.join(operands)}")
            case ast.UnaryOp(ast.USub(), operand):
                return self.bind(f"py_negate {self.text(operand)}")
            case ast.UnaryOp(ast.Not(), operand):
                return self.bind(f"py_not {self.test(operand)}")
            case ast.BoolOp(operator, operands):
                return self.connective(operator, operands, use & Use.LOOK)
            case ast.IfExp(test, yes, no):
                return self.choice(f"py_if {self.test(test)}", [yes, no], use)
            case ast.Compare(ast.Call(ast.Name("type"), [value], []), [ast.IsNot()], [ast.Name("int")]):
                return self.bind(f"py_not {self.bind(f'py_is_int {self.text(value)}').text}")
            case ast.Compare(left, operators, operands):
                return self.comparison(self.text(left, Use.LOOK), operators, operands)
            case ast.Tuple(parts):
                return self.display("Tuple", parts)
            case ast.List(parts):
                return self.display("List", parts)
            case ast.Set(parts):
                return self.bind(f"py_set {self.sequence(parts)}")
            case ast.Dict(keys, values) if None not in keys:
                pairs = [ast.Tuple([key, value]) for key, value in zip(keys, values, strict=True) if key]
                return self.bind(f"py_dict {self.sequence(pairs)}")
            case ast.GeneratorExp(part, clauses):
                return Term(self.comprehension(part, clauses), is_lazy=True)
            case ast.ListComp(part, clauses):
                return self.bind(f"py_list {self.comprehension(part, clauses)}")
            case ast.SetComp(part, clauses):
                return self.bind(f"py_set {self.comprehension(part, clauses)}")
            case ast.DictComp(key, value, clauses):
                return self.bind(f"py_dict {self.comprehension(ast.Tuple([key, value]), clauses)}")
        raise self.refusal(node, f"`{ast.unparse(node)}` is not translated here")

    def test(self, node: ast.expr) -> str:
        """An expression of which only the truth is used."""
        return self.text(node, Use.LOOK)

    def literal(self, node: ast.Constant) -> str:
        """The value of a literal."""
        match node.value:
            case None:
                return "Nothing"
            case bool(truth):
                return f"(Bool {str(truth).lower()})"
            case int(number):
                return f"(natural {number})" if number <= _UNARY_LIMIT else f"(Int {number})"
            case str(text) if text.isascii() and text.isprintable() and '"' not in text:
                return f'(Text "{text}")'
        raise self.refusal(node, f"the literal {node.value!r} is not translated")

    def global_named(self, node: ast.expr) -> Definition | None:
        """What this node stands for, if it is a name from the top of the file."""
        if not isinstance(node, ast.Name) or node.id in self.variables:
            return None
        if node.id in self.local_names:
            return self.own_class.get(node.id)
        return self.file.module.names.get(node.id)

    def name(self, node: ast.Name) -> Term:
        """A variable, a constant, or a function that is passed as a routine."""
        if node.id in self.variables:
            term = self.variables[node.id]
            self._reads |= term.reads
            if term.is_lazy:
                del self.variables[node.id]
            return term
        match self.global_named(node):
            case Constant() as constant:
                return self.bind(self.file.refer(constant, node))
            case Function(rest=None) as function if not any(each.is_routine for each in function.parameters):
                member = f'"__call__()" {len(function.parameters)} {self.file.refer(function, node)}'
                return Term(f"(with_member {member} no_member)", is_routine=True)
        raise self.refusal(node, f"`{node.id}` may have no value here, or is a generator that is used up")

    def attribute(self, node: ast.Attribute) -> Term:
        """A member of an enumeration or of a routine, a property, or a field."""
        enumeration = self.global_named(node.value)
        if isinstance(enumeration, Enumeration) and node.attr in enumeration.members:
            return Term(f'(Member "{enumeration.full_name}.{node.attr}")')
        if isinstance(node.value, ast.Name) and (owner := self.variables.get(node.value.id)):
            if owner.is_routine:
                member = self.bind(f'{owner.text} "{node.attr}"%string [::]')
                return self.bind(f"not_lazy {member.text}")
            if owner.owned_class and node.attr not in owner.owned_class.methods:
                self._reads.add(f"{node.value.id}.{node.attr}")
                field = self.bind(f'py_field {owner.text} "{node.attr}"')
                return replace(field, depth=owner.owned_class.depths.get(node.attr, 0))
        receiver = self.receiver(node.value)
        properties = [each for each in self.methods_named(node.attr) if each.is_property]
        calls = [(each, f"{self.file.refer(each, node)} {receiver}") for each in properties]
        return self.dispatch(receiver, calls, f'py_field {receiver} "{node.attr}"')

    def receiver(self, node: ast.expr) -> str:
        """An object whose method is called. No method can let out a part of its object that changes."""
        if isinstance(node, ast.Name) and self.variables.get(node.id, Term("")).owned_class:
            return self.name(node).text
        return self.text(node)

    def methods_named(self, name: str) -> list[Function]:
        """The methods of this name. One that is being translated is left out, so its call is `Stuck`."""
        owners = [owner for owner in self.file.classes if not isinstance(owner, Routine)]
        methods = [owner.methods[name] for owner in owners if name in owner.methods]
        return [each for each in methods if not self.file.is_open(each) and not each.is_class_method]

    def dispatch(self, receiver: str, calls: Sequence[tuple[Function | Class, str]], otherwise: str) -> Term:
        """The call that belongs to the class of the receiver."""
        computation = otherwise
        for callee, call in reversed(calls):
            owner = callee.owner if isinstance(callee, Function) and callee.owner else callee
            own = closure(["_"], call) if "\n" in call else f"(fun _ => {call})"
            computation = f'by_class {receiver} "{owner.full_name}" {own} (fun _ => {computation})'
        return self.bind(computation)

    def subscript(self, node: ast.Subscript) -> Term:
        """An item or a slice."""
        if isinstance(node.slice, ast.Slice) and node.slice.step is None:
            bounds = node.slice.lower, node.slice.upper
            ends = ["Nothing" if bound is None else self.text(bound) for bound in bounds]
            return self.bind(f"py_slice {self.text(node.value, Use.LIVE)} {' '.join(ends)}")
        container = self.expression(node.value, Use.LOOK)
        item = self.bind(f"py_item {container.text} {self.text(node.slice)}")
        return replace(item, depth=max(container.depth - 1, 0))

    def connective(self, operator: ast.boolop, operands: list[ast.expr], use: Use) -> Term:
        """`and` or `or`, whose value is one of the operands."""
        first = self.expression(operands[0], use)
        rest = operands[1] if len(operands) == 2 else ast.BoolOp(operator, operands[1:])
        name = "py_and" if isinstance(operator, ast.And) else "py_or"
        result = self.choice(f"{name} {first.text}", [rest], use)
        return replace(result, depth=max(first.depth, result.depth))

    def choice(self, head: str, arms: list[ast.expr], use: Use) -> Term:
        """A computation that evaluates some of the arms."""
        terms: list[Term] = []

        def arm(node: ast.expr) -> str:
            terms.append(self.expression(node, use))
            return f"ret {terms[-1].text}"

        closures = [closure(["_"], self.apart(partial(arm, node))) for node in arms]
        result = self.bind(" ".join([head, *closures]))
        return replace(result, depth=max(t.depth for t in terms), is_lazy=any(t.is_lazy for t in terms))

    def comparison(self, left: str, operators: list[ast.cmpop], operands: list[ast.expr]) -> Term:
        """A chain of comparisons, whose left end is translated already."""
        kind = _NEGATIONS.get(type(operators[0]), type(operators[0]))
        right = self.text(operands[0], Use.LOOK)  # not lazy, since `in` on a dict's `items()` hashes its key
        result = self.bind(_COMPARISONS[kind].format(left, right))
        if type(operators[0]) in _NEGATIONS:
            result = self.bind(f"py_not {result.text}")
        if len(operators) == 1:
            return result
        rest = self.apart(lambda: f"ret {self.comparison(right, operators[1:], operands[1:]).text}")
        return self.bind(f"py_and {result.text} {closure(['_'], rest)}")

    def display(self, kind: str, parts: Sequence[ast.expr]) -> Term:
        """A tuple or a list."""
        if any(isinstance(part, ast.Starred) for part in parts):
            return self.bind(f"py_{kind.lower()} {self.sequence(parts)}")
        return self.bind(f"py_display {kind} {coq_list([self.text(part) for part in parts])}")

    def sequence(self, parts: Sequence[ast.expr]) -> str:
        """Something to iterate over, with these items and with those of the starred parts."""
        if not any(isinstance(part, ast.Starred) for part in parts):
            return self.display("List", parts).text
        sources = [
            self.text(part.value, Use.READ) if isinstance(part, ast.Starred) else self.sequence([part])
            for part in parts
        ]
        return self.bind(f"py_chain (Many List {coq_list(sources)})").text

    def comprehension(self, part: ast.expr, clauses: list[ast.comprehension]) -> str:
        """A generator. Only its first source is evaluated outside the scope of its variables."""
        source = self.text(clauses[0].iter, Use.READ)
        with self.repeated():
            for name in self.variables_of(clauses):
                self.variables.pop(name, None)
                self.local_names.add(name)
            return self.clauses(source, part, clauses)

    def variables_of(self, clauses: list[ast.comprehension]) -> set[str]:
        """The variables of these clauses. In Python, one that two clauses bind would change for both."""
        bound: set[str] = set()
        for clause in clauses:
            names = {node.id for node in ast.walk(clause.target) if isinstance(node, ast.Name)}
            if clause.is_async:
                raise self.refusal(clause.target, "`async for` is not translated")
            if names & bound:
                raise self.refusal(clause.target, f"`{min(names & bound)}` is bound by two clauses")
            bound |= names
        return bound

    def clauses(self, source: str, part: ast.expr, clauses: list[ast.comprehension]) -> str:
        """The items that these clauses give, where the first one runs over `source`."""
        first, *later = clauses
        for condition in first.ifs:
            test = self.function_of(first.target, partial(self.test, condition))
            source = self.bind(f"py_filter {source} {test}").text

        def for_each_item() -> str:
            return self.clauses(self.text(later[0].iter, Use.READ), part, later) if later else self.text(part)

        mapped = self.bind(f"py_map {source} {self.function_of(first.target, for_each_item)}").text
        return self.bind(f"py_chain {mapped}").text if later else mapped

    def function_of(self, target: ast.expr, result: Callable[[], str]) -> str:
        """A Coq function that binds its argument to a pattern of variables, and gives the result."""
        argument = self.fresh()

        def body() -> str:
            self.match_pattern(target, argument)
            return f"ret {result()}"

        with self.repeated():
            return closure([argument], self.apart(body))

    def match_pattern(self, target: ast.expr, value: str) -> None:
        """Bind the variables of a comprehension or a lambda."""
        match target:
            case ast.Name(name):
                self.code.lines.append(f"let {coq_variable(name)} := {value} in")
                self.variables[name] = Term(coq_variable(name))
            case ast.Tuple(parts):
                for part, item in zip(parts, self.unpack(value, len(parts)), strict=True):
                    self.match_pattern(part, item)
            case _:
                raise self.refusal(target, "this target is not translated")

    def unpack(self, value: str, count: int) -> list[str]:
        """Names for the items of a value that has just so many."""
        names = [self.fresh() for _ in range(count)]
        self.code.open(f"unpack {count} {value}", names)
        return names
