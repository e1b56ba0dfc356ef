"""G4, G9 and G10: the proof of Lemma 3.7. G9 defines the map π, G4 uses it, and G10 adds up."""

from kl_proofs.errata import readings, scenarios
from kl_proofs.errata.records import Counterexample, Erratum, Rank

G4 = Erratum(
    id="G4",
    title="Claim 3.8 is false; Lemma 3.7 holds all the same",
    claims=("claim-3.8", "eq-3.10", "eq-3.9", "eq-3.7", "lemma-3.7"),
    rank=Rank.PROOF,
    corrects=("claim-3.8", "eq-3.10"),
    printed="""\
For each centre v in C, the map π takes every vertex of v's core to a vertex whose s is at least s_v/2.
For a core vertex that came before v in the scan, the proof cites Lemma 3.6.""",
    why="""\
Lemma 3.6 covers a vertex that v itself deactivated. A vertex of v's core may instead have been skipped,
being in the ball of an earlier centre. Then (3.4) is not available, and its s can be below s_v/2.""",
    repair="""\
In the proof. What (3.10) needs from the claim is its sum over all the cores of C, and that is true:

    λ·Σ_C s ≤ 4·Σ s_π(x),   with x ranging over the cores of C.

Take π from G9. For a centre v_i, let its *excess* e_i be the sum of c(v_i, x) − 2μ_i over the vertices x of
its ball outside its core. Over the whole ball, the terms 2μ_i − c(v_i, x) add up to s_i. So over the core
they add up to s_i + e_i. We bound each term, for v_i in C and x in its core at distance d ≤ 2μ_i. By (3.5), x
is not an earlier centre, which leaves four cases.

1. x is not among v_1..v_i. Then π(x) comes after v_i, so 2μ_i − d ≤ 2μ_π(x).
2. x came earlier and was assigned to a centre v_ℓ. Then (3.4) to (3.6) give 4μ_i − d < 4μ_x, and so
   2μ_i − d ≤ 2μ_x. Here π(x) = x.
3. x came earlier and was skipped, being in the ball of a centre v_ℓ other than r. By (3.5) and the triangle
   inequality, c(x, v_ℓ) − 2μ_ℓ > 4μ_i − d ≥ 2μ_i − d ≥ 0. So x is outside the core of v_ℓ, and 2μ_i − d is
   less than the term of x in e_ℓ. The centre v_ℓ is in C. Cores are disjoint, so no term is used twice.
4. x came earlier and was skipped, being in the ball of r. As in case 3, x is outside the core of r, so there
   are fewer than λ/2 such vertices. The set S_x ∪ {x} offers v_i at least λ neighbours, so s_i ≤ s_x + λd,
   and hence 2μ_i − d ≤ μ_i + μ_x. Here π(x) = x, and in one core the terms μ_i add up to at most s_i/2.

Summing over all the cores of C gives

    Σ_C (s + e) ≤ 2·Σ μ_π(x) + Σ_C e + ½·Σ_C s,

which is the inequality above. G10 goes on from here to (3.9), (3.7) and Lemma 3.7, each as printed.""",
    effect="None. Lemma 3.7 keeps its constant 2 + 28ρ.",
    counterexamples=(
        Counterexample(
            "claim-3.8-cheap-core",
            "Vertex 7 is skipped, being in the root's ball. It lies in the core of the centre 15, and has "
            "less than half its s.",
            scenarios.CHEAP_CORE,
            readings.cores_pay,
            marked=(7, 15),
        ),
    ),
)

G9 = Erratum(
    id="G9",
    title="The map π misses vertices, and overshoots ℓ",
    claims=("def-pi", "claim-3.8"),
    rank=Rank.PROOF,
    corrects=("def-pi", "claim-3.8"),
    printed="""\
π maps the ℓ ≤ k − λ/7 vertices of U_i* outside the ball of v_i* to v_1..v_ℓ. Its first round maps each vertex
of P_1 to itself. Its domain holds v_1..v_i* and the cores of C.""",
    why="""\
The ball of v_i* can hold earlier vertices of P_1, and vertices of other cores, and these are left without an
image. The first round fixes a vertex of P_1 wherever it stands, which may be after position ℓ, among the
positions that (3.11) spends on v_i*. And ℓ can be m, as in G3.""",
    repair="""\
In the proof. Define π on U as it is just before the turn of v_i*. The vertices before v_i* map to themselves.
The others map, in any order, to the positions i*, i* + 1 and so on.

That set has at most m − 1 vertices and, by G2, holds all the vertices before v_i*. So π is one-to-one, and
its images have positions below m. The set holds the ball of every centre in C.

A core vertex of C is neither a centre nor in I. So its image is itself, or has a position of at least i*. In
both cases the image is not r, not in C, and not a vertex of I other than v_i*. That is all that G10 needs; an
image does not have to be inactive.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "pi-misses-a-core",
            "The core of the centre 1 is {0, 2}. The ball of v_i* = 3 takes vertex 2 out of π's domain, and "
            "vertex 0 stands after position ℓ.",
            scenarios.OVERLAPPING_BALLS,
            readings.pi_covers_the_cores,
            marked=(0, 2),
        ),
    ),
)

G10 = Erratum(
    id="G10",
    title="(3.10) and (3.11) need cases for v_i*",
    claims=("eq-3.10", "eq-3.11", "eq-3.9"),
    rank=Rank.PROOF,
    corrects=("eq-3.10", "eq-3.11"),
    printed="""\
(3.10) pays for C and I from the positions up to k − λ/7. (3.11) pays λ times the s of v_i* from the later
positions, by way of the vertex with index k − λ/7.""",
    why="""\
That index need not be an integer. By G3, v_i* can stand at position m > k − λ/7, and if it is in I then
(3.10) does not pay for it. If v_i* is the root, (3.11) can fail, since the root is exempt from the order
by s.""",
    repair="""\
In the proof. Split the positions into 2..m − 1 and m..k, and let I' be I without v_i*.

The vertices of I' stand at positions from 2 to i* − 1 < m. By G9 the images of the cores stand at other
positions from 2 to m − 1. So G4 gives

    λ·Σ_C s + 7·Σ_I' s ≤ 7·(s_2 + … + s_{m−1}).

If i* = 1, the left side of (3.9) is 0. Otherwise 2 ≤ i* ≤ m, so the s of v_i* is at most each of s_m..s_k.
These are ⌊λ/7⌋ + 1 terms, which is at least 1 and more than λ/7. Seven times their sum therefore pays for
v_i*, whether it counts λ times, as a centre, or 7 times, as a vertex of I. Together,

    λ·Σ_{V_2−r} s + 7·Σ_I s ≤ 7·(B − s_r).

This implies (3.9). With B ≤ 4ρ·OPT it gives (3.7), and with (3.8) it gives Lemma 3.7.""",
    effect="None.",
    counterexamples=(
        Counterexample(
            "last-vertex-in-i",
            "Vertex 2 is in I, at position 3 > k − λ/7.",
            scenarios.THREE_POINTS,
            readings.last_step_of_3_10,
            marked=(2,),
        ),
        Counterexample(
            "last-vertex-is-the-root",
            "The root's ball completes U at once, and the rest of P_1 has a smaller s than the root.",
            scenarios.ROOT_ALONE,
            readings.first_step_of_3_11,
            marked=(2,),
        ),
    ),
)
