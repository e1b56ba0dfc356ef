"""Re-optimising a window by a branch and cut that is cut short."""

import math
from heapq import heappop, heappush

import numpy as np

from klsubgraph.solvers.improve.lp import Constraint, Program
from klsubgraph.solvers.improve.separation import EPSILON, cut_rows, link_rows, parity_rows
from klsubgraph.solvers.improve.window import Window

_ROOT_ROUNDS = 25  # Rows found at the root serve every branch.
_NODE_ROUNDS = 2
_LONGEST_PAUSE = 6
_TOLERANCE = 2e-4  # Savings below this share of the window's weight are not looked for.
_DROP_EVERY = 8  # Levels of a dive between two droppings of slack rows, which keep the LP small.
_PRICE_EVERY = 3  # Rounds. Pricing looks at all pairs, and cuts do not.
_MOSTLY_CHOSEN = 0.8  # Rounding such a vertex up seldom spoils the dive.


def reoptimise(window: Window, dives: int, worth: int | None = None, until: float = 1.0) -> bool:
    """Look for cheaper edges in the window, of cost below `worth`, up to a share of the budget.

    True if no branch was left untried.
    """
    weights = window.search.costs.block(window.vertices)
    old = float(weights[tuple(np.transpose(window.old))].sum()) if window.old else 0.0
    window.search.budget.spend(300 + 2 * len(window.old))
    if old == 0:
        return True
    unit = old / len(window.old)
    tree = _Tree(Program(window, weights, unit), window.search.costs.step / unit, until)
    tree.aim_below(old / unit)
    if worth is not None:
        tree.aim_below(worth / window.search.costs.ceiling / unit)
    return tree.explore(dives)


class _Tree:
    """Open branches, as a bound and the columns fixed. Each dive starts from the least bound."""

    def __init__(self, program: Program, step: float, until: float) -> None:
        self._program = program
        self._step, self._until = step, until
        self._cutoff = math.inf
        self._wait = self._pause = 0
        self._open: list[tuple[float, list[tuple[int, int]]]] = [(0.0, [])]

    def aim_below(self, value: float) -> None:
        """Leave out the branches that cannot be clearly below the value."""
        self._cutoff = min(self._cutoff, value - max(0.99 * self._step, _TOLERANCE * value))

    def explore(self, dives: int) -> bool:
        """Dive so many times. True if no promising branch is left."""
        for _ in range(dives):
            if self._open and self._open[0][0] < self._cutoff:
                self._dive(heappop(self._open)[1])
        return not self._open or self._open[0][0] >= self._cutoff

    def _dive(self, fixed: list[tuple[int, int]]) -> None:
        """Round one column up at a time, until the solution is whole or too dear."""
        program = self._program
        while True:
            if program.window.search.budget.used > self._until:
                heappush(self._open, (0.0, fixed))
                return
            program.fix(dict(fixed))
            if not self._tighten(thorough=not fixed):
                return
            column = self._branching_column()
            if column is None:
                used = program.values[program.size :] > 0.5
                pairs = zip(program.tails[used].tolist(), program.heads[used].tolist(), strict=True)
                program.window.accept(list(pairs))
                self.aim_below(program.value)
                return
            if len(fixed) % _DROP_EVERY == 0:
                program.drop_slack_rows()
            heappush(self._open, (program.value, [*fixed, (column, 0)]))
            fixed = [*fixed, (column, 1)]

    def _tighten(self, thorough: bool) -> bool:
        """Add rows and edges for some rounds, and on while the solution is whole. False if it is too dear."""
        program = self._program
        rounds = _ROOT_ROUNDS if thorough else _NODE_ROUNDS
        while program.solve():
            if program.value >= self._cutoff:
                if program.price():
                    continue
                return False
            rounds -= 1
            whole = self._branching_column() is None
            if rounds < 0 and not whole:
                return True
            rows = self._violated(thorough or whole)
            priced = ((not rows and (thorough or whole)) or rounds % _PRICE_EVERY == 1) and program.price()
            if rows:
                program.add_rows(rows)
            elif not priced:
                return True
        return False

    def _violated(self, thorough: bool) -> list[Constraint]:
        """Violated rows. Cuts are dear to look for, so that search pauses for longer each time it fails."""
        program = self._program
        rows = link_rows(program)
        if len(rows) >= program.size // 4 + 1:
            return rows
        rows += parity_rows(program)
        self._wait -= 1
        if self._wait < 0 or (thorough and not rows):
            cuts = cut_rows(program)
            self._wait = self._pause = 0 if cuts else min(2 * self._pause + 1, _LONGEST_PAUSE)
            rows += cuts
        return rows

    def _branching_column(self) -> int | None:
        """A vertex that is mostly chosen, or else a heavy edge that is. None if the solution is whole."""
        program, size = self._program, self._program.size
        columns = np.flatnonzero((program.values > EPSILON) & (program.values < 1 - EPSILON))
        if not len(columns):
            return None
        if columns[0] < size:
            columns = columns[columns < size]
            return int(columns[np.abs(program.values[columns] - _MOSTLY_CHOSEN).argmin()])
        x = program.values[columns]
        weights = program.weights[program.tails[columns - size], program.heads[columns - size]]
        return int(columns[((weights + EPSILON) * x * x * (1 - x)).argmax()])
