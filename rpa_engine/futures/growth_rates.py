"""A species without density dependence, at any growth rate from stable to its maximum."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat

import numpy as np

from rpa_engine.arguments import Array, Number
from rpa_engine.futures.nesting import with_numbers
from rpa_engine.futures.weather import Weather, weather
from rpa_engine.matrices import dynamics, properties
from rpa_engine.matrices.solve import at_growth_rate, solved_keys
from rpa_engine.matrices.states import State, maximum_growth
from rpa_engine.matrices.vital_rates import Numbers, Rates, vital_rates
from rpa_engine.species.fields import fields, limits, with_values
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.stochastic.draws import spans

_TABLE_ROWS = 13
_BURN_IN, _MEASURED_YEARS, _MEASURED_PAIRS = 20, 100, 250
_CLOSE = 2e-4  # in the log of the growth rate


def growth_range(profile: Profile, bounce_back: tuple[float, float] = (0, 1)) -> Array:
    """The slowest and fastest yearly growth, from shares of the way from 1 to the maximum."""
    most = maximum_growth(profile)
    least = min(most, 1.0)
    return least + np.array(bounce_back) * (most - least)


@dataclass(frozen=True, eq=False)
class GrowthRateTable:
    """The solved parameters of ``middle``, scaled to give each of some stochastic growth rates.

    The rates vary from year to year by the same factors at every growth rate, those of ``middle``.
    """

    middle: Profile
    growth: Array
    scales: Array
    stages: Array
    """``[stage, growth rate]``: the stable stages, for one adult."""

    def values(self, growth: Array) -> Numbers:
        return _scaled(self.middle, self._between(growth, self.scales))

    def rates(self, growth: Array) -> Rates:
        return vital_rates(self.middle, self.values(growth))

    def fish_per_adult(self, growth: Array) -> list[Array]:
        return [self._between(growth, stage) for stage in self.stages]

    def harmed(self, growth: float, multipliers: Numbers) -> Array:
        """What becomes of a growth rate when stressors multiply the vital rates."""
        values, state = self.values(np.array(growth)), State(self.middle)
        before, after = (state.rates(values, each).matrix() for each in ({}, multipliers))
        return np.asarray(growth * properties.growth_rate(after) / properties.growth_rate(before))

    def _between(self, growth: Array, known: Array) -> Array:
        return np.interp(np.log(growth), np.log(self.growth), known)


@lru_cache(maxsize=16)
def growth_rate_table(profile: Profile) -> GrowthRateTable:
    """All its growth rates are solved together, by Newton's method along simulated trajectories."""
    least, most = growth_range(profile)
    growth = np.geomspace(least, most, _TABLE_ROWS if most > least else 1)
    middle = at_growth_rate(profile, math.sqrt(least * most))
    years, scales = _measured_years(middle), np.zeros(len(growth))
    drift = np.zeros(len(growth))
    for _ in range(20):
        scales = _solve(middle, np.log(growth) - drift, scales)
        last, drift = drift, _drift(middle, scales, years)
        if np.abs(drift - last).max() < _CLOSE:
            break
    # The fastest rates may fall short, where a survival would have to pass 1.
    if abs(_log_growth(middle, scales) + drift - np.log(growth))[0] > 10 * _CLOSE:
        raise ProfileError(
            f"variation: it is too large for a growth rate of {least:.4g} to be held"
        )
    solved = [{k: float(v) for k, v in _scaled(middle, scale).items()} for scale in scales]
    stages = [dynamics.fish_per_adult(with_values(middle, values)) for values in solved]
    return GrowthRateTable(middle, growth, scales, np.transpose(stages))


def unscaled(middle: Profile) -> Numbers:
    """Its solved parameters as arrays, so that its rates are nested as the table's are."""
    return _scaled(middle, np.zeros(1))


def _scaled(profile: Profile, log_scale: Number) -> Numbers:
    given = fields(profile)
    return {
        key: np.clip(given[key].value * np.exp(log_scale), *limits(given[key]))
        for key in solved_keys(profile)
    }


def _log_growth(profile: Profile, scales: Array) -> Array:
    return np.log(properties.growth_rate(vital_rates(profile, _scaled(profile, scales)).matrix()))


def _solve(profile: Profile, targets: Array, scales: Array) -> Array:
    for _ in range(60):
        now = _log_growth(profile, scales)
        slope = (now - _log_growth(profile, scales - 1e-5)) / 1e-5
        moves = np.abs(slope) > 1e-9
        step = np.clip(np.where(moves, targets - now, 0) / np.where(moves, slope, 1), -0.5, 0.5)
        scales = scales + step
        if np.abs(step).max() < 1e-9:
            break
    return scales


def _measured_years(profile: Profile) -> Weather:
    """Each trajectory is paired with its mirror image, which cancels most sampling error."""
    count, block = _BURN_IN + _MEASURED_YEARS, slice(0, _MEASURED_PAIRS)
    plain, mirrored = (
        weather(profile, unscaled(profile), spans(0, count, block, flipped), None)
        for flipped in (False, True)
    )
    return plain._replace(factors=np.concatenate([plain.factors, mirrored.factors], axis=-1))


def _drift(profile: Profile, scales: Array, years: Weather) -> Array:
    """By how much trajectories outgrow the mean matrix, in logs."""
    if not years.factors.size:
        return np.zeros(len(scales))
    rates = vital_rates(profile, _scaled(profile, scales[:, None]))
    start = np.ones((len(scales), 2 * _MEASURED_PAIRS), dtype=np.float32)
    fish = [start * share for share in dynamics.fish_per_adult(profile)]
    gains = np.zeros(len(scales))
    for year, met in enumerate(years.years(rates, repeat(slice(None)))):
        fish = dynamics.next_year(with_numbers(rates, iter(met)), fish, dynamics.NO_PRESSURE)
        if year % 10 == 9:  # Often enough to keep the numbers in range.
            size = dynamics.total(fish)
            fish = [number / size for number in fish]
            gains += np.log(size).mean(axis=1) * (year >= _BURN_IN)
    return gains / _MEASURED_YEARS - _log_growth(profile, scales)
