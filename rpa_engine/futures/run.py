"""The years of some watersheds, over one block of replicates, in single precision."""

import math
from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.given import Conditions, Period, Watersheds, in_block
from rpa_engine.futures.life import Life
from rpa_engine.futures.movement import Movement, Settlers
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.equilibria import bottleneck
from rpa_engine.matrices.states import generation_time
from rpa_engine.species.profile import Profile
from rpa_engine.species.structure import spawn_once

NEVER = np.iinfo(np.int16).max
"""As a year of arrival."""
_SLACK = 1 - 1e-6  # Rounding in single precision must not cost a target, or a population.


def founding_years(profile: Profile) -> int:
    """Two generations: founders have that long to reach the threshold."""
    return math.ceil(2 * _generation(profile) - 1e-6)


def _generation(profile: Profile) -> float:
    return profile.catastrophes.generation_time or generation_time(profile)


class _Habitat:
    """One period, as this block meets it."""

    def __init__(self, life: Life, period: Period, threshold: np.float32) -> None:
        self._life, self._capacity = life, in_block(period.capacity, life.block)
        self._multipliers = {k: in_block(v, life.block) for k, v in period.multipliers.items()}
        multipliers = {key: each.astype(np.float32) for key, each in self._multipliers.items()}
        self.capacity = self._capacity.astype(np.float32)
        self.under = dynamics.pressure(life.profile, multipliers, self.capacity)
        if life.crowded:  # No ceiling; but a place with no room sends out no settlers.
            self.most = np.where(self.capacity >= threshold, np.float32(np.inf), np.float32(0))
        else:
            self.most = np.maximum(self.capacity * bottleneck(multipliers), np.float32(1e-20))

    @cached_property
    def holds(self) -> Array:
        """The adults at which it settles."""
        return np.asarray(self._capacity * self._life.settles_at(self._multipliers))


class _Broods:
    """Stocked fish that spawn once are counted as their mean over a generation.

    One release returns in only some years, and the years between are no sign of loss.
    """

    def __init__(self, released: Array, stocked: Array, years: int) -> None:
        self._stocked, self._recent = stocked, deque([released[stocked]], maxlen=years)

    def averaged(self, adults: Array) -> Array:
        self._recent.append(adults[self._stocked])
        counted = adults.copy()
        counted[self._stocked] = dynamics.total(self._recent) / len(self._recent)
        return counted


class Run:
    """``path[year, watershed, replicate]`` holds the adults. A lost population has none."""

    def __init__(
        self,
        conditions: Conditions,
        life: Life,
        given: Watersheds,
        years: Iterable[Any],
        moves: Sequence[Movement],
    ) -> None:
        self._conditions, self._life, self._given, self._moves = conditions, life, given, moves
        self._threshold = np.float32(conditions.threshold * _SLACK)
        self._habitats = [_Habitat(life, period, self._threshold) for period in given.periods]
        self._founding = founding_years(conditions.profile)
        shape = len(given), life.block.stop - life.block.start
        self.path = np.empty((conditions.setting.years + 1, *shape), dtype=np.float32)
        self._follow(years)

    def occupied(self, year: int) -> Array:
        held = self.path[year] >= self._threshold
        if self._moves:  # Settlers that only pass through a place with no room do not occupy it.
            held &= self._between_pulses(max(year - 1, 0)).capacity >= self._threshold
        return held

    def lost(self, year: int) -> Array:
        """Not occupied, unless its stocked founders still have time."""
        waiting = self._given.stocked[:, None] & (year < self._founding) & (self.path[year] > 0)
        return ~(self.occupied(year) | waiting)

    def room_for(self, target: int) -> Array:
        return self._between_pulses(self._conditions.horizon).holds >= self._mark(target)

    def arrival(self, target: int) -> tuple[Array, Array, Array]:
        """The first year at a target, or NEVER; if it ends there; and its years there.

        A visit does not count: the watershed must have room for the target, then and in the
        end, and must not be lost within two generations.
        """
        horizon, mark, lasting = self._conditions.horizon, self._mark(target), self.room_for(target)
        unjudged = self._given.stocked[:, None] if self._given.stocked.any() else None

        waiting = np.ones(self.path.shape[1:], dtype=bool)
        waited: Array = np.zeros(waiting.shape, dtype=np.uint8 if horizon < 255 else np.int16)
        missed, habitat = waited.copy(), None
        for year in range(horizon + 1):
            if habitat is not self._between_pulses(year):
                habitat = self._between_pulses(year)
                marks = np.where(lasting & (habitat.holds >= mark), mark, np.inf)
            short = self.path[year] < marks
            if unjudged is not None and year < self._founding:
                short |= unjudged
            waiting &= short
            waited += waiting.view(np.uint8)
            missed += short.view(np.uint8)
        later = np.minimum(waited.astype(np.intp) + self._founding, len(self.path) - 1)
        arrives = ~waiting & (np.take_along_axis(self.path, later[None], axis=0)[0] > 0)
        held = (horizon + 1 - missed.astype(np.int16)) * arrives
        return np.where(arrives, waited.astype(np.int16), NEVER), arrives & ~short, held

    def _mark(self, target: int) -> Array:
        adults = self._given.targets[:, target, None] * _SLACK
        return np.maximum(adults, self._threshold).astype(np.float32)

    def _between_pulses(self, year: int) -> _Habitat:
        return self._habitats[self._given.periods[self._given.schedule[year]].between_pulses]

    def _follow(self, years: Iterable[Any]) -> None:
        life, given = self._life, self._given
        self.path[0] = in_block(given.adults, life.block)
        adults, bar = self.path[0], self._bar(0)
        fish = life.founded(adults, given.stocked)
        settlers = Settlers(adults.shape, self._founding, self._threshold)
        broods = None
        if given.stocked.any() and spawn_once(life.species):
            broods = _Broods(adults, given.stocked, max(round(_generation(life.species)), 1))
        if self._moves:
            bar = bar * ~settlers.support(0, adults, self._moves[given.schedule[0]])
        kept = (adults >= bar).astype(np.float32)
        for year, met in enumerate(years, start=1):
            period = given.schedule[year - 1]
            habitat, bar = self._habitats[period], self._bar(year)
            fish = life.grown(met, fish, kept, habitat.under)
            adults = self._count(fish)
            if self._moves:
                move = self._moves[period]
                bar = bar * ~settlers.support(year, np.minimum(adults, habitat.most), move)
                for stage in life.adult_stages:
                    fish[stage] = move.whole @ fish[stage]
                adults = self._count(fish)
            held = adults if life.crowded else np.minimum(adults, habitat.most)
            if broods:
                held = broods.averaged(held)
            kept = (held >= bar).astype(np.float32)
            np.multiply(held, kept, out=self.path[year])
            if not life.crowded:
                kept *= habitat.most / np.maximum(adults, habitat.most)

    def _count(self, fish: list[Array]) -> Array:
        return np.asarray(dynamics.total(fish[stage] for stage in self._life.adult_stages))

    def _bar(self, year: int) -> Array | np.float32:
        """The adults below which a watershed is emptied."""
        if year < self._founding and self._given.stocked.any():
            return self._threshold * ~self._given.stocked[:, None]
        return self._threshold
