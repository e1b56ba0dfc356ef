"""The cases of a benchmark: which methods run on which instance, k and λ, and with what settings."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from klsubgraph._base.arguments import (
    CONNECTIVITIES,
    Progress,
    checked_k_and_lam,
    one_of,
    seconds,
    whole_number,
)
from klsubgraph._base.errors import InputError
from klsubgraph._base.user_algorithm import Guest, as_guest
from klsubgraph._base.version import __version__
from klsubgraph.bench.rows import FAILED, Row
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.costs.base import MAX_MATRIX_NODES
from klsubgraph.instances.instance import Instance, components_with
from klsubgraph.methods.limits import DEFAULT_METHOD, METHODS, ROOTS, require_connectivity
from klsubgraph.methods.paper.all_roots import ST_ALGORITHMS

RIVALS = ("networkx", "highs")
ALL_METHODS = (*METHODS, *RIVALS)
DEFAULT_TIME_LIMIT = 10.0
DEFAULT_EXACT_TIME_LIMIT = 60.0
MAX_NODES_RIVALS = 1_000


@dataclass(frozen=True)
class Setup:
    """A method and the settings that shape its row. None marks what it ignores, or the default roots."""

    method: str
    roots: str | None = None
    time_limit: float | None = None
    bound_time: float | None = None
    seed: int | None = None
    connectivity: str = "edge"
    steiner: str | None = None
    guest: Guest | None = None
    """A user's algorithm, which `method` then only names."""

    @property
    def columns(self) -> dict[str, Any]:
        """What a row says of this."""
        settings = {name: value for name, value in vars(self).items() if name != "guest"}
        return settings | {"algorithm_digest": self.guest and self.guest.digest}


@dataclass(frozen=True)
class Case:
    """The work behind one row."""

    name: str
    instance: Instance
    k: int
    lam: int
    setup: Setup

    @property
    def key(self) -> str:
        """Equal for two cases just when a row of one can stand for the other."""
        settings = " ".join(f"{name}={value}" for name, value in self.setup.columns.items())
        return f"{__version__} {self.instance.digest} k={self.k} lambda={self.lam} {settings}"

    def row(self, status: str, error: str | None = None) -> Row:
        """This case's row, with no figures yet."""
        return Row(
            instance=self.name,
            n=self.instance.n,
            k=self.k,
            lam=self.lam,
            status=status,
            digest=self.instance.digest,
            version=__version__,
            error=error,
            **self.setup.columns,
        )

    def failure(self, error: BaseException) -> Row:
        """The row that records an error."""
        return self.row(FAILED, f"{type(error).__name__}: {error}")

    def __str__(self) -> str:
        return f"{self.name}, k = {self.k}, λ = {self.lam}, {self.setup.method}"


def setups(
    methods: str | Iterable[str] | None,
    algorithms: object,
    connectivity: str,
    steiner: str,
    roots: str | None,
    time_limit: float,
    exact_time_limit: float,
    bound_time: float,
    seed: int,
) -> list[Setup]:
    """Each method's settings. One method alone pays for the lower bound's linear program."""
    connectivity = one_of("connectivity", connectivity, CONNECTIVITIES)
    methods = (DEFAULT_METHOD[connectivity], "improved") if methods is None else methods
    chosen = dict.fromkeys(one_of("method", method, ALL_METHODS) for method in _listed("method", methods))
    for method in chosen:
        require_connectivity(method, connectivity)
        if method in RIVALS and connectivity == "node":
            raise InputError(f"the rival {method} gives edge connectivity only")
    roots = None if roots is None else one_of("choice of roots", roots, ROOTS)
    steiner = one_of("ST-Algorithm", steiner, ST_ALGORITHMS)
    limit = seconds("the time limit", time_limit)
    exact_limit = seconds("the exact method's time limit", exact_time_limit)
    seed, bound_time = whole_number("the seed", seed, 0), seconds("the bound's time", bound_time)
    payer = next((method for method in ("improved", "paper", "anchored", "exact") if method in chosen), None)
    budget = {method: bound_time if method == payer else 0.0 for method in METHODS}
    known = {
        "paper": Setup("paper", roots, None, budget["paper"], steiner=steiner),
        "anchored": Setup("anchored", bound_time=budget["anchored"]),
        "improved": Setup("improved", roots, limit, budget["improved"], seed, steiner=steiner),
        "exact": Setup("exact", None, exact_limit, budget["exact"], seed),
        "networkx": Setup("networkx"),
        "highs": Setup("highs", time_limit=limit),
    }
    guests = [Setup(name, time_limit=limit, guest=as_guest(one)) for name, one in _named(algorithms).items()]
    return [replace(setup, connectivity=connectivity) for setup in (*map(known.__getitem__, chosen), *guests)]


