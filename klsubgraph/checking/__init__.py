"""What must be trusted: feasibility, witnesses and their values. Plain code, and no solver."""
