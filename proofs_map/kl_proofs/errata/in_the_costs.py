"""G5 to G7 and G11: the bounds on the cost of H, of its augmentation, and of the optimum."""

from kl_proofs.errata import readings, scenarios
from kl_proofs.errata.records import Counterexample, Erratum, Rank

G5 = Erratum(
    id="G5",
    title="Attaching a vertex to the root can cost more than 7s",
    claims=("lemma-3.13", "theorem-3.14"),
    rank=Rank.PROOF,
    printed="In Case I of Lemma 3.13, s_p(i) ≤ s_i, and so the edges that attach v_i cost at most 7s_i.",
    why="""\
The root comes first in the scan whatever its s. It has the least s in G*, but P_1 can hold vertices with
less, as Section 3.2.2 itself remarks.""",
    repair="""\
In the proof. Attaching v_i costs at most λ·c(v_i, v_p(i)) + s_p(i) ≤ 4s_i + 3s_p(i). This exceeds 7s_i only
on the set Q of the vertices of I that are attached to r and have s_i < s_r. Let X be the sum of s_r − s_i
over Q. By G10,

    lines 5 and 7 ≤ λ·s_r + 7·(B − s_r) + 3X,   where λ·s_r ≤ 2·OPT.

**Lemma 3.13 holds as printed** if T' is within ρ of the best k-Steiner tree, as the paper assumes. No vertex
of Q is in G*, by the choice of r. Take T* with its pendant edges, add T_0, and exchange the pendant edges of
|Q| vertices of G* − r for those of Q. This is connected and has at least k terminals, r' among them, so

    A + B ≤ ρ·(4·OPT + A − X).

If 3X ≤ 7A, then 7B + 3X ≤ 7·(A + B) ≤ 28ρ·OPT. Otherwise X − A > 4X/7, so 7·(A + B) ≤ 28ρ·OPT − 4X, and again
7B + 3X ≤ 28ρ·OPT.

**Theorem 3.14 needs only (3.1)**, which matters for an ST-Algorithm that meets Claim 3.1 with a ρ below its
ratio. Each vertex of I adds itself to a U that has the root's λ + 1 vertices and fewer than k in all. So
|I| ≤ k − λ − 1, and X ≤ (k − λ − 1)·s_r. Since k·s_r ≤ 2·OPT, lines 5 and 7 cost at most (6 + 28ρ)·OPT.
Line 11 costs at most 2A + 2·Σ s over V_2, by G11. Repeat the sum of G10 with 8 in place of 7.
A centre of C pays its 2s from its own position, which G10 leaves unused. The positions m..k pay for v_i*,
because 8·(⌊λ/7⌋ + 1) ≥ λ + 2. The root is left with (λ + 2)·s_r + 3X ≤ 3k·s_r. So, as ρ ≥ 1,

    c(H) ≤ 2A + 8B + 3k·s_r ≤ (6 + 32ρ)·OPT ≤ (2 + 36ρ)·OPT.

Coq proves this last part, and not the lemma's own 2 + 28ρ. We do not know whether that constant follows from
(3.1) alone. Nothing depends on it.""",
    effect="""\
None. The bound (6 + 32ρ)·OPT is at most the one that Theorem 3.14 states, so the factor 18 + 108ρ
stands.""",
    counterexamples=(
        Counterexample(
            "lemma-3.13-root-parent",
            "Vertex 0 has s = 1. It is assigned to the root, which has s = 3, and joined to vertex 3.",
            scenarios.DEAR_ROOT,
            readings.attachments,
            marked=(0, 3),
        ),
    ),
)

