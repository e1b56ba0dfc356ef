"""Faults in what an ST-Algorithm declares, and in the factor that a run states."""

from dataclasses import replace

from faults.instances import sound
from faults.planting import caught_by, with_phase_1, with_trace
from kl_reference import Declaration


@caught_by(certificate_backs_the_declared_ratio="st-algorithm")
def the_certificate_is_lost():
    run = sound("towns")
    return with_phase_1(run, found=replace(run.phase_1.found, certificate=None))


@caught_by(certificate_backs_the_declared_ratio="st-algorithm", rho_follows_from_the_certificate="claim-3.1")
def the_declared_ratio_is_too_good():
    return with_phase_1(sound("towns"), declaration=Declaration("lagrangian", 1, 1))


@caught_by(rho_follows_from_the_certificate="claim-3.1", factor_follows_from_rho="theorem-4.5")
def rho_is_halved():
    return with_phase_1(sound("towns"), declaration=Declaration("lagrangian", 5, 2))


@caught_by(factor_follows_from_rho="theorem-4.5")
def the_factor_is_18_plus_18_rho():
    return with_trace(sound("towns"), factor=90)


@caught_by(factor_follows_from_rho="theorem-4.5")
def a_factor_is_stated_without_a_rho():
    return with_phase_1(sound("towns"), declaration=Declaration("given", None, None))
