"""The command line."""

from importlib import import_module

import click

from klsubgraph._base.manual import manual_sentence
from klsubgraph._base.version import __version__
from klsubgraph.cli.terminal import exit_statuses, spell_out_symbols

# Each command's module in this package, its name there, and its line in --help, which thus imports none.
_MAIN_COMMANDS = {
    "solve": ("solve:solve", "Find a cheap λ-connected subgraph on at least k nodes."),
    "verify": ("verify:verify", "Check a solution exactly, without a solver."),
    "explain": ("explain:explain", "Walk through one run of an algorithm."),
    "check": ("check:check", "Run the property tests, on our algorithms or on yours."),
    "generate": ("generate:generate", "Write a random or a hard instance."),
    "bench": ("bench:bench", "Tabulate costs and times of our methods and of yours."),
    "cite": ("cite:cite", "Write the methods paragraph and BibTeX for what ran."),
    "audit": ("audit:audit", "Map the paper's claims to code, checks, tests and proofs."),
    "errata": ("errata:errata", "List the gaps in the paper, and replay counterexamples."),
    "certify": ("certify:certify_command", "Have Coq check a saved result or a run."),
}
_NEIGHBOURS = {
    "k-mst": ("neighbours:k_mst", "Find a cheap tree on k nodes."),
    "k-steiner": ("neighbours:k_steiner", "Find a cheap tree with k terminals."),
    "k-tsp": ("neighbours:k_tsp", "Find a short tour of k nodes."),
    "multigraph": ("neighbours:multigraph", "Find a cheap λ-edge-connected multigraph on k nodes."),
}
COMMANDS = _MAIN_COMMANDS | _NEIGHBOURS


class _Commands(click.Group):
    """Loads commands on use, and turns errors into messages and exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, name = COMMANDS[cmd_name][0].split(":")
        command: click.Command = getattr(import_module(f"{__name__}.{module}"), name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, commands in ("Commands", _MAIN_COMMANDS), ("Neighbouring problems", _NEIGHBOURS):
            with formatter.section(heading):
                formatter.write_dl([(name, summary) for name, (_, summary) in commands.items()])

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write(f"\n{manual_sentence()}\n")  # `write_text` would break the path across lines.

    def invoke(self, ctx: click.Context) -> object:
        with exit_statuses():
            return super().invoke(ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exit_statuses():  # --help and --version print from here
            spell_out_symbols()
            return super().parse_args(ctx, args)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="klsubgraph")
def main() -> None:
    """Cheap simple λ-edge-connected subgraphs on at least k nodes, checked as they are built.

    λ-edge-connected means that removing fewer than λ edges leaves the subgraph connected. docs/glossary.md
    has the other terms. Try: klsubgraph solve FILE -k 10 --lambda 2 --literal
    """
