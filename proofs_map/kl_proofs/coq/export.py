"""Coq files about recorded runs: one that proves them to be runs, and one that says where they fail."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from kl_proofs.coq.evidence import WithFactor, duals_term, evidence_term
from kl_proofs.coq.terms import listed, numbers, round_term, subgraph_term, trace_term, vertices
from kl_reference.anchored import AnchoredTrace
from kl_reference.braid import BraidTrace
from kl_reference.problem import Problem, Subgraph
from kl_reference.trace import Balls, Solution, Trace

Recorded = Trace | Solution | WithFactor | AnchoredTrace | BraidTrace
"""The paper's run from one root; its runs from all roots, without or with a factor; or a run of ours."""

_HEADER = """(* Runs of klsubgraph. {0}.v says what the theorem [certified] means. *)
From KL Require Import {0}.
"""
EVALUATE = "Proof. vm_cast_no_check (erefl true). Qed."


@dataclass(frozen=True)
class _Case:
    """What Coq is told of one recorded case."""

    problem: Problem
    balls: Balls | None
    """None for an algorithm that has none."""
    definitions: list[str]
    kind: str
    """`certify_KIND` turns the `premises` into `certified_KIND` of the `subject`."""
    subject: str
    premises: list[str]
    checks: dict[str, str]
    """The premises once more, split by the place of a fault."""


def proof_file(cases: Sequence[Recorded]) -> str:
    """A file that compiles only if Coq accepts every case. It ends by printing the axioms used."""
    lines = [_header(cases)]
    for index, case in enumerate(map(_case, cases)):
        accepted = [f"accepted{i}" for i in range(len(case.premises))]
        lines += [f"Module Case{index}.", _rows(case), f"Lemma metric : {_is_problem(case)}. {EVALUATE}"]
        lines += _data(case)
        balls_ok = ""
        if case.balls is not None:
            lines.append(f"Lemma balls_ok : check_balls members. {EVALUATE}")
            balls_ok = " balls_ok"
        lines += [f"Lemma {name} : {p}. {EVALUATE}" for name, p in zip(accepted, case.premises, strict=True)]
        lines.append(f"Theorem certified : certified_{case.kind}{balls_ok} {case.subject}.")
        lines.append(f"Proof. exact (certify_{case.kind}{balls_ok} {' '.join(accepted)}). Qed.")
        lines.append(f"End Case{index}.\n")
    theorems = "".join(f"let _ := Case{index}.certified in " for index in range(len(cases)))
    return "\n".join([*lines, f"Definition all_cases := {theorems}tt.", "Print Assumptions all_cases.\n"])


def diagnosis_file(cases: Sequence[Recorded]) -> str:
    """A file that proves nothing, and prints `<case|place|verdict>` for each check of each case."""
    lines = [_header(cases)]
    for index, case in enumerate(map(_case, cases)):
        of_balls = {} if case.balls is None else {"the balls": "check_balls members"}
        checks = {"the costs": _is_problem(case), **of_balls, **case.checks}
        lines += [f"Module Case{index}. Section Assuming.", _rows(case)]
        lines += [f"Hypothesis metric : {_is_problem(case)}.", *_data(case), "Goal True."]
        lines += [report_line(index, place, check) for place, check in checks.items()]
        lines.append(f"Abort. End Assuming. End Case{index}.\n")
    return "\n".join(lines)


def _header(cases: Sequence[Recorded]) -> str:
    """The braid's checker holds the others, and is loaded only where it is needed."""
    has_a_braid = any(isinstance(case, BraidTrace) for case in cases)
    return _HEADER.format("BraidChecker" if has_a_braid else "Certificate")


def report_line(index: int, place: str, check: str) -> str:
    """A tactic that prints the value of a check."""
    return f'let x := eval vm_compute in ({check}) in idtac "<{index}|{place}|" x ">".'


def _case(recorded: Recorded) -> _Case:
    if isinstance(recorded, AnchoredTrace):
        return _anchored(recorded)
    if isinstance(recorded, BraidTrace):
        return _braid(recorded)
    if not isinstance(recorded, WithFactor):
        return _paper(recorded)
    case, runs = _paper(recorded.solution), _runs(recorded.solution)
    within = "check_within members duals traces"
    return replace(
        case,
        definitions=[*case.definitions, f"Definition duals := {evidence_term(runs, recorded.rho)}."],
        kind="factor",
        subject=f"{case.subject} {recorded.factor}",
        premises=[*case.premises, f"all ({within}) vertices"],
        checks=case.checks | {f"the duals at root {t.root}": f"{within} v{t.root}" for t in runs},
    )


