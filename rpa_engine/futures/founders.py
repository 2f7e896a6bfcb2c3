"""Stocked fish and settlers, which have two generations in which to found a population."""

import math
from collections import deque

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.inputs import Watersheds
from rpa_engine.futures.population import Population
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.states import generation_time
from rpa_engine.species.profile import Profile
from rpa_engine.species.structure import spawn_once

NEVER = np.iinfo(np.int16).max
"""As a year."""
PAIR = 2
"""The fewest settlers in one year that can breed."""


def founding_years(profile: Profile) -> int:
    """Two generations: founders have that long to reach the threshold."""
    return math.ceil(2 * _generation(profile) - 1e-6)


def _generation(profile: Profile) -> float:
    return profile.catastrophes.generation_time or generation_time(profile)


def first_judged(profile: Profile, given: Watersheds) -> Array:
    """``[watershed, 1]``: year 0, or for stocked founders, two generations after their release.

    A stocking that goes on to the end is judged in the last year, or it could never fail.
    """
    (adults, years), founding = given.stocking, founding_years(profile)
    judged = np.minimum(years - 1 + founding, max(len(given.schedule) - 1, founding))
    return np.where((adults > 0) & ~given.established, judged, 0).astype(np.int16)[:, None]


class Founders:
    """Keeps track of which replicates are still being founded, and which have been lost."""

    def __init__(self, profile: Profile, given: Watersheds, replicates: int) -> None:
        shape = len(given), replicates
        self._given, self._founding = given, founding_years(profile)
        self._judged_from = first_judged(profile, given)
        self._last_spared = int(self._judged_from.max(initial=0)) - 1
        self._last_stocked = int(given.stocking.years[given.stocking.adults > 0].max(initial=0)) - 1
        self._stocked = self._judged_from[:, 0] > 0
        self._broods: deque[Array] | None = None
        if self._stocked.any() and spawn_once(profile):
            self._broods = deque(maxlen=max(round(_generation(profile)), 1))
        self._empty = np.zeros(shape, dtype=bool)
        self._population = np.broadcast_to(given.established[:, None], shape)
        self.first_loss = np.full(shape, NEVER, dtype=np.int16)
        """With links, the year in which a population first fell below the threshold."""

    def stock(self, year: int, population: Population, ceiling: Array | None) -> None:
        """Release that year's adults."""
        if year > self._last_stocked:
            return
        adults, years = self._given.stocking
        released = (adults * (year < years)).astype(np.float32)[:, None]
        if ceiling is not None:
            # Those that find no space are lost at once. Otherwise the ceiling would take the
            # resident young with them, and stocking could do harm.
            space = np.minimum(released, np.maximum(ceiling - population.adults, 0))
            released = np.where(self._given.established[:, None], space, released)
        population.exchange(1.0, released)
        if year == 0 and self._broods is not None:
            self._broods.append(population.adults[self._stocked])

    def settle(self, year: int, settlers: Array) -> None:
        """A pair or more that reach an empty watershed start to found it. A lone fish does not."""
        founding = self._empty & (settlers >= PAIR)
        if founding.any():
            self._last_spared = max(self._last_spared, year + self._founding - 1)
            judged = founding.astype(np.int16) * np.int16(year + self._founding)
            self._judged_from = np.maximum(self._judged_from, judged)

    def counted(self, adults: Array) -> Array:
        """The adults, but stocked fish that spawn once are counted as their mean over a generation.

        One release returns in only some years, and the years between are no sign of loss.
        """
        if self._broods is None:
            return adults
        self._broods.append(adults[self._stocked])
        counted = adults.copy()
        counted[self._stocked] = dynamics.total(self._broods) / len(self._broods)
        return counted

    def lasting(self, year: int, adults: Array, threshold: np.float32) -> Array:
        """1 where the fish reach the threshold or are spared as founders, and otherwise 0."""
        judged = lasting = adults >= threshold
        if year <= self._last_spared:
            spared = self._judged_from > year
            judged, lasting = lasting & ~spared, lasting | spared
        if self._given.links:  # Settlers may refill it, so the loss has to be remembered.
            self._empty = ~lasting
            if (fallen := self._population & self._empty).any():
                self.first_loss[fallen & (self.first_loss == NEVER)] = year
            self._population = judged
        return np.asarray(lasting.astype(np.float32))
