"""Random programs. They are well typed, but may share, reuse or change what the subset forbids."""

import random
import re
import textwrap

# A hole takes an expression: <N> a number, <V> an int, <L> a list, <S> a set, <D> a dict, <I> any iterable.
# <E> takes an int and <C> a condition, and both may read the variable x of a comprehension or lambda.
HOLE = re.compile(r"<(\w+)>")
LEAVES = {
    "N": ["a", "b", "2", "-3", "True", "Fraction(3, 2)"],
    "V": ["0", "1", "3", "-2", "a", "b"],
    "L": ["xs[:]", "ys", "[2, 0, 2]", "[]", "xs"],
    "S": ["set(s)", "{1, 8}", "frozenset([3, 0])"],
    "D": ["dict(d)", "{3: 1, 0: 1}"],
    "I": ["xs", "ys", "s", "d", "range(3)"],
    "E": ["x", "-x", "x % 2", "x * a", "x // 2"],
    "C": ["x", "x < b", "x in s", "x != 1"],
}
BRANCHES = {
    "N": [
        "(<N> + <N>)",
        "(<N> - <N>)",
        "(<N> * <N>)",
        "(<N> / Fraction(-2, 3))",
        "<V>",
        "min(<N>, <N>)",
        "max(<N>, <N>)",
        "(<N> and <N>)",
        "(<N> or <N>)",
        "(<N> if <L> else <N>)",
        "(<N> < <N> <= <N>)",
        "(<N> == <N>)",
        "(<V> in <I>)",
        "(<S> < <S>)",
        "(<S> >= <S>)",
        "any(<I>)",
        "all(<I>)",
        "(not <D>)",
        "((<N>, <N>) > (<N>, <N>))",
    ],
    "V": [
        "(<V> // 2)",
        "(<V> % -3)",
        "int(<N>)",
        "len(<L>)",
        "len(<S>)",
        "sum(<I>)",
        "(<L> + [1, 2])[<V> % 3 - 2]",
        "d.get(<V>, 0)",
        "min(<I>, default=0)",
        "max(<I>, key=lambda x: <E>, default=0)",
        "total(<I>)",
        "next((x for x in <I> if <C>), 0)",
        "lcm(<V>, <V>)",
    ],
    "L": [
        "(<L> + <L>)",
        "(<L> * (<V> % 3))",
        "<L>[<V>:]",
        "<L>[:<V>]",
        "[<V>, *<I>]",
        "list(<I>)",
        "same(<L>)",
        "sorted(<I>)",
        "sorted(<I>, key=lambda x: <E>, reverse=True)",
        "[<E> for x in <I> if <C>]",
        "[x + y for x in <I> for y in <I>]",
    ],
    "S": ["(<S> | <S>)", "(<S> & <S>)", "(<S> - <S>)", "(<S> ^ <S>)", "{<E> for x in <I>}", "<S>.union(<I>)"],
    "D": ["(<D> | <D>)", "{<E>: x for x in <I>}", "dict(zip(<I>, <I>))", "dict(enumerate(<I>))"],
    "I": [
        "<L>",
        "<S>",
        "<D>.values()",
        "reversed(<L>)",
        "range(<V> % 4)",
        "(<E> for x in <I> if <C>)",
        "map(lambda x: <E>, <I>)",
        "doubled(<I>)",
        "(x - y for x, y in pairwise(<I>))",
    ],
}
STATEMENTS = [
    "a = <V>",
    "b += <V>",
    "a, b = <V>, a",
    "ys = <L>",
    "xs = list(<I>)",
    "xs.append(<V>)",
    "xs += <I>",
    "xs[-1] = <V>",
    "xs.sort(key=lambda x: <E>)",
    "s.add(<V>)",
    "s -= <S>",
    "s.update(<I>)",
    "d[<V>] = <V>",
    "log.append(<N>)",
    "log.append(<N>)",
    "log.append(<S>)",
    "log.append(<D>)",
    "b = xs.pop()",
    "ys += <L>",
    "it = <I>\n<statement>\nlog.append(list(it))",
    "if <N>:\n<block>",
    "if <N>:\n<block>\nelse:\n<block>",
    "for a in <I>:\n<block>",
    "for b in <I>:\n    if <N>:\n        continue\n<block>\n    if <N>:\n        break",
    "while len(log) < 4:\n    log.append(a)\n<block>",
]
PROGRAM = """\
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise
from math import lcm
def same(value):
    return value
def total(values: Iterable[int]):
    return sum(values)
def doubled(values: Iterable[int]) -> Iterator[int]:
    for value in values:
        yield 2 * value
def main():
    a, b, xs, ys, s, d, log = 1, -2, [3, 1, 2], [0, 1], {0, 8, 2}, {2: 0, 1: 5}, []
<block>
<block>
    return a, b, xs, ys, s, d, log
"""
DEPTH = 3


def random_program(seed):
    return _filled(PROGRAM, random.Random(seed), DEPTH)


def _filled(template, rng, depth):
    """The template, with a random text in each hole."""
    return HOLE.sub(lambda hole: _text_for(hole[1], rng, depth), template)


def _text_for(hole, rng, depth):
    if hole == "block":
        statements = [_text_for("statement", rng, depth) for _ in range(rng.randint(1, 2))]
        return textwrap.indent("\n".join(statements), "    ")
    if hole == "statement":
        choices = [each for each in STATEMENTS if depth > 1 or "\n" not in each]
    elif depth > 0 and hole in BRANCHES and rng.random() < 0.8:
        choices = BRANCHES[hole]
    else:
        choices = LEAVES[hole]
    return _filled(rng.choice(choices), rng, depth - 1)
