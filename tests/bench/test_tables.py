"""The three formats, and names that must stay text."""

import csv
import html
import io
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from klsubgraph import InputError
from klsubgraph.bench import Row, format_table

ROW = Row(
    instance="a",
    n=9,
    k=4,
    lam=2,
    method="paper",
    status="finished",
    cost=30,
    lower_bound=8,
    wall_seconds=0.5,
    cpu_seconds=0.25,
    digest="d",
    version="0.1.0",
)


def test_the_csv_keeps_the_columns_of_format_1():
    assert format_table([ROW], "csv") == (
        "instance,n,k,lambda,method,status,cost,lower_bound,optimal,wall_seconds,cpu_seconds,roots,"
        "time_limit,bound_time,seed,digest,version,error,format_version,connectivity,steiner,"
        "algorithm_digest,own_edges,literal,roots_tried,departures,reference_digest,libraries\n"
        "a,9,4,2,paper,finished,30,8,false,0.5,0.25,,,,,d,0.1.0,,3,edge,,,false,false,,,,\n"
    )


def test_methods_stand_side_by_side_and_only_a_proved_cost_is_the_optimum():
    rows = [
        ROW,
        replace(ROW, method="exact", cost=10, lower_bound=9, optimal=True),
        replace(ROW, k=5, method="exact", status="time limit"),
    ]
    assert format_table(rows, "markdown").splitlines()[2:4] == [
        "| a | 9 | 4 | 2 | 9 | 10 | 30 | 0.25 | 10 | 0.25 |",
        "| a | 9 | 5 | 2 | 8 | – | – | – | 30† | 0.25 |",
    ]
    assert r"a & 9 & 5 & 2 & 8 & -- & -- & -- & 30\dag{} & 0.25 \\" in format_table(rows, "latex")


def test_two_rows_for_one_cell_are_refused():
    with pytest.raises(InputError, match="two rows"):
        format_table([ROW, replace(ROW, seed=1)], "markdown")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("+1", "'+1"),
        ("-1", "'-1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("\t=1", "' =1"),
        ("a;=1", "a;'=1"),
        ('a,"b"\n=c', 'a,"b" =c'),
        ("Zürich-2", "Zürich-2"),
    ],
)
def test_csv_holds_no_formula(name, cell):
    (line,) = csv.DictReader(io.StringIO(format_table([replace(ROW, instance=name, error=name)], "csv")))
    assert line["instance"] == line["error"] == cell


@pytest.mark.parametrize("name", ["a|b", "<b>x</b>", "*a* _b_ `c` ~~d~~", "![a](b)", "&amp; $x$", "a\\"])
def test_markdown_shows_the_name_as_it_is(name):
    page = (
        MarkdownIt()
        .enable(["table", "strikethrough"])
        .render(format_table([replace(ROW, instance=name)], "markdown"))
    )
    assert f"<td>{html.escape(name)}</td>" in page


def test_latex_shows_the_name_as_it_is():
    text = format_table([replace(ROW, instance="[\\input{x}_%&#$^~<|\n")], "latex")
    assert r"{[}\textbackslash{}input\{x\}\_\%\&\#\$" in text
    assert r"\textasciicircum{}\textasciitilde{}\textless{}\textbar{}  & 9" in text
