"""What the projected adults say: who is lost, and who reaches a target and when."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.founders import NEVER, first_judged, founding_years
from rpa_engine.futures.inputs import SLACK, Conditions, Watersheds, in_block


class Arrival(NamedTuple):
    """At one target, by ``[watershed, replicate]``."""

    year: Array
    """The first, or NEVER."""
    there_at_horizon: Array
    years_there: Array
    level_meets: Array
    """Its level on the horizon meets the target."""


class Outcomes:
    """Of one block of replicates. ``path`` is ``[year, watershed, replicate]``."""

    def __init__(
        self,
        conditions: Conditions,
        given: Watersheds,
        block: slice,
        path: Array,
        first_loss: Array,
    ) -> None:
        self.path, self._first_loss = path, first_loss
        self._conditions, self._given, self._block = conditions, given, block
        self._threshold = np.float32(conditions.threshold * SLACK)
        self._judged_from = first_judged(conditions.profile, given)

    def occupied(self, year: int) -> Array:
        return np.asarray(self.path[year] >= self._threshold)

    def lost(self, year: int) -> Array:
        """It has fallen below the threshold, or was never founded, and has no time left to be."""
        waiting = (year < self._judged_from) & (self.path[year] > 0)
        return np.asarray(~(self.occupied(year) | waiting) | (self._first_loss <= year))

    def arrival(self, target: int) -> Arrival:
        """A visit in a good year does not count.

        The replicate's level must meet the target, then and on the horizon, and it must not be
        lost within two generations.
        """
        horizon, given = self._conditions.horizon, self._given
        adults = given.targets[:, target, None] * SLACK
        mark = np.maximum(adults, self._threshold).astype(np.float32)
        lasting, unjudged = self._level(horizon) >= mark, int(self._judged_from.max(initial=0))

        waiting = np.ones(self.path.shape[1:], dtype=bool)
        waited: Array = np.zeros(waiting.shape, dtype=np.uint8 if horizon < 255 else np.int16)
        missed = waited.copy()
        for year, marks in enumerate(self._marks(mark, lasting)):
            short = self.path[year] < marks
            if year < unjudged:
                short |= year < self._judged_from
            waiting &= short
            waited += waiting.view(np.uint8)
            missed += short.view(np.uint8)
        later = waited.astype(np.intp) + founding_years(self._conditions.profile)
        later = np.minimum(later, len(self.path) - 1)
        arrives = ~waiting & (np.take_along_axis(self.path, later[None], axis=0)[0] > 0)
        first = np.where(arrives, waited.astype(np.int16), NEVER)
        years_there = (horizon + 1 - missed.astype(np.int16)) * arrives
        return Arrival(first, arrives & ~short, years_there, lasting)

    def _marks(self, mark: Array, lasting: Array) -> Iterator[Array]:
        """Year by year, the adults that count as arriving: infinite where the level falls short."""
        given, marks = self._given, np.empty(self.path.shape[1:], dtype=np.float32)
        trending = (given.trend != 1).any(axis=1) & lasting.any(axis=1)
        for year in range(self._conditions.horizon + 1):
            same_period = year > 0 and given.between_pulses(year) == given.between_pulses(year - 1)
            if not same_period or trending.any():
                rows = trending if same_period else slice(None)
                meets = lasting[rows] & (self._level(year, rows) >= mark[rows])
                marks[rows] = np.where(meets, mark[rows], np.inf)
            yield marks

    def _level(self, year: int, rows: Array | slice = slice(None)) -> Array:
        level = self._given.periods[self._given.between_pulses(year)].level
        return np.asarray(in_block(level, self._block)[rows] * self._given.trend[rows, year, None])
