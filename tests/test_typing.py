"""mypy takes what `solve` takes, and refuses the likely mistakes."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

HEAD = """\
from fractions import Fraction
from pathlib import Path
import networkx as nx
import numpy as np
from scipy.sparse import csr_array
import kl_reference
from klsubgraph import as_instance, from_points, k_mst, read, solve, verify
from klsubgraph.bench import format_table, run_bench
costs = [[0, 1], [1, 0]]
"""
RIGHT = [
    'solve(read("towns.csv", format="points", directions="min"), 3, 2, method="exact", connectivity="node")',
    'solve(costs, 2, 1, steiner="garg", roots="all", optimum="exact")',
    "solve(((0.0, 0.5), (0.5, 0.0)), 2, 1, steiner=kl_reference.Garg())",
    "solve([[Fraction(0)]], None, 1)",
    "solve([1.5], 2, 1)",
    "solve(iter(costs), 2, 1)",
    "solve(np.array(costs), 2, 1)",
    "solve(csr_array(np.array(costs)), 2, 1)",
    "solve(nx.path_graph(3), 2, 1)",
    "k_mst(from_points([(0, 0), (1, 1)]), 2)",
    'verify(costs, "result.json", connectivity="edge")',
    'format_table(run_bench({"a": costs}, 2, 1), "latex")',
]
WRONG = [
    'solve(costs, 2, 1, method="exakt")',
    'solve("towns.csv", 3, 2)',
    'solve(Path("towns.csv"), 3, 2)',
    'solve(costs, 2, 1, connectivity="vertex")',
    'solve(costs, 2, 1, steiner="Garg")',
    'solve(costs, 2, 1, roots="every")',
    'read("towns.csv", format="csv")',
    'as_instance(costs, directions="mean")',
    'k_mst("towns.csv", 3)',
    'verify("towns.csv", "result.json")',
    'run_bench({"towns": "towns.csv"}, 2, 1)',
    'format_table([], "tex")',
]


@pytest.mark.slow
def test_just_the_wrong_calls_are_refused(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(HEAD + "\n".join(RIGHT + WRONG))
    command = [sys.executable, "-m", "mypy", "--strict", program]
    output = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True).stdout
    lines = program.read_text().splitlines()
    refused = [lines[int(number) - 1] for number in re.findall(r"program\.py:(\d+): error", output)]
    assert refused == WRONG, output
