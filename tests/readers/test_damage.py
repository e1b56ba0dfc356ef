"""Each reader either reads a damaged file, as a valid instance, or raises InputError."""

import json
import random
import re
from collections import Counter

import networkx as nx
import pytest

from klsubgraph._base.errors import InputError
from klsubgraph.readers import FORMATS, read_tour
from networks import NETWORKS

GRAPH = nx.Graph([("a", "b", {"weight": 1.5}), ("b", "c", {"weight": 0.0}), ("c", "d", {"weight": 4.0})])
SAMPLES = {
    "points": "name,x,y\nZürich,0,0\nB,1.5,2\nC,-15,20\n",
    "places": "lat;lon\n47,5;8,25\n-23;-46,5\n0;180\n",
    "no header": "1 2\n3 4\n5 6\n",
    "matrix": ",a,b,c\na,0,5,6\nb,5,0,7.5\nc,6,7.5,0\n",
    "bare matrix": "0,1,2,7\n1,0,3,0\n2,3,0,4\n7,0,4,0\n",
    "edges": "source,target,weight\n1,2,1.5\n2,3,0\n3,4,2\n",
    "coordinates": "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 9 4\n",
    "explicit": "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\n"
    "EDGE_WEIGHT_SECTION\n0 1 0\n2 3 0\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 0\nEOF\n",
    "kmst": "4\n5\n0 0 1 0\n1 0 2 0\n2 0 3 0\n3 1 2 7\n4 2 3 0\n",
    "graphml": "\n".join(nx.generate_graphml(GRAPH)),
    "node-link": json.dumps(nx.node_link_data(GRAPH, edges="edges")),
    "json table": "[[0, 1.5, 2], [1.5, 0, Infinity], [2, Infinity, 0]]",
    "edgelist": "\n".join(nx.generate_edgelist(GRAPH)),
    **NETWORKS,
}
JUNK = [
    *(bytes([byte]) for byte in b"\n\r\t ,;|\"'-.#:0\0\xe9\xff"),
    *b"-1 nan inf 1e999 1e-999 1e99999999999 1,234 null true [] {} [[1]] EOF x sep=".split(),
    b"",
    b"9" * 5000,
    "²٣−".encode(),
]
ROUNDS = [150, pytest.param(1500, marks=pytest.mark.slow)]


def damaged(data, rng):
    for _ in range(rng.choice((1, 1, 2, 4))):
        parts = rng.choice((data.splitlines(keepends=True), re.split(rb'("\w+"|[\w.]+)', data))) or [b""]
        i, j, cut = rng.randrange(len(parts)), rng.randrange(len(parts)), rng.randrange(len(data) + 1)
        data = rng.choice(
            (
                data[:cut],
                data[:cut] + rng.choice(JUNK) + data[cut:],
                data[:cut] + rng.randbytes(1) + data[cut + 1 :],
                b"".join([*parts[:i], rng.choice(JUNK), *parts[i + 1 :]]),
                b"".join([*parts[:i], parts[j], *parts[i + 1 :]]),
                b"".join([*parts[:i], *parts[j:]]),
            )
        )
    return data


def assert_valid(instance):
    assert len(set(instance.labels)) == instance.n > 0
    assert instance.unit > 0
    assert len(instance.digest) == 64
    assert instance.coordinates is None or len(instance.coordinates) == instance.n
    if instance.n < 50:
        for part in instance.components():
            matrix = part.matrix()
            assert matrix == tuple(zip(*matrix, strict=True))
            assert all(type(weight) is int and weight >= 0 for row in matrix for weight in row)
            assert not any(matrix[u][u] for u in range(part.n))


@pytest.mark.parametrize("rounds", ROUNDS)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_is_read_or_refused(load, name, rounds):
    rng = random.Random(f"{name} {rounds}")
    outcomes = Counter()
    for _ in range(rounds):
        data = damaged(SAMPLES[name].encode(), rng)
        try:
            instance = load(data, format=rng.choice(FORMATS) if rng.random() < 0.2 else None)
        except InputError:
            outcomes["refused"] += 1
        else:
            assert_valid(instance)
            outcomes["read"] += 1
    assert set(outcomes) == {"read", "refused"}


@pytest.mark.parametrize("rounds", ROUNDS)
def test_a_damaged_tour_is_read_or_refused(tmp_path, rounds):
    rng = random.Random(rounds)
    outcomes = set()
    for _ in range(rounds):
        (tmp_path / "t").write_bytes(damaged(b"TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n1\n3 2\n-1\n", rng))
        try:
            outcomes.update(map(type, read_tour(tmp_path / "t")))
        except InputError:
            outcomes.add(InputError)
    assert outcomes == {int, InputError}


@pytest.mark.parametrize(
    "name",
    ["matrix", "explicit", "kmst", "graphml", "node-link", "gml", "sndlib", "sndlib xml", "stp"],
)
def test_a_file_that_knows_its_size_is_not_misread_when_cut_short(load, name):
    text = SAMPLES[name]
    whole, refused = load(text).digest, 0
    for cut in range(len(text)):
        try:
            assert load(text[:cut]).digest == whole, text[:cut]
        except InputError:
            refused += 1
    assert refused > len(text) / 2
