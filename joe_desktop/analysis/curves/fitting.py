"""A curve from data: the upper limit that a stressor sets on density.

Other stressors hold most sites below that limit, so the FSA guide fits the 90th quantile and not
the mean (Cade and Noon 2003). The guide smooths by AIC, which on a few dozen sites leaves a
saw-tooth; a stiffer criterion keeps only the bends that the data insist on.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.model import Curve, InputError, Observation, Point
from joe_desktop.model.base import require

FEWEST_OBSERVATIONS = 5
_MOST_POINTS = 9
_OBSERVATIONS_A_POINT = 8
_SMOOTHING = (1e3, 1.0, 0.3, 0.1, 0.03, 0.01)


class Fit(NamedTuple):
    curve: Curve
    reference_density: float
    """The density that stands for 100 %: as given, or else the top of the fitted limit.

    Keep it with the curve, so that the observations are drawn on the same scale.
    """


def reference_density(observations: Sequence[Observation], given: float | None) -> float | None:
    """The density that stands for 100 %: as given, or else the highest observed."""
    return given or max((each.density for each in observations), default=0) or None


def fit_limit(
    observations: Sequence[Observation],
    reference_density: float | None = None,
    quantile: float = 0.9,
) -> Fit:
    require(0 < quantile < 1, "The quantile must be between 0 and 100 %.")
    require(
        len(observations) >= FEWEST_OBSERVATIONS,
        f"A fit needs at least {FEWEST_OBSERVATIONS} observations; there are {len(observations)}.",
    )
    doses, densities = np.array([(each.dose, each.density) for each in observations], float).T
    require(np.ptp(doses) > 0, "A fit needs observations at more than one value of the stressor.")
    require(densities.any(), "Every density is zero, so there is no limit to fit.")
    count = np.clip(len(doses) // _OBSERVATIONS_A_POINT + 1, 2, _MOST_POINTS)
    knots = np.unique(np.quantile(doses, np.linspace(0, 1, count), method="nearest"))
    basis = np.transpose([np.interp(doses, knots, row) for row in np.eye(len(knots))])
    # Changes of slope at the inner points, on a dose axis of length one.
    widths = np.diff(knots) / np.ptp(knots)
    bends = np.diff(np.diff(np.eye(len(knots)), axis=0) / widths[:, None], axis=0)
    scaled = densities / densities.max()

    def criterion(heights: Floats) -> float:
        """Schwarz's, at twice his price for a bend: sites scatter more where the limit is high."""
        residuals = scaled - basis @ heights
        loss = np.mean(residuals * (quantile - (residuals < 0)))
        free = 2 + np.count_nonzero(np.abs(bends @ heights) > 1e-6)
        return len(doses) * np.log(max(loss, 1e-9)) + free * np.log(len(doses))

    heights = min(
        (_solve(basis, scaled, bends, quantile, each) for each in _SMOOTHING), key=criterion
    )
    require(heights.max() > 1e-9, "Too few sites have fish for a limit to be fitted.")
    keep = np.array([True, *(np.abs(bends @ heights) > 1e-6), True])
    limit = heights[keep] * densities.max()
    reference = reference_density or float(limit.max())
    return Fit(Curve.through(_capped(knots[keep], limit / reference)), reference)


def _solve(basis: Floats, densities: Floats, bends: Floats, quantile: float, cost: float) -> Floats:
    """Heights, none negative, with the least quantile loss plus `cost` times the total bending.

    The dual linear program has a row for each height, however many observations there are.
    """
    from scipy.optimize import linprog

    result = linprog(
        c=-np.append(densities, np.zeros(len(bends))),
        A_ub=np.vstack([basis, bends]).T,
        b_ub=np.zeros(basis.shape[1]),
        bounds=[(quantile - 1, quantile)] * len(basis) + [(-cost, cost)] * len(bends),
    )
    if not result.success:
        raise InputError("No limit could be fitted to these observations. Check for a wild value.")
    return np.maximum(-result.ineqlin.marginals, 0)


def _capped(doses: Floats, shares: Floats) -> list[Point]:
    """Held to 100 %, with a point wherever the line crosses it."""
    shares = np.round(shares, 6)
    points = [Point(float(d), float(min(s, 1))) for d, s in zip(doses, shares, strict=True)]
    for index in np.flatnonzero((shares[:-1] - 1) * (shares[1:] - 1) < 0):
        way = (1 - shares[index]) / (shares[index + 1] - shares[index])
        points.append(Point(float(doses[index] + way * (doses[index + 1] - doses[index])), 1.0))
    return points
