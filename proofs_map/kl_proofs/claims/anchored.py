"""The anchored algorithm, and Garg's algorithm with prices. Both are ours, and have had no outside review.

Here δ = λ·c and Q_x = S_x ∪ {x}. docs/anchored.md and docs/trees.md have the arguments.
"""

from kl_proofs.record import Claim, Kind, Standing


def _ours(
    id: str,
    title: str,
    kind: Kind,
    statement: str,
    *rests_on: str,
    analysis: bool = False,
    note: str | None = None,
    checked_with: tuple[str, ...] = (),
) -> Claim:
    page = "docs/anchored.md" if id.startswith("anchored-") else "docs/trees.md"
    argument = page if kind is Kind.CLAIM else None
    return Claim(
        id,
        title,
        kind,
        "",
        statement,
        Standing.ADDED,
        rests_on,
        note=note,
        checked_with=checked_with,
        analysis=analysis,
        argument=argument,
    )


CLAIMS = (
    _ours(
        "garg-priced",
        "Garg with prices",
        Kind.CLAIM,
        "Given metric costs e and prices w, moats grown on the costs 2e with the prizes max(0, t − w_u) give "
        "a tree T and k of its vertices K such that e(T) + w(K) is at most the duals' bound B. For every "
        "λ-edge-connected G* and any k of its vertices K*, B ≤ (2/λ)·e(G*) + w(K*).",
        note="Coq proves this of a model of Garg's algorithm. That the source follows the model is part of "
        "Garg's 2-approximation. The lemma shown bounds the tree's weight, and the lemma duals_bound bounds "
        "B. The checks compare B with G* only under the records that use it.",
    ),
    _ours(
        "st-garg-priced",
        "Priced ST-Algorithm",
        Kind.CLAIM,
        "With the pendant edges as prices, Garg's tree costs at most a bound B, which is at most twice the "
        "best tree. On G', at a root in G*, B ≤ 4·OPT. So Claim 3.1 holds with ρ = 1, and the paper's "
        "algorithm has the factor 18 + 108ρ = 126.",
        "garg-priced",
        "bound-degree",
        note="The code first tries an unrooted run, and keeps that tree at each root that it counts. The "
        "theorem about the source covers that case too. The lemmas tree_bound and rooted_bound bound B. "
        "Coq's lemma has a constant smaller than 126, which follows from it.",
    ),
    _ours(
        "anchored-prices",
        "Anchored step 1",
        Kind.DEFINITION,
        "The price w_u is the least 2·δ(u, x) + 4·s_x over the anchors x in X, where δ = λ·c. The x that "
        "attains it is u's anchor.",
        "def-ball",
    ),
    _ours(
        "anchored-path",
        "Anchored step 2",
        Kind.DEFINITION,
        "T is a tree, K is a set of exactly k of its vertices, and weight(T) = 2·δ(T) + w(K). P is T's "
        "Euler walk, shortcut to K, so δ(P) ≤ 2·δ(T).",
        "anchored-prices",
    ),
    _ours(
        "anchored-scan",
        "Anchored step 3",
        Kind.DEFINITION,
        "K is scanned by the rising s of its anchors, until k vertices are covered. If a centre p is close "
        "to u's anchor x, that is 2·δ(x, p) ≤ 3·s_x + 3·s_p, then u is covered. Otherwise x becomes a "
        "centre, and Q_x = S_x ∪ {x} is covered. If x is in K, it is its own place and u is covered too; if "
        "not, its place is u.",
        "anchored-path",
    ),
    _ours(
        "anchored-graph",
        "Anchored step 4",
        Kind.DEFINITION,
        "H has a clique on each Q_p, and a perfect matching between S_p − S_p' and S_p' − S_p for centres "
        "with consecutive places on P. Each other covered vertex joins its λ nearest vertices in H so far.",
        "anchored-scan",
    ),
    _ours(
        "anchored-rounds",
        "Anchored step 5",
        Kind.DEFINITION,
        "At first X = V. The run stops if c(H) ≤ weight(T). Otherwise it keeps the anchors with s_x < s_q, "
        "for the last centre q, and repeats. The result is the cheapest H.",
        "anchored-graph",
    ),
    _ours(
        "anchored-lemma-1",
        "Anchored Lemma 1",
        Kind.CLAIM,
        "H has at least k vertices. It is λ-node-connected, and so λ-edge-connected.",
        "anchored-graph",
        analysis=True,
    ),
    _ours(
        "anchored-costs",
        "Anchored costs",
        Kind.CLAIM,
        "A clique costs at most λ·s_p, and a matching at most s_p + δ(p, p') + s_p'. Joining u_j costs at "
        "most d_j + 4·ℓ_j, or d_j + ℓ_j if it opened a centre, where d_j = δ(u_j, x_j) and ℓ_j = s(x_j).",
        "anchored-graph",
        analysis=True,
    ),
    _ours(
        "anchored-bills",
        "Anchored bills",
        Kind.CLAIM,
        "A centre p opened before the last turn bills each y in Q_p the amount max(0, 3·s_p − 2·δ(p, y)). "
        "Its bills sum to at least (λ + 3)·s_p. No vertex has two positive bills, and that of a scanned u_j "
        "is at most 2·d_j + 3·ℓ_j.",
        "anchored-scan",
        analysis=True,
    ),
    _ours(
        "anchored-lemma-2",
        "Anchored Lemma 2",
        Kind.CLAIM,
        "c(H) ≤ weight(T), plus λ·s_q if the last turn opened the centre q. In that case (λ + 1)·ℓ_1 is "
        "left to spare, so step 5 never drops the first centre.",
        "anchored-costs",
        "anchored-bills",
        analysis=True,
    ),
    _ours(
        "anchored-lemma-3",
        "Anchored Lemma 3",
        Kind.CLAIM,
        "Let s*_u be the cost of the λ cheapest edges of G* at u, and D = Σ s*_u ≤ 2·OPT. A round is good "
        "if X holds every x with λ·s_x ≤ 2·D. In a good round, w_u ≤ 4·s*_u for all u in G*.",
        "anchored-prices",
        "bound-degree",
        analysis=True,
    ),
    _ours(
        "anchored-duals",
        "Anchored dual bound",
        Kind.CLAIM,
        "If X holds every x with λ·s_x ≤ 4·OPT, the round is good, and the bound B of feasible duals for the "
        "costs 4·δ and the prices w is at most 12·OPT.",
        "anchored-lemma-3",
        analysis=True,
    ),
    _ours(
        "anchored-own-factor",
        "Anchored certificate",
        Kind.CLAIM,
        "Let σ be the least s among the anchors dropped before a round, or ∞. Then OPT ≥ min(B/12, λσ/4). "
        "The result costs at most 16 times the largest such bound, L.",
        "anchored-rounds",
        "anchored-lemma-2",
        "anchored-duals",
        "garg-priced",
    ),
    _ours(
        "anchored-theorem",
        "Anchored theorem",
        Kind.CLAIM,
        "The anchored algorithm returns a λ-node-connected graph on at least k vertices that costs at most "
        "16·OPT. With any other tree in step 2 the factor is F + 4, where F is a number such that "
        "weight(T) ≤ F·OPT in every good round.",
        "anchored-rounds",
        "anchored-lemma-1",
        "anchored-lemma-2",
        "anchored-duals",
        "garg-priced",
        note="Anchored Lemma 3 says which rounds are good. Garg's algorithm with prices has F = 12.",
        checked_with=("anchored-lemma-1",),
    ),
    _ours(
        "anchored-sharper",
        "Anchored theorem, sharper",
        Kind.CLAIM,
        "With Garg's algorithm with prices, the result costs at most min(12 + λ, 15.5)·OPT. The proof fits "
        "the threshold for s to G*, so a run cannot certify this factor as it does 16.",
        "anchored-rounds",
        "anchored-lemma-2",
        "garg-priced",
        analysis=True,
    ),
)
