"""The inner loops, in plain Python that numba can compile: arrays and numbers only, and no allocation.

They give the same answers compiled or not. Nothing that they find is believed without an exact check.
"""
