"""Reading stressor-response curves and surfaces at given doses."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.model import Curve, Stressor, Surface

DOSE_SLACK = 1e-12
"""Relative. Parts of 0.7 and 0.1 must reach a step at 0.8, and a zero must stay exact."""


class Response(NamedTuple):
    """Shares of the reference condition; NaN where the dose is missing."""

    mean: Floats
    sd: Floats
    low: Floats
    high: Floats


def table(curve: Curve) -> Floats:
    """Five rows: the points' doses, means, SDs, lower and upper limits."""
    return np.array([(p.dose, p.mean, p.sd, p.low, p.high) for p in curve.points], dtype=float).T


def _locate(knots: Floats, doses: Floats, log: bool = False) -> tuple[Ints, Ints, Floats]:
    """The points on either side of each dose, and how far it is from one to the other."""
    held = np.clip(doses, knots[0], knots[-1])
    slack = DOSE_SLACK * np.abs(knots)
    left = np.maximum(np.searchsorted(knots - slack, doses, side="right") - 1, 0)
    right = np.minimum(left + 1, len(knots) - 1)
    on_point = held <= (knots + slack)[left]
    if log:
        knots, held = np.log(knots), np.log(held)
    width = knots[right] - knots[left]
    share = (held - knots[left]) / np.where(width > 0, width, 1)
    return left, right, np.where(on_point, 0.0, share)


def _read(curve: Curve, doses: ArrayLike, rows: slice) -> list[Floats]:
    points = table(curve)
    left, right, share = _locate(points[0], np.asarray(doses, dtype=float), curve.scale == "log")
    if curve.shape == "step":
        share = share * 0
    return [row[left] + share * (row[right] - row[left]) for row in points[rows]]


def response(curve: Curve, doses: ArrayLike) -> Response:
    """Beyond the ends, the end value holds. At a vertical jump, the later point holds."""
    return Response(*_read(curve, doses, slice(1, 5)))


def curve_mean(curve: Curve, doses: ArrayLike) -> Floats:
    return _read(curve, doses, slice(1, 2))[0]


def mean_response(stressor: Stressor, doses: ArrayLike) -> Floats:
    """The mean of a pool's views; NaN if the stressor has no curve."""
    means = [curve_mean(curve, doses) for curve in stressor.curves]
    if not means:
        return np.full(np.shape(doses), np.nan)
    return means[0] if len(means) == 1 else np.mean(means, axis=0)


def dose_range(curves: Sequence[Curve]) -> tuple[float, float]:
    """The doses over which any of the curves is drawn; everything, if there are none."""
    return (
        min((curve.points[0].dose for curve in curves), default=-np.inf),
        max((curve.points[-1].dose for curve in curves), default=np.inf),
    )


def outside(stressor: Stressor, doses: Floats) -> Flags:
    low, high = dose_range(stressor.curves)
    return (doses < low - DOSE_SLACK * abs(low)) | (doses > high + DOSE_SLACK * abs(high))


def oddly_outside(stressor: Stressor, doses: Floats) -> Flags:
    """Worth a warning. A room that says "no effect until 15" has said what 9 does too."""
    ordinary = (doses >= 0) & (doses <= dose_range(stressor.curves)[1])
    return outside(stressor, doses) & ~(ordinary & (mean_response(stressor, doses) >= 1))


def best_dose(stressor: Stressor) -> float | None:
    """The dose with the highest mean response, as far from harm as the curve allows.

    That is the end of the curve if it is best there, or else the middle of the best stretch.
    """
    knots = np.unique([point.dose for curve in stressor.curves for point in curve.points])
    if not len(knots):
        return None
    # The top of a vertical jump holds only just before its dose.
    before = knots - 1e-10 * np.where(knots == 0, 1, np.abs(knots))
    for doses in (knots, np.union1d(knots, before)):
        means = mean_response(stressor, doses)
        if means.max() >= mean_response(stressor, before).max() - 1e-6:
            break
    best = doses[means >= means.max() - 1e-12]
    for dose in (doses[0], doses[-1], (best[0] + best[-1]) / 2):
        if mean_response(stressor, dose) >= means.max() - 1e-12:
            return float(dose)
    return float(best[0])


def surface_response(
    surface: Surface, rows: Stressor, columns: Stressor, row_doses: Floats, column_doses: Floats
) -> Response:
    """Bilinear, at doses held to the ends of their own curves and of the grid."""
    top, bottom, down = _locate(
        np.array(surface.row_doses, dtype=float), np.clip(row_doses, *dose_range(rows.curves))
    )
    left, right, across = _locate(
        np.array(surface.column_doses, dtype=float),
        np.clip(column_doses, *dose_range(columns.curves)),
    )

    def read(grid: Floats) -> Floats:
        upper = grid[top, left] + across * (grid[top, right] - grid[top, left])
        lower = grid[bottom, left] + across * (grid[bottom, right] - grid[bottom, left])
        return upper + down * (lower - upper)

    grids = (surface.mean, surface.sd, surface.low, surface.high)
    return Response(*(read(np.array(grid, dtype=float)) for grid in grids))
