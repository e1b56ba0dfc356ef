"""One reading of a file: what the user chose, and an account of what was done with each line."""

import reprlib
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.sparse import GraphCosts
from klsubgraph.instances.instance import Instance

Doubtful = Literal["skip", "read"]
DOUBTFUL: tuple[Doubtful, ...] = get_args(Doubtful)

COMMENT = "comment"
_RUNS_SHOWN = 4


@dataclass
class Reading:
    """Every parser gets one. It takes its options from here, and reports here each line that it skips."""

    name: str = ""
    weight: str | None = "weight"
    directions: str | None = None
    columns: Mapping[str, str | int] = field(default_factory=dict)
    doubtful: Doubtful | None = None
    nodes: Container[str] | None = None
    """For a solution, the names of the instance's nodes. They decide the doubtful lines."""

    format: str = field(default="", init=False)
    details: list[str] = field(default_factory=list, init=False)
    """Where the names and the costs came from."""
    notices: list[str] = field(default_factory=list, init=False)
    _skipped: dict[str, list[int]] = field(default_factory=dict, init=False)
    _doubts: dict[str, list[int]] = field(default_factory=dict, init=False)
    """The lines that could be data or not, under what was done with them."""

    @property
    def has_named_weight(self) -> bool:
        return self.weight not in (None, "weight")

    def trial(self) -> "Reading":
        """A reading whose account is thrown away, to see whether the file can be read in some way."""
        return replace(self, directions="min", doubtful="read")

    def skip(self, line: int, reason: str, *, looks_like_data: bool = False) -> None:
        """Record that a line is no data. If it would parse as data, the user gets a notice too."""
        self._skipped.setdefault(reason, []).append(line)
        if looks_like_data:
            self._doubts.setdefault(f"could be data, but skipped as a {reason}", []).append(line)

    def takes_as_data(self, line: int, cells: Sequence[str], reason: str) -> bool:
        """Decide a line that could as well be data as be skipped for `reason`. Only the user can."""
        if self.nodes is not None:
            is_edge = all(cell in self.nodes for cell in cells[:2])
            if not is_edge and reason == COMMENT:
                self.skip(line, reason, looks_like_data=True)
            return is_edge
        if self.doubtful is None:
            raise InputError(
                f"line {line}, {reprlib.repr(' '.join(cells))}, could be a {reason} or data; "
                "give --doubtful skip to leave out such lines, or --doubtful read to take them as data"
            )
        if self.doubtful == "skip":
            self.skip(line, reason, looks_like_data=True)
            return False
        self._doubts.setdefault(f"could be a {reason}, but read as data", []).append(line)
        return True

    def all_notices(self) -> list[str]:
        doubts = [f"{line_list(lines)}: {decision}" for decision, lines in self._doubts.items()]
        return [*self.notices, *doubts]

    def account(self, instance: Instance) -> str:
        """The format, the columns, the numbers of nodes and edges, and the lines that were skipped."""
        n = instance.n
        edges = len(instance.costs.edges) if isinstance(instance.costs, GraphCosts) else n * (n - 1) // 2
        details = f" ({', '.join(self.details)})" if self.details else ""
        text = f"{self.format}{details}: {_counted(n, 'node')}, {_counted(edges, 'edge')}"
        if skipped := [f"{line_list(lines)} ({reason})" for reason, lines in self._skipped.items()]:
            text += f"; skipped {', '.join(skipped)}"
        return text


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def line_list(lines: Sequence[int]) -> str:
    """Line numbers for a message, as in "lines 1 to 3, 7"."""
    runs: list[list[int]] = []
    for line in sorted(lines):
        if runs and runs[-1][-1] == line - 1:
            runs[-1].append(line)
        else:
            runs.append([line])
    text = ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:_RUNS_SHOWN])
    if more := sum(map(len, runs[_RUNS_SHOWN:])):
        text += f" and {more:,} more"
    return f"line {text}" if len(lines) == 1 else f"lines {text}"
