"""Flows, cuts and spanning trees for the solvers, each written once."""