def _paper(recorded: Trace | Solution) -> _Case:
    runs = _runs(recorded)
    names: dict[Subgraph, str] = {}
    terms = [trace_term(trace, names) for trace in runs]
    definitions = [f"Definition {name} := {subgraph_term(graph)}." for graph, name in names.items()]
    definitions += [f"Definition run{i} : trace := {term}." for i, term in enumerate(terms)]
    checks = {f"root {t.root}": f"failed_parts members v{t.root} run{i}" for i, t in enumerate(runs)}
    if isinstance(recorded, Trace):
        kind, subject = "run", f"v{recorded.root} run0"
    else:
        kind, subject = "solution", f"traces v{recorded.best.root}"
        definitions.append(f"Definition traces := by_vertex run0 {listed(f'run{t.root}' for t in runs)}.")
        checks["the best root"] = f"check_best {subject}"
    premises = [f"check_{kind} members {subject}"]
    return _Case(runs[0].problem, runs[0].balls, definitions, kind, subject, premises, checks)


def _anchored(trace: AnchoredTrace) -> _Case:
    definitions, checks = [], {}
    sums = "(tabulate (s_price members))"
    for i, each in enumerate(trace.rounds, 1):
        duals = duals_term(each.tree.certificate.duals if each.tree.certificate else (), each.weight)
        definitions.append(f"Definition round{i} : listed_round := {round_term(each, trace.balls, duals)}.")
        checks[f"round {i}"] = f"failed_stages members {sums} round{i}"
    definitions.append(f"Definition rounds := {listed(f'round{i + 1}' for i in range(len(trace.rounds)))}.")
    definitions.append(f"Definition best := {subgraph_term(trace.result)}.")
    checks |= {"step 5": f"check_anchors {sums} vertices rounds", "the result": "check_cheapest rounds best"}
    premises = ["check_anchored members rounds best"]
    return _Case(trace.problem, trace.balls, definitions, "anchored", "rounds best", premises, checks)


def _braid(trace: BraidTrace) -> _Case:
    order, parents = trace.braid.order, listed(map(str, trace.braid.parent))
    tree_cost = trace.problem.subgraph(trace.tree).cost
    doubled = duals_term(trace.certificate.duals if trace.certificate else (), tree_cost, scale=2)
    term = f"ListedBraid {vertices(order)} v{order[0]} {parents} ({subgraph_term(trace.result)}) {doubled}"
    checks = {
        "step 1": "check_garg_tree run",
        "step 2": "check_numbering run",
        "steps 3 and 4": "check_ring_and_chords run",
    }
    definitions = [f"Definition run : listed_braid := {term}."]
    return _Case(trace.problem, None, definitions, "braid", "run", ["check_braid run"], checks)


def _runs(case: Trace | Solution) -> tuple[Trace, ...]:
    """The runs of a case, in the order of their roots."""
    if isinstance(case, Trace):
        return (case,)
    runs, best = tuple(sorted(case.runs, key=lambda trace: trace.root)), case.best
    if [trace.root for trace in runs] != list(range(best.problem.n)) or best not in runs:
        raise ValueError("a solution must hold one run from each root, and its best run among them")
    if any(trace.problem != best.problem or trace.balls != best.balls for trace in runs):
        raise ValueError("the runs of a solution must share their problem and their balls")
    return runs


def _rows(case: _Case) -> str:
    everyone, cost = range(case.problem.n), case.problem.metric.cost
    rows = listed("\n  " + numbers(cost(u, v) for v in everyone) for u in everyone)
    return f"Definition rows : seq (seq N) := {rows}."


def _is_problem(case: _Case) -> str:
    return f"is_problem {case.problem.n} rows {case.problem.k} {case.problem.lam}"


def _data(case: _Case) -> list[str]:
    """The definitions of the instance, its vertices and balls, and then the case's own."""
    n = case.problem.n
    of_balls = []
    if case.balls is not None:
        members = listed("\n  " + vertices(ball.members) for ball in case.balls)
        of_balls.append(f"Definition members := by_vertex [::] {members}.")
    return [
        "#[local] Instance inst : Instance := matrix_instance metric.",
        "#[local] Instance table : Table inst := matrix_table metric.",
        *(f"Definition v{v} : V := @Ordinal {n} {v} isT." for v in range(n)),
        "Definition e (u v : V) := (u, v).",
        f"Definition by_vertex {{T}} (default : T) items (u : V) := nth default items (@nat_of_ord {n} u).",
        *of_balls,
        *case.definitions,
    ]
