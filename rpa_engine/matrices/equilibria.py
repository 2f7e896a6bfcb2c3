"""Where a population settles when stressors multiply its rates or capacities."""

from collections.abc import Mapping
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import Array, Number
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.dynamics import Effects, Pressure
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import maximum_growth
from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.matrices.vital_rates import Numbers, Rates, is_zero, vital_rates
from rpa_engine.species.profile import GROUPS, Profile
from rpa_engine.species.structure import Who, gains, spawn_once

_CELLS = 8_192  # solved at a time
_TINY, _BOUNDLESS = 1e-200, 1e200


def equilibrium(profile: Profile, multipliers: Mapping[str, ArrayLike] | None = None) -> Array:
    """Long-run adults as a share of K, in a constant environment.

    A density-independent species rises to the smallest of its capacities, provided that its maximum
    growth stays above 1.

    Parameters
    ----------
    profile : Profile
        The species.
    multipliers : mapping of str to array_like
        By the keys of ``stressor_targets``. Arrays broadcast.

    Returns
    -------
    ndarray
        0 where the population cannot persist.

    References
    ----------
    Equations 14 and 15 of the cutthroat report, for survival under crowding.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> rpa.equilibrium(chub, {"capacity:adult": [1, 0.4]}).tolist()
    [1.0, 0.4]
    """
    given = checked_multipliers(profile, multipliers)
    shape = np.broadcast_shapes(*(factor.shape for factor in given.values()))
    if not given:
        return np.ones(shape)
    if not profile.density:
        fastest = at_growth_rate(profile, maximum_growth(profile))
        offspring = lifetime_offspring(vital_rates(fastest), dynamics.pressure(fastest, given))
        return np.broadcast_to(np.where(offspring >= 1 - 1e-9, bottleneck(given), 0.0), shape)
    flat = {key: np.broadcast_to(factor, shape).ravel() for key, factor in given.items()}
    adults = np.zeros(int(np.prod(shape)))
    for start in range(0, len(adults), _CELLS):
        cells = slice(start, start + _CELLS)
        adults[cells] = _settle(at_growth_rate(profile, 1.0), _take(flat, cells))
    return adults.reshape(shape)


def bottleneck(multipliers: Numbers) -> Number:
    """The smallest multiplier on a capacity."""
    capacities = [factor for key, factor in multipliers.items() if key.startswith("capacity:")]
    return reduce(np.minimum, capacities) if capacities else 1.0


def checked_multipliers(
    profile: Profile, multipliers: Mapping[str, ArrayLike] | None
) -> dict[str, Array]:
    given = {key: np.asarray(factor, dtype=float) for key, factor in (multipliers or {}).items()}
    for key, factor in given.items():
        if key not in (targets := stressor_targets(profile, by_stage=True)):
            raise ValueError(f"{profile.title} has no rate '{key}'. It has {', '.join(targets)}")
        if not (np.isfinite(factor) & (factor >= 0)).all():
            raise ValueError(f"the multiplier on {key} must be a number of at least 0")
    return given


def _take(multipliers: Numbers, cells: Array | slice) -> Numbers:
    return {key: factor[cells] for key, factor in multipliers.items()}


def lifetime_offspring(rates: Rates, under: Pressure = dynamics.NO_PRESSURE) -> Number:
    """The recruits that one recruit leaves in its life, when uncrowded: above 1, it persists."""
    return _lifetime(rates, under, {}, 1.0)[1]


def _lifetime(
    rates: Rates, under: Pressure, sizes: Effects, recruits: Number
) -> tuple[list[Number], Number]:
    """The standing stock that steady recruits build in given crowds, and its own recruits."""
    felt = dynamics.effects(rates, under, sizes)
    survivals = [dynamics.surviving(rates, i, 1.0, under, felt) for i in range(len(rates.stages))]
    fish = _standing_stock(rates, survivals, recruits)
    survivors = [number * survival for number, survival in zip(fish, survivals, strict=True)]
    eggs = dynamics.eggs_laid(rates, fish, survivors, under, felt)
    return fish, dynamics.recruits(rates, eggs, under)


