"""Generated instances, in Python and as files."""

import pytest

from kl_proofs.errata.worst import capped_ring
from klsubgraph import InputError, generate, read, solve
from klsubgraph.generating import FAMILIES, generated_csv
from klsubgraph.metric import metric_closure


@pytest.mark.parametrize("family", FAMILIES)
def test_the_file_holds_the_instance_that_python_gives(family, cli, tmp_path):
    cli("generate", family, "-n", 12, "--seed", 5, "-o", tmp_path / "a.csv")
    instance, from_file = generate(family, 12, seed=5), read(tmp_path / "a.csv")
    assert instance.labels == tuple(range(12))
    assert from_file.digest == instance.digest
    assert bool(from_file.notices) == (family == "decoy")  # Its triples are at cost 0.
    assert len(instance.components()) == 1
    assert instance.is_sparse == (family == "grid")
    assert (metric_closure(instance).violation is None) == (family != "non-metric")
    assert (generate(family, 12, seed=6).digest == instance.digest) == (family in ("ring", "decoy"))


@pytest.mark.parametrize("family", sorted(FAMILIES.keys() - {"ring", "decoy"}))
@pytest.mark.parametrize("n", [2, 3])
def test_the_smallest_sizes_are_read_back(family, n, load):
    assert load(generated_csv(family, n, 0), "a.csv").digest == generate(family, n).digest


def test_a_seed_keeps_its_instance(cli):
    """A published seed must give the same points with every release and every Python."""
    assert (
        cli("generate", "uniform", "-n", 2, "--seed", 1).stdout
        == "name,x,y\n0,140891,596853\n1,888598,841235\n"
    )


def test_the_hard_families_are_hard():
    assert generate("ring", 12).matrix() == capped_ring(12).metric.rows
    result = solve(generate("decoy", 36), 18, 2, method="anchored", bound_time=0)
    assert result.cost > 8 * 180  # The cycle costs 180.


@pytest.mark.parametrize(
    ("family", "n", "seed", "message"),
    [
        ("round", 9, 0, "unknown family 'round'"),
        ("uniform", 1, 0, "n must be at least 2"),
        ("uniform", 9.5, 0, "n must be a whole number"),
        ("uniform", 9, -1, "the seed must be at least 0"),
        ("uniform", 10**9, 0, "more than the limit"),
        ("graph", 7000, 0, "limited to 6,000 nodes"),
        ("ring", 5, 0, "at least 6"),
        ("decoy", 20, 0, "multiple of 6"),
    ],
)
def test_bad_arguments_are_refused(family, n, seed, message):
    with pytest.raises(InputError, match=message):
        generate(family, n, seed=seed)


def test_the_command_writes_only_csv(cli, tmp_path):
    assert (
        "name the file *.csv"
        in cli("generate", "uniform", "-n", 5, "-o", tmp_path / "a.tsp", status=2).stderr
    )
