"""A result in a few lines of text."""

from collections import Counter

from kl_invariants import Report, Status
from klsubgraph._base.numerals import shown
from klsubgraph.results.result import Result

_NODES_SHOWN = 40


def summary(result: Result) -> str:
    """The instance, the answer with its bound and guarantee, and the outcome of the checks."""
    gap = "" if result.gap is None else f" (gap {result.gap:.2%})"
    nodes = printable(", ".join(map(str, result.nodes[:_NODES_SHOWN])))
    if len(result.nodes) > _NODES_SHOWN:
        nodes += f", and {len(result.nodes) - _NODES_SHOWN} more"
    start = result.paper_cost if result.method == "improved" else None
    rows = {
        "method": _method(result),
        "subgraph": f"{len(result.nodes)} nodes, {len(result.edges)} edges",
        "nodes": nodes,
        "cost": shown(result.exact_cost)
        + ("" if start is None else f" (the paper's answer: {shown(start)})"),
        "lower bound": shown(result.exact_lower_bound) + gap,
        "guarantee": _guarantee(result),
        "checks": check_counts(result.report) if result.settings.check else "feasibility only",
    }
    if printed := dict.fromkeys(outcome.check.claim for outcome in result.report.printed_failures):
        rows["errata"] = f"met only in repaired form on some root: {', '.join(printed)}"
    head = f"{printable(result.instance.name)}: n = {result.instance.n}, k = {result.k}, λ = {result.lam}"
    return "\n".join([head, *(f"  {name:<12} {text}" for name, text in rows.items())])


def check_counts(report: Report) -> str:
    """How many of the checks that must hold did, and how many did not apply."""
    counts = Counter(outcome.status for outcome in report.outcomes if not outcome.check.printed)
    text = f"{counts[Status.HOLDS]} hold, {counts[Status.NOT_APPLICABLE]} not applicable"
    return text + (f", {counts[Status.FAILS]} FAIL" if counts[Status.FAILS] else "")


def printable(text: str) -> str:
    """Text without the control characters that would upset a terminal or an SVG file."""
    return "".join(c if c.isprintable() else " " for c in text)


def _method(result: Result) -> str:
    settings = result.settings
    parts = [settings.method]
    if settings.roots is not None:
        parts += [f"{settings.steiner} ST-Algorithm", f"{settings.roots} roots ({result.roots_tried} tried)"]
    if result.stopped is not None:
        parts.append(f"stopped early: {result.stopped}")
    return ", ".join(parts)


def _guarantee(result: Result) -> str:
    if result.exact_cost == result.exact_lower_bound:
        return "optimal: the cost meets the lower bound"
    if result.optimal:
        return "optimal, by branch and cut"
    if result.method == "exact" and result.stopped is None:
        return "within one part in 10⁹ of the optimum, by branch and cut"
    if result.guarantee is None:
        return "none"
    return f"at most {shown(result.guarantee)} × the optimum"
