"""The value of a cut-lp witness, in Python's integers. docs/bounds.md has the argument."""

from collections.abc import Sequence
from itertools import combinations

from klsubgraph.checking.inequalities import LinearForm, WitnessError, linear_form
from klsubgraph.checking.witness import Case, CutWitness, Pairs

Rows = Sequence[Sequence[int]]


def cut_value(costs: Rows, k: int, lam: int, witness: CutWitness) -> int:
    """The least value of a case. Raises WitnessError if the cases or the inequalities are not valid."""
    if witness.denominator <= 0:
        raise WitnessError(f"need denominator > 0, but it is {witness.denominator}")
    _check_cover([case.decisions for case in witness.cases], len(costs))
    forms = [linear_form(row, len(costs), k, lam) for row in witness.inequalities]
    least = min(_case_value(costs, k, witness.denominator, forms, case) for case in witness.cases)
    return max(-(-least // witness.denominator), 0)


def _check_cover(paths: list[Pairs], n: int) -> None:
    """The cases must be the leaves of a decision tree: merging siblings has to leave only its root."""
    stack: list[Pairs] = []
    for path in sorted(paths):
        if len(dict(path)) != len(path) or not all(0 <= v < n and b in (0, 1) for v, b in path):
            raise WitnessError(f"decisions {path}: need distinct vertices of 0..{n - 1}, each with 0 or 1")
        while path and stack and stack[-1] == (*path[:-1], (path[-1][0], 1 - path[-1][1])):
            path = stack.pop()[:-1]
        stack.append(path)
    if stack != [()]:
        raise WitnessError(f"the cases are not the leaves of one decision tree: they merge into {stack}")


def _case_value(costs: Rows, k: int, denominator: int, forms: list[LinearForm], case: Case) -> int:
    """The least of cost − Σ weight·(left side − right side) over all 0-1 vectors of the case."""
    n = len(costs)
    for index, weight in case.weights:
        if not 0 <= index < len(forms):
            raise WitnessError(f"a weight is on inequality {index}, but there are {len(forms)}")
        if weight < 0:
            raise WitnessError(f"inequality {index}: need weight ≥ 0, but it is {weight}")
    weighted = [(forms[index], weight) for index, weight in case.weights]
    decided = dict.fromkeys(range(n), 1) if k == n else dict(case.decisions)
    value = sum(weight * form.rhs for form, weight in weighted)
    y, tail, head, pair = _loads(n, weighted)
    value -= sum(y[v] * decided[v] if v in decided else max(y[v], 0) for v in range(n))
    for u, v in combinations([v for v in range(n) if decided.get(v) != 0], 2):
        reduced = denominator * costs[u][v] - pair[u][v] - max(tail[u] + head[v], tail[v] + head[u])
        if reduced < 0:
            value += reduced
    return value


def _loads(
    n: int, weighted: list[tuple[LinearForm, int]]
) -> tuple[list[int], list[int], list[int], list[list[int]]]:
    """The weighted sum of the left sides: on each y_v, each tail, each head, and each pair u < v."""
    y, tail, head, pair = [0] * n, [0] * n, [0] * n, [[0] * n for _ in range(n)]
    for form, weight in weighted:
        for v, coefficient in form.y.items():
            y[v] += weight * coefficient
        for term in form.terms:
            for v in term.members:
                tail[v] += weight * term.tail
                head[v] += weight * term.head
            if both := weight * term.both:
                for u, v in combinations(sorted(term.members), 2):
                    pair[u][v] += both
        for edge in form.minus:
            pair[min(edge)][max(edge)] -= weight
    return y, tail, head, pair
