"""The witnesses of a result's lower bound. No claim here assumes the triangle inequality."""

from dataclasses import replace

from kl_proofs.record import Claim, Kind, Standing


def _witness(name: str, title: str, statement: str, *rests_on: str, note: str | None = None) -> Claim:
    claim = Claim(name, title, Kind.CLAIM, "", statement, Standing.ADDED, rests_on)
    return replace(claim, note=note, analysis=True, argument="docs/certificates.md")


CLAIMS = (
    _witness(
        "bound-degree-witness",
        "Degree witness",
        "Let each vertex have a number that is at most the cost of its λ cheapest edges, and not negative. "
        "Half the sum of the k smallest numbers, rounded up, is at most OPT.",
        "def-optimum",
    ),
    _witness(
        "bound-tree-witness",
        "Tree witness",
        "Put the vertices in a row, with a height between neighbours. Let h(u, v) be the greatest height "
        "between u and v, and at most c_uv on every edge. For a set W, let T(W) be the cost under h of its "
        "cheapest spanning tree, and D(W) its greatest h. Then OPT is at least the least, over all W of k "
        "vertices, of T(W) if λ = 1, and of (λ/2)·(T(W) + D(W)) otherwise.",
        "def-optimum",
    ),
    _witness(
        "bound-laminar-witness",
        "Laminar witness",
        "Take nested moats of fewer than k vertices each, with widths. Let the moats that an edge crosses be "
        "no wider than its cost plus the shares that its ends pay. A set of vertices gains a prize t and the "
        "shares of each member, less λ times the width of each moat that it meets. If no width, share or "
        "prize is negative, t·k less the greatest gain is at most OPT.",
        "def-optimum",
    ),
    _witness(
        "bound-anchored-witness",
        "Anchored witness",
        "Take a metric that is nowhere above the costs, such as their closure. Let no price exceed the offer "
        "of an anchor x with s_x < σ, and let moats with these prices give the bound B. Then "
        "min(B/12, λσ/4) is at most OPT.",
        "def-optimum",
        note="verify checks prices and moats against the costs themselves. Where those are not metric, it "
        "also accepts witnesses that fit no metric below them, which only the argument on paper covers.",
    ),
    _witness(
        "bound-garg-witness",
        "Garg witness",
        "Take a metric that is nowhere above the costs, such as their closure. Let moats that are feasible "
        "for λ times that metric, with no prices, give the bound L. Then L is at most OPT.",
        "def-optimum",
        note="verify checks the moats against the costs themselves. Where those are not metric, it also "
        "accepts witnesses that fit no metric below them, which only the argument on paper covers.",
    ),
    _witness(
        "bound-cut-lp",
        "Cut LP witness",
        "Some optimum satisfies every inequality that the checker accepts, the parity cuts among them. The "
        "cases form a tree of decisions on vertices, on edges and on the number of edges between two sets. "
        "A decision on a number is an inequality for the cases below it. No multiplier is negative. A "
        "case is worth the least of cost − Σ multiplier·slack over the 0-1 vectors that fit it, and it fixes "
        "each variable whose other value would reach the target. A leaf is worth the most on its path. The "
        "least worth of a leaf, or the target if that is less, is at most OPT.",
        "def-optimum",
    ),
    _witness(
        "bound-exact",
        "Exact certificate",
        "The exact search saves its tree as a cut LP witness. If that is worth the cost of a feasible "
        "subgraph, the subgraph is optimal. For node connectivity the witness may also use the cuts that are "
        "left once fewer than λ vertices are removed.",
        "bound-cut-lp",
    ),
)
