"""The map as a static site, which opens offline from index.html."""