G6 = Erratum(
    id="G6",
    title="Lemma 4.4 passes from neighbours in G* to balls in G",
    claims=("lemma-4.4",),
    rank=Rank.PROOF,
    printed="""\
In Case 2, either G* joins every vertex of U to at least λ/3 vertices of H, or some u in U has more than 2λ/3
of its ball S_u in G* − H. In the second event H_1 ≠ H.""",
    why="""\
The first alternative speaks of u's neighbours in G*, and the second of its λ nearest vertices in G, which are
all that Algorithm 2 sees. G* may join u mostly to vertices outside H although S_u lies wholly inside H. Then
neither alternative holds, and H_1 can be H.""",
    repair="""\
In the proof: split on S_u in both alternatives. Let U be the ⌈λ/6⌉ vertices of G* − H with the least s. Since
|G* − H| > λ/3, more than λ/6 vertices of G* have an s at least as large as any in U. So λ·s_u ≤ 12·OPT on U.

Suppose that every u in U has at least λ/3 of S_u in H. Fewer than λ/6 vertices of S_u are farther from u than
6s_u/λ, so at least ⌈λ/6⌉ vertices of H are within that distance. A greedy choice then matches all of U into
H, at a cost of at most (6/λ)·Σ_U s ≤ 12·OPT/λ. As k − |H| ≤ λ/7 ≤ |U|, the matching M costs no more. By
Lemma 4.2, c(H_2) ≤ 12·OPT + 3·c(H).

Otherwise some u in U has more than 2λ/3 ≥ k − |H| vertices of S_u outside H, so |S_u ∪ H| ≥ k. Both u and r
are in G*, so λ·d(u, H) ≤ OPT. The vertex that Algorithm 2 picks has no larger s + d than u. By Lemma 4.1,
c(H_1) ≤ 13·OPT + 2·c(H).""",
    effect="None. The lemma keeps its constants.",
    counterexamples=(
        Counterexample(
            "lemma-4.4-balls-inside-h",
            "H is the vertices 0 to 7, and holds every ball. The optimum joins vertex 8 to only two of them.",
            scenarios.BALLS_INSIDE_H,
            readings.case_2,
            marked=(8,),
        ),
    ),
)

G7 = Erratum(
    id="G7",
    title="Tree packing gives only ⌊λ/2⌋ trees",
    claims=("bound-tree", "eq-2.1"),
    rank=Rank.PROOF,
    printed="""\
By Nash-Williams and Tutte, a λ-edge-connected graph has λ/2 edge-disjoint spanning trees. Hence
(λ/2)·c(T*) ≤ OPT.""",
    why="""\
The theorem gives ⌊λ/2⌋ trees. For odd λ that is too few, and for λ = 1 it is none. The bound itself is right,
and the cut formulation, which the paper names one sentence earlier, leads to it. A direct argument
follows.""",
    repair="""\
In the proof. For t ≥ 0, let p(t) be the number of components that the edges of G* of cost at most t form on
its vertices. By Kruskal's algorithm, T* has exactly p(t) − 1 edges dearer than t. If p(t) ≥ 2, at least λ
edges of G* leave each component, and all of them are dearer than t. So G* has at least λ·p(t)/2 such edges.

For every t, then, G* has at least λ/2 times as many edges dearer than t as T* has. The cost of a graph is the
integral of that number over t, and so (λ/2)·c(T*) ≤ OPT.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "odd-lambda",
            "The optimum is the complete bipartite graph, with 9 edges. Two spanning trees would need 10.",
            scenarios.THREE_BY_THREE,
            readings.tree_packing,
        ),
    ),
)

G11 = Erratum(
    id="G11",
    title="Lemma 3.12 sums s over too many vertices",
    claims=("lemma-3.12",),
    rank=Rank.SLIP,
    printed="The proof ends with 2λ·c(T_0) + 2·Σ s ≤ 8ρ·OPT, where the sum is over the vertices of T_0.",
    why="(3.1) counts s_v only where v' is in T'. T_0 may pass through other vertices.",
    repair="""\
In the proof: sum over P_1. The proof has shown that line 11 costs at most λ·c(P_2) + 2·Σ s over V_2. Since
c(P_2) ≤ 2·c(T_0) and V_2 ⊆ V_1, this is at most 2A + 2B, and by (3.1) at most 8ρ·OPT.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "steiner-vertices",
            "T_0 is the whole line, and only its two ends have their pendant vertices in T'.",
            scenarios.LONG_TREE,
            readings.sum_in_3_12,
            marked=(1, 2, 3),
        ),
    ),
)
