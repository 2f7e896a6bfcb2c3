"""The horizontal axis of a curve: its range, its scale and its round numbers."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from joe_desktop.analysis.arrays import Floats
from joe_desktop.ui.text import number

PADDING = 0.05


@dataclass(frozen=True)
class DoseAxis:
    """A position is the dose, or its logarithm."""

    left: float = 0.0
    right: float = 1.0
    log: bool = False
    signed: bool = False
    """Negative doses are in use, so a point may be dragged below zero."""

    @classmethod
    def covering(cls, doses: Iterable[ArrayLike], log: bool) -> "DoseAxis":
        values = np.concatenate([np.ravel(each) for each in doses] + [[]])
        values = values[np.isfinite(values) & ((values > 0) | (not log))]
        places = np.log10(values) if log else np.clip(values, -1e30, 1e30)
        low, high = (float(places.min()), float(places.max())) if len(places) else (0.0, 1.0)
        if high - low <= 1e-9 * max(abs(high), 1e-20):
            high = low + max(abs(low), 1)
        margin = (high - low) * PADDING
        return cls(low - margin, high + margin, log, bool((values < 0).any()))

    def position(self, doses: ArrayLike) -> Floats:
        values = np.asarray(doses, dtype=float)
        if self.log:
            values = np.log10(np.maximum(values, 1e-300))
        return np.clip(values, self.left, self.right)

    def dose(self, positions: ArrayLike) -> Floats:
        values = np.asarray(positions, dtype=float)
        return 10**values if self.log else values

    def round_dose(self, position: float) -> float:
        """The dose at a position, with no more digits than a hand can choose."""
        dose = float(self.dose(min(max(position, self.left), self.right)))
        if self.log:
            return float(f"{dose:.3g}")
        dose = round(dose, -math.floor(math.log10((self.right - self.left) / 100)))
        return dose + 0.0 if self.signed else max(0.0, dose)

    def log_ticks(self) -> list[tuple[float, str]]:
        decades = range(math.floor(self.left), math.ceil(self.right) + 1)
        steps = (1, 2, 5) if len(decades) < 6 else (1,)
        doses = [
            step * 10.0**power for power in decades[:: len(decades) // 9 + 1] for step in steps
        ]
        return [(math.log10(dose), number(dose)) for dose in doses if dose > 0]
