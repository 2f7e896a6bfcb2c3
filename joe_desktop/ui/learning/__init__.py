"""Learning from the fish: the test of the curves, and trials."""
