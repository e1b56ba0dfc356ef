"""The Coq file that proves a saved result, and the cause if Coq refuses it."""

from itertools import zip_longest

from kl_proofs.coq.certify import Rejected, prove
from kl_proofs.coq.export import EVALUATE, report_line
from kl_proofs.coq.fans import fans
from kl_proofs.coq.terms import integer, listed, vertices
from klsubgraph._base.arguments import Progress
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph.coq.statement import NotProved, Statement, read_statement
from klsubgraph.coq.witnesses import Component
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import exact_field, field
from klsubgraph.verification.record import contradictions
from klsubgraph.verification.witnesses import from_json

MAX_NODES = 300
MAX_CHARACTERS = 10_000_000

HEADER = """(* A result of klsubgraph. WitnessStatement.v says what the theorem [certified] means. *)
From KL Require Import ResultChecker.
Import Init.Byte.
Local Open Scope Z_scope."""
CHECK = "check_result W E claims fans witnesses B"
_THEOREM = f"""Lemma accepted : {CHECK}. {EVALUATE}
Theorem certified : true_result W E claims.
Proof. exact (certify_result accepted). Qed.
Print Assumptions certified.
"""


class ProofFile:
    """What a result says, with the evidence for it."""

    def __init__(self, instance: Instance, document: Document) -> None:
        if instance.n > MAX_NODES:
            raise InputError(
                f"certify --result is limited to {MAX_NODES} nodes, and there are {instance.n:,}; use verify"
            )
        self.said = read_statement(instance, document)
        lines = [*self.said.definitions(), "(* The rest is evidence, which need not be read. *)"]
        self.causes = _add_evidence(lines, self.said, field(document, "witnesses", list))
        self.definitions = "\n".join(lines)
        if len(self.definitions) > MAX_CHARACTERS:
            raise InputError(
                f"certify --result is limited to a Coq file of {MAX_CHARACTERS:,} characters, "
                f"and this result needs {len(self.definitions):,}; use verify"
            )

    def diagnosis(self) -> str:
        """A file that proves nothing, and prints the value of each part of the check."""
        reports = (report_line(i, "part", check) for i, check in enumerate(self.causes))
        return "\n".join([HEADER, self.definitions, "Goal True.", *reports, "Abort.\n"])


def certify_result(instance: Instance, document: Document, progress: Progress) -> tuple[Statement, str]:
    """What the result says, and the file in which Coq proved it. Raises `NotProved` otherwise."""
    file = ProofFile(instance, document)
    try:
        text = prove("\n".join([HEADER, file.definitions, _THEOREM]), file.diagnosis, progress)
    except Rejected as error:
        causes = list(file.causes.values())
        raise NotProved(*dict.fromkeys(causes[fault.case] for fault in error.faults)) from None
    # How the answer was found is no mathematics, but the record must agree with itself.
    if failures := contradictions(file.said.problem, document, exact_field(document, "cost")):
        raise NotProved(*failures)
    return file.said, text


def _add_evidence(lines: list[str], said: Statement, witnesses: list[object]) -> dict[str, str]:
    """Define what the checker needs. Returns the parts of its check, each with what a failure means."""
    problem = said.problem
    instance = problem.priced
    hardest = max(said.claims, key=lambda claim: claim.needs)
    linked = fans(instance.n, said.edges, problem.lam, problem.connectivity)
    lines += [
        f"Lemma listed : are_named {vertices(range(instance.n))}. {EVALUATE}",
        "#[local] Instance keys : Keys sizes := named_keys _ _ _.",
        "#[local] Instance table : Table sizes := named_table listed.",
        f"Definition B := {integer(hardest.needs)}.",
        *(
            f"Definition fans{v} : seq (seq (seq V)) := {listed(listed(map(vertices, fan)) for fan in own)}."
            for v, own in linked
        ),
        f"Definition fans : seq (V * seq (seq (seq V))) := {listed(f'(v{v}, fans{v})' for v, _ in linked)}.",
    ]
    causes = {
        "check_simple E": "an edge is a loop, or is repeated",
        "check_links E": "an edge is not in the graph, or has no path there",
        "check_size E": f"there are fewer than k = {problem.k} nodes",
        "check_nodes W E": '"nodes" does not list each end of an edge once',
        "check_connected E fans": f"the edges are not {problem.lam}-{problem.connectivity}-connected",
        **{f"check_claim E B claim{i}": f'"{claim.key}" is false' for i, claim in enumerate(said.claims)},
    }
    parts = sorted(instance.components(), key=lambda part: part.n < problem.k)
    if len(witnesses) > sum(part.n >= problem.k for part in parts):
        raise NotProved("there are more witnesses than components with k nodes")
    short = f'does not prove OPT ≥ {shown(hardest.needs * instance.unit)}, which "{hardest.key}" needs'
    for i, (component, saved) in enumerate(zip_longest(parts, witnesses)):
        part = Component(said, component, lines)
        witness = None if saved is None else from_json(saved)
        term = "Needless" if witness is None or hardest.needs <= 0 else part.term(witness)
        lines.append(f"Definition part{i} : seq V * witness := ({vertices(part.members)}, {term}).")
        causes[f"check_witness part{i}.1 B part{i}.2"] = (
            f"the {witness.kind} witness {short}" if witness else "a component with k nodes has no witness"
        )
    lines.append(f"Definition witnesses := {listed(f'part{i}' for i in range(len(parts)))}.")
    return causes
