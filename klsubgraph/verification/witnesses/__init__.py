"""The witnesses of lower bounds, and their values. docs/certificates.md has the arguments."""
