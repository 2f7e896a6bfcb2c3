"""Reading, starting, fitting and comparing stressor-response curves."""
