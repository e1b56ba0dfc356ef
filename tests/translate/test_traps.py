"""The translator's promise, on a small program for each trap: if Coq computes a value, CPython returns it."""

import re

import pytest

from coq.samples import needs_coq
from kl_proofs.translate.definitions import Refused
from kl_proofs.translate.modules import Package
from kl_proofs.translate.program import translate
from translate.comparing import STUCK, in_coq, in_python, read_programs, translations, write_package

SAME = read_programs("same")
NO_PROMISE = read_programs("stuck")
OUTSIDE = read_programs("refused")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_package(tmp_path_factory.mktemp("traps"), SAME | NO_PROMISE | OUTSIDE)


@needs_coq
def test_coq_computes_what_cpython_returns(folder):
    assert in_coq(translations(folder, SAME)) == {name: in_python(folder, name) for name in SAME}


@needs_coq
def test_coq_is_stuck_where_it_cannot_know(folder):
    assert in_coq(translations(folder, NO_PROMISE)) == dict.fromkeys(NO_PROMISE, STUCK)


@pytest.mark.parametrize("name", SAME | NO_PROMISE)
def test_a_program_of_the_subset_is_translated(folder, name):
    assert f"Definition {name}'main" in translate(Package(folder), [name])[f"py_{name}"]


@pytest.mark.parametrize("name", OUTSIDE)
def test_a_refusal_names_the_file_the_line_and_the_reason(folder, name):
    before, marked = OUTSIDE[name].split("  # refused: ")
    place = f"{folder / name}.py:{before.count(chr(10)) + 1}: "
    reason = marked.splitlines()[0]
    with pytest.raises(Refused, match=f"^{re.escape(place)}.*{re.escape(reason)}"):
        translate(Package(folder), [name])


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.py": "from p.b import f", "b.py": "from p.a import f"}, "a.py:1: .* circle of imports"),
        ({"a.py": "\nfrom p.b import f"}, "a.py:2: `f` may not be imported"),
        ({"a/__init__.py": "\nb = 1", "a/b.py": ""}, "__init__.py:2: `b` is also the name of a module"),
        ({"a/__init__.py": "\nb = 1", "a/b/c.py": ""}, "__init__.py:2: `b` is also the name of a module"),
        (
            {"a.py": "from p.b import X", "b.py": "from p.c import X\nY = X.append(1)", "c.py": "X = []"},
            "b.py:2: a change in place",
        ),
        ({"a.py": "from p.b__c import f", "b__c.py": "f = 1"}, "b__c.py:1: .* two underscores"),
    ],
    ids=[
        "a circle",
        "a missing module",
        "a name and a module",
        "a name and a folder",
        "a module that changes what it passes on",
        "a name that Coq's files use",
    ],
)
def test_a_refusal_of_an_import_names_its_place(tmp_path, files, message):
    for name, text in files.items():
        (tmp_path / "p" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "p" / name).write_text(text)
    with pytest.raises(Refused, match=message):
        translate(Package(tmp_path / "p"), ["a"])


def test_comments_and_docstrings_leave_the_translation_as_it_is(tmp_path):
    bare = "class A:\n    def __init__(self):\n        self.x = 1\n"
    remarked = (
        '"""A."""\n# B\nclass A:\n    "C"\n    def __init__(self):\n        "D"\n        self.x = 1  # E\n'
    )
    texts = []
    for name, source in {"bare": bare, "remarked": remarked}.items():
        (tmp_path / name).mkdir()
        texts.append(translations(write_package(tmp_path / name, {"a": source}), ["a"])["a"])
    assert texts[0] == texts[1]
