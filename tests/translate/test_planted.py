"""The comparison has teeth: with an error planted in the trusted files, some trap breaks the promise."""

import sys
from unittest import mock

import pytest

from coq.samples import needs_coq
from kl_proofs.coq.sources import PACKAGES, THEORIES, read_sources
from translate.comparing import (
    broken_promises,
    in_coq,
    read_programs,
    translations,
    without_requirements,
    write_package,
)

TRAPS = read_programs("same") | read_programs("stuck") | read_programs("refused")

IN_THE_TRANSLATOR = {
    "> is read as <": ('ast.Gt: "py_less {1} {0}"', 'ast.Gt: "py_less {0} {1}"'),
    "and is read as or": ("isinstance(operator, ast.And)", "isinstance(operator, ast.Or)"),
    "reverse is ignored": ("{str(descending).lower()}", "false"),
    "continue is read as break": ("ret ({type(node).__name__} {", "ret (Break {"),
    "a later condition is dropped": ("for condition in first.ifs:", "for condition in first.ifs[:1]:"),
    "a record is not checked": ('if check := record.methods.get("__post_init__"):', "if check := None:"),
    "a cache takes any key": ('if "lru_cache" in function.decorators:', "if False:"),
    "a generator is never used up": ("del self.variables[node.id]", "pass"),
    "a generator misses a later change": ("self.drop_generators({key})", "pass"),
    "a changing list may be shared": ("(term.depth > 0 and Use.LIVE not in use)", "False"),
    "a shared list may change": ("if self.depth_of(target) > fresh_to:", "if False:"),
    "a callee may keep what it is lent": ("if not arguments.lends:", "if True:"),
    "a loop may change its source": ("if clashes and", "if False and"),
    "a lambda hides no name": (
        " or node.id in self.variables:\n            return None",
        ":\n            return None",
    ),
    "an import may run statements": ("if self._is_at_import() and", "if False and"),
}
IN_THE_MEANING = {
    "division rounds towards zero": ("division Z.div", "division Z.quot"),
    "a set has an order": ("Many (Bag | MutableSet | FrozenSet) _ then false", "Many Bag _ then false"),
    "max takes the last of equals": (
        "comparison_of a b in Some (if outcome is Lt then b else a)",
        "comparison_of a b in Some (if outcome is Gt then a else b)",
    ),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_package(tmp_path_factory.mktemp("traps"), TRAPS)


@pytest.fixture(scope="module")
def sound(folder):
    return translations(folder, TRAPS)


@needs_coq
@pytest.mark.parametrize("error", IN_THE_TRANSLATOR)
def test_an_error_in_the_translator_is_found(folder, sound, tmp_path, monkeypatch, error):
    right, wrong = IN_THE_TRANSLATOR[error]
    files = {
        file.name: file.read_text("utf-8") for file in (PACKAGES["kl_proofs"] / "translate").glob("*.py")
    }
    assert "".join(files.values()).count(right) == 1
    (tmp_path / "planted").mkdir()
    for name, text in files.items():
        planted = text.replace(right, wrong).replace("kl_proofs.translate", "planted")
        (tmp_path / "planted" / name).write_text(planted, "utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    with mock.patch.dict(sys.modules):
        texts = translations(folder, TRAPS, translator="planted")
    changed = {name: text for name, text in texts.items() if text != sound.get(name)}
    assert broken_promises(folder, in_coq(changed))


@needs_coq
@pytest.mark.parametrize("error", IN_THE_MEANING)
def test_an_error_in_the_meaning_of_python_is_found(folder, sound, error):
    right, wrong = IN_THE_MEANING[error]
    meaning = without_requirements("".join(read_sources(THEORIES / "Python").values()))
    meaning = meaning.replace("Section Operators.", "Unset Implicit Arguments.\nSection Operators.")
    assert meaning.count(right) == 1
    assert broken_promises(folder, in_coq(sound, meaning.replace(right, wrong)))
