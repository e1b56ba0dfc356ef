"""The methods of `solve`, a folder each. Nothing here is believed until it is checked."""
