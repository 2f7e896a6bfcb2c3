"""Elasticities: the proportional change in growth, or in abundance, for one in a rate."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Number, require
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.equilibria import equilibrium
from rpa_engine.matrices.rate_keys import group_keys, label
from rpa_engine.matrices.solve import solved_keys
from rpa_engine.matrices.states import State, state_at
from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.matrices.vital_rates import Numbers
from rpa_engine.species.fields import fields, limits
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import environment
from rpa_engine.stochastic.draws import Draws

_STEP = 1e-5
_TRIAL_DRAWS = 100
_SURPLUS = 10.0  # "surplus habitat" in the cutthroat report


class Elasticity(NamedTuple):
    """``value`` is for the mean matrix. The rest are over random matrices: mean and 95 % range."""

    key: str
    label: str
    value: float
    mean: float
    low: float
    high: float


class Matrices:
    """One matrix or many, with what is needed for the elasticity of growth to any rate."""

    def __init__(
        self, state: State, values: Numbers, multipliers: Numbers, weather: Numbers | None = None
    ) -> None:
        self.state, self.values, self.multipliers = state, values, multipliers
        self.weather = weather
        entries = state.rates(values, multipliers, weather).matrix()
        self._slopes = matrix.sensitivity(entries) / matrix.growth_rate(entries)[..., None, None]

    def elasticity(self, key: str) -> Number:
        """The chain rule through the matrix entries (Vélez-Espino and Koops 2007, equation 3)."""
        change = (self._times(key, 1) - self._times(key, 1 - _STEP)) / _STEP
        return (self._slopes * change).sum(axis=(-2, -1))

    def _times(self, key: str, factor: float) -> Array:
        values, multipliers = dict(self.values), dict(self.multipliers)
        if given := fields(self.state.profile).get(key):
            values[key] = values.get(key, given.value) * factor
        else:
            multipliers[key] = multipliers.get(key, 1.0) * factor
        return self.state.rates(values, multipliers, self.weather).matrix()


class Perturbation:
    """The mean matrix of a state, and random ones around it.

    They are drawn from the profile's ranges, or if it has none from its yearly variation.
    ``multipliers`` apply to all of them.
    """

    def __init__(self, state: State, seed: int = 1, multipliers: Numbers | None = None) -> None:
        require("seed", seed, 0, 2**128)
        profile, fixed = state.profile, dict(multipliers or {})
        size = int(np.clip(200_000 / len(profile.stages) ** 2, 100, 2_000))
        values = _from_ranges(state, size, seed)
        weather = {}
        if not values:
            draws = Draws(seed, range(1), slice(0, size))
            for key, factor in environment.varying_rates(profile, draws).items():
                weather[key] = factor[0].astype(float)
        self.state, self.growth_rate = state, state.growth_rate
        self._mean = Matrices(state, {}, fixed)
        self._random = Matrices(state, values, fixed, weather)

    def elasticity(self, key: str) -> Elasticity:
        name = label(self.state.profile, key)
        return summarise(key, name, *self.samples(key))

    def samples(self, key: str) -> tuple[float, Array]:
        return float(self._mean.elasticity(key)), self._random.elasticity(key)


def summarise(key: str, name: str, value: float, sample: Array) -> Elasticity:
    low, high = np.quantile(sample, (0.025, 0.975)).tolist()
    return Elasticity(key, name, value, float(np.mean(sample)), low, high)


def _from_ranges(state: State, size: int, seed: int) -> Numbers:
    """Uniform draws, with the solved rates scaled so that the geometric mean growth is kept.

    These are steps (i) and (ii) of the sensitivity analysis of Caskenette and Koops (2018).
    """
    from scipy.optimize import brentq

    profile, random = state.profile, np.random.default_rng(seed)
    drawn = {r.parameter: random.uniform(r.low, r.high, size) for r in profile.ranges}
    if not drawn or profile.trend.draws == "unsolved":
        return drawn
    solved = {key: fields(profile)[key] for key in solved_keys(profile)}
    target = state.growth_rate

    def scaled(log_scale: float) -> Numbers:
        return drawn | {
            key: np.minimum(drawn.get(key, given.value) * math.exp(log_scale), limits(given)[1])
            for key, given in solved.items()
        }

    @cache
    def gap(log_scale: float, count: int = _TRIAL_DRAWS) -> float:
        some = {
            key: value[:count] if np.ndim(value) else value
            for key, value in scaled(log_scale).items()
        }
        rates = matrix.growth_rate(state.rates(some).matrix())
        return float(np.log(np.maximum(rates, 1e-12) / target).mean())

    if gap(-8) * gap(8) >= 0:
        return drawn
    # Eigenvalues are costly: solve on a few draws, then allow for how all of them differ.
    near = brentq(gap, -8, 8, xtol=1e-3)
    offset = min(max(gap(near, size), -max(gap(-8), gap(8))), -min(gap(-8), gap(8)))
    return scaled(brentq(lambda log_scale: gap(log_scale) + offset, -8, 8, xtol=1e-3))


def elasticities(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Elasticity, ...]:
    """The elasticity of growth to each key, by default to each group's survival and fecundity.

    A key is ``survival:``, ``fecundity:`` or ``advance:`` and a stage, a group or ``all``; or
    that of any parameter. ``growth_rate`` defaults to the one at which harm is judged.
    """
    perturbation = Perturbation(state_at(profile, growth_rate), seed)
    return tuple(map(perturbation.elasticity, keys or group_keys(profile)))


def abundance_elasticities(profile: Profile, surplus: str | None = None) -> dict[str, float]:
    """The elasticity of adults at equilibrium to each rate and capacity.

    ``surplus`` names a group that has ten times the habitat it needs.
    """
    if not profile.density:
        raise ValueError(f"{profile.title} has no density dependence, and so no equilibrium")
    keys = list(stressor_targets(profile))
    nudges = np.exp(1e-4 * np.stack([np.eye(len(keys)), -np.eye(len(keys))], axis=1))
    multipliers = dict(zip(keys, nudges, strict=True))
    if surplus is not None:
        multipliers[f"capacity:{surplus}"] = multipliers.get(f"capacity:{surplus}", 1) * _SURPLUS
    above, below = np.log(equilibrium(profile, multipliers))
    return dict(zip(keys, ((above - below) / 2e-4).tolist(), strict=True))
