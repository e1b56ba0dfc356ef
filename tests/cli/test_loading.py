"""A command starts quickly if it loads only what it needs. That is tested by modules, and not by a clock."""

import subprocess
import sys

import pytest

from klsubgraph.cli import COMMANDS

SCRIPT = """
import sys
before = set(sys.modules)
from klsubgraph.cli import main
status = main(sys.argv[1:], standalone_mode=False)
print(*sys.modules.keys() - before)
sys.exit(status)
"""
FOR_SOME_COMMANDS = {"highspy", "hypothesis", "jinja2", "kl_proofs", "matplotlib", "numba", "scipy"}


def loaded_by(*arguments):
    done = subprocess.run([sys.executable, "-c", SCRIPT, *map(str, arguments)], capture_output=True)
    assert done.returncode == 0, done.stderr
    return set(done.stdout.splitlines()[-1].decode().split())


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_loads_no_command_and_no_library_but_click(option):
    modules = loaded_by(option)
    packages = {name.partition(".")[0] for name in modules} - sys.stdlib_module_names - {"colorama"}
    assert packages == {"click", "klsubgraph"}
    assert {name for name in modules if name.startswith("klsubgraph.cli.")} == {"klsubgraph.cli.terminal"}


def listed_under(heading, text):
    lines = text.partition(f"\n{heading}:\n")[2].partition("\n\n")[0].splitlines()
    return [tuple(line.split(maxsplit=1)) for line in lines]


def test_help_lists_each_command_whole_and_the_neighbouring_problems_apart(cli):
    text = cli("--help").stdout
    neighbours = listed_under("Neighbouring problems", text)
    assert [name for name, _ in neighbours] == ["k-mst", "k-steiner", "k-tsp", "multigraph"]
    assert listed_under("Commands", text) + neighbours == [(name, c[1]) for name, c in COMMANDS.items()]


def test_solve_and_verify_load_nothing_of_the_other_commands(examples, tmp_path):
    towns, saved = examples / "towns.csv", tmp_path / "result.json"
    solving = loaded_by("solve", towns, "-k", 3, "--lambda", 2, "--bound-time", 0, "-o", saved)
    assert not solving & {*FOR_SOME_COMMANDS, "klsubgraph.bench", "klsubgraph.testing"}
    assert not loaded_by("verify", towns, saved) & {*FOR_SOME_COMMANDS, "kl_reference", "klsubgraph.methods"}


@pytest.mark.parametrize("arguments", [["audit", "lemma-3.7"], ["errata", "--help"]])
def test_the_map_loads_no_solver(arguments):
    assert not loaded_by(*arguments) & {*FOR_SOME_COMMANDS - {"kl_proofs"}, "numpy", "klsubgraph.methods"}
