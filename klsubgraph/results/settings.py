"""How a result was made."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    """Everything besides the instance, k and λ that shapes an answer. None marks what the method ignores."""

    method: str
    steiner: str | None
    roots: str | None
    check: bool
    time_limit: float | None
    seed: int | None
    bound_time: float
    connectivity: str = "edge"
    own_edges: bool = False
    effort: float | None = None
