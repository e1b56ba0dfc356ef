"""Sections 3.2.3 and 3.3: the lines of Figure 3.1, and the size, connectivity and cost of H."""

from dataclasses import replace

from kl_proofs.record import Claim, Kind, Standing

_PHASES_1_AND_2 = "lemma-3.2", "def-p-2"


def _id(number: int) -> str:
    return f"figure-3.1-line-{number}"


def _line(number: int, statement: str, *rests_on: str, note: str | None = None) -> Claim:
    title = f"Figure 3.1, line {number}"
    return Claim(
        _id(number), title, Kind.LINE, "3.2.3", statement, Standing.AS_PRINTED, rests_on=rests_on, note=note
    )


def _end(number: int, opener: int) -> Claim:
    title, statement = f"Figure 3.1, line {number}", f"End of the block that line {opener} opens."
    return Claim(_id(number), title, Kind.LINE, "3.2.3", statement, Standing.AS_PRINTED, part_of=_id(opener))


CLAIMS = (
    replace(_line(1, "Compute P_1, and from it P_2 and I.", *_PHASES_1_AND_2), checked_with=_PHASES_1_AND_2),
    _line(2, "H starts empty, and gains edges only in lines 5, 7 and 11."),
    _line(
        3,
        "Take each active v_i with i ≤ i* that is not yet in H.",
        _id(1),
        note="No active vertex is in H before its turn, so the reference omits that test.",
    ),
    _line(4, "If v_i is a centre, go to line 5.", _id(3)),
    _line(5, "Add the clique on S_{v_i} ∪ {v_i}.", _id(4)),
    _line(6, "Otherwise v_i is in I: go to line 7.", _id(3)),
    _line(7, "Join v_i to every vertex of S_{p(i)}.", _id(6)),
    _end(8, 4),
    _end(9, 3),
    _line(10, "Take each edge v_i v_j of P_2.", _id(1)),
    _line(
        11,
        "Add any perfect matching between S_{v_i} − S_{v_j} and S_{v_j} − S_{v_i}.",
        _id(10),
        note="The matching may name an edge that H already has, which is then kept once.",
    ),
    _end(12, 10),
    _line(13, "Return H, whose vertices are U_{i*}.", _id(2), _id(5), _id(7), _id(11)),
    Claim(
        "lemma-3.10",
        "Lemma 3.10",
        Kind.CLAIM,
        "3.3",
        "m ≤ |H| ≤ m + λ, where m = ⌈k − λ/7⌉.",
        Standing.STATEMENT_CORRECTED,
        ("lemma-3.4", _id(13)),
        printed="k − λ/7 ≤ |H| ≤ k + 6λ/7.",
        note="The printed upper bound lacks the same rounding as Lemma 3.4.",
        analysis=True,
    ),
    Claim(
        "lemma-3.11",
        "Lemma 3.11",
        Kind.CLAIM,
        "3.3",
        "H is λ-edge-connected.",
        Standing.AS_PRINTED,
        rests_on=(_id(13),),
        analysis=True,
    ),
    Claim(
        "lemma-3.12",
        "Lemma 3.12",
        Kind.CLAIM,
        "3.3",
        "The matchings of line 11 cost at most λ·c(P_2) + 2·Σ_{V_2} s ≤ 2·(A + B) ≤ 8ρ·OPT.",
        Standing.PROOF_REPAIRED,
        (_id(11), "corollary-3.9", "eq-3.1"),
        note="The printed proof's last sum runs over T_0, but (3.1) bounds only the sum over P_1.",
        analysis=True,
    ),
    Claim(
        "lemma-3.13",
        "Lemma 3.13",
        Kind.CLAIM,
        "3.3",
        "If T' is within ρ of the best tree, lines 5 and 7 cost at most (2 + 28ρ)·OPT. For any T', a clique "
        "costs at most λ·s_i, attaching v_i at most 4s_i + 3s_{p(i)}, and both lines together at most "
        "λ·Σ_{V_2} s + 7·Σ_I s + 3·|I|·s_r, which by (3.1) alone is at most (6 + 28ρ)·OPT.",
        Standing.PROOF_REPAIRED,
        (_id(5), _id(7), "eq-3.4", "eq-3.9", "eq-3.8", "property-r2"),
        note="The first sentence is the paper's lemma, with the paper's premise. Its printed proof bounds an "
        "attachment by 7s_i, which can fail where v_i is assigned to the root. Whether 2 + 28ρ follows from "
        "(3.1) alone, as the default ST-Algorithm would need, is open. Nothing else uses that constant.",
        coq_omits="the constant 2 + 28ρ",
        argument="docs/generated/errata.md",
        analysis=True,
    ),
    Claim(
        "theorem-3.14",
        "Theorem 3.14",
        Kind.CLAIM,
        "3.3",
        "H is simple and λ-edge-connected, has at least k − λ/7 vertices, and "
        "c(H) ≤ 2A + 8B + 3k·s_r ≤ (6 + 32ρ)·OPT ≤ (2 + 36ρ)·OPT.",
        Standing.PROOF_REPAIRED,
        ("lemma-3.10", "lemma-3.11", "lemma-3.12", "lemma-3.13", "eq-3.10", "eq-3.11", "eq-3.1", "eq-3.8"),
        printed="The same, with the bound (2 + 36ρ)·OPT alone.",
        note="Adding the repaired Lemmas 3.12 and 3.13 gives too much. Charging each centre's share of the "
        "matchings to its own position in P_1 recovers the printed constant. Of Lemma 3.13 this uses only "
        "the part that Coq proves.",
        checked_with=("lemma-3.10", "lemma-3.11"),
        analysis=True,
    ),
)
