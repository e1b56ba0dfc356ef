"""The paper's algorithm on a user's instance, and its path for large ones. See docs/methods.md."""
