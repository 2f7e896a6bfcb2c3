"""From capacity to numbers of fish, risk and years."""
