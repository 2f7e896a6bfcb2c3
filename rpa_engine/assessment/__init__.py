"""A whole recovery potential assessment, and its tables."""
