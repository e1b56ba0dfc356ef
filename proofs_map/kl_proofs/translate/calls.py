"""Calls that change nothing: of built-ins, functions, methods, classes and routines."""

import ast
import builtins
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from kl_proofs.translate.changes import changed_by
from kl_proofs.translate.definitions import Class, Function, Library, Mutable, Parameter, Record, Routine
from kl_proofs.translate.expressions import Expressions
from kl_proofs.translate.modules import RESERVED
from kl_proofs.translate.terms import Term, Use, coq_list

_NOTHING = "(Many Tuple [::])"
_ARGUMENT = "lambda"
"""The parameter of a function that is used as a key. Being a keyword, it is no name of the source."""


@dataclass(frozen=True)
class Builtin:
    """A function of Builtins.v, and its use of each argument. A method's first is its object."""

    coq_name: str
    uses: tuple[Use, ...]
    last_default: str | None = None
    last_keyword: str | None = None
    is_lazy: bool = False


_FUNCTIONS = {
    "add": Builtin("py_add", (Use.KEEP, Use.KEEP)),
    "all": Builtin("py_all", (Use.READ,)),
    "any": Builtin("py_any", (Use.READ,)),
    "combinations": Builtin("py_combinations", (Use.READ, Use.KEEP), is_lazy=True),
    "dict": Builtin("py_dict", (Use.READ,), _NOTHING),
    "enumerate": Builtin("py_enumerate", (Use.READ, Use.KEEP), "(natural 0)", "start", is_lazy=True),
    "Fraction": Builtin("py_fraction", (Use.KEEP, Use.KEEP), "(natural 1)"),
    "frozenset": Builtin("py_frozenset", (Use.READ,), _NOTHING),
    "int": Builtin("py_int", (Use.KEEP,)),
    "len": Builtin("py_len", (Use.LOOK,)),
    "list": Builtin("py_list", (Use.READ,), _NOTHING),
    "pairwise": Builtin("py_pairwise", (Use.READ,), is_lazy=True),
    "range": Builtin("py_range", (Use.KEEP, Use.KEEP)),
    "reversed": Builtin("py_reversed", (Use.LIVE,), is_lazy=True),
    "set": Builtin("py_set", (Use.READ,), _NOTHING),
    "tuple": Builtin("py_tuple", (Use.READ,), _NOTHING),
}
_METHODS = {
    "difference": Builtin("py_difference", (Use.LIVE, Use.READ)),
    "get": Builtin("py_get", (Use.LIVE, Use.KEEP, Use.KEEP), "Nothing"),
    "index": Builtin("py_index", (Use.LIVE, Use.KEEP)),
    "intersection": Builtin("py_intersection", (Use.LIVE, Use.READ)),
    "isdisjoint": Builtin("py_isdisjoint", (Use.LIVE, Use.READ)),
    "items": Builtin("py_items", (Use.LIVE,), is_lazy=True),
    "union": Builtin("py_union", (Use.LIVE, Use.READ)),
    "values": Builtin("py_values", (Use.LIVE,), is_lazy=True),
}


class Misfit(ValueError):
    """The arguments of a call do not fit the parameters."""


@dataclass(frozen=True)
class Arguments:
    """The translated arguments of a call. `starred` holds the items of a last argument `*xs`."""

    positional: list[Term]
    named: dict[str, Term]
    starred: str | None

    @property
    def lends(self) -> bool:
        """Whether one of them changes in place."""
        return any(term.depth for term in [*self.positional, *self.named.values()])


