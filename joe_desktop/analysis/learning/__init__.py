"""Learning from the fish: surveys, their trends, a test of the curves, and trials."""
