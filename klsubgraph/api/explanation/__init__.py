"""One run of an algorithm, told phase by phase in the user's names and units."""
