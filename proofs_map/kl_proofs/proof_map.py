"""The map: the records, joined with all that names them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import networkx as nx

from kl_invariants.comparison import Comparison
from kl_invariants.report import Check, Outcome, Tally
from kl_proofs.claims import all_claims
from kl_proofs.coq.status import Proof, recorded_proofs, recorded_source_proofs
from kl_proofs.declared import declared_checks, declared_code, declared_steps
from kl_proofs.errata import ERRATA, Erratum
from kl_proofs.record import Claim, Part, Standing
from kl_proofs.recorded import Batch, MapLink, is_case, pooled, read_evidence, read_links
from kl_proofs.source import NamedFunction


@dataclass(frozen=True)
class Extreme:
    """One statement of a check: its tightest instance or worst failure, and the method that found that."""

    comparison: Comparison
    method: str
    tally: Tally

    @property
    def given(self) -> Mapping[str, str]:
        """The values of its run that the two sides do not show, such as OPT and ρ, by their symbols."""
        try:
            return {
                symbol: str(value) for symbol, value in json.loads(self.tally.example or "")["given"].items()
            }
        except (AttributeError, KeyError, TypeError, ValueError):
            return {}


@dataclass(frozen=True)
class Evidence:
    """What the recorded runs say of one check."""

    check: Check
    evaluated: int
    """The number of runs on which its premise was true."""
    failed: int
    extremes: tuple[Extreme, ...]

    @property
    def function(self) -> NamedFunction:
        """The check's function."""
        return NamedFunction(self.check.module, self.check.name)


@dataclass(frozen=True)
class Entry:
    """One record with its links."""

    claim: Claim
    code: tuple[NamedFunction, ...]
    replacements: tuple[NamedFunction, ...]
    """Code outside the reference that stands in for it on large instances."""
    checkers: tuple[NamedFunction, ...]
    """Code outside the reference that checks a witness of it."""
    checks: tuple[Evidence, ...]
    """Those of the record's statement come first, then those of the printed form."""
    tests: tuple[str, ...]
    errata: tuple[Erratum, ...]
    readings: tuple[Erratum, ...]
    used_by: tuple[str, ...]
    """A use by one of our methods is shown only in its own part."""
    proof: Proof | None
    unproved_below: tuple[str, ...]
    """The steps of its argument, at any depth, with no machine proof under their own name."""
    hypotheses: tuple[Claim, ...]
    """The results from outside its argument that it rests on, and that Coq does not wholly prove."""
    defaults: tuple[Claim, ...]
    """What takes the place of those results, or of this one, in a default solve."""
    defaults_proved: bool
    """Whether Coq proves all of each of those."""
    source_proof: Proof | None = None
    """The lemma that states it of the translated Python."""
    met_by: tuple[str, ...] = ()
    """The records in which Coq proves, for one routine, what this one assumes or cites."""

    @property
    def assumes(self) -> tuple[str, ...]:
        """The ids of its hypotheses."""
        return tuple(claim.id for claim in self.hypotheses)

    @property
    def proved_of(self) -> Literal["source", "model"] | None:
        """What Coq's statement speaks of: the shipped Python, or only Coq's own definitions."""
        if self.source_proof is not None:
            return "source"
        return None if self.proof is None else "model"

    @property
    def proofs(self) -> tuple[Proof, ...]:
        """Its lemmas: about the source, and about the model."""
        return tuple(dict.fromkeys(each for each in (self.source_proof, self.proof) if each is not None))

    @property
    def own_checks(self) -> tuple[Evidence, ...]:
        """The checks of the record's statement."""
        return tuple(evidence for evidence in self.checks if not evidence.check.printed)

    @property
    def cases(self) -> tuple[tuple[Evidence, Extreme], ...]:
        """The tightest case of each inequality, and the worst failure of each statement that failed."""
        own = (evidence for evidence in self.checks if evidence.check.claim == self.claim.id)
        return tuple((check, e) for check in own for e in check.extremes if is_case(e.comparison))

    @property
    def runs(self) -> tuple[int, int]:
        """The number of runs that compared its rarest statement, and its commonest."""
        counts = [extreme.tally.runs for evidence in self.own_checks for extreme in evidence.extremes]
        return min(counts, default=0), max(counts, default=0)

    @property
    def proved_throughout(self) -> bool:
        """Whether it and every claim and equation below it are machine-proved, what it assumes apart."""
        return self.proof is not None and not self.unproved_below and not self.claim.coq_omits


