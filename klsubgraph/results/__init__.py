"""The result, and its text, JSON and picture."""
