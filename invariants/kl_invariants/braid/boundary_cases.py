"""The branches of the braid, and the boundaries at which a slip of one character changes a run."""

from collections.abc import Callable, Mapping

from kl_invariants.braid.run import BraidRun


def _climbing_chords(run: BraidRun) -> list[tuple[int, int]]:
    """The chords that lead to an ancestor."""
    return list(run.braid.chords[run.h + 1 : run.m - run.h - 1])


def _root_moves(run: BraidRun) -> bool:
    return run.braid.order[0] != min(run.braid.order)


def _has_a_full_last_branch(run: BraidRun) -> bool:
    tail = run.m - run.h - 1
    return run.h > 0 and run.sizes[tail] == run.h + 1


def _fills_an_edge(run: BraidRun) -> bool:
    """Whether b edges of H pass over some edge of T."""
    return run.b in run.leaving((*run.braid.ring, *run.braid.chords))


def _recurses(run: BraidRun) -> bool:
    return run.trace.certificate is not None and len(run.trace.certificate.duals) > 1


_CASES: Mapping[str, Callable[[BraidRun], bool]] = {
    "λ = 1": lambda run: run.lam == 1,
    "m = λ + 1, for an even λ": lambda run: run.m == run.lam + 1 and run.lam % 2 == 0,
    "m = λ + 1, for an odd λ ≥ 3": lambda run: run.m == run.lam + 1 and run.lam % 2 == 1 and run.lam >= 3,
    "m > k": lambda run: run.m > run.k,
    "the root moves": _root_moves,
    "the root stays": lambda run: not _root_moves(run),
    "the last h + 1 numbers are one subtree": _has_a_full_last_branch,
    "a chord ends at the parent, with h ≥ 1": lambda run: any(
        run.h > 0 and end == run.braid.parent[i] for i, end in _climbing_chords(run)
    ),
    "a chord passes the ancestor i − h": lambda run: any(
        run.h > 0 and run.braid.parent[i] == i - run.h for i, _ in _climbing_chords(run)
    ),
    "a chord ends at i − h − 1, with h ≥ 1": lambda run: any(
        run.h > 0 and end == i - run.h - 1 for i, end in _climbing_chords(run)
    ),
    "b edges pass over one of T, for an even λ ≥ 4": lambda run: (
        run.lam % 2 == 0 and run.lam >= 4 and _fills_an_edge(run)
    ),
    "b edges pass over one of T, for an odd λ ≥ 3": lambda run: (
        run.lam % 2 == 1 and run.lam >= 3 and _fills_an_edge(run)
    ),
    "a recursion": _recurses,
}
OF_A_BRAID = {f"braid: {name}": is_met for name, is_met in _CASES.items()}
