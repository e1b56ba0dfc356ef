"""Record where Garg's search ends, for `klsubgraph check` to compare with: python -m benchmarks.released

Run it only after a change of the search that is meant to change its trees.
"""

from pathlib import Path

from kl_invariants.trees.released import RECORD, ending, seeded_graph
from klsubgraph._base.files import write_atomically

GRAPHS = 400
"""A slip in a bisection can change as few as 1 in 100 of the endings."""

if __name__ == "__main__":
    endings = [ending(seeded_graph(number)) for number in range(GRAPHS)]
    write_atomically(Path(str(RECORD)), "\n".join(endings) + "\n")
