"""Our anchored algorithm on a user's instance, and its path for large ones. See docs/anchored.md."""
