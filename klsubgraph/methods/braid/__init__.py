"""Our braid on a user's instance, and its path for large ones. See docs/braid.md."""
