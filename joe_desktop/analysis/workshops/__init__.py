"""Two workshops side by side: what is the same thing in both, what changed, and their merge."""
