"""Importing a module adds its commands."""

from benchmarks.timing import approximations, braid, exact, improved, literal, scale  # noqa: F401
from benchmarks.timing.harness import main

if __name__ == "__main__":
    main()
