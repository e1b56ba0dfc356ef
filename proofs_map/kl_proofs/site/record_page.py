"""What a record's page shows beyond the map: helpers, the source of tests, and the code of single lines."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from kl_proofs.proof_map import Entry, Evidence, ProofMap
from kl_proofs.site.arguments import Arguments
from kl_proofs.site.formulas import formula, symbols_used
from kl_proofs.site.python_names import Definition, definition_of, module_in_tree
from kl_proofs.site.symbols import symbols_in
from kl_proofs.site.words import words_in
from kl_proofs.source import NamedFunction, checkout

_PLUMBING = "/comparison.py", "/counts.py", "/framework.py"
"""The modules that only record a comparison. Their functions are linked, but not listed as helpers."""
_FAULTS = "tests/faults"
_PATH_OR_ID = re.compile(r"(\w+/[\w/]+\.(?:md|py)|[a-z]+(?:-[a-z\d]+(?:\.\d+)?)+)")
_LINE_COMMENT = re.compile(r"# lines? (\d+)(?: to (\d+))?")


class LinkedTest(NamedTuple):
    """A test by its pytest id. It has a definition only in a source tree."""

    id: str
    definition: Definition | None
    """For a planted fault, the function that plants it."""

    @property
    def name(self) -> str:
        """Its function's name, or that of its fault."""
        name, _, case = self.id.partition("[")
        name = name.rpartition("::")[2]
        return case.removesuffix("]") if self.is_fault else name + f"[{case}" * bool(case)

    @property
    def is_fault(self) -> bool:
        """Whether it corrupts a run, and demands that a check of this record fails."""
        return self.id.startswith(f"{_FAULTS}/test_faults.py")

    @property
    def is_property(self) -> bool:
        """Whether Hypothesis draws its inputs."""
        return self.definition is not None and "@given(" in self.definition.text


def linked_tests(entry: Entry) -> list[LinkedTest]:
    """The tests of a record."""
    tests = (LinkedTest(test, None) for test in entry.tests)
    return [
        test._replace(definition=_fault(test.name, entry.claim.id) if test.is_fault else _test(test.id))
        for test in tests
    ]


def records_sharing(proof_map: ProofMap, test: LinkedTest) -> int:
    """The number of records that link to this test."""
    return sum(link.target == test.id for link in proof_map.test_links)


def _test(id: str) -> Definition | None:
    path, _, name = id.partition("[")[0].partition("::")
    module = module_in_tree(path)
    return None if module is None else module.definitions.get(name.replace("::", "."))


def _fault(name: str, claim: str) -> Definition | None:
    """The function of this name that names the claim. Where two have one name, pytest numbers them."""
    root = checkout()
    files = [] if root is None else sorted((root / _FAULTS).glob("*.py"))
    modules = filter(None, (module_in_tree(f"{_FAULTS}/{file.name}") for file in files))
    found = (module.definitions.get(each) for module in modules for each in (name, name[:-1]))
    return next((each for each in found if each and f'"{claim}"' in each.text), None)


def helpers(entry: Entry) -> list[Definition]:
    """The functions that a record's checks call, at any depth."""
    found = (helper for evidence in entry.checks for helper in _helpers(evidence))
    return list(dict.fromkeys(helper for helper in found if not helper.module.path.endswith(_PLUMBING)))


def needs_optimum(evidence: Evidence) -> bool:
    """Whether a check reads an optimum, and so compares all its statements only where one is known."""
    check = definition_of(evidence.function)
    callers = [] if check is None else [check, *check.helpers()]
    return any(
        used.name.endswith((".optimum", ".opt")) and caller.first <= node.lineno <= caller.last
        for caller in callers
        for node, used in caller.module.uses
    )


def _helpers(evidence: Evidence) -> list[Definition]:
    check = definition_of(evidence.function)
    return [] if check is None else check.helpers()


def lines_marked(function: Definition, number: int) -> Iterator[tuple[int, int]]:
    """The first and last line of each stretch of a function whose comment names this line of a figure."""
    lines = function.module.text.split("\n")
    marks = {row: _LINE_COMMENT.search(lines[row - 1]) for row in range(function.first, function.last + 1)}
    rows = [row for row, mark in marks.items() if mark]
    for row, following in pairwise([*rows, function.last + 1]):
        mark = marks[row]
        if mark and int(mark[1]) <= number <= int(mark[2] or mark[1]):
            yield row, following - 1


def with_links(proof_map: ProofMap, arguments: Arguments, entry: Entry, text: str) -> Markup:
    """Text about a record as HTML, in which each record's id and each argument's path becomes a link."""
    argued_in = {claim.argument: claim for claim in (*entry.defaults, entry.claim)}
    pieces = []
    for piece in _PATH_OR_ID.split(text):
        if piece in argued_in:
            pieces.append(arguments.link(argued_in[piece]))
        elif piece in proof_map.entries:
            title = formula(proof_map.entries[piece].claim.title)
            pieces.append(Markup('<a href="%s.html">%s</a>') % (piece, title))
        else:
            pieces.append(formula(piece))
    return Markup().join(pieces)


def computed_by(proof_map: ProofMap, entry: Entry) -> list[NamedFunction]:
    """For a step of the analysis: the code of the records that define its symbols and words."""
    used = symbols_used(entry.claim.statement, symbols_in(entry.claim))
    named = [symbol.record for symbol in used] + [word.record for word in words_in(entry.claim)]
    records = [name for name in named if name in proof_map.entries]
    return list(dict.fromkeys(function for name in records for function in proof_map.entries[name].code))
