"""A curve raised to a power: what the surveys suggest, and the way back to what the room drew."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from joe_desktop.analysis.curves.reading import curve_mean, response
from joe_desktop.model import Curve, Point, Stressor, replace
from joe_desktop.model.base import MAX_POINTS

WEAKEST = 0.1
"""Surveys can put a strength at or below zero, but a curve cannot rise above 100 %."""
TOLERANCE = 0.015
"""How far a straight stretch may stray from the raised curve before it gets another point."""


def suggested_curve(stressor: Stressor, strength: float) -> Curve:
    """The room's own curve, or the mean of its pool, acting `strength` times over."""
    own = as_the_room_drew(stressor).curves
    curve = own[0] if len(own) == 1 else _mean_of(own)
    power = round(max(strength, WEAKEST), 2)
    points = [curve.points[0]]
    for left, right in pairwise(curve.points):
        points += [*_bends(curve, left, right, power), right]
    kept = points if len(points) <= MAX_POINTS else curve.points
    return replace(curve, points=tuple(_raised(point, power) for point in kept), strength=power)


def already_taken(stressor: Stressor, suggested: Curve) -> bool:
    """It has a curve from the surveys that is as good as this one."""
    doses = [point.dose for point in suggested.points]
    held = (*stressor.curves, *(view.curve for view in stressor.views))
    apart = (curve_mean(c, doses) - curve_mean(suggested, doses) for c in held if c.from_surveys)
    return any(np.abs(each).max() <= 2 * TOLERANCE for each in apart)


def as_the_room_drew(stressor: Stressor) -> Stressor:
    """With the surveys' strength taken back out of any curve in use that came from them."""
    if not any(curve.from_surveys for curve in stressor.curves):
        return stressor
    views = tuple(replace(view, curve=_undone(view.curve)) for view in stressor.views)
    return replace(stressor, curve=stressor.curve and _undone(stressor.curve), views=views)


def _undone(curve: Curve) -> Curve:
    points = tuple(_raised(point, 1 / curve.strength) for point in curve.points)
    return replace(curve, points=points, strength=1.0)


def _raised(point: Point, power: float) -> Point:
    below, above = max(point.mean - point.sd, 0), min(point.mean + point.sd, 1)
    sd = point.sd * (above**power - below**power) / (above - below) if above > below else 0.0
    figures = (point.mean**power, sd, point.low**power, point.high**power)
    return Point(point.dose, *(float(f"{figure:.4g}") for figure in figures))


def _bends(curve: Curve, left: Point, right: Point, power: float, most: int = 4) -> Iterator[Point]:
    """The points that a straight stretch needs, once a power has bent it."""
    if not most or curve.shape == "step" or left.dose == right.dose:
        return
    halfway = ((left.mean + right.mean) / 2) ** power
    if abs(halfway - (left.mean**power + right.mean**power) / 2) <= TOLERANCE:
        return
    dose = (left.dose * right.dose) ** 0.5 if curve.scale == "log" else (left.dose + right.dose) / 2
    if not left.dose < (dose := float(f"{dose:.6g}")) < right.dose:
        return
    middle = Point(dose, *(float(np.clip(each, 0, 1)) for each in response(curve, dose)))
    yield from _bends(curve, left, middle, power, most - 1)
    yield middle
    yield from _bends(curve, middle, right, power, most - 1)


def _mean_of(pool: tuple[Curve, ...]) -> Curve:
    """Its SD holds the doubt within each view and the differences between them."""
    knots = np.unique([point.dose for curve in pool for point in curve.points])
    before = knots - 1e-6 * np.maximum(np.abs(knots), 1e-3)
    steps = np.any([abs(curve_mean(c, knots) - curve_mean(c, before)) > 1e-3 for c in pool], axis=0)
    doses = np.union1d(knots, before[steps])
    log = all(curve.scale == "log" for curve in pool) and doses[0] > 0
    doses = doses[np.unique(np.linspace(0, len(doses) - 1, MAX_POINTS).round().astype(int))]
    means, sds, _, _ = np.clip(np.stack([response(curve, doses) for curve in pool], axis=1), 0, 1)
    spread = np.sqrt((sds**2).mean(axis=0) + means.var(axis=0))
    points = zip(doses.tolist(), means.mean(axis=0).tolist(), spread.tolist(), strict=True)
    return Curve(tuple(Point(*point) for point in points), scale="log" if log else "linear")
