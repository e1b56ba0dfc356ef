"""The search for witnesses of lower bounds. See docs/methods.md."""
