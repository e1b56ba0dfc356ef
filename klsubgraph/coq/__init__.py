"""Coq's proof of what a saved result says. See docs/proofs.md."""
