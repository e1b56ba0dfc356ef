"""The paper's run as data, so that a port to another language can be compared. See docs/testing.md."""