def _named(algorithms: object) -> dict[str, object]:
    """Each algorithm under the name of its function, or under its whole place where that name is taken."""
    if isinstance(algorithms, Mapping):
        named = list(algorithms.items())
    else:
        given = _items(algorithms)
        given = [one for i, one in enumerate(given) if one not in given[:i]]
        names = [
            one.rpartition(":")[2] if isinstance(one, str) else getattr(one, "__name__", type(one).__name__)
            for one in given
        ]
        counts = Counter([*ALL_METHODS, *names])
        named = [
            (one if isinstance(one, str) and counts[name] > 1 else name, one)
            for name, one in zip(names, given, strict=True)
        ]
    taken = set(ALL_METHODS)
    for name, _ in named:
        if not isinstance(name, str) or name in taken:
            raise InputError(f"{name!r} cannot name an algorithm; give a dict from new names to algorithms")
        taken.add(name)
    return dict(named)


def plan(
    instances: Mapping[str, object],
    ks: int | str | Iterable[int | str],
    lams: int | Iterable[int],
    methods: Sequence[Setup],
    note: Progress,
) -> list[Case]:
    """All cases, in the table's order. Whatever is skipped or adjusted gets a note."""
    sizes = _listed("k", ks)
    connectivities = [whole_number("λ", lam, 1) for lam in _listed("λ", lams)]
    cases = []
    for name, instance in _distinct(instances, note):
        usable = [setup for setup in methods if _can_run(name, instance, setup, note)]
        pairs = _pairs(name, instance, sizes, connectivities, note)
        if Setup("networkx") in usable and any(k < instance.n for k, _ in pairs):
            note(f"{name}: networkx is skipped where k < n, because it spans all nodes")
        cases += [
            Case(name, instance, k, lam, setup)
            for k, lam in pairs
            for setup in usable
            if setup.method != "networkx" or k == instance.n
        ]
    if not cases:
        raise InputError("there is no case to run; a case needs λ < n and k ≤ n, and networkx needs k = n")
    return cases


def resolved_k(size: object, n: int) -> int:
    """A number, "n", or a share such as "n/4", which is rounded down but not below 1."""
    if not isinstance(size, str):
        return whole_number("k", size, 1)
    if not (match := re.fullmatch(r"([0-9]{1,18})|n(?:/([1-9][0-9]{0,17}))?", size.strip().lower())):
        raise InputError(f"k must be a whole number, n, or a share such as n/4, not {size!r}")
    return whole_number("k", int(match[1]), 1) if match[1] else max(1, n // int(match[2] or 1))


def _items(values: object) -> list[object]:
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]


def _listed(name: str, values: object) -> list[object]:
    if not (items := _items(values)):
        raise InputError(f"give at least one {name}")
    return items


def _distinct(instances: Mapping[str, object], note: Progress) -> Iterator[tuple[str, Instance]]:
    if not isinstance(instances, Mapping) or not all(isinstance(name, str) for name in instances):
        raise InputError("the instances must be a dict from names, as strings, to instances")
    names: dict[str, str] = {}
    for name, data in instances.items():
        try:
            instance = as_instance(data)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        for notice in instance.notices:
            note(f"{name}: {notice}")
        if (first := names.setdefault(instance.digest, name)) == name:
            yield name, instance
        else:
            note(f"{name} is skipped: it has the same nodes and costs as {first}")


def _can_run(name: str, instance: Instance, setup: Setup, note: Progress) -> bool:
    most = MAX_MATRIX_NODES if setup.guest else MAX_NODES_RIVALS
    if setup.method not in METHODS and (instance.n > most or len(instance.components()) > 1):
        note(f"{name}: {setup.method} is skipped: it needs a connected graph of at most {most:,} nodes")
        return False
    return True


def _pairs(
    name: str, instance: Instance, sizes: Sequence[object], lams: Sequence[int], note: Progress
) -> list[tuple[int, int]]:
    pairs: list[tuple[int, int]] = []
    for size in sizes:
        wanted = resolved_k(size, instance.n)
        for lam in lams:
            place = f"{name}, k = {size}, λ = {lam}"
            try:
                k, _, notices = checked_k_and_lam(instance.n, wanted, lam)
                components_with(instance, k)
            except InputError as error:
                note(f"{place} is skipped: {error}")
                continue
            if (k, lam) in pairs:
                note(f"{place} is skipped: it is the same case as k = {k}, λ = {lam}")
                continue
            pairs.append((k, lam))
            for notice in notices:
                note(f"{place}: {notice}")
    return sorted(pairs)
