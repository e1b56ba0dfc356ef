"""The records of the map. Every module of this package lists its own in a tuple named `CLAIMS`.

The notation is the paper's, with m = ⌈k − λ/7⌉, A = λ·c(T_0) and B = Σ s_v over P_1.
"""

import importlib
import pkgutil

from kl_proofs.record import Claim, Part

_PAPER = ("preliminaries", "phase_1", "phase_2", "phase_3", "augmentation")


def all_claims() -> tuple[Claim, ...]:
    """Every record, part by part. The paper's are in its order."""
    others = sorted({module.name for module in pkgutil.iter_modules(__path__)}.difference(_PAPER))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in (*_PAPER, *others))
    claims = (claim for module in modules for claim in module.CLAIMS)
    return tuple(sorted(claims, key=lambda claim: list(Part).index(claim.part)))
