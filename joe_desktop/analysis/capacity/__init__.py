"""System capacity at the best estimate, its FSA score, and what the field shows."""
