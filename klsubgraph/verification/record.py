"""What a saved result says of how it was found. That cannot be checked, but it must agree with itself."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from klsubgraph._base.numerals import plain, shown
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import NUMBER_OR_NULL, field, flag, saved_nodes
from klsubgraph.verification.failures import Failure, FailureKind


@dataclass(frozen=True, kw_only=True)
class KnownMethod:
    """What a result may state because of its method. With the defaults, its witnesses must show all."""

    variations: frozenset[str] = frozenset({"connectivity"})
    """The fields of a problem that may differ from those of the paper's."""
    runs_the_papers_algorithm: bool = False
    """It does so for edge connectivity, and may then cite Theorem 4.5."""
    is_the_papers_answer: bool = False
    is_a_search: bool = False
    """A search has a time limit and a seed, may be stopped, and has no literal form."""
    searches_to_the_end: bool = False


KNOWN_METHODS = {
    "paper": KnownMethod(variations=frozenset(), runs_the_papers_algorithm=True, is_the_papers_answer=True),
    "anchored": KnownMethod(),
    "braid": KnownMethod(),
    "improved": KnownMethod(runs_the_papers_algorithm=True, is_a_search=True),
    "exact": KnownMethod(
        variations=frozenset({"connectivity", "own_edges"}), is_a_search=True, searches_to_the_end=True
    ),
}
"""The verifier's own table of methods, since it may import no solver."""

_KEYS_OF_EVERY_RESULT = """format_version version reference_digest libraries instance k cost exact_cost
    lower_bound exact_lower_bound gap guarantee notices nodes edges root paths checks"""
_KEYS_OF_A_SUBGRAPH = """method lambda connectivity own_edges optimal paper_cost settings roots_tried
    departures stopped no_certificate witnesses"""
_KEYS_OF_A_NEIGHBOUR = "problem copies terminals duals"
_INNER_KEYS = {
    "instance": "name n sha256",
    "settings": "method steiner roots check time_limit seed bound_time connectivity own_edges effort literal",
}
_PAPERS_TREE = "garg"


def method_of(document: Document) -> KnownMethod:
    """The row of the result's method. An unknown one has the defaults."""
    return KNOWN_METHODS.get(field(document, "method", str), KnownMethod())


def lacks_its_search(document: Document) -> bool:
    """Whether the result is that of a search for the optimum, and was saved without that search's witness."""
    is_bare = document["format_version"] == 1 or flag(document, "no_certificate")
    return is_bare and method_of(document).searches_to_the_end


def unknown_statements(document: Document) -> Iterator[str]:
    """Each key and method that no release writes. A reader might take it for a part of what was checked."""
    is_neighbour = "problem" in document
    own_keys = _KEYS_OF_A_NEIGHBOUR if is_neighbour else _KEYS_OF_A_SUBGRAPH
    known = f"{_KEYS_OF_EVERY_RESULT} {own_keys}".split()
    for key, value in document.items():
        if key not in known:
            yield f'the key "{key}", which is no part of such a result'
        elif key in _INNER_KEYS and isinstance(value, dict):
            strangers = (inner for inner in value if inner not in _INNER_KEYS[key].split())
            yield from (f'the key "{inner}", which is no part of "{key}"' for inner in strangers)
    if not is_neighbour and (method := field(document, "method", str)) not in KNOWN_METHODS:
        yield f"the method {method!r}, which is none of {', '.join(KNOWN_METHODS)}"


def contradictions(problem: SubgraphProblem, document: Document, cost: Fraction) -> list[Failure]:
    """Where the method, its settings and what came of them do not fit each other, or the stated problem."""
    settings = {"connectivity": "edge", "own_edges": False, **field(document, "settings", dict)}
    name = field(document, "method", str)
    stated = {"method": name, "connectivity": problem.connectivity, "own_edges": problem.own_edges}
    texts = [
        f'"{key}" is {value!r}, but the settings say {settings.get(key)!r}'
        for key, value in stated.items()
        if value != settings.get(key)
    ]
    if not texts and name in KNOWN_METHODS:
        method = KNOWN_METHODS[name]
        misfits = (
            *_misfits_of_the_problem(method, problem),
            *_misfits_of_the_papers_run(method, problem, document, cost),
            *_misfits_of_the_search(method, document),
            *_misfits_of_the_departures(method, problem, document),
        )
        texts = [f"the method {name} {misfit}" for misfit in misfits]
    return [Failure(text, FailureKind.METHOD) for text in texts]


