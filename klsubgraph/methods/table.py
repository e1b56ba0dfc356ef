"""The table of methods, which `solve` and every command read."""

from collections.abc import Iterable
from typing import Any, Literal

from klsubgraph._base.arguments import one_of
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.methods.anchored.method import ANCHORED
from klsubgraph.methods.braid.method import BRAID
from klsubgraph.methods.exact.method import EXACT
from klsubgraph.methods.improved.method import IMPROVED
from klsubgraph.methods.method import Method, Option
from klsubgraph.methods.paper.method import PAPER
from klsubgraph.methods.task import Task

METHODS = {method.name: method for method in (PAPER, ANCHORED, BRAID, IMPROVED, EXACT)}
"""The default for a problem is the first that takes it."""

MethodName = Literal["paper", "anchored", "braid", "improved", "exact"]
"""The same names, for type checkers."""


def method_for(demand: Demand, name: object = None) -> Method:
    """The method of this name, or else the default. Raises InputError if it does not take the problem."""
    able = _methods_for(demand)
    if not able:
        raise InputError(f"no method takes a problem with this {' and '.join(demand.variations)}")
    if name is None:
        return able[0]
    method = METHODS[one_of("method", name, METHODS)]
    for variation in demand.variations:
        if variation not in method.variations:
            plainly = f"the method {name} does not take {variation}={getattr(demand, variation)!r}"
            reason = method.refusals.get(variation, plainly)
            raise InputError(f"{reason}; use the method {names(able, 'or')}")
    return method


def literal_methods() -> list[Method]:
    """Those that have a literal form."""
    return [method for method in METHODS.values() if method.literal is not None]


def literal_options(method: Method, /, **given: object) -> dict[str, Any]:
    """The options of a literal run. Raises InputError if the method, or one that is given, would depart."""
    if method.literal is None:
        able = names(literal_methods(), "or")
        raise InputError(f"the method {method.name} has no literal form; use the method {able}")
    for option, fixed in method.literal.items():
        if given[option] not in (None, fixed):
            raise InputError(
                f"a literal run of {method.name} has {option}={fixed}; leave out either {option} or literal"
            )
        given[option] = fixed
    return given


def _methods_for(demand: Demand) -> list[Method]:
    return [method for method in METHODS.values() if method.variations.issuperset(demand.variations)]


def hint_for(method: Method, task: Task) -> str | None:
    """A line that names the method with the least factor for this task, if that is below this method's."""
    own = method.factor(task)
    factors = {each.name: factor for each in _methods_for(task.problem) if (factor := each.factor(task))}
    if own is None or own <= min(factors.values()):
        return None
    best = METHODS[min(factors, key=factors.__getitem__)]
    caveat = f" ({best.caveat})" if best.caveat else ""
    return f"the method {best.name} has the smaller factor {factors[best.name]}{caveat}"


def methods_with(option: Option) -> list[Method]:
    """Those that read this option."""
    return [method for method in METHODS.values() if option in method.options]


def names(methods: Iterable[Method], conjunction: str = "and") -> str:
    """Their names, as a list in a sentence."""
    *others, last = (method.name for method in methods)
    return f"{', '.join(others)} {conjunction} {last}" if others else last
