"""Garg's algorithm, and the problems that Section 1 names beside the (k, λ)-subgraph problem."""

from kl_proofs.record import Claim, Kind, Standing

_GARG = "docs/trees.md"

CLAIMS = (
    Claim(
        "garg-growth",
        "Garg's growth",
        Kind.CLAIM,
        "",
        "Each terminal has a prize t. Moats grow until their prizes are used up. The duals y that an edge "
        "leaves sum to at most its cost, and those within a moat without the root to at most its prizes.",
        Standing.CITED,
        note="The growth and the pruning are Goemans and Williamson's.",
        argument=_GARG,
        proved_within="garg-recursion",
    ),
    Claim(
        "garg-lower-bound",
        "Garg's lower bound",
        Kind.CLAIM,
        "",
        "A tree with k terminals whose least enclosing moat or region is O costs at least the value of O, "
        "t·k − t·|O| + Σ y over the moats strictly inside O, where |O| counts terminals.",
        Standing.CITED,
        ("garg-growth",),
        note="From Garg (2005).",
        argument=_GARG,
        proved_within="garg-recursion",
    ),
    Claim(
        "garg-threshold",
        "Garg's threshold",
        Kind.CLAIM,
        "",
        "An exact search finds a prize t at which one tie decides whether pruning leaves k terminals. "
        "Picking there gives a tree with exactly k terminals, within twice the value of the region.",
        Standing.CITED,
        ("garg-growth",),
        note="The method is Garg's. The search ends at two growths that differ by one swap of tied events. "
        "That search and its argument were worked out for this project, and may differ from his.",
        argument=_GARG,
        proved_within="garg-recursion",
    ),
    Claim(
        "garg-recursion",
        "Garg's 2-approximation",
        Kind.CLAIM,
        "",
        "Let the graph be complete on its terminals. Garg's algorithm finds a tree with k terminals that "
        "costs at most twice a lower bound on every such tree, with or without a root.",
        Standing.CITED,
        ("garg-lower-bound", "garg-threshold"),
        note="From Garg (2005). Each maximal moat whose value is below half the best cost so far is solved "
        "again, as a region of its own. That the claim holds on other graphs too is argued on paper, and "
        "not in Coq.",
        argument=_GARG,
    ),
    Claim(
        "st-garg",
        "Garg's ST-Algorithm",
        Kind.CLAIM,
        "",
        "Garg's tree on the distances between the terminals costs at most 4 times a lower bound on every "
        "rooted k-Steiner tree, so ρ = 4.",
        Standing.CITED,
        ("garg-recursion",),
        note="The reduction is that of Ravi et al., as in Section 2 of the paper.",
        argument=_GARG,
    ),
    Claim(
        "st-garg-weighted",
        "Weighted ST-Algorithm",
        Kind.CLAIM,
        "",
        "With a prize on the terminals only, Garg's tree costs at most twice a lower bound on every rooted "
        "k-Steiner tree, so ρ = 2.",
        Standing.ADDED,
        ("garg-recursion",),
        argument=_GARG,
    ),
    Claim(
        "problem-k-mst",
        "k-MST",
        Kind.CLAIM,
        "1",
        "A tree on k vertices that costs at most twice the cheapest is found in polynomial time.",
        Standing.CITED,
        ("garg-recursion",),
        note="From Garg (2005). On a complete graph this is Garg's 2-approximation, which Coq proves. The "
        "function here takes any graph, and is not translated into Coq.",
        argument=_GARG,
    ),
    Claim(
        "problem-k-steiner",
        "k-Steiner tree",
        Kind.CLAIM,
        "1",
        "A tree with k terminals, and with a given root if any, that costs at most twice the cheapest is "
        "found in polynomial time.",
        Standing.ADDED,
        ("garg-recursion",),
        note="The paper cites a ratio of 4, through the reduction of Ravi et al.",
        argument=_GARG,
    ),
    Claim(
        "problem-k-tsp",
        "k-TSP",
        Kind.CLAIM,
        "1",
        "With metric costs, shortcutting a walk around Garg's tree gives a tour of k vertices that costs at "
        "most twice the shortest.",
        Standing.CITED,
        ("garg-lower-bound", "garg-recursion"),
        note="The paper states no ratio. A tour leaves each moat twice, which doubles the lower bound.",
        argument=_GARG,
    ),
    Claim(
        "problem-multigraph",
        "Multigraph variant",
        Kind.CLAIM,
        "1",
        "Where an edge may be taken many times, λ copies of Garg's tree cost at most twice the cheapest "
        "λ-edge-connected multigraph on at least k vertices.",
        Standing.ADDED,
        ("garg-lower-bound", "garg-recursion"),
        note="The paper states 4, from the tree's ratio alone. Such a multigraph leaves each moat λ times, "
        "so it costs at least λ times the duals' bound, which gives 2.",
        argument=_GARG,
    ),
)