class Calls(Expressions):
    """The translation of the expressions of one definition, calls among them."""

    @property
    def changing_methods(self) -> set[str]:
        """The names of the methods that change their object."""
        methods = (each for owner in self.file.classes for each in owner.methods.items())
        return {name for name, method in methods if method.changes_receiver}

    def call(self, node: ast.Call, use: Use) -> Term:
        """The translation of a call."""
        if changed_by(node, self.changing_methods):
            raise self.refusal(node, "a change in place must be a whole statement, or all that one assigns")
        match node.func, self.global_named(node.func):
            case ast.Name(name), Library():
                return self.builtin(name, node)
            case ast.Name(name), None if name in RESERVED and name not in self.file.module.names:
                return self.builtin(name, node)
            case _, Function() as function:
                return self.function_call(function, node, use)
            case _, Class() as owner:
                return self.construction(owner, node)
            case ast.Name(name), _ if self.is_routine(node.func):
                return self.routine_call(name, "__call__", node, use)
            case ast.Attribute(receiver, name), _:
                return self.method_call(receiver, name, node, use)
        raise self.refusal(node, f"the call of `{ast.unparse(node.func)}` is not translated")

    def is_routine(self, node: ast.expr) -> bool:
        """Whether this is a parameter that takes a routine."""
        return isinstance(node, ast.Name) and node.id in self.variables and self.variables[node.id].is_routine

    def keywords(self, node: ast.Call, *allowed: str | None) -> dict[str, ast.expr]:
        """The keyword arguments, if all are among those allowed."""
        for keyword in node.keywords:
            if keyword.arg is None or keyword.arg not in allowed:
                raise self.refusal(node, f"the argument `{ast.unparse(keyword)}` is not translated")
        return {keyword.arg: keyword.value for keyword in node.keywords if keyword.arg}

    def builtin(self, name: str, node: ast.Call) -> Term:
        """A call of a built-in, or of a function from the standard library."""
        if name not in self.file.module.names and not hasattr(builtins, name):
            raise self.refusal(node, f"`{name}` is not imported, or not translated")
        match name, node.args, node.keywords:
            case "range", [stop], []:
                return self.bind(f"py_range (natural 0) {self.text(stop)}")
            case "isinstance", [value, ast.Name("Integral")], [] if "Integral" in self.file.module.names:
                return self.bind(f"py_is_integral {self.text(value)}")
            case "zip", [first, second], _:
                strict = self.keywords(node, "strict").get("strict", ast.Constant(False))
                sources = f"{self.text(first, Use.READ)} {self.text(second, Use.READ)}"
                return replace(self.bind(f"py_zip {sources} {self.text(strict)}"), is_lazy=True)
            case "map", [function, source], []:
                mapped = self.bind(f"py_map {self.text(source, Use.READ)} {self.key_function(function)}")
                return replace(mapped, is_lazy=True)
            case "map", [function, first, second], []:
                pairs = self.text(ast.Call(ast.Name("zip"), [first, second], []), Use.READ)
                return replace(self.bind(f"py_map {pairs} {self.key_function(function, 2)}"), is_lazy=True)
            case "next", [ast.GeneratorExp() as source, *default], [] if len(default) <= 1:
                return self.bind(f"py_next {self.text(source, Use.READ)} {self.optional(*default)}")
            case "lcm", numbers, []:
                return self.bind(f"py_lcm {self.sequence(numbers)}")
            case "sum", [source], []:  # no start, since `py_sum` would not charge for its bits
                return self.bind(f"py_sum {self.text(source, Use.READ)} (natural 0)")
            case "sorted", [source], _:
                return self.sorting("py_sorted", self.text(source, Use.READ), node)
            case "min" | "max", _, _:
                return self.extreme(name, node)
            case "replace", [record], _:
                return self.replacement(self.text(record), node)
            case _ if name in _FUNCTIONS:
                return self.listed(_FUNCTIONS[name], node.args, node)
        raise self.refusal(node, f"this call of `{name}` is not translated")

    def listed(self, builtin: Builtin, positional: Sequence[ast.expr], node: ast.Call) -> Term:
        """A call of a built-in from one of the two tables."""
        named = self.keywords(node, builtin.last_keyword)
        given = [*positional, *named.values()]
        texts = [self.text(argument, use) for argument, use in zip(given, builtin.uses, strict=False)]
        if len(given) == len(builtin.uses) - 1 and builtin.last_default and not named:
            texts.append(builtin.last_default)
        elif len(given) != len(builtin.uses):
            raise self.refusal(node, "a call with this number of arguments is not translated")
        return replace(self.bind(" ".join([builtin.coq_name, *texts])), is_lazy=builtin.is_lazy)

    def optional(self, node: ast.expr | None = None) -> str:
        """An argument that may be missing."""
        return "None" if node is None else f"(Some {self.text(node)})"

    def sorting(self, name: str, source: str, node: ast.Call) -> Term:
        """A call of `sorted`, or of the method `sort`."""
        named = self.keywords(node, "key", "reverse")
        match named.get("reverse", ast.Constant(False)):
            case ast.Constant(bool(descending)):
                key = self.key_function(named.get("key"))
                return self.bind(f"{name} {str(descending).lower()} {source} {key}")
        raise self.refusal(node, "`reverse` must be True or False")

    def extreme(self, name: str, node: ast.Call) -> Term:
        """A call of `min` or `max`."""
        match node.args, node.keywords:
            case [first, second], []:
                function = "py_lesser" if name == "min" else "py_greater"
                return self.bind(f"{function} {self.text(first)} {self.text(second)}")
            case [only], _:
                named = self.keywords(node, "key", "default")
                source = self.text(only, Use.READ)
            case several, _:
                named = self.keywords(node, "key")
                source = self.bind(f"py_display List {coq_list([self.text(each) for each in several])}").text
        key = self.key_function(named.get("key"))
        return self.bind(f"py_{name} {source} {key} {self.optional(named.get('default'))}")

    def key_function(self, node: ast.expr | None, count: int = 1) -> str:
        """A function that a built-in applies to each item, or with `count` 2 to the two halves of each."""
        match node:
            case None:
                return "(@ret value)"
            case ast.Lambda(ast.arguments([], [ast.arg(name)], None, [], [], None, []), body) if count == 1:
                return self.function_of(ast.Name(name), lambda: self.text(body))
            case ast.Attribute(receiver, name):  # Python looks the method up even if there are no items.
                methods = [each for each in self.methods_named(name) if not each.is_property]
                owners = [each.owner.full_name for each in methods if each.owner]
                classes = coq_list(f'"{owner}"%string' for owner in owners)
                self.bind(f"of_class {self.receiver(receiver)} {classes}")
        names: list[ast.expr] = [ast.Name(f"{_ARGUMENT}'{i}") for i in range(count)]
        call = ast.copy_location(ast.Call(node, names, []), node)
        return self.function_of(names[0] if count == 1 else ast.Tuple(names), lambda: self.text(call))

    def replacement(self, record: str, node: ast.Call) -> Term:
        """`dataclasses.replace`, which calls the class anew."""
        changed = {keyword.arg: self.text(keyword.value) for keyword in node.keywords}

        def rebuilt(owner: Record) -> str:
            fields = [field.name for field in owner.fields]
            values = [changed.get(name) or self.bind(f'py_field {record} "{name}"').text for name in fields]
            return " ".join([self.file.refer(owner, node), *values])

        records = [owner for owner in self.file.classes if isinstance(owner, Record)]
        fitting = [owner for owner in records if changed.keys() <= {field.name for field in owner.fields}]
        ready = [owner for owner in fitting if not self.file.is_open(owner)]
        calls = [(owner, self.apart(partial(rebuilt, owner))) for owner in ready]
        return self.dispatch(record, calls, "Stuck")

    def method_call(self, receiver: ast.expr, name: str, node: ast.Call, use: Use) -> Term:
        """A call of a method of a routine, a class, a container or an object."""
        match receiver, self.global_named(receiver), node.args:
            case ast.Name(routine), _, _ if self.is_routine(receiver):
                return self.routine_call(routine, name, node, use)
            case _, Class(methods=methods), _ if name in methods and methods[name].is_class_method:
                return self.function_call(methods[name], node, use)
            case ast.Name("dict"), _, [keys] if name == "fromkeys" and not node.keywords:
                return self.bind(f"py_fromkeys {self.text(keys, Use.READ)}")
            case _, _, [ast.Starred(sources)] if name in ("union", "difference") and not node.keywords:
                items = self.bind(f"py_chain {self.text(sources, Use.READ)}")
                return self.bind(f"py_{name} {self.text(receiver, Use.LIVE)} {items.text}")
            case _ if name in _METHODS:
                return self.listed(_METHODS[name], [receiver, *node.args], node)
        methods_called = [each for each in self.methods_named(name) if not each.is_property]
        arguments = self.arguments(node, Use.READ | Use.DEEP)
        result = self.by_method(self.receiver(receiver), methods_called, arguments, node)
        return self.guarded(result, arguments, use)

    def by_method(self, receiver: str, methods: list[Function], arguments: Arguments, node: ast.Call) -> Term:
        """A call of that one of these methods which belongs to the receiver's class."""
        calls = []
        reason = "no class that this module imports has the method, or it would be recursive"
        for method in methods:
            try:
                calls.append((method, self.apart(partial(self.applied, method, [receiver], arguments, node))))
            except Misfit as misfit:
                reason = str(misfit)
        if not calls:
            raise self.refusal(node, reason)
        result = self.dispatch(receiver, calls, "Stuck")
        return replace(result, is_lazy=any(method.is_lazy for method, _ in calls))

    def function_call(self, function: Function, node: ast.Call, use: Use) -> Term:
        """A call of a function or of a class method."""
        arguments = self.arguments(node, Use.READ | Use.DEEP)
        result = replace(self.run(function, arguments, node), is_lazy=function.is_lazy)
        return self.guarded(result, arguments, use)

    def construction(self, owner: Class, node: ast.Call) -> Term:
        """A new object."""
        match owner:
            case Routine() if not node.args and not node.keywords:
                return Term(self.file.refer(owner, node), is_routine=True)
            case Record():
                return self.run(owner, self.arguments(node, Use.KEEP), node)
            case Mutable():
                return self.run(owner.methods["__init__"], self.arguments(node, Use.KEEP), node)
        raise self.refusal(node, f"`{owner.name}` takes no arguments")

    def routine_call(self, routine: str, member: str, node: ast.Call, use: Use) -> Term:
        """A call of a routine. Whether it gives a generator is not known, so a guard may have to tell."""
        self.keywords(node)
        terms = [self.expression(argument, Use.LOOK) for argument in node.args]
        texts = coq_list(term.text for term in terms)
        result = self.bind(f'{self.variables[routine].text} "{member}()"%string {texts}')
        result = replace(result, is_lazy=True) if Use.LAZY in use else self.bind(f"not_lazy {result.text}")
        return self.guarded(result, Arguments(terms, {}, None), use)

    def guarded(self, result: Term, arguments: Arguments, use: Use) -> Term:
        """The result of a call. It must not hold on to a changing container that the call was lent."""
        if not arguments.lends:
            return result
        inside = self.bind(f"shares_nothing {result.text}")
        if Use.LIVE in use:
            return replace(result, text=inside.text, depth=1)
        return replace(result, text=self.bind(f"not_changeable {inside.text}").text)

    def arguments(self, node: ast.Call, use: Use) -> Arguments:
        """The arguments of a call, each of which is a value or a routine."""
        positional = list(node.args)
        starred = None
        if positional and isinstance(last := positional[-1], ast.Starred):
            starred = self.text(last.value, Use.READ)
            positional.pop()
        named = self.keywords(node, *(keyword.arg for keyword in node.keywords))
        return Arguments(
            positional=[self.argument(each, use) for each in positional],
            named={name: self.argument(each, use) for name, each in named.items()},
            starred=starred,
        )

    def argument(self, node: ast.expr, use: Use) -> Term:
        """A value, or a routine."""
        names_routine = self.is_routine(node) or isinstance(self.global_named(node), Function)
        makes_routine = isinstance(node, ast.Call) and isinstance(self.global_named(node.func), Routine)
        return self.unchecked(node, use) if names_routine or makes_routine else self.expression(node, use)

    def run(self, callee: Function | Record, arguments: Arguments, node: ast.Call) -> Term:
        """A call that has only one possible callee."""
        try:
            return self.bind(self.applied(callee, [], arguments, node))
        except Misfit as misfit:
            raise self.refusal(node, str(misfit)) from misfit

    def applied(
        self, callee: Function | Record, first: list[str], arguments: Arguments, node: ast.Call
    ) -> str:
        """The Coq call, with an argument for each parameter after the `first` ones."""
        parameters = callee.fields if isinstance(callee, Record) else callee.parameters
        if arguments.starred and len(arguments.positional) < len(parameters):
            arguments = self.filled_from_star(arguments, len(parameters))
        given = _by_name(parameters, arguments)
        texts = [self.passed(each, given, node) for each in parameters]
        extra = arguments.positional[len(parameters) :]
        if isinstance(callee, Function) and callee.rest:
            if any(term.depth or term.is_lazy or term.is_routine for term in extra):
                raise Misfit(f"`*{callee.rest}` takes only values that never change")
            sources = [f"Many List {coq_list(term.text for term in extra)}", arguments.starred or _NOTHING]
            items = self.bind(f"py_chain (Many List {coq_list(sources)})")
            texts.append(self.bind(f"py_tuple {items.text}").text)
        elif extra or arguments.starred:
            raise Misfit("there are too many arguments, or starred ones")
        return " ".join([self.file.refer(callee, node), *first, *texts])

    def filled_from_star(self, arguments: Arguments, count: int) -> Arguments:
        """The same arguments, with items moved out of the starred one until `count` are positional."""
        items = self.bind(f"py_tuple {arguments.starred}").text
        missing = count - len(arguments.positional)
        moved = [self.bind(f"py_item {items} (natural {i})") for i in range(missing)]
        others = self.bind(f"py_slice {items} (natural {missing}) Nothing")
        return Arguments([*arguments.positional, *moved], arguments.named, others.text)

    def passed(self, parameter: Parameter, given: Mapping[str, Term], node: ast.Call) -> str:
        """The argument for a parameter, or its default."""
        if parameter.name not in given:
            if parameter.default is None:
                raise Misfit(f"the argument `{parameter.name}` is missing")
            default = self.file.refer(parameter.default, node)
            return default if parameter.is_routine else self.bind(default).text
        term = given[parameter.name]
        if term.is_routine != parameter.is_routine:
            raise Misfit(f"`{parameter.name}` takes a routine just if its annotation is callable")
        if term.is_lazy and not parameter.is_lazy:
            raise Misfit(f"`{parameter.name}` takes a generator only if it is annotated Iterable")
        return term.text


def _by_name(parameters: Sequence[Parameter], arguments: Arguments) -> dict[str, Term]:
    """The argument that the call gives to each parameter."""
    given = {each.name: term for each, term in zip(parameters, arguments.positional, strict=False)}
    open_names = {each.name for each in parameters if each.name not in given and not each.is_positional_only}
    if not arguments.named.keys() <= open_names:
        raise Misfit("a keyword names no parameter, or one that is given already")
    return given | arguments.named
