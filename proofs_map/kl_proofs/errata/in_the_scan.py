"""G1 to G3: the scan of Section 3.2.2, and the index at which it ends."""

from kl_proofs.errata import readings, scenarios
from kl_proofs.errata.records import Counterexample, Erratum, Rank

G1 = Erratum(
    id="G1",
    title="A later ball can hold an earlier centre",
    claims=("def-scan", "eq-3.2", "lemma-3.4"),
    rank=Rank.ALGORITHM,
    corrects=("def-scan",),
    printed="""\
When v_i joins S, every vertex of its ball turns inactive. U_i collects the active vertices up to v_i, and the
balls of those among them that are in S.""",
    why="""\
Two centres are more than 4μ_i + 2μ_j apart, which keeps their cores apart but not their balls. From λ = 5 on,
one vertex of a ball can lie beyond 4μ_i, and it can be an earlier centre, even the root. That centre then
turns inactive and its ball drops out of every U_i, so that i* need not exist. The text goes on to treat all
of S as active, so the repair is very likely what was meant.""",
    repair="""\
In the algorithm: a centre stays active.

Then a vertex turns inactive only by lying in the ball of a centre, and that ball stays in U. So at any moment
of the scan, each vertex that has had its turn is active or in such a ball, and U never loses a vertex. After
the turn of v_i, U holds v_1..v_i. Hence |U| reaches k − λ/7 by the turn of v_k at the latest.

Nothing else relies on a ball being free of centres. Claim 3.3 uses only the distance between centres. In
Lemma 3.11, two cliques that share a vertex are λ-edge-connected to each other, whether or not it is a
centre.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "root-deactivated",
            "The root 5 is the fifth-nearest vertex of the centre 6. It turns inactive; U loses its ball.",
            scenarios.ROOT_IN_A_BALL,
            readings.i_star_exists,
            marked=(5, 6),
        ),
    ),
)

G2 = Erratum(
    id="G2",
    title="The scan must stop at i*",
    claims=("def-scan", "observation-3.5", "lemma-3.4", "eq-3.9"),
    rank=Rank.ALGORITHM,
    corrects=("def-scan",),
    printed="""\
The scan runs over all k vertices. Afterwards i* is the least index with |U_i| ≥ k − λ/7. It is at most
k − λ/7, and v_1..v_i* lie in U_i* (Observation 3.5(ii)).""",
    why="""\
A centre that comes after v_i can deactivate an assigned vertex that comes before it. That vertex is then
missing from U_i, as it is neither active nor in a ball of index at most i. This breaks Observation 3.5(ii).
It can also delay i* past m, and then too few vertices follow v_i* to pay for its clique in (3.11), so that
(3.9) fails.""",
    repair="""\
In the algorithm: keep U up to date during the scan, and stop after the first turn that leaves
|U| ≥ k − λ/7. That turn is i*.

By the argument of G1, U holds v_1..v_i after the turn of v_i. This is Observation 3.5(ii). It also gives
|U| ≥ m after the turn of v_m, so i* ≤ m. No centre after v_i* exists, so S = V_2, and every inactive vertex
lies in a ball of H.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "scan-past-i-star-3.5",
            "Vertex 5 is assigned to the root, and i* = 3. The fourth vertex, 6, then deactivates it.",
            scenarios.LATE_DEACTIVATION,
            readings.scanned_vertices_are_in_u,
            marked=(5, 6),
        ),
        Counterexample(
            "scan-past-i-star-3.9",
            "Vertex 9 would complete U. The far vertex 10 deactivates it, and brings in a dear clique.",
            scenarios.LATE_I_STAR,
            readings.i_star_is_early,
            marked=(9, 10),
        ),
    ),
)

G3 = Erratum(
    id="G3",
    title="Lemmas 3.4 and 3.10 lack a rounding",
    claims=("lemma-3.4", "lemma-3.10"),
    rank=Rank.SLIP,
    corrects=("lemma-3.4", "lemma-3.10"),
    printed="i* ≤ k − λ/7, and the size of U_i*, which is that of H, is at most k + 6λ/7.",
    why="Both bounds treat k − λ/7 as an integer. Unless 7 divides λ, each can be exceeded by less than 1.",
    repair="""\
Round up: i* ≤ m, and m ≤ |U_i*| ≤ m + λ.

A size is an integer, so it is at least k − λ/7 just if it is at least m. G2 shows that i* ≤ m. Before the
turn of v_i*, U has at most m − 1 vertices, and one turn adds at most λ + 1.""",
    effect="None. The upper bound on the size is not needed again, and G10 makes do with i* ≤ m.",
    counterexamples=(
        Counterexample(
            "lemma-3.4-rounding",
            "The third vertex, 2, becomes a centre and brings in vertex 3.",
            scenarios.TWO_PAIRS,
            readings.sizes,
            marked=(2, 3),
        ),
    ),
)
