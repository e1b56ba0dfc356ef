"""A run as a file holds it. `trace.schema.json` says the same in JSON Schema, with each field's meaning."""

from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

from kl_reference.problem import Edge, Vertex
from kl_reference.trace import Turn
from klsubgraph._base.errors import InputError
from klsubgraph._base.records import decoded, encoded_fields

FORMAT = "klsubgraph-trace"
FORMAT_VERSION = 1
SCHEMA_NAME = "trace.schema.json"

Vertices = tuple[Vertex, ...]
Edges = tuple[Edge, ...]
"""In a file, either end of an edge may come first."""


@dataclass(frozen=True)
class SavedBall:
    """S_u, s_u and B_u."""

    members: Vertices
    s: int
    core: Vertices


@dataclass(frozen=True)
class SavedTree:
    """T_0, and the k vertices whose pendants are in T'."""

    edges: Edges
    terminals: Vertices


@dataclass(frozen=True)
class SavedTurn:
    """The turn of one vertex in the scan."""

    vertex: Vertex
    turn: Turn
    parent: Vertex | None
    deactivated: Vertices
    added: Vertices


@dataclass(frozen=True)
class EdgesFor:
    """What line 5 or line 7 of Figure 3.1 adds for one vertex."""

    vertex: Vertex
    edges: Edges


@dataclass(frozen=True)
class SavedGraph:
    """A subgraph."""

    edges: Edges
    cost: int


@dataclass(frozen=True)
class Join:
    """A new vertex u is joined to the λ nearest of the neighbours that `anchor` has in H."""

    u: Vertex
    anchor: Vertex
    neighbours: Vertices


@dataclass(frozen=True)
class SavedH1:
    """Lemma 4.1. There is no `join` where S_u meets H."""

    u: Vertex
    join: Join | None
    graph: SavedGraph


@dataclass(frozen=True)
class SavedH2:
    """Lemma 4.2. The pairs (u, anchor) of the joins are the matching M."""

    joins: tuple[Join, ...]
    graph: SavedGraph


@dataclass(frozen=True, kw_only=True)
class SavedTrace:
    """An instance and each step. Without `h_1`, `h_2` and `result`, it is a run of Algorithm 1 alone."""

    note: str | None = None
    labels: tuple[str, ...] | None = None
    unit: str | None = None
    costs: tuple[tuple[int, ...], ...]
    k: int
    lam: int = field(metadata={"key": "lambda"})
    root: Vertex
    balls: tuple[SavedBall, ...]
    tree: SavedTree
    walk: Vertices
    p_1: Vertices
    order: Vertices
    scan: tuple[SavedTurn, ...]
    attached: Vertices
    p_2: Vertices
    cliques: tuple[EdgesFor, ...]
    attachments: tuple[EdgesFor, ...]
    matchings: tuple[Edges, ...]
    h: SavedGraph
    h_1: SavedH1 | None = None
    h_2: SavedH2 | None = None
    result: SavedGraph | None = None


def to_document(trace: SavedTrace) -> dict[str, Any]:
    """The JSON object. A key that is null is left out."""
    fields = {key: value for key, value in encoded_fields(trace).items() if value is not None}
    return {"format": FORMAT, "format_version": FORMAT_VERSION, **fields}


def from_document(document: object) -> SavedTrace:
    """The inverse. Raises InputError if the form is wrong; whether the steps are right is not asked here."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(
            f'not a trace: it lacks "format": "{FORMAT}". `klsubgraph explain --json` writes one'
        )
    version = document.get("format_version")
    if type(version) is not int or version != FORMAT_VERSION:
        raise InputError(f"the trace has format_version {version!r}, and this program reads {FORMAT_VERSION}")
    fields = {key: value for key, value in document.items() if key not in ("format", "format_version")}
    return decoded(SavedTrace, fields, "trace")


def schema_text() -> str:
    """The JSON Schema of the format."""
    return files(__package__).joinpath(SCHEMA_NAME).read_text(encoding="utf-8")
