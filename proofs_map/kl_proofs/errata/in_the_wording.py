"""G8, G12 and G13: signs, sentences with two readings, and misprints."""

from kl_proofs.errata import readings, scenarios
from kl_proofs.errata.records import Counterexample, Erratum, Rank

G8 = Erratum(
    id="G8",
    title="Two strict signs should be weak",
    claims=("eq-3.8", "eq-3.10"),
    rank=Rank.SLIP,
    corrects=("eq-3.8", "eq-3.10"),
    printed="The first inequality of (3.8), and the first of (3.10), are strict.",
    why="""\
In (3.10) the two sides are equal if C is empty, or has s = 0 throughout. In (3.8) they are equal if s is 0 on
all of G*. That takes costs of 0, which Section 1 allows, and which Section 2 may be read to exclude.""",
    repair="""\
Read ≤ in both places. Each of the at least k > λ vertices of G* has an s of at least s_r, which gives (3.8).
The step in (3.10) is 4 ≤ 7, times a sum that is not negative. No later step uses strictness.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "twins",
            "Every vertex has a twin at cost 0, so every s is 0.",
            scenarios.TWINS,
            readings.signs_in_3_8_and_3_10,
        ),
        Counterexample(
            "no-inner-centre", "The root is the only centre.", scenarios.THREE_POINTS, readings.sign_in_3_10
        ),
    ),
)

G12 = Erratum(
    id="G12",
    title="Four sentences with two readings",
    claims=("lemma-4.1", "lemma-4.2", "figure-4.1-line-2", "def-t-0", "def-optimum"),
    rank=Rank.READING,
    printed="""\
1. Lemma 4.2 joins u to the λ nearest neighbours of M(u). Lemma 4.1 does the like, and adds "in H".
2. Figure 4.1 asks for a vertex u with the least s_u + d(u, H) such that |S_u ∪ H| ≥ k.
3. Section 3.2.1 deletes the terminals of T' beyond k.
4. The proof of Lemma 3.7 lists the vertices of the optimum as k in number.""",
    why="""\
1. The nearest vertices in G may lie outside H, or include u itself, and then connectivity is lost. The
   nearest among all the vertices of H would serve, but the proof counts edges of H.
2. The minimum could be taken over all vertices outside H, and the condition tested afterwards.
3. The root's terminal could be among those deleted.
4. An optimum may have more than k vertices.""",
    repair="""\
1. Take the λ nearest of the vertices that H joins to M(u). There are at least λ, since H is λ-edge-connected.
   Their costs add up to s_M(u)(H), a sum over edges of H, as both proofs require.
2. Take the minimum among the vertices that meet the condition. Lemma 4.4 shows that one such vertex is cheap,
   and needs the chosen one to be no dearer.
3. Keep r', since the scan starts from v_1 = r.
4. Sum over all the vertices of G*. The bound Σ s ≤ 2·OPT holds for that sum.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "neighbours-in-g",
            "H is the vertices 0 to 7. Vertex 8 is matched to 7, and is itself among the nearest to 7.",
            scenarios.ONE_SHORT,
            readings.nearest_neighbours,
            marked=(7, 8),
        ),
    ),
)

_MISPRINTS = (
    ("Section 1, on extending the solution", "Section 3", "Section 4"),
    ("Property (R3)", "k − λ/2", "k − λ/7"),
    ("Section 3.2.2, after p(i) is defined", "p(i) ∈ S", "v_p(i) ∈ S"),
    ("After (3.9), on the s of the vertices u", "at least s_u/2", "at least s_v/2"),
    ("The last sentence of Lemma 3.7's proof", "implies (3.9)", "implies (3.7)"),
)

G13 = Erratum(
    id="G13",
    title="Misprints",
    claims=("property-r3", "def-scan", "lemma-3.7"),
    rank=Rank.SLIP,
    corrects=("property-r3",),
    printed="\n".join(f"- {place}: {printed}." for place, printed, _ in _MISPRINTS),
    why="""\
Each is at odds with the text around it. (R3) is true as it stands, but every use of it needs k − λ/7, which
is what Lemma 3.4 gives. We worked from a machine-read copy of the paper, so some of these may be faults of
that copy.""",
    repair="\n".join(f"- For {printed}, read {meant}." for _, printed, meant in _MISPRINTS),
    effect="None.",
    misprints=_MISPRINTS,
)
