"""The searches for answers and bounds. Nothing here is believed until it is checked."""
