"""Changes to a curve, as the editor makes them."""

from joe_desktop.model.base import replace, require
from joe_desktop.model.curve import Curve, Point
from joe_desktop.model.stressor import Stressor

STARTING_CURVE = Curve((Point(0.0, 1.0), Point(50.0, 0.5), Point(100.0, 0.0)))


def drawn_curve(stressor: Stressor, view: int | None) -> Curve | None:
    """One group's view, or else the stressor's own curve. None for a pool, or if not drawn yet."""
    if view is not None:
        return stressor.views[view].curve if stressor.views[view].drawn else None
    return None if stressor.pooled else stressor.curve


def with_drawn_curve(stressor: Stressor, view: int | None, curve: Curve) -> Stressor:
    if view is not None:
        views = list(stressor.views)
        views[view] = replace(views[view], curve=curve, drawn=True)
        return replace(stressor, views=tuple(views))
    if curve == stressor.curve:
        return stressor
    if not stressor.redrawn:
        # A curve that came from a group's view may be more restricted than what replaces it.
        own = stressor.curve_sharing == stressor.sharing
        imported = stressor.curve if own and all(v.kept for v in stressor.source_views) else None
        stressor = replace(stressor, redrawn=True, imported=imported)
    return replace(stressor, curve=curve)


def with_imported_curve(stressor: Stressor, curve: Curve) -> Stressor:
    """A curve from a file, or from the guide, in place of whatever was in use."""
    return replace(stressor, curve=curve, pooled=False, redrawn=False, imported=None, from_view="")


def _with_point(curve: Curve, index: int, point: Point) -> Curve:
    return replace(curve, points=(*curve.points[:index], point, *curve.points[index + 1 :]))


def move_point(curve: Curve, index: int, dose: float, mean: float) -> Curve:
    """The point stays within 0-100 % and short of its neighbours. Its limits make way for it."""
    points, old = curve.points, curve.points[index]
    floor = 0 if curve.scale == "log" else -float("inf")
    before = points[index - 1].dose if index else floor
    after = points[index + 1].dose if index + 1 < len(points) else float("inf")
    dose = dose if before < dose < after else old.dose
    mean = min(max(mean, 0.0), 1.0)
    low, high = (old.low, old.high) if mean == old.mean else _around(mean, old.low, old.high)
    return _with_point(curve, index, Point(dose, mean, old.sd, low, high))


def _around(mean: float, low: float, high: float) -> tuple[float, float]:
    # Limits that excluded the mean would make the simulation disagree with the drawn line.
    return (low, high) if low <= mean <= high and low < high else (0.0, 1.0)


def set_spread(curve: Curve, index: int, sd: float) -> Curve:
    old = curve.points[index]
    low, high = _around(old.mean, old.low, old.high)
    return _with_point(curve, index, Point(old.dose, old.mean, max(sd, 0.0), low, high))


def add_point(curve: Curve, dose: float, mean: float, sd: float = 0.0) -> Curve:
    require(all(point.dose != dose for point in curve.points), "There is already a point there.")
    point = Point(dose, min(max(mean, 0.0), 1.0), sd)
    return curve.with_points((*curve.points, point))


def remove_point(curve: Curve, index: int) -> Curve:
    require(len(curve.points) > 2, "A curve keeps at least two points.")
    return replace(curve, points=(*curve.points[:index], *curve.points[index + 1 :]))


def stretch(curve: Curve, low: float, high: float) -> Curve:
    """The same shape over another range of doses."""
    first, last = curve.points[0].dose, curve.points[-1].dose
    require(low < high and first < last, "The values and the curve must each cover a range.")
    factor = (high - low) / (last - first)
    doses = (float(f"{low + (point.dose - first) * factor:.12g}") for point in curve.points)
    points = (replace(point, dose=dose) for point, dose in zip(curve.points, doses, strict=True))
    return replace(curve, points=tuple(points))
