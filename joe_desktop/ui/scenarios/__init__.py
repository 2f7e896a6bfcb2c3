"""Actions and scenarios: what could be done, where, and what it would bring."""
