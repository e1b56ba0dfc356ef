"""The performance profile of a benchmark's costs."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter, PercentFormatter

from klsubgraph.bench.comparing import headings, ratio, side_by_side
from klsubgraph.bench.rows import Row
from klsubgraph.bench.tables import footnotes, marks
from klsubgraph.results.plots import picture_bytes
from klsubgraph.results.plots.canvas import BLUE, GREEN, ORANGE, without_tex
from klsubgraph.results.text import counted, printable

_COLOURS = (BLUE, ORANGE, GREEN, "#cc79a7", "#000000", "#e69f00", "#56b4e9")
_DASHES = ("-", "--", "-.", ":")
_LEAST_RANGE = 1.01
_MARGIN = 0.04  # Of the axis, at each end.
_ROUND_TICKS_UP_TO = 6


@without_tex
def profile_picture(rows: Sequence[Row], kind: str) -> tuple[bytes, list[str]]:
    """The content of a PNG, SVG or PDF file, and any notice."""
    figure = Figure((7, 4.2), layout="constrained")
    draw_profile(rows, figure.add_subplot())
    if notes := footnotes(rows):
        figure.supxlabel("\n".join(notes), x=0.01, ha="left", fontsize="x-small")
    return picture_bytes(figure, kind)


def draw_profile(rows: Sequence[Row], ax: Axes) -> None:
    """For each method and τ, the share of all cases in which it costs at most τ times the cheapest answer."""
    cases = side_by_side(rows)
    ratios = {
        name: sorted(
            ratio(case.costs[name], min(case.costs.values())) for case in cases if name in case.costs
        )
        for name in headings(rows)
    }
    worst = max([_LEAST_RANGE, *(tau for each in ratios.values() for tau in each if tau < math.inf)])
    left, right = worst**-_MARGIN, worst ** (1 + _MARGIN)

    curves, labels = [], []
    for (name, found), colour, dashes in zip(ratios.items(), cycle(_COLOURS), cycle(_DASHES)):
        taus = [1, *(tau for tau in found if tau < math.inf), right]
        shares = [bisect_right(found, tau) / len(cases) for tau in taus]
        curves += ax.step([1, *taus], [0, *shares], where="post", color=colour, linestyle=dashes)
        labels.append(printable(name) + marks(case.rows[name] for case in cases if name in case.rows))
    legend = ax.legend(curves, [""] * len(curves), loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    for text, label in zip(legend.get_texts(), labels, strict=True):  # A name may start with _ or hold a $.
        text.set(text=label, parse_math=False)

    ax.set(xscale="log", xlim=(left, right), ylim=(-0.02, 1.02))
    is_narrow = worst <= _ROUND_TICKS_UP_TO
    ax.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]) if is_narrow else LogLocator(subs=(1, 3)))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda tau, _: f"{tau:g}"))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.set_xlabel("τ: cost ÷ the cheapest answer of any method")
    ax.set_ylabel(f"share of the {counted(len(cases), 'case')} within τ")
    ax.grid(alpha=0.3)
