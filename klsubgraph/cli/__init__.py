"""The command line."""

from importlib import import_module

import click

from klsubgraph._base.version import __version__
from klsubgraph.cli.terminal import exit_statuses, spell_out_symbols

# Each command's module in this package, and its name there. Modules are imported on use.
COMMANDS = {
    "solve": "solve:solve",
    "verify": "verify:verify",
    "explain": "explain:explain",
    "check": "check:check",
    "bench": "bench:bench",
    "audit": "audit:audit",
    "errata": "errata:errata",
    "certify": "coq:certify_command",
    "k-mst": "neighbours:k_mst",
    "k-steiner": "neighbours:k_steiner",
    "k-tsp": "neighbours:k_tsp",
    "multigraph": "neighbours:multigraph",
}


class _Commands(click.Group):
    """Loads commands on use, and turns errors into messages and exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, name = COMMANDS[cmd_name].split(":")
        command: click.Command = getattr(import_module(f"{__name__}.{module}"), name)
        return command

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
    """Cheap simple λ-edge-connected subgraphs on at least k nodes, checked as they are built."""
