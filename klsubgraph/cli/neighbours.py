"""`klsubgraph k-mst`, `k-steiner`, `k-tsp` and `multigraph`."""

import csv
from collections.abc import Hashable, Iterable

import click

from klsubgraph import neighbours
from klsubgraph._base.errors import InputError
from klsubgraph.cli import common
from klsubgraph.cli.output import shows_result
from klsubgraph.instances.instance import Instance
from klsubgraph.results.neighbours import NeighbourResult, require_listable

root_option = click.option("--root", metavar="NODE", help="A node that the answer must hold.")


@click.command("k-mst")
@common.instance_argument
@common.k_option
@root_option
@shows_result
def k_mst(instance: Instance, k: int | None, root: str | None) -> NeighbourResult:
    """Find a tree on k nodes of FILE, within 2 of the cheapest."""
    with common.progress_line() as progress:
        return neighbours.k_mst(instance, k, root=_root(instance, root), progress=progress)


@click.command("k-steiner")
@common.instance_argument
@click.option(
    "--terminals", metavar="A,B,...", help="The nodes that count, as a line of CSV.  [default: the file's]"
)
@click.option("-k", "k", type=int, help="The least number of terminals.  [default: all terminals]")
@root_option
@shows_result
def k_steiner(instance: Instance, terminals: str | None, k: int | None, root: str | None) -> NeighbourResult:
    """Find a tree with k terminals of FILE, within 2 of the cheapest."""
    try:
        rows = csv.reader((terminals or "").splitlines(), skipinitialspace=True)
        labels = (
            None
            if terminals is None
            else _labels(instance, (name for row in rows for name in row), "terminal")
        )
    except csv.Error as error:
        raise InputError(f"--terminals is not a line of CSV: {error}") from None
    with common.progress_line() as progress:
        return neighbours.k_steiner_tree(instance, labels, k, root=_root(instance, root), progress=progress)


@click.command("k-tsp")
@common.instance_argument
@common.k_option
@root_option
@shows_result
def k_tsp(instance: Instance, k: int | None, root: str | None) -> NeighbourResult:
    """Find a tour of k nodes of FILE, within 2 of the shortest if the costs are metric."""
    with common.progress_line() as progress:
        return neighbours.k_tsp(instance, k, root=_root(instance, root), progress=progress)


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@root_option
@shows_result
def multigraph(instance: Instance, k: int | None, lam: int, root: str | None) -> NeighbourResult:
    """Find a λ-edge-connected multigraph on k nodes of FILE, within 2 of the cheapest."""
    if click.get_current_context().params["export"] is not None:
        require_listable(min(k or instance.n, instance.n) - 1, max(lam, 1))
    with common.progress_line() as progress:
        return neighbours.k_multigraph(instance, k, lam, root=_root(instance, root), progress=progress)


def _root(instance: Instance, name: str | None) -> Hashable | None:
    return None if name is None else _labels(instance, [name], "root")[0]


def _labels(instance: Instance, names: Iterable[str], role: str) -> list[Hashable]:
    """The nodes that are printed as these names."""
    printed: dict[str, list[Hashable]] = {}
    for label in instance.labels:
        for name in {str(label), instance.name_of(label)}:
            printed.setdefault(name, []).append(label)
    labels = []
    for name in names:
        if name not in printed:
            raise InputError(f"the {role} {name!r} is not a node of the instance")
        if len(printed[name]) > 1:
            raise InputError(f"the {role} {name!r} could be any of the nodes {printed[name]}")
        labels.append(printed[name][0])
    return labels
