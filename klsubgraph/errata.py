"""`erratum`: one gap in the paper, with its counterexamples."""

from kl_proofs.errata import ERRATA, Erratum
from klsubgraph._base.errors import InputError


def erratum(name: str) -> Erratum:
    """The erratum with this id, such as "G4". docs/generated/errata.md lists them.

    >>> erratum("G1").counterexamples[0].replay().printed_fails
    True
    """
    for each in ERRATA:
        if str(name).upper() == each.id:
            return each
    raise InputError(f"no erratum is called {name!r}; the ids are {ERRATA[0].id} to {ERRATA[-1].id}")
