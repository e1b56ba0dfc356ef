"""One measurement."""

from dataclasses import dataclass, fields

FINISHED, TIME_LIMIT, TIMEOUT, FAILED = "finished", "time limit", "timeout", "failed"


@dataclass(frozen=True, kw_only=True)
class Row:
    """What one method did on one instance with one k and λ. None marks what it lacks or ignores.

    These are the columns of the CSV, which calls `lam` "lambda" and adds `format_version`, now 3. Each format
    only adds columns. A cost or a bound is written in full if it is whole, and otherwise as the nearest
    float. A case fails if either is positive and below 1e-308, or has over 4,300 digits.
    """

    instance: str
    n: int
    k: int
    lam: int
    method: str
    status: str
    """"finished", "time limit", "failed", or "timeout" for a user's algorithm that was stopped."""
    cost: int | float | None = None
    """Of a subgraph whose feasibility was checked. None if the method found none."""
    lower_bound: int | float | None = None
    optimal: bool = False
    """As in `Result`. It is never taken on a rival's word."""
    wall_seconds: float | None = None
    cpu_seconds: float | None = None
    """Of the case's thread, or of your algorithm's process and the children that it waited for."""
    roots: str | None = None
    time_limit: float | None = None
    bound_time: float | None = None
    seed: int | None = None
    digest: str
    """The SHA-256 of the instance."""
    version: str
    """Of klsubgraph."""
    error: str | None = None
    """Why the case failed."""
    connectivity: str = "edge"
    """Format 1 lacks this column, and means edge connectivity."""
    steiner: str | None = None
    algorithm_digest: str | None = None
    """The SHA-256 of the code of a user's algorithm."""
    own_edges: bool = False
    literal: bool = False
    roots_tried: int | None = None
    departures: str | None = None
    """The ids of the result's departures, with spaces between them."""
    reference_digest: str | None = None
    """The SHA-256 of the reference's source."""
    libraries: str | None = None
    """The versions of Python and of the libraries that matter, as in "python 3.11.7, numpy 2.0.2"."""


FIELDS = [field.name for field in fields(Row)]
FIELDS_OF_FORMAT_1 = FIELDS[: FIELDS.index("error") + 1]
"""Later formats only add fields after these."""
