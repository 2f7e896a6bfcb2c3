"""How low a stable population falls in each of many futures.

Both kinds of model scale with abundance, so one ensemble answers every population size: it is
enough to keep the lowest share of its starting size that each replicate falls to.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from rpa_engine.arguments import MOST_REPLICATES, Array, Progress, report, require
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.species.profile import Profile, Variation
from rpa_engine.stochastic import environment, simulation
from rpa_engine.stochastic.draws import spans
from rpa_engine.stochastic.simulation import Setting

BLOCK = 10_000


def lowest_shares(profile: Profile, given: Setting, replicates: int, progress: Progress) -> Array:
    """Each replicate's fewest adults as a share of its start, in rising order."""
    (lows,) = ensembles(profile, [given], replicates, progress)
    return lows


def ensembles(
    profile: Profile, settings: Sequence[Setting], replicates: int, progress: Progress
) -> list[Array]:
    """``lowest_shares`` for several rates of catastrophe, which then share their ordinary years."""
    require("replicates", replicates, 1, MOST_REPLICATES)
    lows = []
    for block in simulation.blocks(replicates, BLOCK):
        report(progress, block.start / replicates)
        kept = {given: _shelf(profile, given, block.start, block.stop) for given in settings}
        if missing := [given for given in kept if not kept[given]]:
            run = _crowded if profile.density else _uncrowded
            for given, found in zip(missing, run(profile, missing, block), strict=True):
                kept[given].append(found)
        lows.append([kept[given][0] for given in settings])
    report(progress, 1.0)
    return [np.sort(np.concatenate(blocks).astype(float)) for blocks in zip(*lows, strict=True)]


@lru_cache(maxsize=128)
def _shelf(profile: Profile, given: Setting, first: int, last: int) -> list[Array]:
    """Where a finished block is kept."""
    return []


def _crowded(profile: Profile, settings: Sequence[Setting], block: slice) -> list[Array]:
    stable, start = simulation.stable(profile), np.ones(block.stop - block.start, dtype=np.float32)
    under, lows = [pressure(stable, {}, start)], [start] * len(settings)
    runs = (
        simulation.trajectory(stable, years, start, under)
        for years in simulation.yearly_rates_abreast(stable, settings, block)
    )
    with np.errstate(over="ignore", invalid="ignore"):
        for year in zip(*runs, strict=True):
            lows = list(map(np.fmin, lows, year))
    return lows


def _uncrowded(profile: Profile, settings: Sequence[Setting], block: slice) -> list[Array]:
    """Without crowding a shock scales all that follows, so the stages are followed only once."""
    stable, ends, lows = simulation.stable(profile), (block.start, block.stop), []
    for given in settings:
        # A population that overflows single precision is long past its lowest point.
        with np.errstate(over="ignore", invalid="ignore"):
            left = _left_by_shocks(_shocks_only(profile), given, *ends)
            if environment.rates_vary(stable):
                left = left * _unshocked(stable, given.years, given.seed, *ends)
            lows.append(np.fmin.reduce(left, axis=0, initial=1.0))
    return lows


def _shocks_only(profile: Profile) -> Profile:
    """A key for the cache, which profiles with the same shocks then share."""
    noise = Variation(growth_sd=profile.variation.growth_sd)
    return Profile("-", "-", "pre-breeding", (), variation=noise, catastrophes=profile.catastrophes)


@lru_cache(maxsize=2)
def _left_by_shocks(profile: Profile, given: Setting, first: int, last: int) -> Array:
    """The product of all shocks so far, ``[year, replicate]``."""
    every = spans(given.seed, given.years, slice(first, last))
    shocks = [environment.shocks(profile, one, given.annual_chance) for one in every]
    left = np.concatenate([shock["survival:all"] for shock in shocks])
    for year in range(1, given.years):  # quicker than cumprod, which strides across the rows
        left[year] *= left[year - 1]
    return left


@lru_cache(maxsize=4)
def _unshocked(stable: Profile, years: int, seed: int, first: int, last: int) -> Array:
    """Adults as a share of their start through ordinary years, ``[year, replicate]``."""
    rates = simulation.ordinary_years(stable, Setting(0, 0, years, seed), slice(first, last))
    start = np.ones(last - first, dtype=np.float32)
    return np.array(list(simulation.trajectory(stable, rates, start)))
