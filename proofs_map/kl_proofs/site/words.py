"""What the words of the statements mean, and the commonest names in their Coq forms."""

import re
from typing import NamedTuple

from kl_proofs.proof_map import Entry
from kl_proofs.record import Claim, Part
from kl_proofs.site.formulas import symbols_used
from kl_proofs.site.symbols import symbols_in


class Word(NamedTuple):
    """A term with its meaning."""

    written: str
    meaning: str
    record: str = ""
    """The record whose code computes it, if any."""


OF_TREES = (
    Word("ST-Algorithm", "the paper's subroutine for the first tree, which finds a cheap k-Steiner tree"),
    Word("k-Steiner tree", "a tree that holds at least k terminals"),
    Word("terminal", "a vertex that counts towards k in a tree"),
    Word("pendant", "a new terminal that is joined to one vertex alone"),
    Word("shortcut", "made into a path by stepping over repeated and unwanted vertices"),
    Word("moat", "a set of vertices with a width y, which each edge that leaves the set must pay"),
    Word("dual", "moats that no edge is too cheap to pay for, which show a lower bound"),
    Word("prize", "the budget from which a terminal pays for the moats around it"),
    Word("price", "what a tree pays for counting a vertex towards k"),
    Word("region", "a set of vertices within which moats are grown"),
    Word("witness", "numbers saved with a result, from which a lower bound on OPT can be recomputed"),
    Word("closure", "the costs, each lowered to that of the shortest path"),
)
OF_THE_SCAN = (
    Word("ball", "the λ vertices nearest to a vertex"),
    Word("core", "the part of a vertex's ball that is within twice the ball's mean cost"),
    Word("scan", "Phase 2, which takes the vertices of the path P_1 in turn and picks centres among them"),
    Word("centre", "a vertex that the scan finds far from all earlier centres", "def-scan"),
    Word("assigned", "given to an earlier centre that is close", "def-scan"),
    Word("active", "a centre, or a vertex that is in no centre's ball so far", "def-scan"),
    Word("deactivates", "takes an active vertex into its ball, on becoming a centre", "def-scan"),
)
_OF_COQ = (
    Word("Instance", "a metric c with integer costs on the vertices V, with k and λ"),
    Word("Balls", "a choice of each vertex's λ nearest, with ties broken in any way"),
    Word("#|V|", "the number of vertices"),
    Word("lam", "λ"),
    Word("feasible", "simple, λ-edge-connected, and on at least k vertices"),
    Word("Gstar", "any feasible graph. For a cheapest one, `cost Gstar` is OPT."),
    Word("root_of", "the root is a vertex of that graph with the least s"),
    Word("weight T", "the cost of the first tree in G'"),
    Word("approximate a b", "the tree costs at most a/b times the best"),
    Word("approximate 4 1", "the tree costs at most 4 times the best"),
    Word("centres st", "the centres that the scan has picked so far. At its end they are V_2."),
    Word("in_a_ball", "the vertex is in the ball of one of those centres. `~~` means not."),
    Word("close v x", "the cost between v and x is at most 4μ_v + 2μ_x"),
    Word("attached st", "I, in the state `st` of the scan"),
    Word(
        "algorithm'approximate",
        "the translation of the Python function `approximate` in `algorithm.py`. Other names with `'` "
        "read likewise.",
    ),
    Word("is_solution", "the value records a run from each root, and the cheapest graph has this property"),
    Word("within_factor", "the graph costs at most this many times OPT"),
    Word("is_tree_routine", "in polynomially many steps, the routine returns a tree with this property"),
    Word(
        "returns_within",
        "`returns_within f d call Q` says that the call returns a value that meets `Q`, in at most `f·N^d` "
        "steps. A step is one turn of a loop, or one item that a built-in handles. `N` is a constant times "
        "(n + b)³, for n vertices and numbers of b bits.",
    ),
)


def words_in(claim: Claim) -> list[Word]:
    """The terms in a record's statement, and in the meanings of its symbols."""
    meanings = (symbol.meaning for symbol in symbols_used(claim.statement, symbols_in(claim)))
    text = " ".join([claim.statement, *meanings])
    known = (*OF_THE_SCAN, *OF_TREES) if claim.part is Part.PAPER else OF_TREES
    return [word for word in known if re.search(rf"\b{word.written}", text, re.IGNORECASE)]


def coq_names_in(entry: Entry) -> list[Word]:
    """The names in a record's lemmas that have a short reading."""
    text = " ".join(" ".join(proof.statement.split()) for proof in entry.proofs)
    names = [word for word in _OF_COQ if re.search(rf"(?<![\w']){re.escape(word.written)}(?!\w)", text)]
    if "a b : nat" in text:
        ratio = "F" if entry.claim.part is Part.ANCHORED else "ρ"
        names.insert(0, Word("a, b", f"{ratio} is a/b, and each inequality is multiplied by b."))
    return names
