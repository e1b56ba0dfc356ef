"""Reading the top level of a package's files: their imports, constants, functions and classes."""

import ast
import builtins
from pathlib import Path

from kl_proofs.translate.changes import CHANGING_METHODS, depths, variable_of, written_keys
from kl_proofs.translate.definitions import (
    Class,
    Constant,
    Definition,
    Enumeration,
    Function,
    Library,
    Module,
    Mutable,
    Parameter,
    Record,
    Refused,
    Routine,
    Type,
)

IMPORTS = {
    "__future__": {"annotations"},
    "collections.abc": {"Callable", "Collection", "Iterable", "Iterator", "Mapping", "Sequence"},
    "dataclasses": {"dataclass", "replace"},
    "enum": {"Enum"},
    "fractions": {"Fraction"},
    "functools": {"cached_property", "lru_cache"},
    "heapq": {"heappop", "heappush"},
    "itertools": {"combinations", "pairwise"},
    "kl_reference.links": {"implements"},
    "math": {"lcm"},
    "numbers": {"Integral"},
    "operator": {"add"},
    "typing": {"Protocol"},
}
RESERVED = set(dir(builtins)).union(*IMPORTS.values())
"""The source may not give these names another meaning."""

_SPECIAL_METHODS = {"__init__", "__post_init__", "__call__"}
_TYPE_NODES = (ast.Name, ast.Subscript, ast.Tuple, ast.List, ast.BinOp, ast.BitOr, ast.Constant, ast.Load)


