"""What a piece of code assigns, and what it changes in place.

A *place* is a variable, or a field of one, with subscripts: `self.waiting[v]`. Its *key* is the part without
them. A key has *depth* d if containers change in place down to d levels: `rows[u][v] = 0` gives `rows` the
depth 2. Such a key must own these containers, so it is assigned only values that are *fresh* to that depth.
"""

import ast
from collections.abc import Collection, Iterable, Iterator

CHANGING_METHODS = {"append", "extend", "add", "update", "sort", "pop"}
CHANGING_FUNCTIONS = {"heappush", "heappop"}
YIELDED = "yield"
"""The variable that collects what a generator yields. Being a keyword, it is no name of the source."""

ANY_DEPTH = 1000
"""An empty container is fresh to any depth."""


def place_of(node: ast.expr) -> tuple[str, int] | None:
    """The key of a place, and the number of its subscripts. None if the node is no place."""
    match node:
        case ast.Name(name):
            return name, 0
        case ast.Attribute(ast.Name(name), attribute):
            return f"{name}.{attribute}", 0
        case ast.Subscript(container, index) if not isinstance(index, ast.Slice):
            outer = place_of(container)
            return None if outer is None else (outer[0], outer[1] + 1)
    return None


def variable_of(key: str) -> str:
    """The variable that a key begins with."""
    return key.partition(".")[0]


def overlap(first: Iterable[str], second: Collection[str]) -> list[str]:
    """The keys of `first` that stand in `second`, or whose variable or one of whose fields does."""
    whole = {variable_of(key) for key in second}
    return sorted(key for key in first if key in second or key in whole or variable_of(key) in second)


def changed_by(call: ast.expr, methods: Collection[str] = ()) -> ast.expr | None:
    """What this call changes in place, if anything. `methods` are those that change their object."""
    match call:
        case ast.Call(ast.Attribute(receiver, name)) if name in CHANGING_METHODS or name in methods:
            return receiver
        case ast.Call(ast.Name(name), [heap, *_]) if name in CHANGING_FUNCTIONS:
            return heap
    return None


def written_keys(statements: Iterable[ast.AST], methods: Collection[str]) -> set[str]:
    """The keys that these statements assign or change."""
    keys = set()
    for node in _outside_comprehensions(statements):
        if isinstance(node, ast.Yield):
            keys.add(YIELDED)
        target = _target(node, methods)
        if target is not None and (place := place_of(target)):
            keys.add(place[0])
    return keys


def depths(statements: Collection[ast.AST]) -> dict[str, int]:
    """The depth of each key that changes in place.

    An assignment such as `x += y` counts only if `x` is somewhere given a container. Otherwise a guard
    confirms that `x` is a number or the like.
    """
    found: dict[str, int] = {}
    nodes = list(_outside_comprehensions(statements))
    containers = {place_of(target) for target, value in assignments(nodes) if _is_container(value)}
    for node in nodes:
        match node:
            case ast.Subscript(container, _, ast.Store()):
                changed: ast.expr | None = container
            case ast.AugAssign(target) if place_of(target) in containers:
                changed = target
            case ast.Call():
                changed = changed_by(node)
            case _:
                changed = None
        if changed is not None and (place := place_of(changed)):
            key, subscripts = place
            found[key] = max(found.get(key, 0), subscripts + 1)
    return found


def assignments(nodes: Iterable[ast.AST]) -> Iterator[tuple[ast.expr, ast.expr]]:
    """The first target and the value of each plain assignment among these nodes."""
    for node in nodes:
        match node:
            case ast.Assign([target, *_], value) | ast.AnnAssign(target, _, ast.expr() as value):
                yield from side_by_side(target, value)


def side_by_side(target: ast.expr, value: ast.expr) -> list[tuple[ast.expr, ast.expr]]:
    """The assignment `a, b = x, y` as two, and any other as one."""
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        starred = any(isinstance(part, ast.Starred) for part in value.elts)
        if len(target.elts) == len(value.elts) and not starred:
            return list(zip(target.elts, value.elts, strict=True))
    return [(target, value)]


def freshness(value: ast.expr) -> int:
    """To how many levels the containers in this value are new, so that nothing else holds them."""
    match value:
        case ast.List(parts) | ast.Dict(_, parts):
            return 1 + min(map(freshness, parts), default=ANY_DEPTH)
        case ast.ListComp(part) | ast.DictComp(_, part):
            return 1 + freshness(part)
        case ast.BinOp() | ast.Subscript(_, ast.Slice()):
            return 1
    return int(_is_container(value))


def _is_container(value: ast.expr) -> bool:
    """Whether the value is plainly a new list, set or dict."""
    match value:
        case ast.List() | ast.Set() | ast.Dict() | ast.ListComp() | ast.SetComp() | ast.DictComp():
            return True
        case ast.Call(ast.Name("list" | "set" | "dict" | "sorted") | ast.Attribute(ast.Name("dict"))):
            return True
        case ast.BinOp(left):
            return _is_container(left)
    return False


def _target(node: ast.AST, methods: Collection[str]) -> ast.expr | None:
    match node:
        case ast.Name(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()) | ast.Subscript(ctx=ast.Store()):
            return node
        case ast.Call():
            return changed_by(node, methods)
    return None


def _outside_comprehensions(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """A comprehension's variables are its own, and the translator refuses any other change within it."""
    for node in nodes:
        if not isinstance(node, ast.comprehension):
            yield node
            yield from _outside_comprehensions(ast.iter_child_nodes(node))
