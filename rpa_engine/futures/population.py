"""The fish in each stage, and the rates by which they grow, for one block of replicates."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from rpa_engine.arguments import Array, Number
from rpa_engine.futures import growth_rates, weather
from rpa_engine.futures.inputs import Conditions
from rpa_engine.futures.nesting import numbers_in, single, with_numbers
from rpa_engine.futures.replay import Replay
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.dynamics import Pressure
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.vital_rates import mean_rates
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import environment
from rpa_engine.stochastic.draws import spans
from rpa_engine.stochastic.simulation import Setting

_GOLDEN = (5**0.5 - 1) / 2  # Its multiples cover 0 to 1 evenly, however many are taken.
_NEXT_TO_NONE = np.float32(1e-20)  # A catastrophe may leave no adults to divide by.


class StageModel:
    """With density dependence, the stable profile. Without, a growth rate for each replicate."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        profile, self.setting, self.block = (
            conditions.profile,
            conditions.setting,
            slice(first, last),
        )
        if profile.density_dependent:
            self.profile = at_growth_rate(profile, 1.0)
            self.rates = mean_rates(self.profile)
            shares: Iterable[Number] = dynamics.fish_per_adult(self.profile)
        else:
            table = growth_rates.growth_rate_table(profile)
            slowest, fastest = growth_rates.growth_range(profile, conditions.bounce_back)
            spread = (0.5 + np.arange(first, last) * _GOLDEN) % 1
            self.growth = slowest + spread * (fastest - slowest)
            self.profile, self.rates = table.middle, table.rates(self.growth)
            shares = table.fish_per_adult(self.growth)
        self.fish_per_adult = [single(share) for share in shares]
        self.adult_stages = [i for i, s in enumerate(self.rates.stages) if s.group == "adult"]

    def years(self, streams: Array | None, correlation: float) -> Iterable[Any]:
        """Each year's survival and egg numbers for every replicate.

        With no ``streams``, all watersheds meet the same years.
        """
        if streams is None:
            return self._common_years
        return self._years(weather.columns(self.block, streams, correlation))

    def next_year(
        self, rates: Any, fish: list[Array], kept: Number, under: Pressure
    ) -> list[Array]:
        """The fish in each stage a year on, given the share of this year's that were ``kept``."""
        left = [dynamics.times(number, kept) for number in fish]
        return dynamics.next_year(with_numbers(self.rates, iter(rates)), left, under)

    @cached_property
    def _common_years(self) -> list[Any]:
        return list(self._years(weather.columns(self.block, None, 1)))

    def _years(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        return self._weather().years(self.rates, columns)

    def _weather(self) -> weather.Weather:
        return _weather(self.profile, self.setting, self.block.start // weather.BANK)


class OneFactorModel(StageModel):
    """A short cut for a species whose years treat all stages alike: a year is then one factor."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        super().__init__(conditions, first, last)
        self._means = list(map(single, numbers_in(self.rates)))

    def next_year(
        self, rates: Any, fish: list[Array], kept: Number, under: Pressure
    ) -> list[Array]:
        return super().next_year(self._means, fish, kept * rates[0], under)

    def _years(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        return self._weather()._replace(factor_of=(0,)).years(1.0, columns)


class AdultsOnlyModel(OneFactorModel):
    """A further short cut, several times quicker. It is exact while the stages stay stable."""

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        super().__init__(conditions, first, last)
        self.adult_stages, self.fish_per_adult = [0], [1.0]

    def next_year(
        self, rates: Any, fish: list[Array], kept: Number, under: Pressure
    ) -> list[Array]:
        return [fish[0] * kept * rates[0]]

    def _years(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        growth = single(self.growth)
        return ([rates[0] * growth] for rates in super()._years(columns))


class SharedStagesModel(AdultsOnlyModel):
    """The same where stages vary: without crowding, for watersheds that meet the same years.

    They then have the same mix of stages, whatever their size. So the stages are followed once,
    and each year is one factor on the adults.
    """

    def __init__(self, conditions: Conditions, first: int, last: int) -> None:
        super().__init__(conditions, first, last)
        self._staged = StageModel(conditions, first, last)

    def _years(self, columns: Iterable[Array | slice]) -> Iterator[Any]:
        one_adult = Population(self._staged, np.ones(len(self.growth), dtype=np.float32))
        for rates in self._staged._years(columns):
            one_adult.grow(rates, dynamics.NO_PRESSURE)
            yield [one_adult.adults]
            one_adult.keep(1 / np.maximum(one_adult.adults, _NEXT_TO_NONE))


class Population:
    """Arrays are ``[watershed, replicate]``, in single precision. It starts at stable stages."""

    def __init__(self, model: StageModel, adults: Array) -> None:
        self.model, self.adults = model, adults
        self._fish = [adults * share for share in model.fish_per_adult]
        # A loss that strikes all stages alike waits here, and is applied with the next growth.
        self._kept: Number = 1.0
        self._replay = Replay(model.next_year)

    def grow(self, rates: Any, pressure: Pressure) -> None:
        year = rates, self._fish, self._kept, pressure
        if len(self._fish) == 1:
            self._fish = self.model.next_year(*year)
        else:  # The same `next_year`, made quicker.
            layout = tuple(pressure.gain), tuple(pressure.crowding), tuple(pressure.fecundity)
            self._fish = self._replay(*year, layout=layout)
        self._kept = 1.0
        self.adults = np.asarray(dynamics.total(self._fish[i] for i in self.model.adult_stages))

    def hold_to(self, ceiling: Array | None) -> None:
        """Adults above the ceiling are lost, and the same share of every other stage."""
        if ceiling is not None:
            self.keep(ceiling / np.maximum(self.adults, ceiling))
            self.adults = np.minimum(self.adults, ceiling)

    def keep(self, share: Array) -> None:
        """Only this share of every stage goes on to next year."""
        self._kept = dynamics.times(share, self._kept)

    def exchange(self, staying: Number, joining: Array) -> None:
        """A share of the adults stay, and others join them, of the usual ages."""
        self._fish = [dynamics.times(number, self._kept) for number in self._fish]
        self._kept = 1.0
        for stage in self.model.adult_stages:
            stayed = dynamics.times(self._fish[stage], staying)
            self._fish[stage] = stayed + joining * self.model.fish_per_adult[stage]
        self.adults = dynamics.times(self.adults, staying) + joining


@lru_cache(maxsize=32)
def model_for(
    kind: Callable[..., StageModel], conditions: Conditions, first: int, last: int
) -> StageModel:
    """Kept, because every few watersheds, and every edit of a curve, meet the same years."""
    return kind(conditions, first, last)


def keeps_stable_stages(profile: Profile) -> bool:
    """Whether nothing in the species itself treats one stage otherwise than the next."""
    return not profile.density_dependent and not environment.rates_vary(profile)


@lru_cache(maxsize=10)
def _weather(profile: Profile, setting: Setting, index: int) -> weather.Weather:
    block = slice(index * weather.BANK, (index + 1) * weather.BANK)
    values = {} if profile.density_dependent else growth_rates.unscaled(profile)
    years = spans(setting.seed, setting.years, block)
    return weather.weather(profile, values, years, setting.annual_chance)
