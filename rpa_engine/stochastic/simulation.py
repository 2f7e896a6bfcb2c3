"""Stochastic projection: the one loop behind risk, MVP, recovery time and periodic harm."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import cycle, tee
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import MOST_YEARS, Array, require
from rpa_engine.matrices.dynamics import NO_PRESSURE, Pressure, count, fish_per_adult, next_year
from rpa_engine.matrices.properties import growth_rate
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import State
from rpa_engine.matrices.vital_rates import Numbers, Rates, vital_rates
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.stochastic import environment
from rpa_engine.stochastic.draws import Draws, spans

_BURN_IN, _MEASURED_YEARS, _MEASURED_PAIRS = 20, 100, 2_000


class Setting(NamedTuple):
    """What an ensemble of replicates has in common."""

    catastrophe: float
    annual_chance: float
    years: int
    seed: int


def setting(profile: Profile, catastrophe: float | None, years: int, seed: int) -> Setting:
    if catastrophe is None:
        catastrophe = profile.catastrophes.per_generation
    require("catastrophe (the chance per generation)", catastrophe, 0, 1)
    require("years", years, 1, MOST_YEARS)
    require("seed", seed, 0, 2**128)
    annual = environment.annual_catastrophe_chance(profile, catastrophe)
    return Setting(catastrophe, annual, int(years), int(seed))


def quasi_extinction(profile: Profile, threshold: float | None) -> float:
    threshold = profile.threshold if threshold is None else threshold
    require("threshold (in adults)", threshold, 0, 10**12, strict=True)
    return threshold


def blocks(replicates: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, replicates)) for start in range(0, replicates, size)]


def yearly_rates(profile: Profile, given: Setting, block: slice) -> Iterator[Rates]:
    """Each year's rates for a block of replicates, catastrophes included."""
    return yearly_rates_abreast(profile, [given], block)[0]


def yearly_rates_abreast(
    profile: Profile, settings: Sequence[Setting], block: slice
) -> list[Iterator[Rates]]:
    """``yearly_rates`` for settings that differ only in catastrophes. Read them in step."""

    def rates(given: Setting, years: Iterator[tuple[Draws, Numbers]]) -> Iterator[Rates]:
        for draws, varying in years:
            shocks = environment.shocks(profile, draws, given.annual_chance)
            yield from _by_year(profile, {**varying, **shocks}, len(draws.years))

    every = spans(settings[0].seed, settings[0].years, block)
    shared = ((draws, environment.varying_rates(profile, draws)) for draws in every)
    if len(settings) == 1:  # tee would hold on to dozens of years
        return [rates(settings[0], shared)]
    return list(map(rates, settings, tee(shared, len(settings))))


def ordinary_years(profile: Profile, given: Setting, block: slice) -> Iterator[Rates]:
    """Each year's rates without the shocks that strike all stages alike."""
    for draws in spans(given.seed, given.years, block):
        yield from _by_year(profile, environment.varying_rates(profile, draws), len(draws.years))


def _by_year(profile: Profile, multipliers: Numbers, years: int) -> list[Rates]:
    return vital_rates(profile, multipliers=multipliers).by_year(years)


def trajectory(
    profile: Profile,
    years: Iterable[Rates],
    adults: Array,
    pressures: Sequence[Pressure] = (NO_PRESSURE,),
    ceiling: Array | None = None,
) -> Iterator[Array]:
    """Adults at the end of each year, from the stable stages. ``pressures`` take turns."""
    fish = [adults * share for share in fish_per_adult(profile)]
    for rates, under in zip(years, cycle(pressures)):
        fish = next_year(rates, fish, under)
        adults = count(rates, fish, "adult")
        if ceiling is not None:
            kept = ceiling / np.maximum(adults, np.maximum(ceiling, 1e-30))
            fish, adults = [number * kept for number in fish], np.minimum(adults, ceiling)
        yield adults


def lowest(start: Array, years: Iterator[Array]) -> Array:
    """The fewest adults that each replicate ever has."""
    # A population that overflows single precision is long past its lowest point.
    with np.errstate(over="ignore", invalid="ignore"):
        for adults in years:
            start = np.fmin(start, adults)
    return start


@lru_cache(maxsize=64)
def stochastic_growth_rate(profile: Profile) -> float:
    """The long-run growth rate along simulated trajectories, without catastrophes.

    Every trajectory is paired with its mirror image, which cancels most of the sampling error.
    The seed is fixed, so that the answer is a property of the profile.
    """
    mean, drifts = State(profile).growth_rate, []
    if not environment.rates_vary(profile):
        return mean

    def years(mirrored: bool) -> Iterator[Rates]:
        pairs = slice(0, _MEASURED_PAIRS)
        for draws in spans(0, _BURN_IN + _MEASURED_YEARS, pairs, mirrored, keep=True):
            # Dividing out the mean growth keeps the numbers in range.
            varying = {**environment.varying_rates(profile, draws), "survival:all": 1 / mean}
            yield from _by_year(profile, varying, len(draws.years))

    for mirrored in (False, True):
        adults = list(trajectory(profile, years(mirrored), np.ones(_MEASURED_PAIRS)))
        drifts.append(np.log(adults[-1] / adults[_BURN_IN - 1]).mean() / _MEASURED_YEARS)
    return mean * math.exp(np.mean(drifts))


def mean_eigenvalue(profile: Profile) -> float:
    """The geometric mean of the yearly matrices' own growth rates: the chub report's measure.

    It is not the rate at which the population grows, since the stages never settle.
    """
    logs = []
    for mirrored in (False, True):
        draws = Draws(0, range(1), slice(0, _MEASURED_PAIRS // 2), mirrored)
        rates = vital_rates(profile, multipliers=environment.varying_rates(profile, draws))
        logs.append(np.log(growth_rate(rates.matrix())).mean())
    return math.exp(np.mean(logs))


def at_stochastic_growth(profile: Profile, target: float) -> Profile:
    """The profile solved so that its trajectories, not its mean matrix, grow at ``target``."""
    return _solved(profile, target, stochastic_growth_rate)


def at_stated_growth(profile: Profile, target: float) -> Profile:
    """The profile solved so that it grows at ``target`` by its own ``trend.measure``."""
    by_eigenvalues = profile.trend.measure == "eigenvalues"
    return _solved(profile, target, mean_eigenvalue if by_eigenvalues else stochastic_growth_rate)


@lru_cache(maxsize=64)
def _solved(profile: Profile, target: float, measure: Callable[[Profile], float]) -> Profile:
    mean, slope, last = math.log(target), 1.0, None
    for _ in range(30):
        try:
            solved = at_growth_rate(profile, math.exp(mean))
        except ProfileError:
            if last is None:  # the target itself is beyond reach, whatever the variation
                raise
            break
        gap = math.log(measure(solved) / target)
        if abs(gap) < 5e-5:
            return solved
        if last is not None:
            slope = min(max((gap - last[1]) / (mean - last[0]), 0.2), 5.0)
        last, mean = (mean, gap), mean - gap / slope
    raise ProfileError(
        f"variation: it is too large for a growth rate of {target:.4g} to be held through good and "
        "bad years. Check the yearly variation in eggs and in mortality (eps_sd and M.cv in a life "
        "cycle)"
    )


def stable(profile: Profile) -> Profile:
    """The profile that neither grows nor declines: at capacity, or by its own measure."""
    return at_growth_rate(profile, 1.0) if profile.density else at_stated_growth(profile, 1.0)