class Package:
    """The modules in a folder, each read when it is first asked for."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._modules: dict[str, Module | None] = {}

    def module(self, name: str) -> Module:
        """The module with this dotted name."""
        if "__" in name or not name.isascii():
            raise Refused(f"{self.path(name)}:1: the module's name is not ASCII, or has two underscores")
        if name not in self._modules:
            self._modules[name] = None
            self._modules[name] = _Reader(self, Module(name, self.path(name))).read()
        module = self._modules[name]
        if module is None:
            raise Refused(f"{self.path(name)}:1: this module is in a circle of imports")
        return module

    def modules_read(self) -> list[Module]:
        """The modules that were asked for, and all that their imports name."""
        return [module for module in self._modules.values() if module]

    def path(self, name: str) -> Path:
        """The file of the module with this dotted name."""
        stem = self.folder.joinpath(*name.split("."))
        return stem / "__init__.py" if (stem / "__init__.py").is_file() else stem.with_suffix(".py")


def check_type(module: Module, annotation: ast.expr | None) -> None:
    """Refuse an annotation that could have an effect."""
    for node in ast.walk(annotation) if annotation else ():
        if not isinstance(node, _TYPE_NODES):
            raise module.refusal(node, f"an annotation may not hold {type(node).__name__}")


def is_docstring(statement: ast.stmt) -> bool:
    """Whether the statement is a string alone."""
    match statement:
        case ast.Expr(ast.Constant(str())):
            return True
    return False


class _Reader:
    def __init__(self, package: Package, module: Module) -> None:
        self.package = package
        self.module = module

    def read(self) -> Module:
        try:
            source = self.module.path.read_bytes()
            compile(source, self.module.path, "exec", dont_inherit=True)
        except (OSError, SyntaxError) as error:
            raise Refused(f"{self.module.path}:{getattr(error, 'lineno', 1)}: {error}") from error
        tree = ast.parse(source)
        for node in ast.walk(tree):
            self.check_names(node)
        for statement in tree.body:
            self.statement(statement)
        return self.module

    def check_names(self, node: ast.AST) -> None:
        """Refuse a name that Coq cannot spell, that Python treats specially, or that is reserved."""
        match node:
            case ast.Name("__all__", ast.Store()):
                return
            case ast.FunctionDef(name) if name in _SPECIAL_METHODS:
                return
            case ast.Name(name, ast.Store()) | ast.arg(name) | ast.FunctionDef(name) | ast.ClassDef(name):
                if name in RESERVED - {"_"}:
                    raise self.module.refusal(node, f"the name `{name}` is reserved")
            case ast.Name(name) | ast.Attribute(_, name):
                pass
            case _:
                return
        if not name.isascii() or name.startswith("__"):
            raise self.module.refusal(node, f"the name `{name}` is not ASCII, or begins with two underscores")

    def statement(self, node: ast.stmt) -> None:
        match node:
            case _ if is_docstring(node):
                pass
            case ast.ImportFrom(str(source), aliases, 0):
                for alias in aliases:
                    self.define(node, alias.name, self.imported(source, alias))
            case ast.Assign([ast.Name("__all__")], ast.List() as names):
                check_type(self.module, names)
            case ast.Assign([ast.Name(name)], value) if self.is_type(value):
                check_type(self.module, value)
                self.define(node, name, Type(self.module, name, self.is_callable(value)))
            case ast.Assign([ast.Name(name)], value):
                self.define(node, name, Constant(self.module, name, value))
            case ast.FunctionDef(name) if name not in _SPECIAL_METHODS:
                self.define(node, name, self.function(node, None))
            case ast.ClassDef(name, keywords=[]) if not getattr(node, "type_params", None):
                self.define(node, name, self.class_(node))
            case _:
                raise self.module.refusal(node, f"this {type(node).__name__} may not stand at the top level")

    def define(self, node: ast.AST, name: str, definition: Definition) -> None:
        if name in self.module.names:
            raise self.module.refusal(node, f"`{name}` is bound twice")
        beside = self.module.path.with_name(name)
        if self.module.path.name == "__init__.py" and (beside.is_dir() or beside.with_suffix(".py").exists()):
            raise self.module.refusal(node, f"`{name}` is also the name of a module in this folder")
        self.module.names[name] = definition

    def imported(self, source: str, alias: ast.alias) -> Definition:
        if alias.asname is None and alias.name in IMPORTS.get(source, ()):
            return Library(self.module, alias.name)
        package, _, inner = source.partition(".")
        is_ours = package == self.package.folder.name and inner and self.package.path(inner).is_file()
        if alias.asname is None and is_ours:
            names = self.package.module(inner).names
            if alias.name in names:
                return names[alias.name]
        raise self.module.refusal(alias, f"`{ast.unparse(alias)}` may not be imported from {source}")

    def is_type(self, node: ast.expr) -> bool:
        match node:
            case ast.Name(name):
                definition = self.module.names.get(name)
                return isinstance(definition, Type | Library | Class) or name in RESERVED
            case ast.Subscript(generic) | ast.BinOp(generic, ast.BitOr()):
                return self.is_type(generic)
        return False

    def is_callable(self, annotation: ast.expr | None) -> bool:
        match annotation:
            case ast.Subscript(ast.Name("Callable")):
                return True
            case ast.Name(name):
                definition = self.module.names.get(name)
                return isinstance(definition, Type) and definition.is_callable
        return False

    def function(self, node: ast.FunctionDef, owner: Class | None) -> Function:
        name = node.name if owner is None else f"{owner.name}.{node.name}"
        arguments = node.args
        if arguments.kwonlyargs or arguments.kwarg or getattr(node, "type_params", None):
            raise self.module.refusal(node, "keyword-only and type parameters are not translated")
        named = [*arguments.posonlyargs, *arguments.args]
        defaults = [None] * (len(named) - len(arguments.defaults)) + list(arguments.defaults)
        parameters = [
            self.parameter(name, each.arg, each.annotation, default, each in arguments.posonlyargs)
            for each, default in zip(named, defaults, strict=True)
        ]
        check_type(self.module, node.returns)
        if arguments.vararg:
            check_type(self.module, arguments.vararg.annotation)
        is_generator = any(isinstance(part, ast.Yield) for part in ast.walk(node))
        function = Function(
            module=self.module,
            name=name,
            node=node,
            parameters=parameters,
            rest=arguments.vararg.arg if arguments.vararg else None,
            decorators=self.decorators(node, owner),
            is_generator=is_generator,
            is_lazy=is_generator or _is_lazy(node.returns),
            owner=owner,
        )
        if owner is not None:
            if not parameters or parameters[0].default:
                raise self.module.refusal(node, "a method needs a first parameter, without a default")
            function.receiver = parameters.pop(0).name
        remembers = function.is_property or "lru_cache" in function.decorators
        if function.is_lazy and (remembers or node.name in ("__init__", "__post_init__")):
            raise self.module.refusal(node, f"`{name}` may not give a generator")
        return function

    def parameter(
        self, owner: str, name: str, annotation: ast.expr | None, default: ast.expr | None, positional: bool
    ) -> Parameter:
        check_type(self.module, annotation)
        is_routine = self.is_callable(annotation)
        constant = None if default is None else Constant(self.module, f"{owner}.{name}", default, is_routine)
        return Parameter(name, constant, is_routine, _is_lazy(annotation), positional)

    def decorators(self, node: ast.FunctionDef, owner: Class | None) -> set[str]:
        """The decorator that gives the function its kind, if any. `implements` returns what it is given."""
        found: set[str] = set()
        for decorator in node.decorator_list:
            match decorator, owner:
                case ast.Call(ast.Name("implements"), claims, []), _ if all(map(_is_literal, claims)):
                    continue
                case ast.Call(ast.Name("lru_cache" as name), [], [ast.keyword(_, ast.Constant())]), None:
                    pass
                case ast.Name("cached_property" | "classmethod" | "property" as name), Record():
                    pass
                case ast.Name("property" as name), Mutable():
                    pass
                case _:
                    raise self.module.refusal(decorator, "this decorator is not translated here")
            if found or node.name in _SPECIAL_METHODS:
                raise self.module.refusal(decorator, f"`{node.name}` has one decorator too many")
            found.add(name)
        return found

    def class_(self, node: ast.ClassDef) -> Definition:
        body = [statement for statement in node.body if not is_docstring(statement)]
        methods = {statement.name for statement in body if isinstance(statement, ast.FunctionDef)}
        match node.decorator_list, node.bases:
            case [], [ast.Name("ValueError")] if not body:
                return Type(self.module, node.name, is_callable=False)
            case [], [ast.Name("Protocol")]:
                self.members(Record(self.module, node.name), body)
                self.check_empty_methods(body)
                return Type(self.module, node.name, is_callable="__call__" in methods)
            case [], [ast.Name("Enum")]:
                return self.enumeration(node.name, body)
            case [ast.Call(ast.Name("dataclass"), [], [ast.keyword("frozen", ast.Constant(True))])], bases:
                if "__init__" not in methods:
                    return self.members(Record(self.module, node.name, fields=self.inherited(bases)), body)
            case [], [] if "__init__" in methods:
                mutable = Mutable(self.module, node.name)
                self.members(mutable, body)
                self.find_changes(mutable)
                return mutable
            case [], [] if methods == {"__call__"}:
                return self.members(Routine(self.module, node.name), body)
        raise self.module.refusal(node, "this kind of class is not translated")

    def check_empty_methods(self, body: list[ast.stmt]) -> None:
        for member in body:
            if not isinstance(member, ast.FunctionDef) or not all(map(is_docstring, member.body)):
                raise self.module.refusal(member, "a protocol has only methods without statements")
            if not all(map(_is_literal, member.args.defaults)):
                raise self.module.refusal(member, "a default in a protocol must be a literal")

    def enumeration(self, name: str, body: list[ast.stmt]) -> Enumeration:
        members: dict[str, str] = {}
        for statement in body:
            match statement:
                case ast.Assign([ast.Name(member)], ast.Constant(str(text))) if not member.startswith("_"):
                    if text in members.values():
                        raise self.module.refusal(statement, "two members with one value are the same member")
                    members[member] = text
                case _:
                    raise self.module.refusal(statement, "an enumeration has only members that are strings")
        return Enumeration(self.module, name, list(members))

    def inherited(self, bases: list[ast.expr]) -> list[Parameter]:
        match bases:
            case []:
                return []
            case [ast.Name(name)]:
                base = self.module.names.get(name)
                if isinstance(base, Record) and not base.methods:
                    return list(base.fields)
        raise self.module.refusal(bases[0], "the only base of a dataclass is a dataclass without methods")

    def members(self, owner: Class, body: list[ast.stmt]) -> Class:
        """Add the members to a class. None may hide a name that one of its defaults or attributes reads."""
        taken = {field.name for field in owner.fields} if isinstance(owner, Record) else set()
        read = set()
        for statement in body:
            match statement, owner:
                case ast.FunctionDef(name) as method, _ if name not in CHANGING_METHODS:
                    owner.methods[name] = self.function(method, owner)
                    values = method.args.defaults
                case ast.AnnAssign(ast.Name(name), annotation, default, 1), Record(fields=fields):
                    check_type(self.module, annotation)
                    constant = Constant(self.module, f"{owner.name}.{name}", default) if default else None
                    fields.append(Parameter(name, constant))
                    values = [default] if default else []
                case ast.Assign([ast.Name(name)], value), Routine(attributes=attributes):
                    attributes[name] = Constant(self.module, f"{owner.name}.{name}", value)
                    values = [value]
                case _:
                    raise self.module.refusal(statement, "this member of a class is not translated")
            read |= {node.id for value in values for node in ast.walk(value) if isinstance(node, ast.Name)}
            if name in taken or not read.isdisjoint({*taken, name}):
                raise self.module.refusal(statement, f"`{name}` is bound twice, or the class reads a member")
            taken.add(name)
        return owner

    def find_changes(self, owner: Mutable) -> None:
        """Find the methods that change the object, also by calling others, and the depth of each field."""
        methods = owner.methods.values()
        if len({method.receiver for method in methods}) > 1:
            raise self.module.refusal(owner.methods["__init__"].node, "all methods must name `self` alike")
        changing = {"__init__"}
        for _ in methods:
            for name, method in owner.methods.items():
                if method.receiver in {variable_of(key) for key in written_keys(method.node.body, changing)}:
                    changing.add(name)
        for name, method in owner.methods.items():
            method.changes_receiver = name in changing
            if method.changes_receiver and (method.is_lazy or method.is_property):
                raise self.module.refusal(method.node, "a property or generator may not change its object")
        for key, depth in depths([method.node for method in methods]).items():
            variable, _, field = key.partition(".")
            if field and variable == owner.methods["__init__"].receiver:
                owner.depths[field] = depth


def _is_lazy(annotation: ast.expr | None) -> bool:
    match annotation:
        case ast.Subscript(ast.Name("Iterable" | "Iterator")):
            return True
    return False


def _is_literal(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant)