@dataclass(frozen=True)
class ProofMap:
    """All that the audit reads."""

    claims: tuple[Claim, ...]
    code: tuple[tuple[str, NamedFunction], ...]
    checks: tuple[Check, ...]
    steps: tuple[NamedFunction, ...]
    recorded_links: frozenset[MapLink]
    batches: tuple[Batch, ...]
    proofs: Mapping[str, Proof]
    errata: tuple[Erratum, ...]
    source_proofs: Mapping[str, Proof] = field(default_factory=dict)

    @classmethod
    def load(cls) -> ProofMap:
        """The map of the installed packages, with their generated files."""
        return cls.declared(read_links(), read_evidence())

    @classmethod
    def declared(cls, recorded_links: frozenset[MapLink], batches: tuple[Batch, ...]) -> ProofMap:
        """The map of the installed packages, with these links and runs in place of the generated files."""
        source = all_claims(), declared_code(), declared_checks(), declared_steps()
        return cls(
            *source, recorded_links, batches, recorded_proofs(), tuple(ERRATA), recorded_source_proofs()
        )

    @cached_property
    def source_links(self) -> frozenset[MapLink]:
        """The links to code and checks that the source declares now."""
        code = {MapLink(claim, "code", str(function)) for claim, function in self.code}
        return frozenset(code | {MapLink(c.claim, "check", f"{c.module}.{c.name}") for c in self.checks})

    @cached_property
    def test_links(self) -> frozenset[MapLink]:
        """The links to tests. They are not installed, so these come from the record."""
        return frozenset(link for link in self.recorded_links if link.kind == "test")

    @cached_property
    def code_links(self) -> tuple[MapLink, ...]:
        """The links to code above this package, which come from the record too."""
        return tuple(sorted(link for link in self.recorded_links - self.test_links if link.collected))

    @cached_property
    def graph(self) -> nx.DiGraph[str, dict[str, int], dict[str, int]]:
        """An arc from each record to each that it rests on."""
        graph: nx.DiGraph[str, dict[str, int], dict[str, int]] = nx.DiGraph()
        graph.add_nodes_from(claim.id for claim in self.claims)
        graph.add_edges_from([(c.id, below) for c in self.claims for below in c.rests_on if below in graph])
        return graph

    @cached_property
    def outcomes(self) -> Mapping[Check, Outcome]:
        """Each check's outcome over all recorded runs."""
        return {outcome.check: outcome for outcome in pooled(self.batches).outcomes}

    @cached_property
    def entries(self) -> Mapping[str, Entry]:
        """Every record with its links, by id, in the paper's order."""
        return {claim.id: self._entry(claim) for claim in self.claims}

    @cached_property
    def parts(self) -> Mapping[Part, tuple[Entry, ...]]:
        """The entries of each part that has any."""
        found = {part: tuple(e for e in self.entries.values() if e.claim.part is part) for part in Part}
        return {part: entries for part, entries in found.items() if entries}

    def _entry(self, claim: Claim) -> Entry:
        checks = [check for check in self.checks if check.claim == claim.id]
        checks += [check for check in self.checks if check.claim in claim.checked_with and not check.printed]
        checks.sort(key=lambda check: check.printed)
        above = [link for link in self.code_links if link.claim == claim.id and link.function.exists]
        errata = [erratum for erratum in self.errata if claim.id in erratum.claims]
        users = [c for c in self.claims if claim.id in c.rests_on]
        steps, outside = self._unproved_below(claim)
        defaults = tuple(c for c in self.claims if c.id in {x.by_default for x in (claim, *outside)})
        assumed = tuple(cited for cited in outside if not self._discharges(claim, cited))
        return Entry(
            claim,
            code=tuple(function for name, function in self.code if name == claim.id),
            replacements=tuple(link.function for link in above if link.kind == "replacement"),
            checkers=tuple(link.function for link in above if link.kind == "checker"),
            checks=tuple(map(self._evidence, checks)),
            tests=tuple(sorted(link.target for link in self.test_links if link.claim == claim.id)),
            errata=tuple(erratum for erratum in errata if erratum.is_error),
            readings=tuple(erratum for erratum in errata if not erratum.is_error),
            used_by=tuple(c.id for c in users if c.part is claim.part or not c.part.is_our_method),
            proof=self.proofs.get(claim.id),
            unproved_below=tuple(c.id for c in steps),
            hypotheses=assumed,
            defaults=defaults,
            defaults_proved=all(c.id in self.proofs and not c.coq_omits for c in defaults),
            source_proof=self.source_proofs.get(claim.id),
            met_by=tuple(c.met_by for c in (claim, *assumed) if c.met_by and c.met_by in self.proofs),
        )

    def _discharges(self, claim: Claim, cited: Claim) -> bool:
        """Whether Coq proves the claim of the source, with a routine that meets the cited result."""
        return cited.met_by in claim.rests_on and {claim.id, cited.met_by} <= self.source_proofs.keys()

    def _unproved_below(self, claim: Claim) -> tuple[list[Claim], list[Claim]]:
        """The steps of its own argument, and the results from outside it. What those rest on is left out."""
        others = [c for c in self.claims if c.provable and c.id != claim.id]
        unproved = [c for c in others if c.id not in self.proofs]
        foreign = (c for c in others if c.status is Standing.CITED or c.part is Part.RELATED)
        assumed = (c for c in foreign if c.proved_within not in self.proofs)
        outside = [c for c in assumed if c in unproved or c.coq_omits]
        arcs = [arc for c in outside for arc in self.graph.out_edges(c.id)]
        below = nx.descendants(nx.restricted_view(self.graph, [], arcs), claim.id)
        return [c for c in unproved if c.id in below and c not in outside], [
            c for c in outside if c.id in below
        ]

    def _evidence(self, check: Check) -> Evidence:
        outcome = self.outcomes.get(check, Outcome(check, 0, 0, ()))
        found_by = {
            comparison: batch.method
            for batch in reversed(self.batches)
            for own in batch.report.outcomes
            if own.check == check
            for comparison in own.comparisons
        }
        extremes = tuple(Extreme(case, found_by[case], tally) for case, tally in outcome.statements)
        return Evidence(check, outcome.evaluated, outcome.failed, extremes)
