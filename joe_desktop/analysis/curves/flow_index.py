"""The flow index of Hatfield and Paul (2015), as the FSA guide's template applies it."""

from joe_desktop.model import Curve, Point
from joe_desktop.model.base import require, require_finite

ENOUGH_FLOW = 0.2
"""Habitat scores 1 from this share of mean annual discharge up, and falls to 0 at no flow."""


def withdrawal_curve(low_flow: float) -> Curve:
    """Capacity against the percentage withdrawn, as a share of the habitat at natural flow.

    `low_flow` is the month's natural Q90 as a share of mean annual discharge.
    """
    require_finite(low_flow, "The low flow")
    require(low_flow > 0, "The low flow must be above zero.")
    spare = min(max(1 - ENOUGH_FLOW / low_flow, 0), 1)
    return Curve.through([Point(0, 1), Point(round(100 * spare, 10), 1), Point(100, 0)])
