"""The version of the package, and that of saved results and of a benchmark's journal and tables."""

__version__ = "0.3.0"
FORMAT_VERSION = 3
