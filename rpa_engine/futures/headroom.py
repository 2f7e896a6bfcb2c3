"""How far a population sits below its ceiling, because bad years and stressors push it down."""

from collections.abc import Sequence
from functools import lru_cache
from statistics import NormalDist

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.ensemble import futures
from rpa_engine.futures.growth_rates import growth_range, growth_rate_table
from rpa_engine.futures.inputs import Conditions, Period, Watersheds
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.matrices.equilibria import bottleneck, equilibrium, lifetime_offspring
from rpa_engine.matrices.vital_rates import Numbers
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.simulation import setting

MOST_HEADROOM = 3.0
YEARS = 100
_EARLY, _SETTLED = range(1, 26), range(50, YEARS + 1)
_NOTHING = 1e-12
_FEWER_REPLICATES = 251
"""Enough to compare two populations that meet the same years."""


def measuring(profile: Profile, catastrophe: float, bounce_back: tuple[float, float]) -> Conditions:
    """For a population too large to be lost. The seed is fixed, so the answer is the species'."""
    years = setting(profile, catastrophe, YEARS, seed=1)
    return Conditions(profile, years, YEARS, _NOTHING, 1_001, bounce_back)


@lru_cache(maxsize=32)
def headroom(conditions: Conditions, doubt: float) -> float:
    """K over the level, such that a large, steady population's middle projection stays level.

    It is judged on the early years. Later the slowest replicates sag, and making up for them
    would promise growth at first. ``doubt`` is the log SD of the replicates' own levels.
    """
    deviates = np.random.default_rng(0).permutation(normal_quantiles(conditions.replicates))
    tried = np.geomspace(1, MOST_HEADROOM, 6)
    capacity = tried[:, None] * np.exp(doubt * deviates)
    usual = _middle_adults(conditions, np.ones((len(tried), 1)), [(capacity, {})], [0], _EARLY)
    return float(np.exp(np.interp(0, np.log(usual), np.log(tried))))


@lru_cache(maxsize=4)
def normal_quantiles(count: int) -> Array:
    """So many standard normal deviates, evenly spread and in order."""
    return np.array([NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)])


def share_under_stress(
    conditions: Conditions, stresses: Sequence[tuple[Array, Numbers]], cycle: Sequence[int]
) -> Array:
    """By row, the middle projection under stress, over that of a population with none.

    Each of ``stresses`` is a share of K and the multipliers on vital rates, as ``[row, 1]``.
    ``cycle`` says which of them each year has, and is repeated if it is short.
    """
    keys = tuple(stresses[0][1])
    table = np.hstack(
        [each for share, rates in stresses for each in (share, *(rates[key] for key in keys))]
    )
    distinct, source = np.unique(table, axis=0, return_inverse=True)
    shares = _shares_under_stress(
        conditions, keys, tuple(map(tuple, distinct.tolist())), tuple(cycle)
    )
    return shares[source.ravel()]


@lru_cache(maxsize=32)
def _shares_under_stress(
    conditions: Conditions,
    keys: tuple[str, ...],
    rows: tuple[tuple[float, ...], ...],
    cycle: tuple[int, ...],
) -> Array:
    table = np.array([np.ones(len(rows[0])), *rows])
    by_year = table.T.reshape(-1, 1 + len(keys), len(table), 1)
    stresses = [(share, dict(zip(keys, rates, strict=True))) for share, *rates in by_year]
    fewer = conditions._replace(replicates=_FEWER_REPLICATES)
    usual = _middle_adults(fewer, stresses[0][0], stresses, cycle, _SETTLED)
    return np.asarray(usual[1:] / usual[0])


def _middle_adults(
    conditions: Conditions,
    start: Array,
    stresses: Sequence[tuple[Array, Numbers]],
    cycle: Sequence[int],
    years: range,
) -> Array:
    """By row, the geometric mean of the middle projection over these years."""
    count = len(start)
    periods = [Period(share, share, dict(rates), np.ones(count), 0) for share, rates in stresses]
    schedule = [cycle[year % len(cycle)] for year in range(years.stop)]
    given = Watersheds.plain(start, np.empty((count, 0)), periods, schedule)
    shortened = conditions.setting._replace(years=years[-1])
    fans = futures(conditions._replace(setting=shortened, horizon=years[-1]), given, fan=[0.5]).fans
    middle = np.array([fans[row][0, years.start :] for row in range(count)], dtype=float)
    return np.asarray(np.exp(np.log(np.maximum(middle, _NOTHING)).mean(axis=1)))


def steady_share(conditions: Conditions, multipliers: Numbers) -> Array:
    """The share of K that lasting stressors on vital rates leave; 0 where nothing can last.

    With density dependence that is the equilibrium. Without, a population that refills more
    slowly spends longer below its ceiling, and one that cannot outgrow its bad years declines.
    """
    profile = conditions.profile
    on_rates = {key: each for key, each in multipliers.items() if not key.startswith("capacity:")}
    if profile.density_dependent or not on_rates:
        return equilibrium(profile, multipliers)
    offspring, shares = _share_by_offspring(conditions)
    left = np.interp(_offspring(conditions, on_rates) * (1 + 1e-9), offspring, shares, left=0)
    return np.asarray(bottleneck(multipliers) * np.where(left * MOST_HEADROOM < 1, 0, left))


@lru_cache(maxsize=16)
def _share_by_offspring(conditions: Conditions) -> tuple[Array, Array]:
    """The share left at several depths of harm, from that which stops all growth to none."""
    harm = np.geomspace(1 / max(_middle_growth(conditions), 1), 1, 12)[:, None]
    shares = share_under_stress(conditions, [(np.ones_like(harm), {"survival:all": harm})], [0])
    return _offspring(conditions, {"survival:all": harm[:, 0]}), np.maximum.accumulate(shares)


def _offspring(conditions: Conditions, multipliers: Numbers) -> Array:
    """The recruits that one recruit leaves in the middle replicate."""
    table = growth_rate_table(conditions.profile)
    rates = table.rates(np.array(_middle_growth(conditions)))
    return np.asarray(lifetime_offspring(rates, pressure(table.middle, multipliers)))


def _middle_growth(conditions: Conditions) -> float:
    return float(growth_range(conditions.profile, conditions.bounce_back).mean())
