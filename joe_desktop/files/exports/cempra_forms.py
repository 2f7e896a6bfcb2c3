"""Curves and values in the forms that CEMPRA 0.2.0 computes as we do.

An open limit becomes -1e9 or 1e9, and a log curve a linear one with many points. Parts become their
total, and are kept on a second sheet. A long name is shortened, and is kept under `Full_name`. Our
import undoes all of these. A vertical jump becomes two close points, and stays so.
"""

import math
from itertools import groupby, pairwise

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseArrays, as_arrays, combine
from joe_desktop.analysis.curves.reading import response
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, replace
from joe_desktop.model.base import MAX_POINTS
from joe_desktop.model.stressor import Doses

LOG_TOLERANCE = 5e-5
"""How far straight lines may stray from a curve on a log scale, as a share of the reference."""
JUMP_WIDTH = 1e-9
"""As a share of the jump's dose."""


def linear_points(curve: Curve) -> list[Point]:
    """The same curve on a linear scale, with no two points at one dose.

    CEMPRA takes the log of a value but not of its curve, and averages the points of a jump.
    """
    points = _without_jumps(curve)
    if curve.scale == "linear" or curve.shape == "step":
        return points
    wanted = [_points_between(left, right) for left, right in pairwise(points)]
    share = min(1.0, (MAX_POINTS - len(points)) / max(sum(wanted), 1))
    log_curve, dense = replace(curve, points=tuple(points)), points[:1]
    for (left, right), count in zip(pairwise(points), wanted, strict=True):
        doses = np.geomspace(left.dose, right.dose, int(count * share) + 2)[1:-1]
        rows = np.column_stack([doses, *response(log_curve, doses)]).tolist()
        dense += [*(Point(*row) for row in rows), right]
    return dense


def _points_between(left: Point, right: Point) -> int:
    """A chord over one of n equal ratios misses by about rise x ln(ratio) / (8 n^2)."""
    rise = max(abs(getattr(right, x) - getattr(left, x)) for x in ("mean", "sd", "low", "high"))
    return int(math.sqrt(rise * math.log(right.dose / left.dose) / (8 * LOG_TOLERANCE)))


def _without_jumps(curve: Curve) -> list[Point]:
    """The later point of a jump holds at its dose, so the earlier one moves a hair to the left."""
    points: list[Point] = []
    for dose, tied in groupby(curve.points, key=lambda point: point.dose):
        first, *later = tied
        if later:
            room = (dose - points[-1].dose) / 2 if points else math.inf
            first = replace(first, dose=dose - min(JUMP_WIDTH * (abs(dose) or 1), room))
        points += [first, *later[-1:]]
    return points


def totals(project: Project, stressor: Stressor) -> Doses:
    """One value a watershed for a stressor with parts, with the SD of independent parts."""
    parts = as_arrays((part.doses for part in stressor.parts), project.watersheds)
    sds = [_sd_in_units(part) for part in parts]
    mean = combine(stressor, [part.mean for part in parts])
    if stressor.combine == "mortality":
        left = np.array([1 - np.clip(np.nan_to_num(part.mean), 0, 1) for part in parts])
        variance = np.prod(left**2 + np.square(sds), axis=0) - np.prod(left**2, axis=0)
    else:
        variance = np.square(sds).sum(axis=0)
    lows = (np.where(part.lognormal, np.maximum(part.low, 0), part.low) for part in parts)
    low, high = (
        # A part with no SD ignores its limits.
        combine(stressor, [np.where(p.sd > 0, x, p.mean) for p, x in zip(parts, ends, strict=True)])
        for ends in (lows, (part.high for part in parts))
    )
    rows = np.column_stack([mean, np.sqrt(np.maximum(variance, 0)), low, high]).tolist()
    found = {}
    for watershed, (total, sd, *ends) in zip(project.watersheds, rows, strict=True):
        if not math.isnan(total):
            least, most = (end if sd and math.isfinite(end) else None for end in ends)
            found[watershed.id] = Dose(total, sd, "normal", least, most)
    return found


def _sd_in_units(part: DoseArrays) -> Floats:
    """A lognormal's SD is given on the log scale."""
    spread = np.exp(np.minimum(part.sd, 10) ** 2)
    return np.where(part.lognormal, part.mean * np.sqrt(spread * (spread - 1)), part.sd)
