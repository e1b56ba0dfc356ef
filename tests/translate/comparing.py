"""Running a program both in CPython and, translated, in Coq. Each result is brought to one plain form."""

import ast
import dataclasses
import importlib
import re
import sys
from enum import Enum
from fractions import Fraction
from pathlib import Path
from unittest import mock

from kl_proofs.coq.toolchain import compile_text, compiled_library

PACKAGE = "programs"
STUCK = "stuck"

_KINDS = {tuple: "Tuple", list: "List", range: "Range", set: "MutableSet", frozenset: "FrozenSet"}
_TOKEN = re.compile(r'"[^"]*"|-?\d+|\w+|\[::|[]();,]')
_OUTCOME = "<outcome>"


def read_programs(name):
    """The programs of a file in programs/. Each begins with `## its_name`, and defines `main()`."""
    text = (Path(__file__).parent / "programs" / f"{name}.txt").read_text(encoding="utf-8")
    _, *parts = re.split(r"^## (\w+)\n", text, flags=re.MULTILINE)
    programs = dict(zip(parts[::2], parts[1::2], strict=True))
    assert 2 * len(programs) == len(parts), "two programs have one name"
    return programs


def write_package(parent, programs):
    """A package in this folder, with a module for each program."""
    folder = parent / PACKAGE
    folder.mkdir()
    for name, source in programs.items():
        (folder / f"{name}.py").write_text(source, encoding="utf-8")
    return folder


def translations(folder, names, translator="kl_proofs.translate"):
    """The Coq text of each program that is not refused, with all that it imports."""
    refused = importlib.import_module(f"{translator}.definitions").Refused
    package = importlib.import_module(f"{translator}.modules").Package
    translate = importlib.import_module(f"{translator}.program").translate
    texts = {}
    for name in names:
        try:
            texts[name] = without_requirements("".join(translate(package(folder), [name]).values()))
        except refused:
            continue
    return texts


def without_requirements(text):
    return re.sub(r"^From KL Require .*", "", text, flags=re.MULTILINE)


def in_coq(texts, meaning="From KL Require Import Builtins.", cap=200):
    """What Coq computes for the `main` of each translation, with this meaning of Python."""
    lines = [f"Module Of_{name}.\n{text}\nEnd Of_{name}." for name, text in texts.items()]
    calls = [f"@Of_{name}.{name}'main {cap}" for name in texts]
    results = evaluate("\n".join([meaning, *lines]), calls, ["Builtins"])
    return dict(zip(texts, results, strict=True))


def evaluate(definitions, calls, modules):
    """The value of each call, or STUCK. The definitions may load these modules."""
    lines = [definitions, "Set Printing Depth 1000000.", "Set Printing Width 1000000.", "Goal True."]
    lines += [f'let outcome := eval vm_compute in ({call}) in idtac "{_OUTCOME}" outcome.' for call in calls]
    printed = compile_text("\n".join([*lines, "Abort.\n"]), compiled_library(modules=modules))
    return [_outcome(text) for text in printed.split(_OUTCOME)[1:]]


def in_python(folder, name):
    """What CPython returns from the program's `main`, or the name of the error that it raises."""
    with mock.patch.dict(sys.modules), mock.patch.object(sys, "path", [str(folder.parent), *sys.path]):
        try:
            return plain(importlib.import_module(f"{PACKAGE}.{name}").main())
        except Exception as error:
            return type(error).__name__


def broken_promises(folder, outcomes):
    """The programs for which Coq computes a value that CPython does not return, with both results."""
    done = {name: outcome for name, outcome in outcomes.items() if outcome != STUCK}
    both = {name: (outcome, in_python(folder, name)) for name, outcome in done.items()}
    return {name: pair for name, pair in both.items() if pair[0] != pair[1]}


def plain(value):
    """A Python value in the form of Values.v. Its type counts, and so does the order of a dict."""
    kind = type(value)
    class_name = f"{kind.__module__.partition('.')[2]}.{kind.__name__}"
    match value:
        case None:
            return "Nothing"
        case bool():
            return "Bool", str(value).lower()
        case int():
            return "Int", value
        case Fraction():
            return "Frac", value.numerator, value.denominator
        case str():
            return "Text", value
        case Enum():
            return "Member", f"{class_name}.{value.name}"
        case dict():
            return "Dict", tuple((plain(key), plain(item)) for key, item in value.items())
        case _ if kind in _KINDS:
            return _many(_KINDS[kind], map(plain, value))
    fields = tuple((field.name, plain(getattr(value, field.name))) for field in dataclasses.fields(value))
    return "Object", class_name, fields


def _many(kind, items):
    return "Many", kind, tuple(sorted(items, key=repr) if kind.endswith("Set") else items)


def _outcome(printed):
    tokens = _TOKEN.findall(re.sub(r"%(Z|string)\b", "", printed))
    match _term([")", *reversed(tokens)]):
        case "Done", value, _:
            return value
        case "Stuck":
            return STUCK
    raise ValueError(f"Coq printed {printed[:200]}")


def _term(tokens):
    """Take a constructor with its arguments off the end of the list."""
    parts = []
    while tokens[-1] not in (")", "]", ";", ","):
        token = tokens.pop()
        if token == "(":
            inside = _terms(tokens, ")")
            parts.append(inside if len(inside) > 1 else inside[0])
        elif token == "[::":
            parts.append(_terms(tokens, "]"))
        else:
            parts.append(token if token.isidentifier() else ast.literal_eval(token))
    if parts[0] == "Many":
        return _many(*parts[1:])
    return tuple(parts) if len(parts) > 1 else parts[0]


def _terms(tokens, closing):
    found = []
    while tokens[-1] != closing:
        if found:
            tokens.pop()
        found.append(_term(tokens))
    tokens.pop()
    return tuple(found)
