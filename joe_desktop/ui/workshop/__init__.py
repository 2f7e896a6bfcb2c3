"""The opening page of a workshop."""
