"""What is proved of a run of the paper's method. That depends on its roots and its tree."""

from kl_reference import Garg, GargPriced
from kl_reference.algorithm import approximation_factor
from klsubgraph.methods.citation import Citation, ProvedFactor, SavedRun, within
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, PAPERS_STEINER
from klsubgraph.results.departures import FEWER_ROOTS, OTHER_TREE


def _stated_factor(routine: type[Garg | GargPriced]) -> int:
    """The factor that results state. Coq proves a sharper one, which implies it."""
    rho = routine.declaration.rho
    assert rho is not None  # Both routines declare one.
    return approximation_factor(rho)


_WITH_GARGS_TREE = ProvedFactor(("theorem-4.5", "st-garg"), within(_stated_factor(Garg), "edge"))
_WITH_PRICES = ProvedFactor(("theorem-4.5", "st-garg-priced"), within(_stated_factor(GargPriced), "edge"))

_NO_THEOREM = (
    "The paper's Theorem 4.5 needs every root, so it does not apply. "
    "Any factor that is stated rests on the lower bound of that run."
)
_OF_THE_MODEL = (
    "Coq proves of a model of the algorithm that, on metric costs, the answer costs at most 18 + 108 rho "
    "times the optimum, if the trees meet the paper's Claim 3.1 with that rho."
)


def _proved(run: SavedRun) -> ProvedFactor | str:
    if FEWER_ROOTS in run.departures:
        return _NO_THEOREM
    ran_the_reference = run.roots == "all"
    if ran_the_reference and run.steiner == PAPERS_STEINER and OTHER_TREE not in run.departures:
        return _WITH_GARGS_TREE
    if ran_the_reference and run.steiner == "garg-priced":
        return _WITH_PRICES
    if run.steiner == DEFAULT_STEINER:
        tree = "That this routine has rho = 4, for a factor of 450, is argued on paper."
    else:
        tree = "The routine's rho is the one that it declares."
    return f"{_OF_THE_MODEL} {tree} No proof covers all the code that ran."


CITATION = Citation("the algorithm of Safari and Salavatipour", _proved)
