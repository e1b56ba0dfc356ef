"""Sections 3.1 and 3.2.1: the properties that Algorithm 1 aims for, and the path P_1."""

from kl_proofs.record import Claim, Kind, Standing

CLAIMS = (
    Claim(
        "property-r1",
        "(R1)",
        Kind.CLAIM,
        "3.1",
        "λ·c(P_1) ≤ 8ρ·OPT.",
        rests_on=("lemma-3.2", "eq-3.1"),
        printed="c(P_1) = O(OPT/λ).",
        analysis=True,
    ),
    Claim(
        "property-r2",
        "(R2)",
        Kind.CLAIM,
        "3.1",
        "Σ_{P_1} s_v ≤ 4ρ·OPT.",
        rests_on=("lemma-3.2", "eq-3.1"),
        printed="Σ_{P_1} s_v = O(OPT).",
        analysis=True,
    ),
    Claim(
        "property-r2-new",
        "(R2-new)",
        Kind.CLAIM,
        "3.1",
        "λ·Σ_{V_2} s + Σ_I s ≤ (2 + 28ρ)·OPT.",
        rests_on=("lemma-3.7",),
        printed="λ·Σ_{V_2} s + Σ_I s = O(OPT).",
        analysis=True,
    ),
    Claim(
        "property-r3",
        "(R3)",
        Kind.CLAIM,
        "3.1",
        "V_2, I and the balls of V_2 together hold at least k − λ/7 vertices.",
        Standing.STATEMENT_CORRECTED,
        ("lemma-3.4", "def-p-2"),
        printed="They hold at least k − λ/2 vertices.",
        note="The printed form is true, but every use of it needs k − λ/7.",
        analysis=True,
    ),
    Claim(
        "def-g-prime",
        "G'",
        Kind.DEFINITION,
        "3.2.1",
        "G' is G with every cost multiplied by λ, and a pendant vertex u' hung from each u at cost s_u. The "
        "pendants are the terminals, and r' is the root.",
        rests_on=("def-ball",),
    ),
    Claim(
        "def-t-0",
        "T' and T_0",
        Kind.DEFINITION,
        "3.2.1",
        "T' is the ST-Algorithm's tree in G', cut back to exactly k terminals. T_0 is T' without its "
        "pendants.",
        rests_on=("def-g-prime",),
    ),
    Claim(
        "claim-3.1",
        "Claim 3.1",
        Kind.CLAIM,
        "3.2.1",
        "c(T') ≤ 4ρ·OPT.",
        rests_on=("def-t-0", "eq-2.1", "st-algorithm"),
        note="The paper's proof, like Coq's, needs a tree within ρ of the best. That gives only ρ = 5 for "
        "the default ST-Algorithm. Its ρ = 4 comes from comparing its duals with G* directly.",
        analysis=True,
    ),
    Claim(
        "eq-3.1",
        "(3.1)",
        Kind.EQUATION,
        "3.2.1",
        "A + B = c(T') ≤ 4ρ·OPT, where A = λ·c(T_0) and B sums s_u over the u with u' in T'.",
        rests_on=("claim-3.1",),
        analysis=True,
    ),
    Claim(
        "lemma-3.2",
        "Lemma 3.2",
        Kind.CLAIM,
        "3.2.1",
        "Shortcutting an Euler walk of T_0 to the vertices with a pendant in T' gives a path P_1 with "
        "V_1 ⊆ V_0, |V_1| = k and c(P_1) ≤ 2·c(T_0).",
        rests_on=("def-t-0",),
        note="The lemma's closing words are (R1) and (R2), which have their own records.",
    ),
)
