"""Frozen dataclasses as JSON values, and back. Their annotations say what form is right."""

from collections.abc import Callable
from dataclasses import MISSING, Field, fields, is_dataclass
from enum import Enum
from functools import cache, partial
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from klsubgraph._base.errors import InputError

Value = TypeVar("Value")
_Decoder = Callable[[object, str], Any]
"""It takes a JSON value and its place in the file."""


def encoded(value: Any) -> Any:
    """A tuple as a list, and a dataclass as a dict, unless it has a `to_json` of its own."""
    if isinstance(value, tuple):
        return [item if isinstance(item, int) else encoded(item) for item in value]
    if isinstance(value, Enum):
        return value.value
    if hasattr(value, "to_json"):
        return value.to_json()
    return encoded_fields(value) if is_dataclass(value) else value


def encoded_fields(record: Any) -> dict[str, Any]:
    """Each field of a dataclass, by its key."""
    return {_key(field): encoded(getattr(record, field.name)) for field in fields(record)}


def _key(field: Field[object]) -> str:
    """A field's name, unless its metadata gives a key, such as one that Python reserves."""
    return str(field.metadata.get("key", field.name))


def decoded(annotation: type[Value], data: object, place: str) -> Value:
    """The inverse of `encoded`. Raises InputError, which names the place, if the form is wrong."""
    value: Value = _decoder(annotation)(data, place)  # type: ignore[arg-type]
    return value


@cache
def _decoder(annotation: Any) -> _Decoder:
    arguments = get_args(annotation)
    if annotation is int:
        return _integer
    if annotation is str:
        return _text
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return partial(_member, annotation)
    if isinstance(annotation, UnionType):  # X | None
        return partial(_optional, _decoder(arguments[0]))
    if get_origin(annotation) is tuple:  # All its items have one type.
        length = None if arguments[-1] is ... else len(arguments)
        return partial(_tuple, _decoder(arguments[0]), length)
    if hasattr(annotation, "from_json"):
        return partial(annotation.from_json)
    hints = get_type_hints(annotation)
    decoders = {_key(field): _decoder(hints[field.name]) for field in fields(annotation)}
    return partial(_record, annotation, decoders)


def _integer(data: object, place: str) -> int:
    if type(data) is not int:
        raise InputError(f"{place}: expected an integer")
    return data


def _text(data: object, place: str) -> str:
    if not isinstance(data, str):
        raise InputError(f"{place}: expected a string")
    return data


def _member(kind: type[Enum], data: object, place: str) -> Enum:
    values = [member.value for member in kind]
    if data not in values:
        raise InputError(f"{place}: expected one of {', '.join(values)}")
    return kind(data)


def _optional(decode: _Decoder, data: object, place: str) -> object:
    return None if data is None else decode(data, place)


def _tuple(decode: _Decoder, length: int | None, data: object, place: str) -> tuple[object, ...]:
    return tuple(decode(item, f"{place}[{i}]") for i, item in enumerate(as_list(data, place, length)))


def _record(record: Any, decoders: dict[str, _Decoder], data: object, place: str) -> object:
    """A field that has a default may be left out."""
    expected = f"{place}: expected an object with exactly the keys {', '.join(decoders)}"
    if not isinstance(data, dict):
        raise InputError(expected)
    known = {_key(field): field for field in fields(record)}
    for key, field in known.items():
        if field.default is MISSING and key not in data:
            raise InputError(f"{expected}, but {key!r} is missing")
    for key in data:
        if key not in known:
            raise InputError(f"{expected}, but found {key!r}")
    return record(**{known[key].name: decoders[key](item, f"{place}.{key}") for key, item in data.items()})


def as_list(data: object, place: str, length: int | None = None) -> list[object]:
    """The value, if it is a list, and of this length if one is given."""
    if not isinstance(data, list):
        raise InputError(f"{place}: expected a list")
    if length not in (None, len(data)):
        raise InputError(f"{place}: expected {length} items, found {len(data)}")
    return data
