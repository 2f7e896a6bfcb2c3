"""The docked Recovery panel."""
