"""When to stop: by counted work, which is reproducible, and by the clock as a backstop."""

import math
import time


class OutOfTime(Exception):
    """The time limit has passed."""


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
    if n <= 200:
        return min(100_000 + 550 * n * n, 3_500_000)
    return min(28_000 * (n - 75), 35_000_000)
