"""A first curve from a few simple questions (FSA guide, Figure 4)."""

from typing import Literal, NamedTuple

from joe_desktop.model import Curve, Point
from joe_desktop.model.base import require, require_finite

Shape = Literal["falling", "rising", "peak", "threshold"]
Middle = Literal["above", "on", "below"]
Sureness = Literal["certain", "sure", "fairly", "unsure"]

MIDDLE: dict[Middle, float] = {"above": 0.75, "on": 0.5, "below": 0.25}
"""Capacity half-way between no effect and no fish."""
SD: dict[Sureness, float] = {"certain": 0.0, "sure": 0.05, "fairly": 0.1, "unsure": 0.2}
"""At that half-way point. The room has stated the ends, so they have none."""
THRESHOLD_WIDTH = 0.2
"""The last share of the way to no fish, over which a threshold's drop happens."""


class Answers(NamedTuple):
    shape: Shape
    no_effect: float
    """The dose that does no harm. For a peak, where the best range begins."""
    no_fish: float
    """The dose that leaves no fish. For a peak, the one below the best range."""
    middle: Middle = "on"
    sureness: Sureness = "fairly"
    no_effect_to: float | None = None
    """For a peak, where the best range ends; None if it is a single dose."""
    no_fish_above: float | None = None
    """For a peak, the dose above the best range that leaves no fish."""


def curve_from_answers(answers: Answers) -> Curve:
    """Raises InputError, in the room's words, if the answers contradict the shape."""
    shape, no_effect, no_fish = answers[:3]
    for dose in (no_effect, no_fish, answers.no_effect_to, answers.no_fish_above):
        require_finite(dose, "Each answer")
    require(no_effect != no_fish, "No effect and no fish cannot be at the same value.")
    if shape == "threshold":
        edge = no_fish + THRESHOLD_WIDTH * (no_effect - no_fish)
        return Curve.through([Point(no_effect, 1.0), *_slope(edge, no_fish, answers)])
    if shape == "falling":
        require(
            no_fish > no_effect,
            "When more is worse, the value with no fish must be above the one with no effect.",
        )
        return Curve.through(_slope(no_effect, no_fish, answers))
    require(no_fish < no_effect, "The value with too little for any fish must be below the best.")
    points = _slope(no_effect, no_fish, answers)
    if shape == "peak":
        best_to = no_effect if answers.no_effect_to is None else answers.no_effect_to
        too_much = best_to if answers.no_fish_above is None else answers.no_fish_above
        require(best_to >= no_effect, "The best range cannot end below where it begins.")
        require(too_much > best_to, "The value with too much for any fish must be above the best.")
        points += _slope(best_to, too_much, answers)
    return Curve.through(points)


def _slope(no_effect: float, no_fish: float, answers: Answers) -> list[Point]:
    middle = Point((no_effect + no_fish) / 2, MIDDLE[answers.middle], SD[answers.sureness])
    return [Point(no_effect, 1.0), middle, Point(no_fish, 0.0)]
