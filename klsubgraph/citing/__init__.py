"""`cite`: the methods paragraph of a user's paper, from the record of what ran."""

from klsubgraph.citing.paragraph import cite

__all__ = ["cite"]
