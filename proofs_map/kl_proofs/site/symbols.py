"""What each symbol of the statements means, and the record that defines it."""

from collections.abc import Mapping
from typing import NamedTuple

from kl_proofs.record import Claim, Part


class Symbol(NamedTuple):
    """A symbol as it is written. A subscript u, uv or i stands for any subscript."""

    written: str
    meaning: str
    record: str = ""
    """Empty for a symbol of the problem itself."""

    @property
    def href(self) -> str:
        """Where it is defined."""
        return f"{self.record}.html" if self.record else "reading.html#notation"


Symbols = Mapping[str, Symbol]

OF_THE_PROBLEM = (
    Symbol("G", "the input, a complete graph on n vertices"),
    Symbol("c", "the cost of an edge, or the sum of the costs of a graph's edges"),
    Symbol("c_uv", "the cost of the edge between u and v"),
    Symbol("k", "the least number of vertices that an answer may have"),
    Symbol("λ", "the connectivity that an answer must have"),
    Symbol("G*", "a cheapest answer", "def-optimum"),
    Symbol("OPT", "the cost of a cheapest answer", "def-optimum"),
    Symbol("ρ", "a number from 1 up such that the first tree costs at most 4ρ·OPT", "claim-3.1"),
)
_OF_BALLS = (
    Symbol("S_u", "the ball of u, which is the λ vertices nearest to it", "def-ball"),
    Symbol("s_u", "the sum of the costs from u to its ball", "def-ball"),
    Symbol("s", "the sum of the costs from a vertex to its ball", "def-ball"),
)
_OF_THE_PAPER = (
    Symbol("r", "the root, from which one run starts", "def-every-root"),
    Symbol("T*", "a minimum spanning tree of G*", "bound-tree"),
    Symbol("G'", "G with scaled costs, and a pendant vertex hung from each vertex", "def-g-prime"),
    Symbol("T'", "the ST-Algorithm's tree in G'", "def-t-0"),
    Symbol("T_0", "T' without its pendants", "def-t-0"),
    Symbol("V_0", "the vertices of T_0", "def-t-0"),
    Symbol("A", "λ·c(T_0)", "eq-3.1"),
    Symbol("B", "the sum of s over P_1", "eq-3.1"),
    Symbol("P_1", "the path on k vertices that Phase 1 finds", "lemma-3.2"),
    Symbol("V_1", "the vertices of P_1", "lemma-3.2"),
    Symbol("v_i", "the vertex of P_1 that the scan takes in turn i", "def-order"),
    Symbol("μ_u", "s_u/λ, the mean cost from u to its ball", "def-core"),
    Symbol("B_u", "the core of u, which is the part of its ball within 2μ_u", "def-core"),
    Symbol("i*", "the turn at which the scan stops", "def-scan"),
    Symbol("p", "the turn of the centre to which a vertex is assigned", "def-scan"),
    Symbol("U_i", "the vertices gathered after i turns of the scan", "eq-3.2"),
    Symbol("m", "⌈k − λ/7⌉", "lemma-3.4"),
    Symbol("V_2", "the centres that the scan picks", "def-p-2"),
    Symbol("I", "the vertices that are assigned to a centre and are still active", "def-p-2"),
    Symbol("P_2", "P_1 shortcut to the centres", "def-p-2"),
    Symbol("π", "the map by which the proof charges each vertex to a position of P_1", "def-pi"),
    Symbol("C", "the centres other than r and v_{i*}", "eq-3.10"),
    Symbol("I'", "I without v_{i*}", "eq-3.10"),
    Symbol("H", "the subgraph that Algorithm 1 returns", "figure-3.1-line-13"),
    Symbol("d", "the least cost from a vertex to H", "def-distance"),
    Symbol("H_1", "H with one more ball", "figure-4.1-line-1"),
    Symbol("H_2", "H with the outer ends of M", "figure-4.1-line-4"),
    Symbol("M", "a matching between G − H and H", "figure-4.1-line-5"),
)
_OF_ANCHORED = (
    Symbol("δ", "λ·c", "anchored-prices"),
    Symbol("w", "the sum of the prices of a set of vertices", "anchored-prices"),
    Symbol("w_u", "the price of u", "anchored-prices"),
    Symbol("X", "the vertices that may be anchors in this round", "anchored-rounds"),
    Symbol("T", "the tree of step 2", "anchored-path"),
    Symbol("K", "the k vertices of T that are paid for", "anchored-path"),
    Symbol("P", "T's Euler walk, shortcut to K", "anchored-path"),
    Symbol("weight", "2·δ(T) + w(K)", "anchored-path"),
    Symbol("Q_u", "u together with its ball", "anchored-scan"),
    Symbol("H", "the graph of one round", "anchored-graph"),
    Symbol("d_i", "δ from the vertex of turn i to its anchor", "anchored-costs"),
    Symbol("ℓ_i", "the s of the anchor of turn i", "anchored-costs"),
    Symbol("B", "the lower bound that the tree's duals show", "garg-priced"),
    Symbol("σ", "the least s among the anchors dropped so far", "anchored-own-factor"),
)
_OF_THE_BRAID = (
    Symbol("δ", "λ·c", "braid-tree"),
    Symbol("T", "Garg's tree", "braid-tree"),
    Symbol("m", "the number of vertices of T", "braid-tree"),
    Symbol("h", "⌊λ/2⌋", "braid-order"),
    Symbol("H", "the ring with its chords", "braid-graph"),
    Symbol("b", "⌊(λ + 1)²/4⌋", "braid-cost"),
    Symbol("L", "the lower bound that the tree's duals show", "braid-tree-bound"),
)
OF_PART = {
    Part.PAPER: (*_OF_BALLS, *_OF_THE_PAPER),
    Part.RELATED: tuple(symbol for symbol in _OF_THE_PAPER if symbol.written == "G'"),
    Part.ANCHORED: (*_OF_BALLS, *_OF_ANCHORED),
    Part.BRAID: _OF_THE_BRAID,
}
_OWN_MEANING = {"claim-3.8": ("d",), "bound-tree": ("p",)}
"""The letters to which a record gives a meaning of its own."""


def symbols_of(part: Part) -> Symbols:
    """The symbols of a part, by the key that `look_up` uses."""
    return {_key(symbol.written): symbol for symbol in (*OF_THE_PROBLEM, *OF_PART.get(part, ()))}


def symbols_in(claim: Claim) -> Symbols:
    """The symbols that a record's text may use."""
    own = _OWN_MEANING.get(claim.id, ())
    return {key: symbol for key, symbol in symbols_of(claim.part).items() if key not in own}


def look_up(symbols: Symbols, name: str, subscript: str | None) -> Symbol | None:
    """The symbol that a name with this subscript is."""
    if subscript is None:
        return symbols.get(name)
    return symbols.get(f"{name}_{subscript}") or symbols.get(f"{name}_")


def _key(written: str) -> str:
    name, _, subscript = written.partition("_")
    return f"{name}_" if subscript in ("u", "uv", "i") else written
