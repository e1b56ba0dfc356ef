"""The defaults of a solve, and the sizes that each method takes."""

from klsubgraph._base.errors import InputError
from klsubgraph.results.settings import Settings

METHODS = ("paper", "anchored", "improved", "exact")
DEFAULT_METHOD = {"edge": "paper", "node": "anchored"}
ROOTS = ("all", "certified")
DEFAULT_STEINER = "lagrangian"
DEFAULT_BOUND_TIME = 2.0
SHARE_FOR_THE_BOUND = 0.25
"""The most of a time limit that `improved` spends on the lower bound."""
SLOW_BOUND_ABOVE = 300
"""On more nodes the cut LP takes seconds to start, so the laminar LP replaces it for λ ≥ 2."""
DEFAULT_TIME_LIMIT = {"improved": 60.0, "exact": 600.0}
ALL_ROOTS_UP_TO = {"paper": 100, "improved": 30}
"""The largest n for which every root is tried by default."""

MAX_NODES_CERTIFIED = 100_000
MAX_NODES_ALL_ROOTS = 1_000
MAX_NODES_OTHER_STEINER = 1_000
"""Only the default ST-Algorithm has a kernel. The others are given all edges of G'."""
MAX_NODES_EXACT = 1_000
MAX_NODES_EXACT_STEINER = 24


def require_own_edges(method: str) -> None:
    """Refuse a method whose answers can leave the graph's own edges."""
    if method != "exact":
        start = "starts from an approximation that " * (method == "improved")
        raise InputError(
            f"the method {method} {start}joins any two nodes and needs the triangle inequality, "
            "so it cannot keep to the graph's own edges; use the method exact, with a time limit if need be"
        )


def require_connectivity(method: str, connectivity: str) -> None:
    """Refuse a method whose answers can lack the connectivity."""
    if method == "paper" and connectivity == "node":
        raise InputError(
            "the paper's algorithm gives edge connectivity only: its graph H_1 can have a separating node. "
            "For node connectivity use the method anchored, improved or exact"
        )


def default_bound_time(method: str, n: int, time_limit: float | None) -> float:
    """The seconds for the LP of the lower bound. A search gives it more on many nodes."""
    if method in DEFAULT_TIME_LIMIT and time_limit is not None and n > SLOW_BOUND_ABOVE:
        return max(DEFAULT_BOUND_TIME, min(time_limit, DEFAULT_TIME_LIMIT["improved"]) * SHARE_FOR_THE_BOUND)
    return DEFAULT_BOUND_TIME


def require_size(n: int, settings: Settings) -> None:
    """Refuse at once an instance beyond the limit of its method."""
    other_steiner = settings.steiner not in (None, DEFAULT_STEINER)
    limits = [
        (True, MAX_NODES_CERTIFIED, "solving", "a part of the instance"),
        (settings.steiner == "exact", MAX_NODES_EXACT_STEINER, "the exact ST-Algorithm", "another one"),
        (other_steiner, MAX_NODES_OTHER_STEINER, f"the ST-Algorithm {settings.steiner}", DEFAULT_STEINER),
        (settings.own_edges, MAX_NODES_EXACT, "solving on a graph's own edges", "a part of the graph"),
        (settings.method == "exact", MAX_NODES_EXACT, "the exact method", "the improved method"),
        (settings.roots == "all", MAX_NODES_ALL_ROOTS, "trying all roots", "certified roots"),
    ]
    for applies, limit, what, instead in limits:
        if applies and n > limit:
            raise InputError(f"{what} is limited to {limit:,} nodes, and there are {n:,}; use {instead}")
