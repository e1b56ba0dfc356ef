"""The exact optimum, by branch and cut. See docs/methods.md."""
