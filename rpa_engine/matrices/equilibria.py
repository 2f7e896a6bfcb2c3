"""Where a population settles when stressors multiply its rates or capacities."""

from collections.abc import Mapping
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import Array, Number
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.dynamics import Pressure
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import maximum_growth
from rpa_engine.matrices.vital_rates import Numbers, Rates, vital_rates
from rpa_engine.species.profile import Profile

_CELLS = 8_192  # solved at a time
_TINY, _BOUNDLESS = 1e-200, 1e200


def equilibrium(profile: Profile, multipliers: Mapping[str, ArrayLike] | None = None) -> Array:
    """Long-run adults as a share of K in a constant environment; 0 if they cannot persist.

    Keys are those of ``stressor_targets``; arrays broadcast. A density-independent species
    rises to the smallest of its capacities, provided that its maximum growth stays above 1.
    """
    given = checked_multipliers(profile, multipliers)
    shape = np.broadcast_shapes(*(factor.shape for factor in given.values()))
    if not given:
        return np.ones(shape)
    if not profile.density:
        fastest = at_growth_rate(profile, maximum_growth(profile))
        offspring = _lifetime(vital_rates(fastest), dynamics.pressure(fastest, given), {}, 1.0)[1]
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
        if key not in (targets := dynamics.stressor_targets(profile)):
            raise ValueError(f"{profile.title} has no rate '{key}'. It has {', '.join(targets)}")
        if not (np.isfinite(factor) & (factor >= 0)).all():
            raise ValueError(f"the multiplier on {key} must be a number of at least 0")
    return given


def _take(multipliers: Numbers, cells: Array | slice) -> Numbers:
    return {key: factor[cells] for key, factor in multipliers.items()}


def _lifetime(
    rates: Rates, under: Pressure, sizes: Numbers, recruits: Number
) -> tuple[list[Number], Number]:
    """The standing stock that steady recruits build at given group sizes, and its own recruits."""
    arriving = [recruits] + [0.0] * (len(rates.stages) + 1)
    effects = {g: under.on(g, sizes.get(g, 0.0)) for g in {stage.group for stage in rates.stages}}
    fish, survivors = [], []
    for index, stage in enumerate(rates.stages):
        survival = dynamics.times(stage.survival, effects[stage.group])
        stay, advance, skip = stage.moves
        fish.append(arriving[index] / np.maximum(1 - survival * stay, 1e-9))
        survivors.append(fish[-1] * survival)
        arriving[index + 1] = arriving[index + 1] + survivors[-1] * advance
        arriving[index + 2] = arriving[index + 2] + survivors[-1] * skip
    return fish, dynamics.recruits(rates, dynamics.eggs_laid(rates, fish, survivors, under), under)


def _settle(stable: Profile, multipliers: Numbers) -> Array:
    """Newton's method on the logs of yearly recruits and of each group's size."""
    rates, capacities = vital_rates(stable), dynamics.group_sizes(stable)
    groups = list(dict.fromkeys(stage.group for stage in rates.stages))

    def gaps(logs: Array, under: Pressure) -> Array:
        recruits, *sizes = np.exp(logs)
        fish, offspring = _lifetime(rates, under, dict(zip(groups, sizes, strict=True)), recruits)
        implied = [offspring, *(dynamics.count(rates, fish, group) for group in groups)]
        return np.log(np.maximum(implied, _TINY)) - logs

    cells = len(next(iter(multipliers.values())))
    alone = dynamics.pressure(stable, multipliers, _BOUNDLESS)
    persists = np.broadcast_to(_lifetime(rates, alone, {}, 1.0)[1] > 1 + 1e-9, cells)
    recruits = dynamics.recruits(rates, capacities["egg"], dynamics.NO_PRESSURE)
    logs = np.log([[recruits], *([capacities[group]] for group in groups)]).repeat(cells, axis=1)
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
