"""The instances behind the counterexamples, and two more that reach rare cases of the checks."""

from kl_proofs.errata.scenario import Scenario
from kl_proofs.errata.sites import Site, SitePlan, adjacency, line, path

ROOT_IN_A_BALL = Scenario(
    SitePlan((Site(5, (0, 0.5), within=2), Site(1, (0.35, 0.5)), Site(5, (1, 0.5))), ((0, 1, 1), (1, 2, 30))),
    lam=5,
    root=5,
    v_1=tuple(range(7)),
    optimum=adjacency("0: 2-5 8; 1: 2-5 8; 2: 4-5 8; 3: 4-5 8; 4: 5; 5: 8"),
)

LATE_DEACTIVATION = Scenario(
    line(-58, -47, -1, 0, 32, 42, 54), lam=1, root=3, v_1=(1, 3, 5, 6), optimum=path(2, 3, 4, 5), rho=3
)

LATE_I_STAR = Scenario(
    SitePlan((Site(9, (0, 0.5)), Site(1, (0.35, 0.5)), Site(8, (1, 0.5))), ((0, 1, 2), (1, 2, 1000))),
    lam=8,
    root=0,
    v_1=tuple(range(11)),
    optimum=adjacency(
        "0: 1-4 7-10; 1: 2-5 8-10; 2: 3-6 9-10; 3: 4-7 10; 4: 5-8; 5: 6-9; 6: 7-10; 7: 8-10; 8: 9-10; 9: 10"
    ),
)

TWO_PAIRS = Scenario(line(0, 1, 12, 14), lam=1, root=0, v_1=(0, 1, 2), optimum=path(0, 1, 2))

_CHEAP_CORE_SITES = (
    Site(7, (0, 0.1)),
    Site(1, (0.42, 0.1)),
    Site(7, (0.74, 1), within=40),
    Site(4, (1, 0.1)),
    Site(2, (0.28, 1)),
)
_CHEAP_CORE_LINKS = ((0, 1, 133), (1, 2, 20), (1, 3, 69), (2, 3, 70), (0, 4, 140))

CHEAP_CORE = Scenario(
    SitePlan(_CHEAP_CORE_SITES, _CHEAP_CORE_LINKS),
    lam=7,
    root=0,
    v_1=tuple(range(21)),
    optimum=adjacency(
        "0: 1 3 5-8 19; 1: 3-6 19-20; 2: 3-4 7 9 11 19-20; 3: 4-6 20; 4: 5-6 19-20; 5: 14 19-20; "
        "6: 7 19-20; 7: 9-12 14; 8: 9-13 16; 9: 10-11 15 17; 10: 13 15-16 18; 11: 12 14 17; "
        "12: 13-14 16 18; 13: 15-18; 14: 15 17-18; 15: 16-18; 16: 17-18; 17: 18; 19: 20"
    ),
)

CHEAP_CORE_AWAY_FROM_THE_ROOT = Scenario(
    SitePlan((*_CHEAP_CORE_SITES, Site(8, (1, 1))), (*_CHEAP_CORE_LINKS, (3, 5, 200))),
    lam=7,
    root=21,
    v_1=tuple(range(29)),
    optimum=adjacency(
        "0: 1-3 5-6 9 20; 1: 3-5 9 19-20; 2: 3-4 6 8 19-20; 3: 4 6-7 19; 4: 5 7 19-20; 5: 6 9 19-20; "
        "6: 7 19-20; 7: 8-11 13-14; 8: 11-14 17; 9: 10 14 17; 10: 11-14 18; 11: 12-14 16; "
        "12: 13 15 17-18; 13: 14 17; 14: 18; 15: 16-18 22 24 28; 16: 17-18 21 25-26; 17: 18; 18: 24; "
        "19: 20; 21: 22-25 27-28; 22: 23-24 26-28; 23: 24-28; 24: 25-27; 25: 26-28; 26: 27-28; 27: 28"
    ),
)

DEAR_ROOT = Scenario(line(-7, -6, 0, 3, 6), lam=1, root=2, v_1=(0, 1, 2), optimum=path(2, 3, 4))

