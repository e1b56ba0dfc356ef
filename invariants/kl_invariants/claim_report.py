"""What a report says of one claim, in the user's labels and units."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction

from kl_invariants.comparison import Comparison
from kl_invariants.html_table import html_table
from kl_invariants.origin import Origin

_FLOAT_RANGE = 10**300


@dataclass(frozen=True, repr=False)
class Sides:
    """One statement of a claim, where it failed worst or else came closest to failing."""

    comparison: Comparison
    """The exact form, in the run's integer weights and vertex numbers."""
    _origin: Origin

    @property
    def statement(self) -> str:
        """What is claimed."""
        return self.comparison.statement

    @property
    def holds(self) -> bool:
        """Whether it is true. This is decided exactly."""
        return self.comparison.holds

    @property
    def left(self) -> int | float:
        """The left side, in the user's unit if it is a cost. A statement in words counts its exceptions."""
        return _plain(self._origin.sides(self.comparison)[0])

    @property
    def right(self) -> int | float:
        """The right side, likewise."""
        return _plain(self._origin.sides(self.comparison)[1])

    @property
    def at(self) -> tuple[Hashable, ...]:
        """The labels of the vertices concerned."""
        return tuple(map(self._origin.label, self.comparison.witness))

    @property
    def root(self) -> Hashable | None:
        """The label of the root of the run on which it was compared. Only the paper's algorithm has one."""
        return self._origin.root

    @property
    def trace(self) -> object:
        """The trace of that run, which need not be the run that gave the answer."""
        return self._origin.trace

    def in_words(self) -> str:
        """Both sides with their relation, or that there is no exception."""
        if self.statement != self.comparison.what:
            return "no exception" if self.holds else f"{self.left} exception(s)"
        return self._origin.sides_in_words(self.comparison) + ("" if self.holds else " is false")

    def __repr__(self) -> str:
        run = "" if self.root is None else f", in the run from {self.root}"
        return f"{self.statement}: {self.in_words()}{run}"


@dataclass(frozen=True, repr=False)
class ClaimReport:
    """One claim, over all the runs of a report."""

    claim: str
    runs: int
    """The most runs on which one of its checks applied."""
    sides: tuple[Sides, ...]
    """The statements that must hold."""
    as_printed: tuple[Sides, ...]
    """The printed statements that the errata replace. They may fail."""
    reasons: tuple[str, ...]
    """Why some of its checks never applied."""

    @property
    def applied(self) -> bool:
        """Whether the premise of any of its checks was ever true."""
        return self.runs > 0

    @property
    def holds(self) -> bool | None:
        """Whether all that was compared held. None if nothing was, which is no pass."""
        return all(each.holds for each in self.sides) if self.applied else None

    @property
    def verdict(self) -> str:
        """The same in words. "holds in part" says that some check never applied: see `reasons`."""
        if not self.applied:
            return "did not apply"
        if not self.holds:
            return "FAILS"
        return "holds in part" if self.reasons else "holds"

    def __repr__(self) -> str:
        lines = [self._heading(), *(f"  {each}" for each in self.sides)]
        lines += [f"  as printed: {each}" for each in self.as_printed]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        rows = [_cells(each) for each in self.sides]
        rows += [_cells(each, "as printed: ") for each in self.as_printed]
        return html_table(self._heading(), _HEADINGS if rows else (), rows)

    def _heading(self) -> str:
        reasons = "; ".join(self.reasons)
        if not self.applied:
            return f"{self.claim} did not apply: {reasons}"
        heading = f"{self.claim} {self.verdict} (checked on {self.runs} run{'' if self.runs == 1 else 's'})"
        return f"{heading}; the rest did not apply: {reasons}" if reasons else heading


def claims_table(caption: str, claims: Iterable[ClaimReport]) -> str:
    """A row for each claim, with its tightest statement. The claims that fail come first."""
    rows = []
    for claim in sorted(claims, key=lambda claim: claim.holds is not False):
        cells = _cells(_tightest(claim.sides)) if claim.sides else ("; ".join(claim.reasons), "", "")
        rows.append((claim.claim, claim.verdict, claim.runs, *cells))
    return html_table(caption, ("claim", "verdict", "runs", *_HEADINGS), rows)


_HEADINGS = "statement", "sides", "run from"


def _cells(sides: Sides, prefix: str = "") -> tuple[str, str, Hashable]:
    return prefix + sides.statement, sides.in_words(), "" if sides.root is None else sides.root


def _tightest(statements: Iterable[Sides]) -> Sides:
    return max(statements, key=lambda each: (not each.holds, each.comparison.tightness or 0))


def _plain(value: Fraction) -> int | float:
    return round(value) if value.denominator == 1 or abs(value) > _FLOAT_RANGE else float(value)
