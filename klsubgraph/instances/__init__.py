"""Labels and exact costs, their closure, and the search for near neighbours."""
