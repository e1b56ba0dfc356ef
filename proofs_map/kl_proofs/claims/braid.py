"""The braid. It is ours, and has had no outside review.

Here δ = λ·c, h = ⌊λ/2⌋ and b = ⌊(λ + 1)²/4⌋. docs/braid.md has the argument and the credits.
"""

from kl_proofs.record import Claim, Kind, Standing


def _step(name: str, title: str, statement: str, *rests_on: str, note: str | None = None) -> Claim:
    return Claim(name, title, Kind.DEFINITION, "", statement, Standing.ADDED, rests_on, note=note)


def _claim(
    name: str,
    title: str,
    statement: str,
    *rests_on: str,
    analysis: bool = True,
    checked_with: tuple[str, ...] = (),
) -> Claim:
    return Claim(
        name,
        title,
        Kind.CLAIM,
        "",
        statement,
        Standing.ADDED,
        rests_on,
        checked_with=checked_with,
        analysis=analysis,
        argument="docs/braid.md",
    )


CLAIMS = (
    _step(
        "braid-tree",
        "Braid step 1",
        "T is the tree that Garg's algorithm finds for the costs δ = λ·c, with no root and no prices. It has "
        "m ≥ k vertices.",
    ),
    _step(
        "braid-order",
        "Braid step 2",
        "Let h = ⌊λ/2⌋. Root T at its lowest vertex, and take a smallest subtree with at least h + 2 "
        "vertices. Its top is the new root. T is numbered in preorder from 0, with the new root's old "
        "descendants last.",
        "braid-tree",
    ),
    _step(
        "braid-ring",
        "Braid step 3",
        "The ring joins each number i to i + 1, ..., i + h, modulo m.",
        "braid-order",
        note="The ring is Harary's graph.",
    ),
    _step(
        "braid-chords",
        "Braid step 4",
        "If λ is odd, each number owns one chord. Each i ≤ h and m − h − 1 + i own the chord between them. "
        "Any other i owns the chord to its nearest ancestor whose number is at most i − h − 1.",
        "braid-order",
    ),
    _step(
        "braid-graph",
        "The braid",
        "H is the simple graph of the ring and the chords, on the vertices of T.",
        "braid-ring",
        "braid-chords",
    ),
    _claim(
        "braid-tree-bound",
        "Braid tree bound",
        "The duals of step 1 are feasible for the costs δ. Their bound L has δ(T) ≤ 2·L and L ≤ OPT.",
        "braid-tree",
        "garg-recursion",
        "garg-lower-bound",
        "def-optimum",
    ),
    _claim(
        "braid-numbering",
        "Braid numbering",
        "Each vertex of T has one number, which is above its parent's. Each subtree is an interval of "
        "numbers. Below the root, a subtree that holds one of the last h + 1 numbers has at most h + 1.",
        "braid-order",
    ),
    _claim(
        "braid-cost",
        "Braid cost",
        "At most h·(h + 1) edges of the ring and h + 1 chords leave a subtree. So c(H) ≤ b·c(T), where "
        "b = ⌊(λ + 1)²/4⌋.",
        "braid-graph",
        "braid-numbering",
    ),
    _claim(
        "braid-connectivity",
        "Braid connectivity",
        "H has the vertices of T, and is λ-node-connected.",
        "braid-graph",
        "braid-numbering",
    ),
    _claim(
        "braid-own-factor",
        "Braid certificate",
        "c(H) ≤ (2·b/λ)·L, where L is the bound of the run's own duals.",
        "braid-tree-bound",
        "braid-cost",
    ),
    _claim(
        "braid-theorem",
        "Braid theorem",
        "The braid H is a λ-node-connected graph on at least k vertices. It costs at most 2·⌊(λ + 1)²/4⌋/λ "
        "times OPT, the optimum for edge connectivity. For λ = 1 to 5 that factor is 2, 2, 8/3, 3 and 18/5.",
        "braid-own-factor",
        "braid-connectivity",
        analysis=False,
        checked_with=("braid-connectivity",),
    ),
)
