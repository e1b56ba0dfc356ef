"""Moat growing at size: on the edges to near neighbours, with the dual then tested on all pairs."""
