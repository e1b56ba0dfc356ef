"""Statements. A variable is a Coq name that each assignment binds anew, and so is each change in place."""

import ast
from collections.abc import Sequence
from dataclasses import replace

from kl_proofs.translate import changes
from kl_proofs.translate.calls import Calls
from kl_proofs.translate.changes import YIELDED, changed_by, freshness, overlap, place_of, variable_of
from kl_proofs.translate.definitions import Function, Mutable, Record
from kl_proofs.translate.expressions import OPERATORS, Definitions
from kl_proofs.translate.modules import check_type, is_docstring
from kl_proofs.translate.terms import Code, Term, Use, closure, coq_list, coq_variable

_WITH_EFFECT_UNRUN = ast.Yield | ast.YieldFrom | ast.NamedExpr
"""These expressions change what a function means, even where they never run."""


class Statements(Calls):
    """The translation of one function."""

    def __init__(self, file: Definitions, function: Function) -> None:
        super().__init__(file)
        self.function = function
        body = function.node.body
        self.depths = {key: depth for key, depth in changes.depths(body).items() if "." not in key}
        self.loop_variables: list[str] = []
        """What the innermost loop hands from turn to turn."""
        self.local_names = {each.arg for each in ast.walk(function.node.args) if isinstance(each, ast.arg)}
        self.local_names |= {key for key in self.written(body) if "." not in key}
        calls = [each for each in ast.walk(function.node) if isinstance(each, ast.Call)]
        receivers = [changed_by(each, self.changing_methods) for each in calls if not changed_by(each)]
        self.changing_objects = {each.id for each in receivers if isinstance(each, ast.Name)}
        self.object_classes: dict[str, Mutable] = {}

    def definition(self) -> tuple[list[str], str]:
        """The Coq parameters and the body."""
        function = self.function
        binders = self.receive()
        for parameter in function.parameters:
            name = coq_variable(parameter.name)
            binders.append(f"({name} : {'routine' if parameter.is_routine else 'value'})")
            term = Term(name, is_lazy=parameter.is_lazy, is_routine=parameter.is_routine)
            self.declare(parameter.name, term)
        if function.rest:
            binders.append(f"({coq_variable(function.rest)} : value)")
            self.declare(function.rest, Term(coq_variable(function.rest)))
        if "lru_cache" in function.decorators:
            for name in list(self.variables):
                self.bind(f"cacheable {self.text(ast.copy_location(ast.Name(name), function.node))}")
        if function.is_generator:
            self.rebind(YIELDED, Term("(Many List [::])"))
        last = self.block(function.node.body) or self.leave(function.node, None)
        return binders, f"function_body {closure([], self.code.end(last))}"

    def receive(self) -> list[str]:
        """Declare a method's first parameter, and give its Coq binder if it has one."""
        owner, receiver = self.function.owner, self.function.receiver
        if owner is None or receiver is None:
            return []
        if receiver in self.depths or any(_binds(each, receiver) for each in ast.walk(self.function.node)):
            raise self.refusal(self.function.node, f"`{receiver}` may not be assigned")
        if self.function.is_class_method:
            self.own_class[receiver] = owner
        elif self.function.node.name == "__init__" and isinstance(owner, Mutable):
            self.rebind(receiver, Term(f'(Object "{owner.full_name}" [::])', owned_class=owner))
        elif isinstance(owner, Mutable | Record):
            owned_class = owner if isinstance(owner, Mutable) else None
            self.declare(receiver, Term(coq_variable(receiver), owned_class=owned_class))
            return [f"({coq_variable(receiver)} : value)"]
        return []

    def declare(self, name: str, term: Term) -> None:
        """Bring a parameter into scope."""
        if name in self.depths or (name in self.changing_objects and not term.owned_class):
            raise self.refusal(self.function.node, f"the parameter `{name}` may not change in place")
        self.variables[name] = replace(term, reads=frozenset({name}))

    def written(self, statements: Sequence[ast.AST]) -> set[str]:
        """The keys that these statements assign or change."""
        return changes.written_keys(statements, self.changing_methods)

    def block(self, statements: Sequence[ast.stmt]) -> str | None:
        """Add the statements to the code. If control cannot pass them, give the line that ends the code."""
        last = None
        for statement in statements:
            if last is not None:
                raise self.refusal(statement, "this statement is never reached")
            last = self.statement(statement)
        return last

    def statement(self, node: ast.stmt) -> str | None:
        """Like `block`, for one statement."""
        match node:
            case _ if is_docstring(node):
                pass
            case ast.Assign(targets, value):
                self.assignment(targets, value)
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                check_type(self.file.module, annotation)
                self.assignment([target], value)
            case ast.AugAssign():
                self.augmented(node)
            case ast.Expr(ast.Yield(ast.expr() as value)):
                self.rebind(YIELDED, self.bind(f"py_append {coq_variable(YIELDED)} {self.text(value)}"))
            case ast.Expr(ast.Call() as call):
                self.effect(call)
            case ast.If(test, yes, no):
                return self.condition(test, yes, no)
            case ast.For(orelse=[]):
                self.for_loop(node)
            case ast.While(ast.Constant(True), body, []):
                self.loop("py_while", None, body)
            case ast.While(test, body, []):
                guarded = ast.If(test, body, [ast.copy_location(ast.Break(), node)])
                self.loop("py_while", None, [ast.copy_location(guarded, node)])
            case ast.Break() | ast.Continue():
                return f"ret ({type(node).__name__} {self.handed_on(self.loop_variables, node)})"
            case ast.Return(value):
                return self.leave(node, value)
            case ast.Raise(ast.Call() as error, None):
                if any(isinstance(part, _WITH_EFFECT_UNRUN) for part in ast.walk(error)):
                    raise self.refusal(node, "the message of an error may not yield or assign")
                return "Stuck"
            case _:
                raise self.refusal(node, f"this {type(node).__name__} statement is not translated")
        return None

    def leave(self, node: ast.stmt, value: ast.expr | None) -> str:
        """A return. The local containers change no more, so the result may hold them."""
        function = self.function
        if value is not None and (function.is_generator or function.node.name == "__init__"):
            raise self.refusal(node, "a generator or `__init__` may not return a value")
        if value is None:
            result = "Nothing"
        elif changed_by(value, self.changing_methods):
            result = self.effect(value).text
        else:
            for name, term in self.variables.items():
                if name != function.receiver:
                    self.variables[name] = replace(term, depth=0, owned_class=None)
            result = self.text(value, Use.LAZY if function.is_lazy else Use.KEEP)
        receiver = coq_variable(function.receiver or "")
        if function.is_generator:
            result = self.bind(f"py_iterator {coq_variable(YIELDED)}").text
        elif function.node.name == "__init__":
            result = receiver
        elif function.changes_receiver:
            result = f"(tuple_of [:: {receiver}; {result}])"
        return f"ret (Return {result})"

    def assignment(self, targets: list[ast.expr], value: ast.expr) -> None:
        """An assignment. Its whole value is computed before any target is assigned."""
        if len(targets) > 1 or changed_by(value, self.changing_methods):
            term = self.bind(f"ret {self.effect(value).text}")
            for target in targets:
                self.assign(target, term, fresh_to=0)
            return
        pairs = changes.side_by_side(targets[0], value)
        terms = [self.assigned_value(target, part, alone=len(pairs) == 1) for target, part in pairs]
        for (target, part), term in zip(pairs, terms, strict=True):
            self.assign(target, term, freshness(part))

    def assigned_value(self, target: ast.expr, value: ast.expr, alone: bool) -> Term:
        """What is assigned. A variable may take a generator, or a new object that it will change."""
        callee = value.func if isinstance(value, ast.Call) else None
        if isinstance(target, ast.Name) and target.id in self.changing_objects:
            owner = callee and self.global_named(callee)
            if not isinstance(owner, Mutable) or self.object_classes.get(target.id, owner) is not owner:
                raise self.refusal(value, f"`{target.id}` changes, so it takes only new objects of one class")
            self.object_classes[target.id] = owner
            return replace(self.expression(value), owned_class=owner)
        if not alone:
            return self.bind(f"ret {self.text(value)}")
        is_unknown = callee is not None and self.is_routine(getattr(callee, "value", callee))
        is_stored = not isinstance(target, ast.Name | ast.Tuple)
        return self.expression(value, Use.KEEP if is_unknown or is_stored else Use.LAZY)

    def assign(self, target: ast.expr, term: Term, fresh_to: int) -> None:
        """Give a new value to a place, or to each of a tuple of places."""
        if isinstance(target, ast.Tuple):
            for part, item in zip(target.elts, self.unpack(term.text, len(target.elts)), strict=True):
                self.assign(part, Term(item), fresh_to=0)
            return
        if self.depth_of(target) > fresh_to:
            raise self.refusal(target, f"`{ast.unparse(target)}` changes, so it takes only new containers")
        if isinstance(target, ast.Name):
            if self.is_routine(target) or (target.id in self.changing_objects and not term.owned_class):
                raise self.refusal(target, f"`{target.id}` may not be given this value")
            self.rebind(target.id, term)
        else:
            self.store(target, term.text)

    def depth_of(self, node: ast.expr) -> int:
        """To how many levels the containers at this place change."""
        place = place_of(node)
        if place is None:
            raise self.refusal(node, f"`{ast.unparse(node)}` may not be assigned or changed")
        key, subscripts = place
        variable, _, field = key.partition(".")
        if not field:
            return max(self.depths.get(key, 0) - subscripts, 0)
        owner = self.function.owner
        if variable != self.function.receiver or not isinstance(owner, Mutable) or field in owner.methods:
            raise self.refusal(node, "only a method of a class with `__init__` may change a field, of `self`")
        return max(owner.depths.get(field, 0) - subscripts, 0)

    def store(self, place: ast.expr, text: str) -> None:
        """Put a value at a place, by binding the place's variable anew."""
        key = (place_of(place) or ("", 0))[0]
        match place:
            case ast.Subscript(container, index):
                changed = self.bind(f"py_store {self.text(container, Use.LOOK)} {self.text(index)} {text}")
                self.store(container, changed.text)
            case ast.Attribute(ast.Name(name), field):
                changed = self.bind(f'py_set_field {coq_variable(name)} "{field}" {text}')
                self.rebind(key, replace(changed, owned_class=self.variables[name].owned_class))
            case _:
                self.rebind(key, Term(text, owned_class=self.variables[key].owned_class))

    def rebind(self, key: str, term: Term) -> None:
        """Bind the key's variable anew. A waiting generator that reads the key is no longer translated."""
        name = variable_of(key)
        if term.is_lazy and overlap([key], term.reads):
            raise self.refusal(self.function.node, f"the generator `{name}` reads its own name")
        self.drop_generators({key})
        self.code.lines.append(f"let {coq_variable(name)} := {term.text} in")
        reads = {name, *term.reads} if term.is_lazy else {name}
        depth = self.depths.get(name, 0)
        self.variables[name] = replace(term, text=coq_variable(name), depth=depth, reads=frozenset(reads))

    def drop_generators(self, written: set[str]) -> None:
        """Take out of scope each generator that reads one of these keys."""
        for name, term in list(self.variables.items()):
            if term.is_lazy and overlap(written, term.reads):
                del self.variables[name]

    def augmented(self, node: ast.AugAssign) -> None:
        """An assignment such as `x += y`, which changes a list, a set or a dict in place."""
        if type(node.op) not in OPERATORS:
            raise self.refusal(node, "this operator is not translated")
        operator = OPERATORS[type(node.op)]
        if self.depth_of(node.target) == 0:
            old = self.bind(f"not_changeable {self.text(node.target)}")
            self.assign(node.target, self.bind(f"{operator} {old.text} {self.text(node.value, Use.LIVE)}"), 0)
        else:
            operator = "py_increase" if isinstance(node.op, ast.Add) else operator
            operands = f"{self.text(node.target, Use.LIVE)} {self.items_for(node.target, node.value)}"
            self.store(node.target, self.bind(f"{operator} {operands}").text)

    def items_for(self, container: ast.expr, source: ast.expr) -> str:
        """A source whose items go into a container. Python reads a generator while the container grows."""
        term = self.expression(source, Use.READ)
        if self.depth_of(container) > 1 or (term.is_lazy and self.reads_from(term, container)):
            raise self.refusal(source, "these items would be shared, or their generator reads the container")
        return term.text

    def reads_from(self, term: Term, place: ast.expr) -> bool:
        """Whether the term's expression reads the key of this place."""
        return bool(overlap([(place_of(place) or ("", 0))[0]], term.reads))

    def item_for(self, container: ast.expr, item: ast.expr) -> str:
        """An item that goes into a container."""
        if self.depth_of(container) - 1 > freshness(item):
            raise self.refusal(item, "this item will change in place, so it must be a new container")
        return self.text(item)

    def effect(self, node: ast.expr) -> Term:
        """The value of an expression that may be one call which changes something."""
        container = changed_by(node, self.changing_methods)
        if container is None or not isinstance(node, ast.Call):
            return self.expression(node)
        if not changed_by(node):
            return self.change_object(container, node)
        if isinstance(node.func, ast.Name) and node.func.id not in self.file.module.names:
            raise self.refusal(node, f"`{node.func.id}` is not imported")
        self.depth_of(container)  # refuses what is no place
        old = self.text(container, Use.LOOK)
        name = node.func.attr if isinstance(node.func, ast.Attribute) else ast.unparse(node.func)
        match name, node.args, node.keywords:
            case "append", [item], []:
                changed = self.bind(f"py_append {old} {self.item_for(container, item)}")
            case "add", [item], []:
                changed = self.bind(f"py_insert {old} {self.item_for(container, item)}")
            case "heappush", [_, item], []:
                changed = self.bind(f"py_heappush {old} {self.item_for(container, item)}")
            case "extend" | "update", [source], []:
                changed = self.bind(f"py_{name} {old} {self.items_for(container, source)}")
            case "sort", [], _ if self.depth_of(container) == 1:
                with self.reading() as reads:
                    changed = self.sorting("py_sort", old, node)
                if self.reads_from(Term("", reads=frozenset(reads)), container):
                    raise self.refusal(node, "the key may not read the list that it sorts")
            case ("heappop", [_], []) | ("pop", [], []):
                return self.change_and_give(container, self.bind(f"py_{name} {old}"))
            case "pop", [key], []:
                return self.change_and_give(container, self.bind(f"py_pop_key {old} {self.text(key)}"))
            case _:
                raise self.refusal(node, f"this call of `{name}` is not translated")
        self.store(container, changed.text)
        return Term("Nothing")

    def change_object(self, receiver: ast.expr, node: ast.Call) -> Term:
        """A call of a method that changes its object, which is a variable's own or is made for the call."""
        name = node.func.attr if isinstance(node.func, ast.Attribute) else ""
        methods = [each for each in self.methods_named(name) if each.changes_receiver]
        is_new = isinstance(receiver, ast.Call) and isinstance(self.global_named(receiver.func), Mutable)
        is_own = isinstance(receiver, ast.Name) and self.variables.get(receiver.id, Term("")).owned_class
        if not is_new and not is_own:
            raise self.refusal(node, f"`{name}` changes an object that may be shared")
        both = self.by_method(self.receiver(receiver), methods, self.arguments(node, Use.KEEP), node)
        return Term(self.unpack(both.text, 2)[1]) if is_new else self.change_and_give(receiver, both)

    def change_and_give(self, place: ast.expr, both: Term) -> Term:
        """Store the first half of a pair at a place, and give the second."""
        changed, result = self.unpack(both.text, 2)
        self.store(place, changed)
        return Term(result)

    def handed_on(self, names: Sequence[str], node: ast.AST) -> str:
        """The values of these variables, for the code after a block."""
        for name in names:
            if name not in self.variables or self.variables[name].is_lazy:
                raise self.refusal(node, f"`{name}` may be a generator in the loop's next turn")
        return coq_list(map(coq_variable, names))

    def condition(self, test: ast.expr, yes: list[ast.stmt], no: list[ast.stmt]) -> str | None:
        """An `if` statement. What follows it sees the variables that all arms leave with a value."""
        head = f"py_if {self.test(self.without_walrus(test))}"
        outer, before = self.code, self.variables
        arms = []
        for statements in (yes, no):
            self.code, self.variables = Code(), dict(before)
            arms.append((self.block(statements), self.code, self.variables))
        self.code = outer
        passing = [variables for last, _, variables in arms if last is None]
        assigned = {variable_of(key) for key in self.written([*yes, *no])}
        self.variables = _common(passing, assigned)
        names = [coq_variable(name) for name in self.variables if name in assigned]
        onward = f"ret (Onward {coq_list(names)})"
        texts = [closure(["_"], code.end(last or onward)) for last, code, _ in arms]
        whole = " ".join([head, *texts])
        if not passing:
            return whole
        self.code.open(f"and_then ({whole}) {len(names)}", names)
        return None

    def without_walrus(self, test: ast.expr) -> ast.expr:
        """Carry out an assignment at the left end of a test, and give the test with just its variable."""
        match test:
            case ast.NamedExpr(target, value):
                self.assign(target, self.expression(value), freshness(value))
                return ast.copy_location(ast.Name(target.id), test)
            case ast.Compare(ast.NamedExpr() as left, operators, operands):
                return ast.copy_location(ast.Compare(self.without_walrus(left), operators, operands), test)
        return test

    def for_loop(self, node: ast.For) -> None:
        """A `for` statement. Python reads the source while the body runs, so the body must leave it alone."""
        source = self.expression(node.iter, Use.READ)
        clashes = overlap(self.written([node.target, *node.body]), source.reads)
        if clashes and (source.is_lazy or source.depth):
            raise self.refusal(node, f"the loop changes `{clashes[0]}`, which its source reads")
        self.loop(f"py_for {source.text}", node.target, node.body)

    def loop(self, head: str, target: ast.expr | None, body: list[ast.stmt]) -> None:
        """A loop. A variable that had no value before it has none after it."""
        written = self.written([target, *body] if target else body)
        self.drop_generators(written)
        assigned = {variable_of(key) for key in written}
        outer_variables = self.loop_variables
        self.loop_variables = [name for name in self.variables if name in assigned]
        names = [coq_variable(name) for name in self.loop_variables]
        item = self.fresh()

        def turn() -> str:
            if target:
                self.assign(target, Term(item), fresh_to=0)
            return self.block(body) or f"ret (Onward {self.handed_on(self.loop_variables, body[-1])})"

        with self.repeated():
            text = f"spread {len(names)} {closure(names, self.apart(turn))}"
        turns = f"(fun {item} => {text})" if target else f"({text})"
        self.code.open(f"and_then ({head} {coq_list(names)} {turns}) {len(names)}", names)
        self.loop_variables = outer_variables


def _common(scopes: list[dict[str, Term]], assigned: set[str]) -> dict[str, Term]:
    """The variables that all scopes have, less those that one of them was assigned a generator in."""

    def survives(name: str) -> bool:
        in_all = all(name in scope for scope in scopes)
        return in_all and not (name in assigned and any(scope[name].is_lazy for scope in scopes))

    return {name: term for scope in scopes[:1] for name, term in scope.items() if survives(name)}


def _binds(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Name) and node.id == name and isinstance(node.ctx, ast.Store)