def _misfits_of_the_problem(method: KnownMethod, problem: SubgraphProblem) -> Iterator[str]:
    for variation in problem.variations:
        if variation not in method.variations:
            yield f'does not take a problem whose "{variation}" is {getattr(problem, variation)!r}'


def _misfits_of_the_papers_run(
    method: KnownMethod, problem: SubgraphProblem, document: Document, cost: Fraction
) -> Iterator[str]:
    settings = document["settings"]
    paper_cost = field(document, "paper_cost", *NUMBER_OR_NULL)
    roots_tried = field(document, "roots_tried", int)
    signs_of_a_run = {
        "steiner": settings.get("steiner"),
        "roots": settings.get("roots"),
        "paper_cost": paper_cost,
        "root": document.get("root"),
        "roots_tried": roots_tried or None,
    }
    if not (method.runs_the_papers_algorithm and problem.connectivity == "edge"):
        if given := [key for key, value in signs_of_a_run.items() if value is not None]:
            yield f"does not run the paper's algorithm on this problem, but the result has {_quoted(given)}"
        return
    if lacking := [key for key, value in signs_of_a_run.items() if value is None]:
        yield f"runs the paper's algorithm, but the result has no {_quoted(lacking)}"
        return
    ((root,),) = saved_nodes([[document["root"]]], problem.instance)
    if root not in problem.instance.labels:
        yield f'starts from a node of the instance, but "root" is {root!r}'
    if settings["roots"] not in ("all", "certified"):
        yield f'tries "all" roots or "certified" ones, but "roots" is {settings["roots"]!r}'
    if not 1 <= roots_tried <= problem.instance.n:
        yield f'tries 1 to {problem.instance.n} roots, but "roots_tried" is {roots_tried}'
    if paper_cost < plain(cost) or (method.is_the_papers_answer and paper_cost != plain(cost)):
        yield f'gave {shown(cost)}, but "paper_cost" is {paper_cost}'


def _misfits_of_the_search(method: KnownMethod, document: Document) -> Iterator[str]:
    settings = document["settings"]
    stopped = field(document, "stopped", str, type(None))
    if not method.is_a_search:
        given = [key for key in ("time_limit", "seed", "effort") if settings.get(key) is not None]
        if stopped is not None:
            given.append("stopped")
        if given:
            yield f"is no search, but the result has {_quoted(given)}"
    elif settings.get("time_limit") is None:
        yield 'is a search, but the result has no "time_limit"'
    elif stopped not in (None, "time limit", "interrupted"):
        yield f'stops early only at its time limit or if interrupted, but "stopped" is {stopped!r}'
    if method.is_a_search and settings.get("literal"):
        yield 'has no literal form, but "literal" is true'
    if method.searches_to_the_end:
        if stopped is None and not field(document, "optimal", bool):
            yield 'ends with an optimum unless it is stopped, but "optimal" is false'
    elif flag(document, "no_certificate"):
        yield 'keeps all its witnesses, but "no_certificate" is true'


def _misfits_of_the_departures(
    method: KnownMethod, problem: SubgraphProblem, document: Document
) -> Iterator[str]:
    """The list may not lack one that the rest of the result shows. Formats 1 and 2 have no list."""
    if document["format_version"] < 3 and "departures" not in document:
        return
    listed = [each.get("id") for each in field(document, "departures", list) if isinstance(each, dict)]
    due = ["closure"] if problem.priced.is_sparse else []
    if method.is_the_papers_answer:
        due += ["G1", "G2"]
        if document["settings"].get("steiner") != _PAPERS_TREE:
            due.append("tree")
        possible_roots = sum(part.n for part in problem.priced.components() if part.n >= problem.k)
        if document["roots_tried"] < possible_roots:
            due.append("roots")
        if document["settings"].get("literal") and {"tree", "roots"}.intersection(due):
            yield 'tried fewer roots or took another tree than the paper, but "literal" is true'
    else:
        due.append("method")
    if lacking := [departure for departure in due if departure not in listed]:
        yield f'departed from the paper, but "departures" lacks {_quoted(lacking)}'


def _quoted(keys: list[str]) -> str:
    return ", ".join(f'"{key}"' for key in keys)
