"""The cases of a benchmark: which methods run on which instance, k and λ, and with what settings."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from klsubgraph._base.arguments import Progress, one_of, seconds, whole_number
from klsubgraph._base.demand import CONNECTIVITIES, Connectivity
from klsubgraph._base.errors import InputError
from klsubgraph._base.user_algorithm import UserAlgorithm, command_words, load_algorithm
from klsubgraph._base.version import __version__
from klsubgraph.bench.rivals import MAX_NODES, RIVALS
from klsubgraph.bench.rows import FAILED, Row
from klsubgraph.instances.convert import Data, as_instance
from klsubgraph.instances.costs.base import MAX_MATRIX_NODES
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.methods.exact.method import EXACT
from klsubgraph.methods.improved.method import IMPROVED
from klsubgraph.methods.method import Method
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, ST_ALGORITHMS
from klsubgraph.methods.table import METHODS, literal_methods, literal_options, method_for, names
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.provenance import library_versions, reference_digest
from klsubgraph.results.result import ROOTS

DEFAULT_TIME_LIMIT = 10.0
DEFAULT_EXACT_TIME_LIMIT = 60.0


@dataclass(frozen=True, kw_only=True)
class Setup:
    """A method and the settings that shape its row. None marks what it ignores, or the default roots."""

    method: str
    roots: str | None = None
    time_limit: float | None = None
    bound_time: float | None = None
    seed: int | None = None
    connectivity: Connectivity = "edge"
    own_edges: bool = False
    steiner: str | None = None
    literal: bool = False
    user_algorithm: UserAlgorithm | None = None
    """A user's algorithm, which `method` then only names."""

    @property
    def columns(self) -> dict[str, Any]:
        """What a row says of this."""
        settings = {name: value for name, value in vars(self).items() if name != "user_algorithm"}
        return settings | {"algorithm_digest": self.user_algorithm and self.user_algorithm.digest}


@dataclass(frozen=True)
class BenchCase:
    """The work behind one row."""

    name: str
    problem: SubgraphProblem
    setup: Setup

    @property
    def key(self) -> str:
        """Equal for two cases just when a row of one can stand for the other."""
        settings = " ".join(f"{name}={value}" for name, value in self.setup.columns.items())
        problem = self.problem
        code = f"{__version__} {reference_digest()}"
        return f"{code} {problem.instance.digest} k={problem.k} lambda={problem.lam} {settings}"

    def row(self, status: str, error: str | None = None) -> Row:
        """This case's row, with no figures yet."""
        return Row(
            instance=self.name,
            n=self.problem.instance.n,
            k=self.problem.k,
            lam=self.problem.lam,
            status=status,
            digest=self.problem.instance.digest,
            version=__version__,
            reference_digest=reference_digest(),
            libraries=", ".join(f"{name} {version}" for name, version in library_versions().items()),
            error=error,
            **self.setup.columns,
        )

    def failure(self, error: BaseException) -> Row:
        """The row that records an error."""
        return self.row(FAILED, f"{type(error).__name__}: {error}")

    def __str__(self) -> str:
        return f"{self.name}, k = {self.problem.k}, λ = {self.problem.lam}, {self.setup.method}"


