"""The room's answers so far. They are read back from the curve, so undo and saving keep them."""

import math
from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

from joe_desktop.analysis.curves.first_curve import (
    MIDDLE,
    SD,
    Answers,
    Middle,
    Shape,
    Sureness,
    curve_from_answers,
)
from joe_desktop.model import Curve, InputError, Level
from joe_desktop.model.edits.curves import STARTING_CURVE
from joe_desktop.model.edits.knowledge import line_over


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

    @property
    def complete(self) -> bool:
        """Every value that the shape needs has been given."""
        ends = [self.no_effect, self.no_fish, *[self.no_fish_above] * (self.shape == "peak")]
        return None not in ends

    def answers(self) -> Answers:
        """Of a complete draft. Left open, the middle is on the line and the room fairly sure."""
        given: dict[str, Any] = {
            k: value for k, value in self._asdict().items() if value is not None
        }
        return Answers(**given)

    def reshaped(self, shape: Shape) -> "Draft":
        """Another shape, with those of the values that still mean something in it."""
        rises = self.shape == "rising" or (
            self.shape == "threshold" and self.complete and self.no_fish == self.doses[0]
        )
        best, none = self.no_effect, self.no_fish
        if self.shape != "peak" and not self.complete:
            draft = Draft(shape, best, none) if shape == "threshold" else Draft(shape)
        elif shape == "peak":
            draft = (
                Draft(shape, best, none)
                if rises
                else Draft(shape, no_effect_to=best, no_fish_above=none)
            )
        elif self.shape == "peak" and shape != "rising":
            last_best = best if self.no_effect_to is None else self.no_effect_to
            draft = Draft(shape, last_best, self.no_fish_above)
        elif self.shape != "peak" and shape != "threshold" and rises != (shape == "rising"):
            draft = Draft(shape, none, best)
        else:
            draft = Draft(shape, best, none)
        return draft._replace(middle=self.middle, sureness=self.sureness)


def across(shape: Shape, low: float, high: float) -> Draft:
    if shape == "peak":
        best = (low + high) / 2
        return Draft(shape, best, low, no_effect_to=best, no_fish_above=high)
    return Draft(shape, high, low) if shape == "rising" else Draft(shape, low, high)


def round_range(values: Iterable[float]) -> tuple[float, float]:
    """Round numbers that take in zero and a stressor's values."""
    known = [0.0, *(float(value) for value in values if math.isfinite(value))]
    span = max(known) - min(known)
    if not 1e-9 < span < 1e15:
        return STARTING_CURVE.points[0].dose, STARTING_CURVE.points[-1].dose
    power = math.floor(math.log10(span))
    step = 10.0**power
    low, high = math.floor(min(known) / step), math.ceil(round(max(known) / step, 9))
    return round(low * step, -power), round(high * step, -power)


def sketch(draft: Draft, values: Iterable[float], levels: tuple[Level, ...] = ()) -> Curve:
    """A line to start from, while questions are open. It counts only once somebody moves it.

    It has the draft's shape, over the named levels or the watersheds' values, and passes through
    the answers so far where they allow it.
    """
    if draft == Draft() and (stairs := line_over(levels)):
        return stairs
    words = [level.dose for level in levels]
    low, high = (min(words), max(words)) if words[1:] else round_range([*values, *draft.doses])
    given: dict[str, Any] = {"no_effect_to": None}
    given |= {key: value for key, value in draft._asdict().items() if value is not None}
    # An answer at the very end of the range needs space beyond it for the rest of the line.
    for end in (high,) if words[1:] else (high, 2 * high - low):
        with suppress(InputError):
            return curve_from_answers(across(draft.shape, low, end)._replace(**given).answers())
    return curve_from_answers(across(draft.shape, low, high).answers())


def read_answers(curve: Curve | None) -> Draft:
    """The answers that draw this very curve, or else as much as its ends tell."""
    if curve is None or all(point.mean == 1 for point in curve.points):
        return Draft()
    ends = read_ends(curve)
    first, last = curve.points[0].dose, curve.points[-1].dose
    candidates = (ends, Draft("threshold", first, last), Draft("threshold", last, first))
    for draft, middle, sureness in product(candidates, MIDDLE, SD):
        answered = draft._replace(middle=middle, sureness=sureness)
        with suppress(InputError):
            if answered.complete and curve_from_answers(answered.answers()) == curve:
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
