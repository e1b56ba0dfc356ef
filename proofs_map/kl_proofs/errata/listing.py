"""The errata as plain text, with each counterexample replayed."""

import textwrap
from collections.abc import Callable, Sequence

from kl_proofs.errata import NOTATION, Erratum
from kl_proofs.errata.document import replay_lines
from kl_proofs.errata.records import ranked


def list_errata(chosen: Sequence[Erratum], echo: Callable[[str], None], *, in_full: bool) -> bool:
    """Print them, the weightiest first. Returns whether each counterexample went as stated."""
    outcomes = []
    for rank, of_rank in ranked(chosen).items():
        echo(f"== {rank.value} ==\n{rank.meaning}\n")
        for erratum in of_rank:
            echo(f"{erratum.id}. {erratum.title}")
            if in_full:
                for heading, text in (("Notation", NOTATION), *erratum.sections):
                    echo(f"\n{heading}\n{textwrap.indent(text, '  ')}")
                echo("")
            outcomes += _replay(erratum, echo)
    if outcomes:
        echo(f"{sum(outcomes)} of {len(outcomes)} replayed as stated.")
    echo("The authors of the paper have not reviewed these errata.")
    return all(outcomes)


def _replay(erratum: Erratum, echo: Callable[[str], None]) -> list[bool]:
    """Print each counterexample's replay, and say for each whether it went as stated."""
    outcomes = []
    for example in erratum.counterexamples:
        lines, ok = replay_lines(example, erratum.side_words)
        echo(f"  {example.name} ({example.scenario}){'' if ok else ': DID NOT REPLAY'}")
        echo(textwrap.fill(example.story, 100, initial_indent="    ", subsequent_indent="    "))
        echo(textwrap.indent("\n".join(lines), "    ") + "\n")
        outcomes.append(ok)
    if not outcomes:
        echo("  There is nothing to replay.\n")
    return outcomes
