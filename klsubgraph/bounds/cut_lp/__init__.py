"""Branch and cut on the cut LP, which the exact search and the bounds share."""
