"""Phrases that the views share."""

from collections.abc import Iterable, Iterator
from math import floor

from kl_invariants.comparison import Comparison
from kl_proofs.proof_map import Entry, Extreme, ProofMap

MARKS = {
    "proved+": "Coq proves all of it, and has a lemma for each claim and equation that it rests on.",
    "proved": "Coq proves all of it, just as fully. Only its proof does not follow ours step by step.",
    "proved if": "Coq proves it if a hypothesis holds. The record names that, and says where it is met.",
    "in part": "Coq proves a part of it. The record says which part is left out.",
}
TERMS = {
    "OPT": "the cost of a cheapest answer, G*.",
    "ST-Algorithm": "the subroutine that finds the first tree. --steiner chooses it.",
    "ρ": "how good the first tree is: it weighs at most 4ρ·OPT. The default declares ρ = 4, which is "
    "checked on each run and argued on paper.",
}
PROVED_OF = "of: Coq's statement is about the Python source, or only about Coq's model of the algorithm."
RUNS = "Runs are those that compared the record's rarest statement, and those that compared its commonest."
ANALYSIS = "None. It is analysis only: see its checks and its proof."

METHOD = (
    "A run counts only for the statements that were compared on it. The tightest case of an inequality "
    "is the instance with the greatest left ÷ right, rounded down; where a printed form failed, it is the "
    "worst failure. These are the extremes seen, and no limit on what can occur. Many runs start from an "
    "arbitrary root and path P_1, with the least ρ ≥ 1 that satisfies (3.1). The paper speaks of one root "
    "only, so a printed form's failures are not all counterexamples to it: those are in the errata."
)


def proof_mark(entry: Entry) -> str:
    """A key of `MARKS`, or nothing if there is no machine proof."""
    if entry.proof is None:
        return ""
    if entry.claim.coq_omits:
        return "in part"
    if entry.assumes:
        return "proved if"
    return "proved" if entry.unproved_below else "proved+"


def proof_sentence(entry: Entry) -> str:
    """What is proved of one record, what is only assumed or argued, and what a default solve rests on."""
    return " ".join([*_of_the_proof(entry), *_of_the_default(entry)])


def gap_sentence(entry: Entry) -> str:
    """The same without the default."""
    return " ".join(_of_the_proof(entry))


def default_sentence(entry: Entry) -> str:
    """What a default solve rests on in the record's place."""
    return " ".join(_of_the_default(entry))


def _of_the_proof(entry: Entry) -> Iterator[str]:
    claim = entry.claim
    if claim.part_of is not None:
        yield "Nothing to prove, run or check: it only closes a block."
        return
    if not claim.provable:
        yield "Nothing to prove: it " + ("defines a term." if claim.analysis else "says what is computed.")
        return
    argument = f"A pen-and-paper argument is in {claim.argument}." if claim.argument else ""
    if entry.proof is None:
        yield f"No Coq lemma is named after it. {argument}".strip()
        if claim.proved_within:
            yield f"It is a step of {claim.proved_within}, whose Coq lemma does not assume it."
        for name in entry.met_by:
            yield f"Coq proves it for {name}."
        return
    if claim.coq_omits:
        yield f"Coq proves a part of it, and leaves out {claim.coq_omits}. {argument}".strip()
    else:
        yield "Coq proves it from a hypothesis." if entry.hypotheses else "Coq proves all of it."
    if entry.proved_of == "source":
        yield f"The lemma {entry.proofs[0].name} is about the Python source."
    for cited in entry.hypotheses:
        clause = f"{cited.as_hypothesis}, as promised by " if cited.as_hypothesis else ""
        yield f"The proof assumes {clause}the cited {cited.id}."
    for name in entry.met_by:
        yield f"Coq proves that hypothesis for {name}."
    if entry.unproved_below:
        steps = ", ".join(entry.unproved_below)
        yield f"These steps of our argument have no separate lemma, but are not assumed either: {steps}."


def _of_the_default(entry: Entry) -> Iterator[str]:
    for default in entry.defaults:
        yield f"A default solve rests on another routine: {default.id}."
        if not entry.defaults_proved:
            yield f"Our unreviewed argument for that routine is in {default.argument}, and not all in Coq."


def runs(entry: Entry) -> str:
    """A table cell for the recorded runs."""
    return " to ".join(f"{count:,}" for count in dict.fromkeys(entry.runs) if count)


def tally(extreme: Extreme) -> str:
    """How often one statement was compared, and failed."""
    count, failed, _ = extreme.tally
    total = f"{count:,} run{'s' * (count != 1)}"
    return f"failed on {failed:,} of {total}" if failed else f"held on {total}"


def sides(comparison: Comparison) -> str:
    """The two sides of one instance."""
    text = f"{comparison.left} {comparison.relation} {comparison.right}"
    return text if comparison.holds else f"{text} is false"


def ratio(comparison: Comparison) -> str:
    """Left over right, rounded down so that 1.000 is never a near miss. Empty where there is no ratio."""
    tightness = comparison.tightness
    return "" if tightness is None else f"{floor(tightness * 1000) / 1000:.3f}"


def given(extreme: Extreme) -> str:
    """The size of a case's run, with its OPT and ρ if the statement has them."""
    what = extreme.comparison.what
    shown = (
        (name, value) for name, value in extreme.given.items() if name not in ("OPT", "ρ") or name in what
    )
    return ", ".join(f"{name} = {value}" for name, value in shown)


def replay_command(name: str) -> str:
    """The command that runs a record's tightest cases again."""
    return f"klsubgraph audit {name} --replay"


def method_labels(proof_map: ProofMap) -> dict[str, str]:
    """A short label for each method of the evidence."""
    return {batch.method: f"M{i}" for i, batch in enumerate(proof_map.batches, 1)}


def totals(entries: Iterable[Entry]) -> str:
    """How many claims and equations one part of the map has, and how many of them Coq proves."""
    marks = [proof_mark(entry) for entry in entries if entry.claim.provable]
    counts = (
        (marks.count("proved+") + marks.count("proved"), "outright"),
        (marks.count("proved if"), "from a hypothesis"),
        (marks.count("in part"), "in part"),
    )
    proved = ", ".join(f"{count} {how}" for count, how in counts if count) or "none"
    unproved = marks.count("")
    rest = f"; {unproved} {'has' if unproved == 1 else 'have'} no Coq lemma" if unproved else ""
    return f"Of {len(marks)} claims, Coq proves {proved}{rest}."
