"""Dataclasses as JSON values, by their annotations."""

import json
from dataclasses import dataclass

import pytest

from klsubgraph import InputError
from klsubgraph._base.records import decoded, encoded


@dataclass(frozen=True)
class Inner:
    pair: tuple[int, int]


@dataclass(frozen=True)
class Outer:
    inners: tuple[Inner, ...]
    limit: int | None = None


def test_a_record_comes_back_as_it_was():
    record = Outer((Inner((1, 10**50)), Inner((0, -1))), 7)
    assert decoded(Outer, json.loads(json.dumps(encoded(record))), "it") == record
    assert decoded(Outer, {"inners": []}, "it") == Outer(())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({}, "it: expected an object with exactly the keys inners, limit"),
        ({"inners": [], "more": 1}, "it: expected an object"),
        ({"inners": {}}, "it.inners: expected a list"),
        ({"inners": [{"pair": [1]}]}, "it.inners[0].pair: expected 2 items, found 1"),
        ({"inners": [{"pair": [1, True]}]}, "it.inners[0].pair[1]: expected an integer"),
        ({"inners": [], "limit": 1.0}, "it.limit: expected an integer"),
    ],
    ids=range(6),
)
def test_a_wrong_form_is_refused_with_its_place(data, message):
    with pytest.raises(InputError) as caught:
        decoded(Outer, data, "it")
    assert str(caught.value).startswith(message)
