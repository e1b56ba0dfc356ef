"""Near neighbours and short edges, from a matrix or from coordinates."""
