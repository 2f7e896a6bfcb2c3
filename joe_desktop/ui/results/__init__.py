"""What the curves and values add up to."""
