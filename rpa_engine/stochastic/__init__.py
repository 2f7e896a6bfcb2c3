"""Good and bad years: projection, viability and recovery."""
