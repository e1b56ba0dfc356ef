"""Section 4: from k − λ/7 vertices to k, and the main theorem."""

from dataclasses import replace

from kl_proofs.record import Claim, Kind, Standing


def _id(number: int) -> str:
    return f"figure-4.1-line-{number}"


def _line(number: int, statement: str, *rests_on: str) -> Claim:
    return Claim(
        _id(number),
        f"Figure 4.1, line {number}",
        Kind.LINE,
        "4",
        statement,
        Standing.AS_PRINTED,
        rests_on=rests_on,
    )


_NEIGHBOURS = "The λ nearest neighbours of a vertex of H are taken among those that H joins it to."

CLAIMS = (
    Claim(
        "def-distance",
        "d(u, H)",
        Kind.DEFINITION,
        "4",
        "d(u, H) = min c_uv over v in H, for u outside H.",
        Standing.AS_PRINTED,
    ),
    Claim(
        "lemma-4.1",
        "Lemma 4.1",
        Kind.CLAIM,
        "4",
        "Let u lie outside H, with |S_u ∪ H| ≥ k. Add the clique on S_u ∪ {u} and, if it misses H, join u to "
        "S_v(H) for its closest v in H. This costs at most λ·s_u + λ·d(u, H) + c(H).",
        Standing.AS_PRINTED,
        rests_on=("def-distance", "def-ball", "lemma-3.11"),
        note=_NEIGHBOURS,
    ),
    Claim(
        "lemma-4.2",
        "Lemma 4.2",
        Kind.CLAIM,
        "4",
        "Suppose that M pairs k − |H| outside vertices with distinct vertices of H. Joining each such u to "
        "S_{M(u)}(H) costs at most λ·c(M) + 2·c(H).",
        Standing.AS_PRINTED,
        rests_on=("def-ball", "lemma-3.11"),
        note=_NEIGHBOURS,
    ),
    _line(1, "Build H_1, by lines 2 and 3.", _id(2), _id(3)),
    _line(
        2,
        "Of the u outside H with |S_u ∪ H| ≥ k, take one with the least s_u + d(u, H), and augment H by "
        "Lemma 4.1.",
        "lemma-4.1",
    ),
    _line(3, "If there is no such u, then H_1 = H."),
    replace(_line(4, "Build H_2, by lines 5 and 6.", _id(5), _id(6)), checked_with=(_id(5), _id(6))),
    _line(5, "Find a cheapest matching M of size k − |H| between G − H and H."),
    _line(6, "Augment H by Lemma 4.2.", "lemma-4.2"),
    _line(7, "Of H_1 and H_2, return the cheaper that has k vertices.", _id(1), _id(4)),
    Claim(
        "lemma-4.3",
        "Lemma 4.3",
        Kind.CLAIM,
        "4",
        "H_2 is λ-edge-connected on exactly k vertices. If H_1 ≠ H, it is so on at least k.",
        Standing.AS_PRINTED,
        rests_on=(_id(1), _id(4), "lemma-3.11"),
        analysis=True,
    ),
    Claim(
        "bound-distance",
        "Distance bound",
        Kind.CLAIM,
        "4",
        "λ·c_uv ≤ OPT for any two vertices u and v of G*.",
        Standing.AS_PRINTED,
        rests_on=("def-optimum",),
        note="The paper shows this inside the proof of Lemma 4.4.",
        analysis=True,
    ),
    Claim(
        "eq-4.1",
        "(4.1)",
        Kind.EQUATION,
        "4",
        "If |G* − H| ≤ λ/3, then c(M) ≤ (3/λ)·Σ_{G*−H} s_u(G*) ≤ 6·OPT/λ.",
        Standing.AS_PRINTED,
        rests_on=(_id(5), "bound-degree", "lemma-3.10"),
        analysis=True,
    ),
    Claim(
        "lemma-4.4",
        "Lemma 4.4",
        Kind.CLAIM,
        "4",
        "Algorithm 2's result costs at most max(12·OPT + 3·c(H), 13·OPT + 2·c(H)).",
        Standing.PROOF_REPAIRED,
        (_id(7), "eq-4.1", "bound-degree", "bound-distance", "lemma-3.10"),
        note="Case 2 passes from u's neighbours in G* to its ball in G. The repair splits instead on whether "
        "every u in U has λ/3 of its ball in H. The constants stay, and another split lowers them to "
        "max(4·OPT + 3·c(H), 12·OPT + 2·c(H)).",
        analysis=True,
    ),
    Claim(
        "theorem-4.5",
        "Theorem 4.5",
        Kind.CLAIM,
        "4",
        "Algorithm 1, followed by Algorithm 2 if H has fewer than k vertices, gives a simple "
        "λ-edge-connected graph on at least k vertices. It costs at most (18 + 108ρ)·OPT.",
        Standing.PROOF_REPAIRED,
        ("theorem-3.14", "lemma-4.3", "lemma-4.4"),
        printed="A polynomial-time algorithm has the factor 18 + 108ρ, with ρ ≤ 4.",
        note="The algorithm is the paper's with the two changes to the scan. Coq bounds the steps of "
        "its source by a polynomial. Coq's lemmas and the check also have a smaller factor, which implies "
        "the paper's since ρ ≥ 1. It comes from sharper forms of Theorem 3.14 and Lemma 4.4.",
    ),
)
