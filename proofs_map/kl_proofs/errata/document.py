"""docs/generated/errata.md and its pictures. To rewrite them: `python -m kl_proofs.errata docs/generated`."""

from collections.abc import Iterator

from kl_proofs.claims import all_claims
from kl_proofs.errata import ERRATA, NOTATION, PREFACE
from kl_proofs.errata.records import Counterexample, Erratum, ranked

_HEAD = """\
<!-- Generated from proofs_map/kl_proofs/errata by `python -m kl_proofs.errata docs/generated`. -->

# Errata

{preface}
[proofs.md](../proofs.md) says what is machine-checked, and
[testing.md](../testing.md#worst-cases) what was searched for.

```sh
klsubgraph errata       # list the errata, and replay every counterexample
klsubgraph errata G4    # one erratum in full, with its replay
```

A replay evaluates the printed statement, which must fail, and then the repair and every check, which must
hold. If not, the command exits with 1.

| Id | | Statements that change | Others that it touches |
| --- | --- | --- | --- |
{rows}

## Notation

{notation}"""


def replay_lines(
    example: Counterexample, words: tuple[str, str] = ("printed", "repaired")
) -> tuple[list[str], bool]:
    """The replay as plain text, and whether it went as its erratum says."""
    replay, width = example.replay(), max(map(len, words)) + 2
    rows = [(words[0], f"{c}{' (HOLDS, but should fail)' if c.holds else ''}") for c in replay.printed]
    rows += [(words[1], str(c)) for c in replay.repaired]
    rows += [("FAILED", str(outcome)) for outcome in replay.report.failures]
    return [f"{word}:".ljust(width) + text for word, text in rows], replay.ok


def files() -> dict[str, str]:
    """The text of each generated file, by its path within docs/generated/."""
    pictures = {f"errata/{c.name}.svg": c.svg() + "\n" for e in ERRATA for c in e.counterexamples}
    rows, blocks = [], []
    for rank, errata in ranked(ERRATA).items():
        rows += [f"| | **{rank.value}** | | |", *map(_row, errata)]
        blocks += [f"## {rank.value}", rank.meaning, *(block for e in errata for block in _blocks(e))]
    head = _HEAD.format(preface=PREFACE, rows="\n".join(rows), notation=NOTATION)
    return {"errata.md": "\n\n".join([head, *blocks]) + "\n"} | pictures


def _row(erratum: Erratum) -> str:
    titles = {claim.id: claim.title for claim in all_claims()}
    groups = erratum.corrects, [name for name in erratum.claims if name not in erratum.corrects]
    cells = erratum.title, *("; ".join(titles[name] for name in names) for names in groups)
    return f"| [{erratum.id}](#{erratum.id.lower()}) | " + " | ".join(cells).replace("*", r"\*") + " |"


def _blocks(erratum: Erratum) -> Iterator[str]:
    yield f"### {erratum.id}"
    yield "**" + erratum.title.replace("*", r"\*") + ".**"
    for heading, text in erratum.sections:
        yield f"**{heading}.**" + ("\n\n" if text.startswith(("1. ", "- ")) else "\n") + text
    for example in erratum.counterexamples:
        yield f"**{erratum.example_word} `{example.name}`.**\n{example.story}"
        yield f"![{example.scenario}](errata/{example.name}.svg)"
        yield "\n".join(["```text", *replay_lines(example, erratum.side_words)[0], "```"])
