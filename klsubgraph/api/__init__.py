"""`solve` and its kin: the arguments, the choice of method, and the result."""
