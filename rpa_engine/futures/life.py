"""A species over one block of replicates: its rates, its years, and where it can settle."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from rpa_engine.arguments import Array, Number
from rpa_engine.futures import growth, weather
from rpa_engine.futures.given import Conditions
from rpa_engine.futures.nesting import numbers_in, single, with_numbers
from rpa_engine.matrices import dynamics, equilibria
from rpa_engine.matrices.dynamics import Pressure
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.vital_rates import Numbers, mean_rates
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import environment
from rpa_engine.stochastic.draws import Draws, spans
from rpa_engine.stochastic.simulation import Setting

_GOLDEN = (5**0.5 - 1) / 2  # Its multiples cover 0 to 1 evenly, however many are taken.


class Life:
    """With density dependence, the stable profile. Without, a growth rate for each replicate."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        self.species = profile = conditions.profile
        self.setting, self.block = conditions.setting, slice(first, last)
        self.crowded = profile.density_dependent
        if self.crowded:
            self.profile = at_growth_rate(profile, 1.0)
            self.rates = mean_rates(self.profile)
            shares: Iterable[Number] = dynamics.fish_per_adult(self.profile)
        else:
            ladder = growth.ladder(profile)
            slowest, fastest = growth.growth_range(profile, conditions.bounce_back)
            spread = (0.5 + np.arange(first, last) * _GOLDEN) % 1
            self.growth = slowest + spread * (fastest - slowest)
            self.profile, self.rates = ladder.middle, ladder.rates(self.growth)
            shares = ladder.fish_per_adult(self.growth)
        self.fish_per_adult = [single(share) for share in shares]
        self.adult_stages = [i for i, s in enumerate(self.rates.stages) if s.group == "adult"]

    def founded(self, adults: Array, stocked: Array) -> list[Array]:
        """The stable stages, but adults alone where they were stocked."""
        resident = adults * ~stocked[:, None]
        return [
            (adults if stage in self.adult_stages else resident) * share
            for stage, share in enumerate(self.fish_per_adult)
        ]

    def years(self, streams: Array | None, correlation: float) -> Iterable[Any]:
        """Each year as ``grown`` takes it. With no ``streams``, all watersheds share them."""
        if streams is None:
            return self._common_years
        return self._met(weather.columns(self.block, streams, correlation))

    def grown(self, year: Any, fish: list[Array], kept: Array, under: Pressure) -> list[Array]:
        """A year on, from the share of each stage that is ``kept``."""
        return dynamics.next_year(year, [number * kept for number in fish], under)

    def settles_at(self, multipliers: Numbers) -> Number:
        """The share of its capacity that a replicate can hold under stressors on vital rates."""
        if self.crowded or not multipliers:
            return equilibria.equilibrium(self.species, multipliers)
        ladder = growth.ladder(self.species)
        stable = equilibria.lifetime_offspring(ladder.rates(ladder.growth[:1]))
        under = dynamics.pressure(self.profile, multipliers)
        left = equilibria.lifetime_offspring(self.rates, under)
        return equilibria.bottleneck(multipliers) * (left >= stable * (1 - 1e-6))

    @cached_property
    def _common_years(self) -> list[Any]:
        return list(self._met(weather.columns(self.block, None, 1)))

    def _met(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        return self._bank().years(self.rates, columns)

    def _bank(self) -> weather.Weather:
        return _bank(self.profile, self.setting, self.block.start // weather.BANK)


class Alike(Life):
    """A species whose years treat all its stages alike, so that a year is one factor on them."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        super().__init__(conditions, first, last)
        self._means = with_numbers(self.rates, map(single, numbers_in(self.rates)))

    def grown(self, year: Any, fish: list[Array], kept: Array, under: Pressure) -> list[Array]:
        return super().grown(self._means, fish, kept * year, under)

    def _met(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        return self._bank()._replace(factor_of=(0,)).years(1.0, columns)


class Lumped(Alike):
    """Its adults alone, which is several times quicker, and exact while the stages stay stable."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        super().__init__(conditions, first, last)
        self.adult_stages, self.fish_per_adult = [0], [1.0]

    def grown(self, year: Any, fish: list[Array], kept: Array, under: Pressure) -> list[Array]:
        return [fish[0] * kept * (year * single(self.growth))]


@lru_cache(maxsize=32)
def life(kind: Callable[..., Life], conditions: Conditions, first: int, last: int) -> Life:
    """Kept, because every few watersheds, and every edit of a curve, meet the same years."""
    return kind(conditions, first, last)


@lru_cache(maxsize=64)
def keeps_stable_stages(profile: Profile) -> bool:
    """Whether nothing in the species itself treats one stage otherwise than the next."""
    if profile.density_dependent:
        return False
    return not environment.varying_rates(profile, Draws(0, range(1), slice(0, 1)))


@lru_cache(maxsize=10)
def _bank(profile: Profile, setting: Setting, index: int) -> weather.Weather:
    block = slice(index * weather.BANK, (index + 1) * weather.BANK)
    values = {} if profile.density_dependent else growth.unscaled(profile)
    years = spans(setting.seed, setting.years, block)
    return weather.weather(profile, values, years, setting.annual_chance)
