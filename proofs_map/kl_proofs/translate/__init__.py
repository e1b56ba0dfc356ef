"""The translator from a subset of Python to Coq. It is trusted: docs/subset.md says what it promises.

Read `modules` first, then `statements`, `expressions` and `calls`. `changes` finds what changes in place,
and `program` writes the files. The package uses only the standard library.
"""
