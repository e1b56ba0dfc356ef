"""The checker of lower bounds: Python's integers, and no solver. docs/bounds.md has the arguments."""

from collections.abc import Sequence
from heapq import nsmallest
from itertools import combinations

from klsubgraph._base.errors import InputError
from klsubgraph.checking.inequalities import LinearForm, WitnessError, linear_form
from klsubgraph.checking.witness import Case, CutWitness, DegreeWitness, Pairs, TreeWitness, Witness

Costs = Sequence[Sequence[int]]


def checked_value(costs: Costs, k: int, lam: int, witness: Witness) -> int:
    """The lower bound that the witness proves for a symmetric matrix of non-negative ints.

    Raises WitnessError, naming the violated constraint, if it proves none.
    """
    require_solvable(len(costs), k, lam)
    if isinstance(witness, DegreeWitness):
        return checked_degree_value(nearest_sums(costs, lam), k, witness)
    if isinstance(witness, TreeWitness):
        _check_moats(costs, witness)
        return _tree_value(k, lam, witness.heights)
    return _cut_value(costs, k, lam, witness)


def require_solvable(n: int, k: int, lam: int) -> None:
    """Raise InputError unless 1 ≤ λ < k ≤ n."""
    if not 1 <= lam < k <= n:
        raise InputError(f"need 1 ≤ λ < k ≤ n, but λ = {lam}, k = {k} and n = {n}")


def nearest_sums(costs: Costs, lam: int) -> list[int]:
    """s_u for every u: the cost of the λ cheapest edges at u."""
    return [sum(nsmallest(lam, [*row[:u], *row[u + 1 :]])) for u, row in enumerate(costs)]


def checked_degree_value(true_sums: Sequence[int], k: int, witness: DegreeWitness) -> int:
    """The degree bound, given every s_u. It needs no matrix, so nearest-neighbour lists will do."""
    if len(witness.sums) != len(true_sums):
        raise WitnessError(
            f"the witness has {len(witness.sums)} sums, but there are {len(true_sums)} vertices"
        )
    for u, (claimed, true) in enumerate(zip(witness.sums, true_sums, strict=True)):
        if not 0 <= claimed <= true:
            raise WitnessError(f"vertex {u}: need 0 ≤ sum ≤ s_u, but sum = {claimed} and s_u = {true}")
    return degree_value(witness.sums, k)


def degree_value(sums: Sequence[int], k: int) -> int:
    """Half of the k least sums."""
    return _divide_up(sum(nsmallest(k, sums)), 2)


def require_tree_shape(n: int, order: Sequence[int], heights: Sequence[int]) -> None:
    """Raise WitnessError unless these are an order of the n vertices and n − 1 non-negative heights."""
    if sorted(order) != list(range(n)):
        raise WitnessError(f"the order does not list each of the vertices 0..{n - 1} once")
    if len(heights) != n - 1:
        raise WitnessError(f"the witness has {len(heights)} heights, but n - 1 = {n - 1}")
    if min(heights) < 0:
        raise WitnessError(f"need height ≥ 0, but one is {min(heights)}")


def _check_moats(costs: Costs, witness: TreeWitness) -> None:
    n, order, heights = len(costs), witness.order, witness.heights
    require_tree_shape(n, order, heights)
    for i, u in enumerate(order):
        moats, row = 0, costs[u]
        for v, height in zip(order[i + 1 :], heights[i:], strict=True):
            if height > moats:
                moats = height
            if moats > row[v]:
                raise WitnessError(f"edge ({u}, {v}): need height ≤ cost, but {moats} > {row[v]}")


def _tree_value(k: int, lam: int, heights: Sequence[int]) -> int:
    """The least that any k vertices pay, found by merging runs of the order from the lowest height up."""
    n = len(heights) + 1
    # trees[i][m] is the cheapest tree, at the heights, on m + 1 vertices of the run that starts at i.
    trees = {i: [0] for i in range(n)}
    other_end = list(range(n))
    values = []
    for i in sorted(range(n - 1), key=heights.__getitem__):
        first, last = other_end[i], other_end[i + 1]
        other_end[first], other_end[last] = last, first
        left, right = trees[first], trees.pop(i + 1)
        merged = [0]
        for m in range(1, min(len(left) + len(right), k)):
            splits = range(max(0, m - len(right)), min(m, len(left)))
            joined = min(left[a] + right[m - 1 - a] for a in splits) + heights[i]
            merged.append(min([joined, *left[m : m + 1], *right[m : m + 1]]))
            if m == k - 1:
                values.append(joined if lam == 1 else _divide_up(lam * (joined + heights[i]), 2))
        trees[first] = merged
    return min(values)


def _cut_value(costs: Costs, k: int, lam: int, witness: CutWitness) -> int:
    if witness.denominator <= 0:
        raise WitnessError(f"need denominator > 0, but it is {witness.denominator}")
    _check_cover([case.decisions for case in witness.cases], len(costs))
    forms = [linear_form(row, len(costs), k, lam) for row in witness.inequalities]
    least = min(_case_value(costs, k, witness.denominator, forms, case) for case in witness.cases)
    return max(_divide_up(least, witness.denominator), 0)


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


def _case_value(costs: Costs, k: int, denominator: int, forms: list[LinearForm], case: Case) -> int:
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


def _divide_up(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)
