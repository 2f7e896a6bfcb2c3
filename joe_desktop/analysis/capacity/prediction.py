"""A predicted FSA score, set against its Monte Carlo draws."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.fsa import SLACK, score
from joe_desktop.model.settings import Thresholds

SCORES = 6


@dataclass(frozen=True)
class Prediction:
    score: int
    """At the best estimate."""
    chances: tuple[float, ...]
    """Of each score, from 0 to 5."""

    @classmethod
    def of_draws(cls, best: int, draws: Floats, thresholds: Thresholds) -> "Prediction":
        counts = np.bincount(score(draws, thresholds), minlength=SCORES)
        return cls(best, tuple((counts / len(draws)).tolist()))

    @property
    def holds(self) -> float:
        return self.chances[self.score]

    @property
    def worse(self) -> float:
        return sum(self.chances[: self.score])

    @property
    def most_at_or_below(self) -> int:
        """The lowest score that more than half of the draws do not pass."""
        return int(np.argmax(np.cumsum(self.chances) > 0.5 + SLACK))

    @property
    def likely(self) -> tuple[int, int]:
        """The lowest and highest score of nine draws in ten, widened to take in the predicted."""
        at_or_below = np.cumsum(self.chances)
        low, high = (int(np.argmax(at_or_below > share)) for share in (0.05 + SLACK, 0.95 - SLACK))
        return min(low, self.score), max(high, self.score)

    @property
    def flatters(self) -> bool:
        """Most draws are worse. Near 100 % a curve's doubt can only lower capacity."""
        return self.most_at_or_below < self.score
