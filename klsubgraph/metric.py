"""The public home of `metric_closure`."""

from klsubgraph.instances.closure import Closure, metric_closure

__all__ = ["Closure", "metric_closure"]