def setups(
    methods: str | Iterable[str] | None,
    algorithms: Mapping[str, object],
    given: Setup,
    exact_time_limit: float,
) -> list[Setup]:
    """Each method with those of the `given` settings that it reads."""
    given = replace(
        given,
        connectivity=one_of("connectivity", given.connectivity, CONNECTIVITIES),
        roots=None if given.roots is None else one_of("choice of roots", given.roots, ROOTS),
        steiner=None if given.steiner is None else one_of("ST-Algorithm", given.steiner, ST_ALGORITHMS),
        time_limit=seconds("the time limit", given.time_limit),
        seed=whole_number("the seed", given.seed, 0),
        bound_time=seconds("the bound's time", given.bound_time),
    )
    exact_time_limit = seconds("the exact method's time limit", exact_time_limit)
    variations: dict[str, Any] = {"connectivity": given.connectivity, "own_edges": given.own_edges}
    # A method's refusal does not go by the instance.
    demand = SubgraphProblem(k=2, lam=1, instance=as_instance([[0, 1], [1, 0]]), **variations)
    if methods is None:
        methods = [EXACT.name] if given.own_edges else [method_for(demand).name, IMPROVED.name]
    chosen = dict.fromkeys(one_of("method", name, [*METHODS, *RIVALS]) for name in _listed("method", methods))
    # One method alone pays for the lower bound's linear program.
    payer = next((name for name in (IMPROVED.name, *METHODS) if name in chosen), None)

    found = []
    for name in chosen:
        setup = Setup(method=name, **variations)
        if name in METHODS:
            method = method_for(demand, name)
            setup = replace(setup, **_read_by(method, given))
            setup = replace(setup, bound_time=given.bound_time if name == payer else 0.0)
            if method is EXACT:
                setup = replace(setup, time_limit=exact_time_limit)
        elif given.connectivity != "edge":
            raise InputError(f"the rival {name} gives edge connectivity only")
        elif RIVALS[name].has_time_limit:
            setup = replace(setup, time_limit=given.time_limit)
        found.append(setup)
    if given.literal and not any(setup.literal for setup in found):
        raise InputError(f"none of the methods has a literal form; add {names(literal_methods(), 'or')}")
    for name, algorithm in algorithms.items():
        setup = Setup(method=name, time_limit=given.time_limit, **variations)
        found.append(replace(setup, user_algorithm=load_algorithm(algorithm)))
    return found


def _read_by(method: Method, given: Setup) -> dict[str, Any]:
    """Those of the settings that this method reads. One without a literal form runs as it always does."""
    settings = vars(given)
    is_literal = given.literal and method.literal is not None
    if is_literal:
        settings = literal_options(method, **settings)
    settings = settings | {"steiner": settings["steiner"] or DEFAULT_STEINER}
    read = {option: value for option, value in settings.items() if option in method.options}
    return read | {"literal": is_literal}


def named_algorithms(algorithms: object, commands: object) -> dict[str, object]:
    """The user's algorithms and commands. A function gives its name, or its whole place if that is taken."""
    if isinstance(algorithms, Mapping):
        named = list(algorithms.items())
    else:
        given = _items(algorithms)
        given = [one for i, one in enumerate(given) if one not in given[:i]]
        short = [
            one.rpartition(":")[2] if isinstance(one, str) else getattr(one, "__name__", type(one).__name__)
            for one in given
        ]
        counts = Counter([*METHODS, *RIVALS, *short])
        named = [
            (one if isinstance(one, str) and counts[name] > 1 else name, one)
            for name, one in zip(short, given, strict=True)
        ]
    if not isinstance(commands, Mapping):
        raise InputError("the commands must be a dict from names to command lines")
    named += [(name, command_words(command)) for name, command in commands.items()]
    taken = {*METHODS, *RIVALS}
    for name, _ in named:
        if not isinstance(name, str) or name in taken:
            raise InputError(
                f"{name!r} cannot name an algorithm; each needs a name of its own, so give a dict of names"
            )
        taken.add(name)
    return dict(named)


