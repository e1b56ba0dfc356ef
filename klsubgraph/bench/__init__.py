"""Instances × (k, λ) × methods, measured and tabulated. docs/bench.md is the manual."""

from klsubgraph.bench.rows import Row
from klsubgraph.bench.running import plot_profile, run_bench
from klsubgraph.bench.tables import format_table

__all__ = ["Row", "format_table", "plot_profile", "run_bench"]
