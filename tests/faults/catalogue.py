"""Every planted fault, and the sound subjects that they corrupt."""

from functools import partial

from faults import (  # noqa: F401  (for faults)
    anchored,
    braid,
    factor,
    garg,
    phase_1,
    phase_2,
    phase_3,
    section_2,
    section_4,
)
from faults.instances import INSTANCES, sound
from faults.planting import FAULTS

__all__ = ["FAULTS", "SOUND"]

SOUND = {name: partial(sound, name) for name in INSTANCES} | {
    "not_written_out": lambda: phase_1.not_written_out(sound("towns")),
    "lagrangian_call": section_2.lagrangian_call,
    "weighted_call": partial(garg.garg_call, garg.WEIGHTED),
    "closure_call": partial(garg.garg_call, garg.CLOSURE),
    "k_mst": garg.k_mst,
    "k_steiner": garg.k_steiner,
    "multigraph": garg.multigraph,
    "k_tsp": garg.k_tsp,
    "priced_run": garg.priced_run,
    "hamlets": anchored.hamlets,
    "outposts": anchored.outposts,
    "two_rounds": anchored.two_rounds,
    "street": braid.street,
    "fork": braid.fork,
}
