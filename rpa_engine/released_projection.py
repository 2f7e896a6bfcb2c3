"""``rpa_engine.project``, kept with the results that it was released with.

Nothing else in the product uses it. Without ``bounce_back`` it gives a report's two bounds, by
a loop of its own; with it, one future toward the capacity that it is given. The watersheds'
verdicts come from ``futures``, which starts from their levels.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import MOST_REPLICATES, Array, Number, Progress, report, require
from rpa_engine.futures.ensemble import futures
from rpa_engine.futures.founders import NEVER
from rpa_engine.futures.growth_rates import growth_rate_table
from rpa_engine.futures.inputs import Conditions, Period, Stocking, Watersheds
from rpa_engine.futures.population import StageModel
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.matrices.equilibria import (
    bottleneck,
    checked_multipliers,
    equilibrium,
    lifetime_offspring,
)
from rpa_engine.matrices.vital_rates import Numbers, Rates
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.recovery_time import recovering
from rpa_engine.stochastic.simulation import Setting

_BLOCK = 1_000  # replicates
_CELLS = 16_000  # watersheds x replicates in step together: their stages fit the processor's cache
_FAN_VALUES = 16_000_000  # yearly abundances held at once for the quantiles of a fan
_MOST_ADULTS = 1e15


@dataclass(frozen=True, eq=False)
class Projection:
    """``arrival[watershed, replicate, target]`` is the first year at the target; inf for never.

    ``fan`` is ``[watershed, quantile, year]``. With ``best_case``, the times and the fan assume
    the species' maximum growth rate, while ``p_extinct`` is for a stable population.
    """

    p_extinct: Array
    arrival: Array
    fan: Array | None
    best_case: bool

    @property
    def p_arrive(self) -> Array:
        return np.isfinite(self.arrival).mean(axis=1)

    def years_to(self, quantile: float = 0.5) -> Array:
        """Years for each watershed and target. Replicates that never arrive still count."""
        return np.quantile(self.arrival, quantile, axis=1, method="inverted_cdf").astype(float)


def project(
    profile: Profile,
    current: ArrayLike,
    capacity: ArrayLike,
    targets: ArrayLike,
    *,
    multipliers: Mapping[str, ArrayLike] | None = None,
    years: int = 100,
    seed: int = 1,
    catastrophe: float | None = None,
    threshold: float | None = None,
    fan: Sequence[float] = (),
    bounce_back: tuple[float, float] | None = None,
    stocked: ArrayLike | None = None,
    progress: Progress = None,
) -> Projection:
    """Project the adults of many watersheds at once.

    Parameters
    ----------
    profile : Profile
        The species.
    current : array_like
        Adults now, ``[watershed]``.
    capacity : array_like
        Carrying capacity in adults, ``[watershed, replicate]``.
    targets : array_like
        Numbers of adults, ``[watershed, target]``. A replicate whose capacity, after the
        multipliers, is below a target never reaches it.
    multipliers : mapping, optional
        ``[watershed]`` or ``[watershed, replicate]``, under keys from ``stressor_targets``.
    years : int
        How far ahead to look.
    seed : int
        The same seed gives the same good and bad years.
    catastrophe : float, optional
        The chance of one in a generation. By default, the profile's.
    threshold : float, optional
        Adults below which a population is lost. By default, the profile's.
    fan : sequence of float
        The quantiles of adults wanted for each year.
    bounce_back : pair of float, optional
        Ask for one future: risk, times and fan all come from the same replicates, and one that
        is lost stays empty. Without density dependence, each draws its growth rate between these
        shares of the way from 1 to the maximum. If left out, such a species has its report's two
        bounds instead: risk when stable, and times at the maximum.
    stocked : array_like of bool, optional
        Where ``current`` adults are released with no young. It asks for one future too.
    progress : callable, optional
        Told the share that is done.

    Returns
    -------
    Projection
        Each watershed's risk, each replicate's year of arrival at each target, and the fan.

    References
    ----------
    Caskenette and Koops (2018), for recovery time and risk.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> trout = rpa.load_profile("athabasca-rainbow")
    >>> ceilings = [[1_000] * 2_000]
    >>> rpa.project(trout, [500], ceilings, [[800]]).years_to(0.5).tolist()
    [[3.0]]
    >>> rpa.project(trout, [500], ceilings, [[800]], bounce_back=(0, 1)).years_to(0.5).tolist()
    [[5.0]]
    """
    given = simulation.setting(profile, catastrophe, years, seed)
    threshold = simulation.quasi_extinction(profile, threshold)
    start, ceilings, goals = _checked(current, capacity, targets)
    factors = _by_watershed(checked_multipliers(profile, multipliers), ceilings.shape)
    for quantile in fan:
        require("a quantile of the fan", quantile, 0, 1)
    watersheds, replicates = ceilings.shape
    if bounce_back is not None or stocked is not None:
        low, high = (0.0, 1.0) if bounce_back is None else bounce_back
        require("the start of bounce_back", low, 0, 1)
        require("the end of bounce_back", high, low, 1)
        released = np.asarray(False if stocked is None else stocked, dtype=bool)
        if released.shape not in ((), start.shape):
            raise ValueError(f"stocked must be [watershed], not {released.shape}")
        conditions = Conditions(profile, given, given.years, threshold, replicates, (low, high))
        level = ceilings * _share_held(conditions, factors)
        periods = [Period(level, ceilings, factors, np.ones(watersheds), 0)]
        empty = np.broadcast_to(released, start.shape)
        places = Watersheds.plain(
            (start * ~empty)[:, None], goals, periods, [0] * (given.years + 1)
        )
        stocking = Stocking(start * empty, places.stocking.years)
        places = replace(places, established=~empty, stocking=stocking)
        return _one_future(conditions, places, fan, progress)
    extinct = np.zeros(watersheds)
    arrival = np.empty((watersheds, replicates, goals.shape[1]), dtype=np.float32)
    quantiles = np.empty((watersheds, len(fan), given.years + 1)) if len(fan) else None

    size = max(1, _CELLS // min(replicates, _BLOCK))
    if len(fan):
        size = min(size, max(1, _FAN_VALUES // (replicates * given.years)))
    for first in range(0, watersheds, size):
        rows, paths = slice(first, first + size), []
        for block in simulation.blocks(replicates, _BLOCK):
            done = first + len(start[rows]) * block.start / replicates
            report(progress, done / watersheds)
            cell = {key: _cut(factor, rows, block) for key, factor in factors.items()}
            run = _Run(profile, given, block, start[rows], ceilings[rows, block], cell)
            fewest, arrival[rows, block], path = run.follow(goals[rows], keep=bool(len(fan)))
            extinct[rows] += (fewest < np.float32(threshold)).sum(axis=1)
            paths.append(path)
        if quantiles is not None:
            quantiles[rows] = np.quantile(np.concatenate(paths, -1), fan, -1).transpose(2, 0, 1)
    report(progress, 1.0)
    return Projection(extinct / replicates, arrival, quantiles, not profile.density)


def _share_held(conditions: Conditions, multipliers: Numbers) -> Number:
    """The share of its capacity that each replicate can hold under stressors on vital rates."""
    profile = conditions.profile
    if profile.density_dependent or not multipliers:
        return equilibrium(profile, multipliers)
    model, table = StageModel(conditions, 0, conditions.replicates), growth_rate_table(profile)
    stable = lifetime_offspring(table.rates(table.growth[:1]))
    left = lifetime_offspring(model.rates, pressure(model.profile, multipliers))
    return bottleneck(multipliers) * (left >= stable * (1 - 1e-6))


def _one_future(
    conditions: Conditions, given: Watersheds, fan: Sequence[float], progress: Progress
) -> Projection:
    found = futures(conditions, given, fan=fan, progress=progress)
    arrival = np.where(found.arrival == NEVER, np.inf, found.arrival).transpose(1, 2, 0)
    fans = np.array([found.fans[row] for row in range(len(given))], float) if len(fan) else None
    return Projection(found.lost.mean(axis=1), arrival, fans, best_case=False)


class _Run:
    """A few watersheds over one block of replicates, in single precision."""

    def __init__(
        self,
        profile: Profile,
        given: Setting,
        block: slice,
        current: Array,
        capacity: Array,
        multipliers: Numbers,
    ) -> None:
        self.profile, self.given, self.block = profile, given, block
        self.settles_at = capacity * equilibrium(profile, multipliers)
        self.multipliers = {key: factor.astype(np.float32) for key, factor in multipliers.items()}
        self.capacity = capacity.astype(np.float32)
        self.ceiling = self.capacity * bottleneck(self.multipliers)
        self.start = np.broadcast_to(current.astype(np.float32)[:, None], capacity.shape)

    def _years(self, solved: Profile) -> list[Rates]:
        return _yearly_rates(solved, self.given, self.block.start, self.block.stop)

    def adults(self) -> Iterator[Array]:
        solved, ceiling = recovering(self.profile), None if self.profile.density else self.ceiling
        under = [pressure(solved, self.multipliers, self.capacity)]
        return simulation.trajectory(solved, self._years(solved), self.start, under, ceiling)

    def fewest_if_stable(self) -> Array:
        stable, one = simulation.stable(self.profile), np.ones((1, 1), dtype=np.float32)
        under = [pressure(stable, self.multipliers)]
        share = simulation.lowest(
            one, simulation.trajectory(stable, self._years(stable), one, under)
        )
        return share * np.minimum(self.start, self.ceiling)

    def follow(self, targets: Array, *, keep: bool) -> tuple[Array, Array, Array]:
        """The fewest adults, the years of arrival and, if kept, adults ``[year, ...]``."""
        goals = targets.T[:, :, None]
        marks = (goals * (1 - 1e-6)).astype(np.float32)  # slack for single precision
        waited = np.zeros((len(goals), *self.start.shape), dtype=np.int16)
        fewest, most, path = self.start, self.start, []
        for adults in chain([self.start], self.adults()):
            fewest, most = np.minimum(fewest, adults), np.maximum(most, adults)
            waited += most < marks
            if keep:
                path.append(adults)
        arrives = (waited <= self.given.years) & (self.settles_at >= goals * (1 - 1e-9))
        arrival = np.moveaxis(np.where(arrives, waited, np.inf), 0, -1)
        return fewest if self.profile.density else self.fewest_if_stable(), arrival, np.array(path)


@lru_cache(maxsize=10)
def _yearly_rates(solved: Profile, given: Setting, first: int, last: int) -> list[Rates]:
    """Kept, because every few watersheds, and every edit of a curve, meet the same years."""
    return list(simulation.yearly_rates(solved, given, slice(first, last)))


def _cut(factor: Array, rows: slice, block: slice) -> Array:
    return factor[rows] if factor.shape[1] == 1 else factor[rows, block]


def _checked(current: ArrayLike, capacity: ArrayLike, targets: ArrayLike) -> tuple[Array, ...]:
    start, ceilings, goals = (
        np.asarray(given, dtype=float) for given in (current, capacity, targets)
    )
    dimensions = start.ndim, ceilings.ndim, goals.ndim
    if dimensions != (1, 2, 2) or not len(start) == len(ceilings) == len(goals):
        raise ValueError(
            "current must be [watershed], capacity [watershed, replicate] and targets "
            f"[watershed, target], not {start.shape}, {ceilings.shape} and {goals.shape}"
        )
    require("replicates", ceilings.shape[1], 1, MOST_REPLICATES)
    for name, adults in (("current adults", start), ("capacity", ceilings)):
        if not ((adults >= 0) & (adults <= _MOST_ADULTS)).all():
            raise ValueError(f"{name} must be a number from 0 to {_MOST_ADULTS:g}")
    return start, ceilings, goals


def _by_watershed(multipliers: Mapping[str, Array], shape: tuple[int, ...]) -> dict[str, Array]:
    for key, factor in multipliers.items():
        if factor.shape not in ((), shape[:1], (shape[0], 1), shape):
            raise ValueError(
                f"the multiplier on {key} must be [watershed] or [watershed, replicate], "
                f"which is {shape}, not {factor.shape}"
            )
    return {
        key: factor if factor.ndim == 2 else np.broadcast_to(factor, shape[:1])[:, None]
        for key, factor in multipliers.items()
    }
