"""Joe Desktop: cumulative-effects workshops for fish recovery."""

__version__ = "0.1.0"