def plan(
    instances: Mapping[str, Data],
    ks: int | str | Iterable[int | str],
    lams: int | Iterable[int],
    methods: Sequence[Setup],
    note: Progress,
) -> list[BenchCase]:
    """All cases, in the table's order. Whatever is skipped or adjusted gets a note."""
    sizes = [size for item in _listed("k", ks) for size in spelt_out(item)]
    connectivities = [whole_number("λ", lam, 1) for lam in _listed("λ", lams)]
    cases = []
    for name, instance in _distinct(instances, note):
        if not any(setup.own_edges for setup in methods):
            for notice in sparse_notices(instance):
                note(f"{name}: {notice}")
        usable = [setup for setup in methods if _can_run(name, instance, setup, note)]
        problems = _problems(name, instance, sizes, connectivities, note)
        spanning = [
            setup for setup in usable if setup.method in RIVALS and RIVALS[setup.method].spans_all_nodes
        ]
        if any(problem.k < instance.n for problem in problems):
            for setup in spanning:
                note(f"{name}: {setup.method} is skipped where k < n, because it spans all nodes")
        cases += [
            BenchCase(
                name, replace(problem, connectivity=setup.connectivity, own_edges=setup.own_edges), setup
            )
            for problem in problems
            for setup in usable
            if setup not in spanning or problem.k == instance.n
        ]
    if not cases:
        raise InputError("there is no case to run; a case needs λ < n and k ≤ n, and networkx needs k = n")
    return cases


def spelt_out(item: object) -> Sequence[object]:
    """The numbers of a range such as "3-17", with both ends. Anything else stands for itself."""
    match = re.fullmatch(r"\s*([0-9]{1,5})\s*[-–]\s*([0-9]{1,5})\s*", item) if isinstance(item, str) else None
    if match is None:
        return [item]
    if int(match[1]) > int(match[2]):
        raise InputError(f"the range {item} is empty; give its lower end first")
    return range(int(match[1]), int(match[2]) + 1)


def resolved_k(size: object, n: int) -> int:
    """A number, "n", or a share such as "n/4", which is rounded down but not below 1."""
    if not isinstance(size, str):
        return whole_number("k", size, 1)
    if not (match := re.fullmatch(r"([0-9]{1,18})|n(?:/([1-9][0-9]{0,17}))?", size.strip().lower())):
        raise InputError(
            f"k must be a whole number, n, a share such as n/4, or a range such as 3-17, not {size!r}"
        )
    return whole_number("k", int(match[1]), 1) if match[1] else max(1, n // int(match[2] or 1))


def _items(values: object) -> list[object]:
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]


def _listed(name: str, values: object) -> list[object]:
    if not (items := _items(values)):
        raise InputError(f"give at least one {name}")
    return items


def _distinct(instances: Mapping[str, Data], note: Progress) -> Iterator[tuple[str, Instance]]:
    if not isinstance(instances, Mapping) or not all(isinstance(name, str) for name in instances):
        raise InputError("the instances must be a dict from names, as strings, to instances")
    by_digest: dict[str, str] = {}
    for name, data in instances.items():
        try:
            instance = as_instance(data)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if instance.reading:
            note(f"{name}: read as {instance.reading}")
        for notice in instance.notices:
            note(f"{name}: {notice}")
        first = by_digest.setdefault(instance.digest, name)
        if first == name:
            yield name, instance
        else:
            note(f"{name} is skipped: it has the same nodes and costs as {first}")


def _can_run(name: str, instance: Instance, setup: Setup, note: Progress) -> bool:
    most = MAX_MATRIX_NODES if setup.user_algorithm else MAX_NODES
    if setup.method not in METHODS and (instance.n > most or len(instance.components()) > 1):
        note(f"{name}: {setup.method} is skipped: it needs a connected graph of at most {most:,} nodes")
        return False
    return True


def _problems(
    name: str, instance: Instance, sizes: Sequence[object], lams: Sequence[int], note: Progress
) -> list[SubgraphProblem]:
    problems: dict[tuple[int, int], SubgraphProblem] = {}
    for size in sizes:
        wanted = resolved_k(size, instance.n)
        for lam in lams:
            place = f"{name}, k = {size}, λ = {lam}"
            try:
                problem = SubgraphProblem.checked(instance, wanted, lam)
                problem.parts()
            except InputError as error:
                note(f"{place} is skipped: {error}")
                continue
            if (problem.k, lam) in problems:
                note(f"{place} is skipped: it is the same case as {problem}")
                continue
            problems[problem.k, lam] = problem
            for notice in problem.notices:
                note(f"{place}: {notice}")
    return [problems[key] for key in sorted(problems)]