BALLS_INSIDE_H = Scenario(
    SitePlan(
        (Site(1, (0.1, 0.5)), Site(7, (0.55, 0), within=18), Site(6, (0.9, 1), within=11)),
        ((0, 1, 9), (0, 2, 12), (1, 2, 10)),
    ),
    lam=7,
    root=0,
    v_1=tuple(range(9)),
    optimum=adjacency("0: 1-2 9-13; 1: 8-13; 2: 8-13; 8: 9-13; 9: 11-13; 10: 11-13; 11: 13; 12: 13"),
)

BALL_OUTSIDE_H = Scenario(
    SitePlan(
        (Site(8, (0.5, 0.5)), Site(8, (0, 0.5), within=2), Site(8, (1, 0.5), within=6)),
        ((0, 1, 4), (0, 2, 3)),
    ),
    lam=7,
    root=0,
    v_1=(*range(8), *range(16, 24)),
    optimum=adjacency(
        "0: 1 4-9; 1: 2-6 11; 2: 3-8; 3: 4-7 11 14; 4: 5-7; 5: 6-7; 6: 7; 7: 9; 8: 10 12-15; 9: 10-15; "
        "10: 11-15; 11: 12-13 15; 12: 13-15; 13: 14-15; 14: 15"
    ),
    rho=2,
)

THREE_BY_THREE = Scenario(
    SitePlan((Site(3, (0.2, 0.5), within=2), Site(3, (0.8, 0.5), within=2)), ((0, 1, 1),)),
    lam=3,
    root=0,
    v_1=tuple(range(6)),
    optimum=adjacency("0: 3-5; 1: 3-5; 2: 3-5"),
)

TWINS = Scenario(line(0, 0, 1, 1, 2, 2), lam=1, root=0, v_1=tuple(range(6)), optimum=path(*range(6)))

THREE_POINTS = Scenario(line(0, 1, 3), lam=1, root=0, v_1=(0, 1, 2), optimum=path(0, 1, 2))

OVERLAPPING_BALLS = Scenario(
    line(0, 4, 5, 12, 22, 24, 25), lam=2, root=5, v_1=tuple(range(7)), optimum=path(*range(7), 0)
)

ROOT_ALONE = Scenario(
    SitePlan(
        (Site(2, (0, 0.5), within=10), Site(1, (0.4, 0.5)), Site(2, (1, 0.5))), ((0, 1, 10), (1, 2, 15))
    ),
    lam=2,
    root=2,
    v_1=(2, 3, 4),
    optimum=path(0, 1, 2, 0),
)

LONG_TREE = Scenario(
    line(0, 1, 2, 3, 4), lam=1, root=0, v_1=(0, 4), optimum=path(0, 1), rho=2, through=(1, 2, 3)
)

ONE_SHORT = Scenario(
    SitePlan((Site(7, (0.1, 0.5)), Site(1, (0.6, 0.5)), Site(1, (0.9, 0.5))), ((0, 1, 2), (1, 2, 1))),
    lam=7,
    root=0,
    v_1=tuple(range(9)),
    optimum=adjacency("0: 1-4 6-8; 1: 2-5 7-8; 2: 3-6 8; 3: 4-7; 4: 5-8; 5: 6-8; 6: 7-8; 7: 8"),
)

SCENARIOS = (
    ROOT_IN_A_BALL,
    LATE_DEACTIVATION,
    LATE_I_STAR,
    TWO_PAIRS,
    CHEAP_CORE,
    CHEAP_CORE_AWAY_FROM_THE_ROOT,
    DEAR_ROOT,
    BALLS_INSIDE_H,
    BALL_OUTSIDE_H,
    THREE_BY_THREE,
    TWINS,
    THREE_POINTS,
    OVERLAPPING_BALLS,
    ROOT_ALONE,
    LONG_TREE,
    ONE_SHORT,
)
"""All of the above. Between them they reach each case of Claim 3.8 and of Lemma 4.4, and (3.6)."""
