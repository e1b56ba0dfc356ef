"""Importing a module adds its commands."""

from benchmarks.timing import approximations, braid, exact, improved, release, scale, tail  # noqa: F401
from benchmarks.timing.harness import main

if __name__ == "__main__":
    main()
