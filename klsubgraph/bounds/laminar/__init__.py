"""The cut LP on nested moats and few edges, for instances of any size. See docs/methods.md."""
