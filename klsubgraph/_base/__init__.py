"""Errors, numerals, atomic files and the version: what every other folder may use."""
