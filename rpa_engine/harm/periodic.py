"""Harm that comes back every few years."""

from collections.abc import Sequence
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Progress, report, require
from rpa_engine.harm.chronic import harmed, largest
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.matrices.rate_keys import label, survival_keys
from rpa_engine.matrices.states import State, assessed_state
from rpa_engine.matrices.vital_rates import Rates
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation

_YEARS, _FINAL_YEARS, _REPLICATES = 100, 15, 1_000
_LEVELS = np.linspace(0, 1, 25) ** 1.5  # closer together where harm is small


class PeriodicHarm(NamedTuple):
    """The share of a group that can be killed once in ``every`` years; ``lower`` is cautious."""

    key: str
    label: str
    every: int
    harm: float
    lower: float | None


def periodic_harm(
    profile: Profile,
    every: Sequence[int] = (1, 2, 5, 10),
    *,
    decline: float = 0.25,
    seed: int = 1,
    progress: Progress = None,
) -> tuple[PeriodicHarm, ...]:
    """Allowable harm to each group's survival, and to all, at each interval.

    With density dependence it is the harm that leaves adults ``decline`` below capacity over
    the last 15 of 100 years without catastrophes, on average and (``lower``) in the worst 2.5 %
    of replicates, as in the cutthroat report. Without, it is the harm that cancels all growth.
    """
    require("decline", decline, 0, 1, strict=True)
    for interval in every:
        require("the years between harms", interval, 1, _YEARS)
    cases = list(product([*survival_keys(profile), "survival:all"], every))
    given, state = simulation.setting(profile, 0, _YEARS, seed), assessed_state(profile)
    found: list[PeriodicHarm] = []
    if profile.density:
        stable = simulation.stable(profile)
        years = list(simulation.yearly_rates(stable, given, slice(0, _REPLICATES)))
    for key, interval in cases:
        report(progress, len(found) / len(cases))
        if profile.density:
            left = _adults_left(stable, years, key, interval)
            curves = left.mean(axis=1), np.quantile(left, 0.025, axis=1)
            harm, lower = (_crossing(curve, 1 - decline) for curve in curves)
        else:
            harm, lower = _cancels_growth(state, key, interval), None
        found.append(PeriodicHarm(key, label(profile, key), interval, harm, lower))
    report(progress, 1.0)
    return tuple(found)


def _adults_left(stable: Profile, years: list[Rates], key: str, every: int) -> Array:
    """Final adults as a share of capacity, ``[level of harm, replicate]``."""
    start = np.ones((len(_LEVELS), 1), dtype=np.float32)
    kept = (1 - _LEVELS[:, None]).astype(np.float32)
    struck = dict.fromkeys(survival_keys(stable) if key == "survival:all" else [key], kept)
    turns = [pressure(stable, {}, start)] * (every - 1) + [pressure(stable, struck, start)]
    adults = simulation.trajectory(stable, years, start, turns)
    return np.mean(np.broadcast_arrays(*islice(adults, _YEARS - _FINAL_YEARS, None)), axis=0)


def _crossing(curve: Array, floor: float) -> float:
    """The harm at which the curve first falls below the floor."""
    if (curve >= floor).all():
        return 1.0
    if (first := int(np.argmax(curve < floor))) == 0:
        return 0.0
    return float(np.interp(floor, curve[[first, first - 1]], _LEVELS[[first, first - 1]]))


def _cancels_growth(state: State, key: str, every: int) -> float:
    spared = np.linalg.matrix_power(harmed(state, {}), every - 1)
    return largest(lambda h: matrix.growth_rate(harmed(state, {key: h}) @ spared) - 1 - 1e-9, 1.0)
