"""The public home of the map π of Lemma 3.7's proof."""

from kl_invariants.paper.charging import inner_centres, last, printed_pi, repaired_pi

__all__ = ["inner_centres", "last", "printed_pi", "repaired_pi"]
