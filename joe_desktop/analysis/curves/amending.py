"""One answer applied to a curve that was dragged or imported. The rest of the curve stays."""

import math

from joe_desktop.analysis.curves.answers import Draft, read_ends
from joe_desktop.analysis.curves.first_curve import MIDDLE, SD, Middle, Sureness
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Curve, Point
from joe_desktop.model.edits.curves import add_point, move_point, set_spread

FULL_DOUBT = 0.25
"""Nearer than this to 0 or 100 %, the ribbon narrows, to nothing at the ends."""


def with_sureness(curve: Curve, sureness: Sureness) -> Curve:
    """The same line, with another ribbon."""
    if SD[sureness]:
        curve = _with_middles(curve)
    return _with_ribbon(curve, sureness)


def let_go(curve: Curve, sureness: Sureness | None) -> Curve:
    """After a drag. `sureness` is given for the first drag of a curve, and sets its ribbon.

    A lone slope from near 100 % to near nothing gets a point on the line, to carry the ribbon.
    """
    if len(curve.points) == 2 and curve.shape != "step":
        a, b = curve.points
        steep = min(a.mean, b.mean) < FULL_DOUBT and max(a.mean, b.mean) > 1 - FULL_DOUBT
        answer = sureness or (_ribbon_answer(curve) if a.sd or b.sd else None)
        if steep and answer and a.dose < (middle := _halfway(curve, a, b)) < b.dose:
            return _with_ribbon(add_point(curve, middle, (a.mean + b.mean) / 2), answer)
    return with_sureness(curve, sureness) if sureness else curve


def keeping_doubt(before: Curve, after: Curve, sureness: Sureness | None = None) -> Curve:
    """`after` is `before` with a point moved or added. That must not make the curve any surer.

    A ribbon that came from an answer, or else `sureness`, follows the points. In any other ribbon,
    a point that leaves 0 or 100 % takes its neighbour's SD.
    """
    if any(point.sd for point in before.points):
        sureness = sureness or _ribbon_answer(before)
    if sureness:
        return _with_ribbon(after, sureness)
    if len(before.points) == len(after.points):
        for index, (old, new) in enumerate(zip(before.points, after.points, strict=True)):
            if not old.sd and old.mean in (0, 1) and 0 < new.mean < 1:
                neighbours = before.points[max(index - 1, 0) : index + 2]
                after = set_spread(after, index, max(point.sd for point in neighbours))
    return after


def _with_ribbon(curve: Curve, sureness: Sureness) -> Curve:
    for index, point in enumerate(curve.points):
        sd = SD[sureness] * min(min(point.mean, 1 - point.mean) / FULL_DOUBT, 1)
        if sd != point.sd:
            curve = set_spread(curve, index, sd)
    return curve


_ribbon_answer: Reused[Sureness | None] = Reused(
    lambda curve: next((s for s in SD if _with_ribbon(curve, s) == curve), None), batches=1
)
"""Kept, since every frame of a drag asks it of the same curve."""


def sureness_of(curve: Curve) -> Sureness | None:
    """The answer that gives this very ribbon. A curve with none has not been asked."""
    if not any(point.sd for point in curve.points):
        return None
    return next((sureness for sureness in SD if with_sureness(curve, sureness) == curve), None)


def _with_middles(curve: Curve) -> Curve:
    """A slope from 100 % straight to nothing gets a point on the line, to carry the ribbon."""
    if curve.shape == "step":
        return curve
    for a, b in zip(curve.points, curve.points[1:], strict=False):
        middle = _halfway(curve, a, b)
        if {a.mean, b.mean} == {0, 1} and a.dose < middle < b.dose:
            curve = add_point(curve, middle, 0.5)
    return curve


def _halfway(curve: Curve, a: Point, b: Point) -> float:
    log = curve.scale == "log"
    return math.sqrt(a.dose) * math.sqrt(b.dose) if log else a.dose / 2 + b.dose / 2


def with_middle(curve: Curve, middle: Middle) -> Curve | None:
    """The one point between the ends of each slope, raised or lowered. None if there are more."""
    curve = _with_middles(curve)
    between = [index for index, point in enumerate(curve.points) if 0 < point.mean < 1]
    if not between or any(not 0 < index < len(curve.points) - 1 for index in between):
        return None
    for index in between:
        if {curve.points[index - 1].mean, curve.points[index + 1].mean} != {0, 1}:
            return None
        curve = move_point(curve, index, curve.points[index].dose, MIDDLE[middle])
    return curve


def with_end(curve: Curve, question: str, dose: float) -> Curve | None:
    """The point that answers `question`, one of `Draft`'s doses, moved there; or the one there set.

    None if no single point does it: other points are in the way.
    """
    ends = read_ends(curve)
    wanted: Draft = ends._replace(**{question: dose})  # type: ignore[arg-type]
    mean = 0.0 if question.startswith("no_fish") else 1.0
    moves = [
        move_point(curve, index, dose, mean)
        for index, point in enumerate(curve.points)
        if (point.dose, point.mean) == (getattr(ends, question), mean)
    ]
    moves += [
        move_point(curve, i, dose, mean) for i, p in enumerate(curve.points) if p.dose == dose
    ]
    if dose > 0 or curve.scale == "linear":
        added = curve.with_points((*curve.points, Point(dose, mean)))
        doses = [point.dose for point in curve.points]
        # Among drawn slopes, a new point would cut a notch in them.
        neighbours = [p.mean for p in curve.points if p.dose < dose][-1:]
        neighbours += [p.mean for p in curve.points if p.dose > dose][:1]
        if dose not in doses and (len(neighbours) < 2 or mean in neighbours):
            moves.append(added)
    return next((moved for moved in moves if read_ends(moved) == wanted), None)
