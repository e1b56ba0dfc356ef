"""The version of the package, and that of saved results."""

__version__ = "0.2.0"
FORMAT_VERSION = 2
