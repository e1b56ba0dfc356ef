"""When to stop: by counted work, which is reproducible, and by the clock."""

import math
import time

from klsubgraph._base.errors import OutOfTime


class Budget:
    """Work is counted from sizes and iterations, in units of roughly a microsecond.

    The search is planned for `effort` seconds of such work. If it is `counted`, it does no more than that.
    """

    def __init__(self, effort: float, counted: bool, time_limit: float) -> None:
        self.effort, self.counted = effort, counted
        self.spent = 0.0
        self.hurried = False
        """Whether the clock has changed the plan."""
        self.uncompiled = False
        """Whether the kernel last ran as plain Python."""
        self.seconds = time_limit
        self._deadline = time.monotonic() + self.seconds
        self._start, self._allowed = 0.0, math.inf

    def allow(self, seconds: float) -> None:
        """Start a job with so many seconds of work."""
        self._start, self._allowed = self.spent, 1 + seconds * 1e6

    @property
    def used(self) -> float:
        """The share of the job's work that is done."""
        return (self.spent - self._start) / self._allowed

    @property
    def share_left(self) -> float:
        """The share of the effort that may still be spent."""
        return 1 - self.spent / (1 + self.effort * 1e6) if self.counted else 1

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