def _standing_stock(rates: Rates, survivals: list[Number], recruits: Number) -> list[Number]:
    """Solve ``fish = births + U fish`` by elimination, which skips the many zeros of U."""
    size = len(survivals)
    arriving = [0.0] * size
    for stage, share in rates.births:
        arriving[stage] = recruits * share
    inflow: list[dict[int, Number]] = [{} for _ in range(size)]  # U, as [to][from]
    for origin, stage_rates in enumerate(rates.stages):
        for to, share in stage_rates.moves.items():
            if not is_zero(share):
                inflow[to][origin] = survivals[origin] * share
    for here in range(size):
        leaving = np.maximum(1 - inflow[here].pop(here, 0.0), 1e-9)
        arriving[here] = arriving[here] / leaving
        inflow[here] = {origin: flow / leaving for origin, flow in inflow[here].items()}
        for to in range(here + 1, size):
            if (onward := inflow[to].pop(here, None)) is not None:
                arriving[to] = arriving[to] + arriving[here] * onward
                for origin, flow in inflow[here].items():
                    inflow[to][origin] = inflow[to].get(origin, 0.0) + flow * onward
    for here in reversed(range(size)):  # fish that come back from later stages
        for origin, flow in inflow[here].items():
            arriving[here] = arriving[here] + flow * arriving[origin]
    return arriving


def _settle(stable: Profile, multipliers: Numbers) -> Array:
    """Newton's method on the logs of yearly recruits and of each crowd's size."""
    rates, capacities = vital_rates(stable), dynamics.group_sizes(stable)
    stages = [
        who for who in gains(stable) if isinstance(who, int) and who not in spawn_once(stable)
    ]
    present = {stage.group for stage in rates.stages}
    groups: list[Who] = [*stages, *(group for group in GROUPS if group in present)]  # adults last

    def gaps(logs: Array, under: Pressure) -> Array:
        recruits, *sizes = np.exp(logs)
        fish, offspring = _lifetime(rates, under, dict(zip(groups, sizes, strict=True)), recruits)
        implied = [offspring, *(dynamics.count(rates, fish, group) for group in groups)]
        return np.log(np.maximum(np.broadcast_arrays(*implied), _TINY)) - logs

    cells = len(next(iter(multipliers.values())))
    alone = dynamics.pressure(stable, multipliers, _BOUNDLESS)
    persists = np.broadcast_to(lifetime_offspring(rates, alone) > 1 + 1e-9, cells)
    recruits = dynamics.recruits(rates, capacities["egg"], dynamics.NO_PRESSURE)
    starts = [[recruits], *([max(capacities[group], _TINY)] for group in groups)]
    logs = np.log(starts).repeat(cells, axis=1)
    moving = np.flatnonzero(persists)
    for iteration in range(200):
        if not len(moving):
            break
        under, now = dynamics.pressure(stable, _take(multipliers, moving), 1.0), logs[:, moving]
        gap = gaps(now, under)
        nudges = np.eye(len(now))[:, :, None] * 1e-6
        slopes = np.stack([(gaps(now + nudge, under) - gap).T / 1e-6 for nudge in nudges], axis=-1)
        # The small ridge keeps the step finite where nothing is crowded yet.
        step = np.linalg.solve(slopes - 1e-9 * np.eye(len(now)), -gap.T[..., None])[..., 0].T
        longest = 2.0 / (1 + iteration // 25)
        logs[:, moving] += step * (longest / np.maximum(np.abs(step).max(axis=0), longest))
        moving = moving[np.abs(gap).max(axis=0) > 1e-9]
    adults = np.exp(logs[-1])
    return np.where(persists & (adults > 1e-9), adults, 0.0)
