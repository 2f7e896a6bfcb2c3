"""Pure functions of a project."""
