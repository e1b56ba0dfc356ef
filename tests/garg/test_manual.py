"""The example of docs/trees.md, and its picture, are what the code does."""

import re
import runpy
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from kl_reference.garg import k_tree
from kl_reference.garg.levels import grow
from kl_reference.garg.threshold import find_threshold
from kl_reference.growth import MERGE

ROOT = Path(__file__).resolve().parents[2]
PAGE = " ".join((ROOT / "docs/trees.md").read_text("utf-8").split())


@pytest.fixture(scope="module")
def example():
    return SimpleNamespace(**runpy.run_path(str(ROOT / "examples/garg_picture.py")))


@pytest.fixture(scope="module")
def found(example):
    return find_threshold(example.PROBLEM)


def timed_events(example, run):
    """A cluster stops growing y after it was made. An edge is tight when its last growing end stops."""
    moats = run.moats
    stops = [Fraction(y, moats.denominator) for y in moats.y]
    for union, parts in enumerate(moats.parts, start=moats.n):
        stops[union] += max(stops[part] for part in parts)
    merges = iter(moats.parts)
    for kind, numbers in run.events:
        if kind == MERGE:
            yield str(max(stops[part] for part in next(merges))), f"{example.name(numbers[1:])} is tight"
        else:
            yield str(stops[moats.members.index(frozenset(numbers))]), f"{example.name(numbers)} is spent"


def test_the_table_lists_the_events_of_the_growth(example, found):
    rows = re.findall(r"\| (\d+) \| ([A-G]+ is \w+) \|", PAGE)
    assert rows == list(timed_events(example, found.run))


def test_the_prize_is_a_threshold(example, found):
    assert f"In the example t = {found.t};" in PAGE
    assert grow(example.PROBLEM, found.t - Fraction(1, 10)).anchor is None
    assert grow(example.PROBLEM, found.t + Fraction(1, 10)).anchor is not None


def test_the_page_names_the_trees_and_the_bound(example, found):
    short, enough, picked = (tree for _, tree in example.stages(found))
    answer = k_tree(example.PROBLEM)
    assert found.tree == enough
    assert answer.edges == picked
    assert f"the tree {example.name(example.vertices_of(short))} is left" in PAGE
    assert f"pruning keeps {example.name(example.vertices_of(enough))}," in PAGE
    assert (
        f"leaves {example.name(answer.vertices)}, which costs {example.PROBLEM.graph.cost(picked)}." in PAGE
    )
    assert f"are {sum(example.widths(found.run.moats).values())} wide in all" in PAGE
    assert f"costs at least {answer.certificate.lower_bound}." in PAGE


def test_the_picture_is_up_to_date(example, found):
    with Image.open(ROOT / "docs/trees.png") as picture:
        shown = picture.info["Description"]
    assert shown == example.description(found), "run python examples/garg_picture.py docs/trees.png"


def test_the_script_draws_each_stage(example, found):
    titles = [ax.get_title() for ax in example.draw(found).axes]
    assert [title.split()[0] for title in titles] == ["Growth", "Pruning", "Pruning", "Picking"]
