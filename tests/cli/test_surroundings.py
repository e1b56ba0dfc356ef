"""Full disks, closed pipes, Ctrl-C, old consoles, and other people's settings for matplotlib."""

import os
import signal
import subprocess
import sys

import matplotlib
import pytest
from click.testing import CliRunner

from klsubgraph import cli as commands
from klsubgraph._base.demand import Demand
from klsubgraph.bench import integer_program as plain
from klsubgraph.cli import common

TOWNS = "name,x,y\n東京,0,0\nΕλλάς,3,0\nc_1,3,4\n"
SOLVE = ["solve", "-", "--lambda", "2", "--bound-time", "0"]


def run(*arguments, stdout=subprocess.PIPE, **environment):
    command = [sys.executable, "-m", "klsubgraph", *map(str, arguments)]
    return subprocess.run(
        command, input=TOWNS.encode(), stdout=stdout, stderr=subprocess.PIPE, env=os.environ | environment
    )


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that is always full")
def test_a_full_disk():
    with open("/dev/full", "w") as full:
        done = run("--version", stdout=full)
    assert (done.returncode, done.stderr) == (
        2,
        b"error: reading or writing failed: No space left on device\n",
    )


def test_a_closed_pipe_loses_no_file_and_a_notebooks_backend_is_ignored(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    done = run(*SOLVE, "--plot", tmp_path / "a.svg", stdout=writing, MPLBACKEND="no such backend")
    os.close(writing)
    assert (done.returncode, done.stderr, os.listdir(tmp_path)) == (141, b"", ["a.svg"])


@pytest.mark.parametrize("arguments", [SOLVE, ["solve", "--help"]])
@pytest.mark.parametrize("in_a_library", [False, True])
def test_ctrl_c_while_a_command_loads(cli, monkeypatch, arguments, in_a_library):
    def interrupted(_):
        if in_a_library:
            raise ImportError from KeyboardInterrupt()
        raise KeyboardInterrupt

    monkeypatch.setattr(commands, "import_module", interrupted)
    assert cli(*arguments, status=130).stderr == "interrupted\n"


def test_ctrl_c_stops_the_integer_solver(monkeypatch):
    """It is pressed as HiGHS starts, so HiGHS must stop without having solved the program."""
    programs, make = [], plain._binary_program

    def pressing(objective):
        programs.append(highs := make(objective))
        run = highs.run
        highs.run = lambda: (signal.raise_signal(signal.SIGINT), run())
        return highs

    monkeypatch.setattr(plain, "_binary_program", pressing)
    costs = [[abs(u * u % 37 - v * v % 37) + abs(u - v) for v in range(16)] for u in range(16)]
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            plain.solve_plain(costs, Demand(7, 3))
    finally:
        assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert programs[0].getModelStatus().name == "kInterrupt"


def test_a_legacy_console_spells_out_symbols_but_not_names():
    done = CliRunner(charset="cp1252").invoke(commands.main, SOLVE, input=TOWNS.encode())
    assert "k = 3, lambda = 2" in done.stdout
    assert r"\u0395\u03bb\u03bb" in done.stdout


@pytest.mark.parametrize(("command", "suffix"), [("solve", "png"), ("explain", "pdf")])
def test_a_picture_needs_no_tex_and_tells_of_missing_letters(cli, tmp_path, monkeypatch, command, suffix):
    monkeypatch.setattr("matplotlib.texmanager.TexManager.get_text_width_height_descent", None)
    with matplotlib.rc_context({"text.usetex": True, "font.family": "DejaVu Sans"}):
        done = cli(command, "-", "--lambda", 2, "--plot", tmp_path / f"a.{suffix}", stdin=TOWNS)
    assert "the font lacks 2 character(s), such as 東京" in done.stderr


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr(common, "sys", type("Windows", (), {"platform": "win32"}))
        with common.process_pool(200) as pool:
            assert pool._max_workers == 61
    assert "at most 61" in capsys.readouterr().err


def test_explain_advises_only_what_it_offers(cli):
    points = "x,y\n" + "".join(f"{x},0\n" for x in range(1001))
    error = cli("explain", "-", "--lambda", 2, stdin=points, status=2).stderr
    assert error == "error: explain is limited to 1,000 nodes, and there are 1,001; use solve\n"
