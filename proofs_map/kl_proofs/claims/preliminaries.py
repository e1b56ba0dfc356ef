"""Sections 1 and 2: the main result, the lower bounds on OPT and the ST-Algorithm."""

from kl_proofs.record import Claim, Kind, Standing

CLAIMS = (
    Claim(
        "theorem-1.1",
        "Theorem 1.1",
        Kind.CLAIM,
        "1",
        "On a complete graph with metric costs, the (k, λ)-subgraph problem has a constant-factor "
        "approximation. With Garg's ST-Algorithm, whose ρ is 4, the best result over all roots costs at most "
        "(18 + 108ρ)·OPT = 450·OPT.",
        Standing.PROOF_REPAIRED,
        ("theorem-4.5", "def-every-root", "st-garg"),
        note="It follows from Theorem 4.5, so the algorithm is the paper's with two repairs to its scan. "
        "Garg's ST-Algorithm meets that theorem's hypothesis, and the part of Lemma 3.13 that Coq lacks is "
        "not needed. So the lemma about the source assumes nothing of the tree. Its constant is smaller than "
        "the paper's 450, which follows from it. The lemma about the model, and the check, take any "
        "ST-Algorithm with its own ρ.",
    ),
    Claim(
        "def-optimum",
        "G* and OPT",
        Kind.DEFINITION,
        "2",
        "A (k, λ)-subgraph is simple, λ-edge-connected and has at least k vertices. G* is a cheapest one, "
        "and OPT = c(G*). Every claim that mentions OPT assumes that the root r is a vertex of G* with the "
        "least s.",
        Standing.AS_PRINTED,
        analysis=True,
    ),
    Claim(
        "def-ball",
        "S_u and s_u",
        Kind.DEFINITION,
        "2",
        "The ball S_u is the λ vertices nearest to u, and s_u is the sum of their costs from u. In a "
        "subgraph F, S_u(F) and s_u(F) count only u's neighbours in F.",
        Standing.AS_PRINTED,
    ),
    Claim(
        "bound-degree",
        "Degree bound",
        Kind.CLAIM,
        "2",
        "s_u ≤ s_u(G*) for each u in G*, and ½·Σ s_u(G*) ≤ OPT.",
        Standing.AS_PRINTED,
        rests_on=("def-optimum", "def-ball"),
        analysis=True,
    ),
    Claim(
        "bound-tree",
        "Tree bound",
        Kind.CLAIM,
        "2",
        "(λ/2)·c(T*) ≤ OPT, where T* is a minimum spanning tree of G*.",
        Standing.PROOF_REPAIRED,
        ("def-optimum",),
        note="The paper packs λ/2 spanning trees into G*, but for odd λ only ⌊λ/2⌋ are assured. Instead, "
        "at least λp/2 edges of G* cross any partition into p ≥ 2 parts; sum that over the cost thresholds.",
        analysis=True,
    ),
    Claim(
        "eq-2.1",
        "(2.1)",
        Kind.EQUATION,
        "2",
        "½·Σ_{G*} s_u + (λ/2)·c(T*) ≤ 2·OPT.",
        Standing.AS_PRINTED,
        rests_on=("bound-degree", "bound-tree"),
        analysis=True,
    ),
    Claim(
        "def-every-root",
        "Every root",
        Kind.DEFINITION,
        "2",
        "The rooted algorithm runs from each vertex, and the cheapest result is the answer. One of these "
        "roots suits G*.",
        Standing.AS_PRINTED,
        rests_on=("def-optimum",),
    ),
    Claim(
        "st-algorithm",
        "ST-Algorithm",
        Kind.CLAIM,
        "2",
        "The ST-Algorithm returns a tree that holds the root and at least k terminals, and that costs at "
        "most its declared ratio times any other such tree.",
        Standing.CITED,
        note="The paper calls this ratio ρ, and takes ρ ≤ 4 from Garg's 2-approximation for k-MST and the "
        "reduction of Ravi et al. It uses the ratio only through Claim 3.1, so here ρ is any number from 1 "
        "up with which that claim holds. Coq proves it with ρ = 4 for Garg's ST-Algorithm, and with ρ = 1 "
        "for the Priced ST-Algorithm.",
        as_hypothesis="that the first tree is as cheap as ρ says",
        met_by="st-garg",
        by_default="st-lagrangian",
    ),
    Claim(
        "st-lagrangian",
        "Lagrangian ST-Algorithm",
        Kind.CLAIM,
        "",
        "The Lagrangian algorithm's tree costs at most 5 times a lower bound that its dual solution "
        "certifies. On G' that bound is at most 3·OPT, so Claim 3.1 holds with ρ = 4.",
        Standing.ADDED,
        ("def-g-prime", "bound-degree", "bound-distance"),
        note="This is the default. The method and the ratio 5 are Chudak, Roughgarden and Williamson's. The "
        "bound of 3·OPT is ours, and no citation covers it. Coq proves that bound. The ratio 5 is checked on "
        "each run. With this tree the paper's algorithm has the factor 18 + 108ρ = 450, which klsubgraph "
        "certify proves in Coq for one run.",
        coq_omits="that the tree costs at most 5 times its lower bound",
        argument="docs/trees.md",
    ),
    Claim(
        "st-exact",
        "Exact ST-Algorithm",
        Kind.CLAIM,
        "",
        "The exhaustive search returns a cheapest rooted k-Steiner tree, so ρ = 1, in exponential time.",
        Standing.ADDED,
        argument="reference/kl_reference/exact_steiner.py",
    ),
)
