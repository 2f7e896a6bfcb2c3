"""The docked Recovery panel."""

NARROW = 800
"""In pixels. A narrower dock, as beside the curve, shows the selected watershed alone."""
