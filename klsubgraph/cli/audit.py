"""`klsubgraph audit`."""

import json
from pathlib import Path

import click

from kl_proofs.defects import Defect, Rule, find_defects, other_source, unproved_files, vanished
from kl_proofs.lookup import Match, UnknownClaim, find
from kl_proofs.proof_map import ProofMap
from kl_proofs.recorded import DamagedRecord
from kl_proofs.source import checkout
from kl_proofs.views import text
from kl_proofs.views.as_json import audit_json
from kl_proofs.views.markdown import stale_readme
from klsubgraph._base.errors import InputError
from klsubgraph._base.manual import manual_sentence

_JSON_KEYS = """\
--json gives `format_version` (1), `ok`, `defects`, `parts` and `claims`. A claim has these keys:

\b
  id, part, title, kind, section, status, statement, note
  printed             the paper's form, where it differs from the statement
  analysis            true if no code carries it out
  rests_on            the records that its proof uses
  errata, readings    the paper's gaps, and our readings of unclear places, that touch it
  assumes             the hypotheses of its Coq lemma
  by_default          the records that replace those hypotheses in a default solve
  machine_proved      whether Coq proves it; `proof` and `source_proof` are the lemmas
  proved_of           "source" (the translated Python), "model" (Coq's own definitions) or null
  proved_throughout   whether Coq also proves each claim below it, hypotheses apart
  coq_omits           the part of the statement that Coq leaves out
  argument            the page with its pen-and-paper proof
  code, replacements  the reference's functions, and their faster stand-ins
  checkers, checks    the functions that check a witness, and those that check a run
  tests, replay       its tests, and the command that runs its tightest cases again

A function has its `name`, `file` and `line`. A check adds whether it is of the `printed` form, how often it
was `evaluated` and `failed`, and its `tightest` cases. Such a case has the comparison (`what`, `left`,
`relation`, `right`), the `method` that found it, its `runs` and `failed`, and what was `given`. Its numbers
are exact strings, such as "7/2".
"""


@click.command(epilog=_JSON_KEYS)
@click.argument("claim", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of text.")
@click.option("--html", "folder", metavar="DIR", help="Write the map as a site that opens at DIR/index.html.")
@click.option("--replay", is_flag=True, help="Run the tightest cases again, and compare with the record.")
def audit(claim: tuple[str, ...], as_json: bool, folder: str | None, replay: bool) -> None:
    """Show the map from the paper's claims to code, checks, tests and proofs.

    With a CLAIM, such as lemma-3.7, "Lemma 3.7", 3.7 or "(3.9)", show all about that one. A CLAIM may also
    be a part of the map: paper, related, witnesses, anchored or braid. Exits with 1 if the map is broken, or
    if its evidence comes from other code than the installed one.
    """
    if claim and folder is not None:
        raise InputError("--html writes the whole map, so it takes no CLAIM")
    if replay and (as_json or folder is not None):
        raise InputError("--replay prints text, so it goes with neither --json nor --html")
    try:
        proof_map, foreign = ProofMap.load(), other_source()
    except DamagedRecord as error:
        defects = [Defect(Rule.STALE, str(error))]
        if as_json:
            click.echo(json.dumps(audit_json([], defects), indent=2))
    else:
        defects, name = foreign + _defects(proof_map), " ".join(claim) if claim else None
        for defect in foreign:
            click.echo(f"WARNING: {defect.detail}. `klsubgraph check` tests this code.\n", err=as_json)
        if replay:
            defects += _replay(proof_map, name)
        else:
            _show(proof_map, defects, name, as_json, folder)
    if defects:
        click.echo("\n".join(["The map is broken:", *(f"  {defect}" for defect in defects)]), err=True)
        raise SystemExit(1)


def _defects(proof_map: ProofMap) -> list[Defect]:
    """In a source tree, the tests and the generated page are there to be looked at too."""
    root = checkout()
    in_tree = [] if root is None else [*vanished(proof_map, root), *stale_readme(proof_map, root)]
    return find_defects(proof_map) + unproved_files() + in_tree


def _match(proof_map: ProofMap, name: str | None) -> Match:
    try:
        return Match(proof_map.claims) if name is None else find(proof_map.claims, name)
    except UnknownClaim as error:
        raise InputError(f"{error} (`klsubgraph audit` lists them all)") from None


def _replay(proof_map: ProofMap, name: str | None) -> list[Defect]:
    from kl_proofs.update.replaying import replay  # Hypothesis and the solvers are slow to import.
    from klsubgraph.testing.plan import full_plan

    entries = [proof_map.entries[claim.id] for claim in _match(proof_map, name).claims]
    return replay(full_plan(), entries, click.echo, with_examples=name is not None)


def _show(
    proof_map: ProofMap, defects: list[Defect], name: str | None, as_json: bool, folder: str | None
) -> None:
    match = _match(proof_map, name)
    entries = [proof_map.entries[claim.id] for claim in match.claims]
    if folder is not None:
        click.echo(f"Wrote {_write_site(proof_map, defects, folder)}", err=as_json)
    if as_json:
        click.echo(json.dumps(audit_json(entries, defects), indent=2))
    elif name is not None:
        details = "\n\n".join(map(text.detail, entries))
        click.echo(details)
        if "docs/" in details:
            _point_to_the_manual()
        for other in match.also:
            click.echo(f"\nThe number also fits {other.title}: klsubgraph audit {other.id}")
    elif folder is None:
        click.echo(text.table(proof_map))
        if all(defect.rule is not Rule.UNPROVED_FILE for defect in defects):
            click.echo("The installed files are those that Coq checked, but for comments and docstrings.")


def _point_to_the_manual() -> None:
    """Records name the pages that argue them. In a source tree, those paths need no explaining."""
    if checkout() is None:
        click.echo(f"note: {manual_sentence()}", err=True)


def _write_site(proof_map: ProofMap, defects: list[Defect], folder: str) -> Path:
    from klsubgraph.cli.site_folder import write_site  # Its libraries are slow to import.

    if not folder:
        raise InputError("--html needs the name of a directory")
    return write_site(proof_map, defects, Path(folder))
