"""Extinction risk and the minimum viable population.

Both kinds of model scale with abundance, so one ensemble answers every population size: it is
enough to keep the lowest share of its starting size that each replicate falls to.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import MOST_REPLICATES, Array, Progress, report, require
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.simulation import Setting

REPLICATES = 20_000
_BLOCK = 10_000


@dataclass(frozen=True)
class Mvp:
    """A minimum viable population in adults, its 95 % interval of sampling error, and settings.

    ``high`` is infinite if there were too few replicates to bound it.
    """

    adults: float
    low: float
    high: float
    risk: float
    catastrophe: float
    threshold: float
    years: int
    replicates: int
    seed: int


def mvp(
    profile: Profile,
    *,
    catastrophe: float | None = None,
    risk: float = 0.01,
    threshold: float | None = None,
    replicates: int = REPLICATES,
    years: int = 100,
    seed: int = 1,
    progress: Progress = None,
) -> Mvp:
    """The fewest adults whose chance of falling below ``threshold`` in ``years`` is ``risk``.

    ``catastrophe`` is the chance per generation. It and ``threshold`` default to the profile's.
    """
    require("risk", risk, 0, 1, strict=True)
    given = simulation.setting(profile, catastrophe, years, seed)
    threshold = simulation.quasi_extinction(profile, threshold)
    expected = replicates * risk
    if replicates >= 1 and expected < 1 - 1e-9:
        least = math.ceil(1 / risk - 1e-9)
        raise ValueError(f"a risk of {risk:g} needs at least {least:,} replicates")
    lows = lowest_shares(profile, given, replicates, progress)

    def adults(extinctions: float) -> float:
        if extinctions < 0 or (share := lows[min(int(extinctions), replicates - 1)]) <= 0:
            return math.inf
        return float(math.ceil(threshold / share))

    # The number of replicates below the true quantile is binomial.
    margin = 1.96 * math.sqrt(expected * (1 - risk)) + 0.5
    sizes = adults(expected + 1e-9), adults(expected + margin), adults(expected - margin)
    return Mvp(*sizes, risk, given.catastrophe, threshold, years, replicates, seed)


def extinction_risk(
    profile: Profile,
    adults: ArrayLike,
    *,
    catastrophe: float | None = None,
    threshold: float | None = None,
    replicates: int = REPLICATES,
    years: int = 100,
    seed: int = 1,
    progress: Progress = None,
) -> Array:
    """The chance that a stable population of each size falls below the threshold."""
    sizes = np.asarray(adults, dtype=float)
    if not (sizes >= 0).all():
        raise ValueError("adults must be at least 0")
    threshold = simulation.quasi_extinction(profile, threshold)
    given = simulation.setting(profile, catastrophe, years, seed)
    lows = lowest_shares(profile, given, replicates, progress)
    with np.errstate(divide="ignore"):
        return np.searchsorted(lows, threshold / sizes) / replicates


def lowest_shares(profile: Profile, given: Setting, replicates: int, progress: Progress) -> Array:
    """Each replicate's fewest adults as a share of its start, in rising order."""
    require("replicates", replicates, 1, MOST_REPLICATES)
    lows = []
    for block in simulation.blocks(replicates, _BLOCK):
        report(progress, block.start / replicates)
        lows.append(_lowest_of_block(profile, given, block.start, block.stop))
    report(progress, 1.0)
    return np.sort(np.concatenate(lows).astype(float))


@lru_cache(maxsize=128)
def _lowest_of_block(profile: Profile, given: Setting, first: int, last: int) -> Array:
    stable = simulation.stable(profile)
    years = simulation.yearly_rates(stable, given, slice(first, last))
    start = np.ones(last - first, dtype=np.float32)
    crowded = [pressure(stable, {}, start)]
    return simulation.lowest(start, simulation.trajectory(stable, years, start, crowded))


def published_mvp(
    profile: Profile,
    *,
    catastrophe: float | None = None,
    risk: float = 0.01,
    threshold: float | None = None,
) -> float | None:
    """The MVP that the profile's report prints for these settings, or ``None``.

    Between printed risks it is interpolated on log scales. It is never extrapolated.
    """
    catastrophe = profile.catastrophes.per_generation if catastrophe is None else catastrophe
    threshold = simulation.quasi_extinction(profile, threshold)
    rows = sorted(
        (row.risk, row.adults)
        for row in profile.published_mvp
        if math.isclose(row.catastrophe, catastrophe) and math.isclose(row.threshold, threshold)
    )
    if not rows or not rows[0][0] * (1 - 1e-9) <= risk <= rows[-1][0] * (1 + 1e-9):
        return None
    return float(round(math.exp(np.interp(math.log(risk), *np.log(rows).T))))


class Extirpation(NamedTuple):
    """Years to extirpation: the median, and the range of 95 % of replicates (inf: not by then)."""

    median: float
    low: float
    high: float


def time_to_extirpation(
    profile: Profile,
    adults: float,
    growth_rate: float,
    *,
    catastrophe: float | None = None,
    threshold: float | None = None,
    replicates: int = 3_000,
    years: int = 250,
    seed: int = 1,
    progress: Progress = None,
) -> Extirpation:
    """How long ``adults`` last at a stochastic ``growth_rate`` that density does not relieve."""
    require("adults", adults, 0, 10**15)
    require("growth rate", growth_rate, 0, 1 + 1e-9, strict=True)
    require("replicates", replicates, 1, MOST_REPLICATES)
    given = simulation.setting(profile, catastrophe, years, seed)
    threshold = simulation.quasi_extinction(profile, threshold)
    declining, times = simulation.at_stochastic_growth(profile, growth_rate), []
    for block in simulation.blocks(replicates, 1_000):
        report(progress, block.start / replicates)
        start = np.full(block.stop - block.start, float(adults))
        rates = simulation.yearly_rates(declining, given, block)
        gone = np.array([start, *simulation.trajectory(declining, rates, start)]) < threshold
        times.append(np.where(gone.any(axis=0), gone.argmax(axis=0), np.inf))
    report(progress, 1.0)
    found = np.quantile(np.concatenate(times), (0.5, 0.025, 0.975), method="inverted_cdf")
    return Extirpation(*found.tolist())


def unit_risk(risks: ArrayLike, correlation: ArrayLike = 0.0) -> float:
    """The chance of losing every population of a unit: ``prod(p) ** (n / sum(rho))``.

    ``correlation`` is one value for all pairs, or a matrix (cutthroat report, equation 23).
    """
    chances, rho = np.asarray(risks, dtype=float), np.asarray(correlation, dtype=float)
    if chances.ndim != 1 or not chances.size or not ((chances >= 0) & (chances <= 1)).all():
        raise ValueError("risks must be a list of chances from 0 to 1")
    size = len(chances)
    if rho.ndim == 0:
        pairs = size + size * (size - 1) * float(rho)
    elif rho.shape == (size, size) and np.allclose(rho, rho.T) and np.allclose(np.diag(rho), 1):
        pairs = rho.sum()
    else:
        raise ValueError(f"correlation must be a number, or a {size} x {size} correlation matrix")
    if not (np.abs(rho) <= 1).all() or pairs <= 0:
        raise ValueError("correlations must be from -1 to 1, and their matrix must sum to above 0")
    with np.errstate(divide="ignore"):  # in logs, because a product of many risks underflows
        return float(np.exp(np.log(chances).sum() * size / pairs))
