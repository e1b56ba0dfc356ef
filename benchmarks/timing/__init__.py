"""The speed and quality figures of the manual: `python -m benchmarks.timing --help`."""
