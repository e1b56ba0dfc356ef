"""Clustered points with an odd λ, where the LP has many optima."""

import csv
from pathlib import Path

import pytest

from klsubgraph import read
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact

STALLS = Path(__file__).parent / "stalls"
OPTIMA = {line["name"]: line for line in csv.DictReader((STALLS / "optima.csv").read_text().splitlines())}
WORK = 300_000_000
"""A limit that does not depend on the clock."""


@pytest.mark.parametrize("name", [pytest.param("stall_1", marks=pytest.mark.slow), "stall_3", "stall_5"])
def test_ties_among_clustered_points_do_not_stall_the_search(name):
    known = OPTIMA[name]
    demand = Demand(int(known["k"]), int(known["lambda"]))
    outcome = solve_exact(read(STALLS / f"{name}.tsp").matrix(), demand, work=WORK)
    assert outcome.cost == int(known["cost"])
    assert outcome.proof.value == outcome.cost
