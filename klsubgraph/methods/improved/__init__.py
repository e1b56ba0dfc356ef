"""The improved method: the better of the approximations, and then local search. See docs/methods.md."""
