"""`make map`: regenerates the map's files in a source tree. A tool for developers, and no public API."""
