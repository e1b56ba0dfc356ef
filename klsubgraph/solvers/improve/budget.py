"""When to stop: by counted work, which is reproducible, and by the clock as a backstop."""

import math
import time

from klsubgraph._base.errors import OutOfTime

_SMALL_WORK = 100_000, 550, 3_500_000  # A floor, work for each pair, and a cap of a few seconds.
_LARGE_ABOVE = 200  # Beyond this, windows are local, and the need grows with n and not with n².
_LARGE_WORK = 75, 28_000, 35_000_000  # From this vertex on, work for each, and a cap within the time limit.


class Budget:
    """Work done and allowed. It is counted from sizes and iterations, in units of roughly a microsecond."""

    def __init__(self, allowed: float, time_limit: float | None) -> None:
        self.allowed = allowed
        self.spent = 0.0
        self._deadline = math.inf if time_limit is None else time.monotonic() + time_limit

    @property
    def used(self) -> float:
        """The share of the allowed work that is done."""
        return self.spent / self.allowed

    def seconds_left(self) -> float:
        """The time until the limit. Raises OutOfTime if there is none."""
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime
        return left

    def spend(self, work: float) -> None:
        """Count some work. Raises OutOfTime after the limit."""
        self.spent += work
        self.seconds_left()


def allowed_work(n: int) -> float:
    """The work for an instance of n vertices."""
    base, rate, cap = _SMALL_WORK if n <= _LARGE_ABOVE else _LARGE_WORK
    return min(base + rate * n * n if n <= _LARGE_ABOVE else rate * (n - base), cap)
