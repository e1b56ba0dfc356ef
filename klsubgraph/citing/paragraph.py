"""The words of a citation. They hold no name that a user chose, and nothing that LaTeX would misread."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from kl_proofs.coq.digests import differences_from_record
from kl_proofs.coq.status import recorded_proofs, recorded_source_proofs
from klsubgraph._base.version import __version__
from klsubgraph.bench.rivals import RIVALS
from klsubgraph.citing.runs import Record, saved_runs
from klsubgraph.methods.citation import Citation, CodeThatRan, ProvedFactor, SavedRun
from klsubgraph.methods.paper.trees import ST_ALGORITHMS
from klsubgraph.methods.table import METHODS
from klsubgraph.results.departures import CLOSURE, OTHER_METHOD, OTHER_TREE, REPAIRS, Departure
from klsubgraph.results.provenance import reference_digest

_WIDTH = 100
_DIGITS_OF_A_DIGEST = 16

_OF_OTHER_CODE = "No proof is claimed for that version of the code."
_OF_OTHER_COSTS = (
    "Where the given costs are not metric, the factor is multiplied by their stretch, as is argued on paper."
)
_OF_AN_OLD_FORMAT = (
    "That release recorded neither its source nor its departures. Those named here are inferred from the "
    "settings, and there may be more."
)
_CHECKED = (
    "Feasibility and any lower bound were checked in exact arithmetic. "
    "The paper's authors have not reviewed this implementation."
)
_THE_PAPER = r"""@misc{safari-salavatipour,
  author = {Safari, MohammadAli and Salavatipour, Mohammad R.},
  title  = {A Constant Factor Approximation for Minimum {$\lambda$}-Edge-Connected {$k$}-Subgraph with Metric Costs},
  note   = {Preliminary version in APPROX 2008}
}"""  # noqa: E501
_THE_PACKAGE = r"""@misc{klsubgraph,
  author = {{The klsubgraph contributors}},
  title  = {klsubgraph: a reference implementation for the metric {$(k, \lambda)$}-subgraph problem},
  note   = {NOTE}
}"""


def cite(record: Record) -> str:
    """A methods paragraph and BibTeX for a result, the rows of a benchmark, or a JSON or CSV file of either.

    It says which code ran, how each method departed from the published algorithm, and what is proved of
    exactly that. It takes the record's word; `verify` checks a result. Raises `InputError`.
    """
    by_code: dict[CodeThatRan, list[SavedRun]] = defaultdict(list)
    for run in saved_runs(record):
        by_code[run.code].append(run)
    paragraphs = [" ".join(sentences) for code, runs in by_code.items() for sentences in _told(code, runs)]
    paragraphs[-1] += f" {_CHECKED}"
    wrapped = [textwrap.fill(text, _WIDTH, break_on_hyphens=False) for text in paragraphs]
    note = "; ".join(f"Version {code.version}{_source(code)}" for code in by_code)
    return "\n\n".join([*wrapped, _THE_PAPER, _THE_PACKAGE.replace("NOTE", note)]) + "\n"


def _told(code: CodeThatRan, runs: Sequence[SavedRun]) -> Iterator[Iterable[str]]:
    """The sentences on each method that ran with this code, and then those on the code."""
    alike: dict[object, list[SavedRun]] = defaultdict(list)
    for run in runs:
        alike[run.method, run.steiner, run.literal].append(run)
    yield from map(_of_a_method, alike.values())
    used = f"We used klsubgraph {code.version}{_source(code)}"
    yield [f"{used}, with {code.libraries}."] if code.libraries else [f"{used}.", _OF_AN_OLD_FORMAT]


def _source(code: CodeThatRan) -> str:
    if code.reference_digest is None:
        return ""
    return f" (the SHA-256 of its reference source begins with {code.reference_digest[:_DIGITS_OF_A_DIGEST]})"


def _of_a_method(runs: Sequence[SavedRun]) -> Iterator[str]:
    first = runs[0]
    if first.method in RIVALS:
        yield f"We ran {RIVALS[first.method].cited_as}."
    else:
        manner = " in its literal form, with no stand-in for any step" if first.literal else ""
        yield f"We ran {_citation(first.method).name}{manner}."
        yield from _counted(runs, (_departed(run, each) for run in runs for each in _listed(run)))
        yield from _counted(runs, (sentence for run in runs for sentence in _proved(run)))
    yield from _counted(runs, ("The search was cut short." for run in runs if run.was_cut_short))
    yield from _counted(
        runs, ("The claims of the analysis were not checked." for run in runs if not run.was_checked)
    )


def _citation(method: str) -> Citation:
    """That of a method, or else of a neighbouring problem."""
    if method not in METHODS:
        name = f"klsubgraph's approximation for the {method} problem, which is built on Garg's algorithm"
        return Citation(name, lambda run: "Its factor is argued on paper.")
    return METHODS[method].citation or Citation(f"klsubgraph's own {method} method")


def _listed(run: SavedRun) -> list[Departure]:
    """The departures, less the one that the method's name has told."""
    return [departure for departure in run.departures if departure != OTHER_METHOD]


def _departed(run: SavedRun, departure: Departure) -> str:
    sentence = departure.sentence.removesuffix(".")
    if departure in REPAIRS:
        return f"{sentence} (klsubgraph's erratum {departure.id})."
    if departure == OTHER_TREE and run.steiner is not None:
        is_ours = run.steiner in ST_ALGORITHMS
        return f"{sentence} ({f'the routine {run.steiner}' if is_ours else 'a routine of our own'})."
    return departure.sentence


def _counted(runs: Sequence[SavedRun], statements: Iterable[str]) -> Iterator[str]:
    """Each statement once. One that does not hold of all runs says of how many it does."""
    for statement, count in Counter(statements).items():
        yield statement if count == len(runs) else f"In {count} of {len(runs)} runs: {statement}"


def _proved(run: SavedRun) -> list[str]:
    if (run.code.version, run.code.reference_digest) != (__version__, reference_digest()):
        return [_OF_OTHER_CODE]
    proved = _citation(run.method).proved(run)
    if isinstance(proved, str):
        return [proved]
    if CLOSURE in run.departures:
        return [_in_words(proved), _OF_OTHER_COSTS]
    return [_in_words(proved)]


def _in_words(proved: ProvedFactor) -> str:
    """Coq is named only as far as the record of its last build goes."""
    statement = f"that, on metric costs, {proved.statement}."
    if recorded_source_proofs().keys() >= set(proved.claims) and _is_the_proved_source():
        return f"Coq proves of the Python functions that ran, through a trusted translation, {statement}"
    if proved.claims[0] in recorded_proofs():
        return f"Coq proves of a model of the algorithm {statement} The Python source is tested, not proved."
    return f"It is argued on paper {statement}"


@cache
def _is_the_proved_source() -> bool:
    return not differences_from_record()
