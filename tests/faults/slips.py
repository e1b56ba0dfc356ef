"""A small edit of a function's source, for the length of a test."""

import inspect
import textwrap


def plant_slip(monkeypatch, function, old, new):
    source, scope = textwrap.dedent(inspect.getsource(function)), {}
    assert old in source
    exec(source[source.index("def ") :].replace(old, new), function.__globals__, scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)
