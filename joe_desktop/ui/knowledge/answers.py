"""Moved to `analysis.curves.answers`."""

from joe_desktop.analysis.curves.answers import first_curve

__all__ = ["first_curve"]
