"""The room's answers so far. They are read back from the curve, so undo and saving keep them."""

import math
from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from joe_desktop.analysis.curves.first_curve import (
    MIDDLE,
    SD,
    Answers,
    Middle,
    Shape,
    Sureness,
    curve_from_answers,
)
from joe_desktop.model import Curve, InputError
from joe_desktop.model.edits.curves import STARTING_CURVE
from joe_desktop.model.edits.knowledge import is_blank


class Draft(NamedTuple):
    """`Answers`, of which any may still be open."""

    shape: Shape = "falling"
    no_effect: float | None = None
    no_fish: float | None = None
    middle: Middle | None = None
    sureness: Sureness | None = None
    no_effect_to: float | None = None
    no_fish_above: float | None = None

    @property
    def doses(self) -> list[float]:
        given = (self.no_effect, self.no_fish, self.no_effect_to, self.no_fish_above)
        return sorted(dose for dose in given if dose is not None)

    def completed(self, curve: Curve | None) -> Answers:
        """Open questions take the ends of the curve so far, a straight line, and fair certainty."""
        points = (curve or STARTING_CURVE).points
        usual = across(self.shape, points[0].dose, points[-1].dose)._asdict()
        usual |= {"middle": "on", "sureness": "fairly", "no_effect_to": None}
        given = {key: value for key, value in self._asdict().items() if value is not None}
        return Answers(**(usual | given))

    def reshaped(self, shape: Shape) -> "Draft":
        """Another shape over the same range of doses."""
        doses = self.doses
        draft = across(shape, doses[0], doses[-1]) if len(set(doses)) > 1 else Draft(shape)
        return draft._replace(middle=self.middle, sureness=self.sureness)


def across(shape: Shape, low: float, high: float) -> Draft:
    if shape == "peak":
        best = (low + high) / 2
        return Draft(shape, best, low, no_effect_to=best, no_fish_above=high)
    return Draft(shape, high, low) if shape == "rising" else Draft(shape, low, high)


def first_curve(values: Iterable[float]) -> Curve:
    """A falling line between round numbers that take in a stressor's values."""
    known = [0.0, *(float(value) for value in values if math.isfinite(value))]
    span = max(known) - min(known)
    if not 1e-9 < span < 1e15:
        return STARTING_CURVE
    power = math.floor(math.log10(span))
    step = 10.0**power
    low, high = math.floor(min(known) / step), math.ceil(round(max(known) / step, 9))
    draft = across("falling", round(low * step, -power), round(high * step, -power))
    return curve_from_answers(draft.completed(None))


def read_answers(curve: Curve | None, undrawn: bool = False) -> Draft:
    """The answers that draw this very curve, or else as much as its ends tell.

    An `undrawn` line says nothing of the middle, or of how sure the room is.
    """
    if curve is None or is_blank(curve):
        return Draft()
    ends = read_ends(curve)
    if undrawn:
        return ends
    first, last = curve.points[0].dose, curve.points[-1].dose
    candidates = (ends, Draft("threshold", first, last), Draft("threshold", last, first))
    for draft, middle, sureness in product(candidates, MIDDLE, SD):
        answered = draft._replace(middle=middle, sureness=sureness)
        with suppress(InputError):
            if curve_from_answers(answered.completed(curve)) == curve:
                return answered
    return ends


def read_ends(curve: Curve) -> Draft:
    points = curve.points
    top = max(point.mean for point in points)
    best = [point.dose for point in points if point.mean == top]
    start, end = (best[0], best[-1]) if top == 1 else (None, None)
    below = max((p.dose for p in points if p.mean == 0 and p.dose < best[0]), default=None)
    above = min((p.dose for p in points if p.mean == 0 and p.dose > best[-1]), default=None)
    if points[0].mean == top:
        return Draft("falling", end, above)
    if points[-1].mean == top:
        return Draft("rising", start, below)
    return Draft("peak", start, below, no_effect_to=end, no_fish_above=above)
