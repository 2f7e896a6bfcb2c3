"""Plain tables of values and of watersheds."""
