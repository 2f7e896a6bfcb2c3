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
from rpa_engine.matrices.roots import root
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
        self._entries = state.rates(values, multipliers, weather).matrix()
        rate = matrix.growth_rate(self._entries)[..., None, None]
        # Just above lambda, the inverse of (lambda I - A) is a multiple of w v': the transposed
        # sensitivities, whose trace is 1. That spares two slow eigen-decompositions.
        outer = np.linalg.inv(rate * (1 + 1e-10) * np.eye(self._entries.shape[-1]) - self._entries)
        trace = np.trace(outer, axis1=-2, axis2=-1)[..., None, None]
        self._slopes = np.swapaxes(outer, -1, -2) / (trace * rate)

    def under(self, multipliers: Numbers) -> "Matrices":
        """The same matrices with other multipliers."""
        return Matrices(self.state, self.values, multipliers, self.weather)

    def elasticity(self, key: str) -> Number:
        """The chain rule through the matrix entries (Vélez-Espino and Koops 2007, equation 3)."""
        change = self._entries - self._times(key, 1 - _STEP)
        return np.einsum("...ij,...ij->...", self._slopes, change) / _STEP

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
    """

    def __init__(self, state: State, seed: int = 1) -> None:
        require("seed", seed, 0, 2**128)
        profile = state.profile
        size = int(np.clip(200_000 / len(profile.stages) ** 2, 100, 2_000))
        values = _from_ranges(state, size, seed)
        weather = {}
        if not values:
            draws = Draws(seed, range(1), slice(0, size))
            for key, factor in environment.varying_rates(profile, draws).items():
                weather[key] = factor[0].astype(float)
        self.state, self.growth_rate = state, state.growth_rate
        self.mean, self.random = Matrices(state, {}, {}), Matrices(state, values, {}, weather)
        self._found: dict[str, Elasticity] = {}

    def elasticity(self, key: str) -> Elasticity:
        if key not in self._found:
            name, sample = label(self.state.profile, key), self.random.elasticity(key)
            low, high = np.quantile(sample, (0.025, 0.975)).tolist()
            value, mean = float(self.mean.elasticity(key)), float(np.mean(sample))
            self._found[key] = Elasticity(key, name, value, mean, low, high)
        return self._found[key]


def _from_ranges(state: State, size: int, seed: int) -> Numbers:
    """Uniform draws, with the solved rates scaled so that the geometric mean growth is kept.

    These are steps (i) and (ii) of the sensitivity analysis of Caskenette and Koops (2018).
    """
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
    near = root(gap, -8, 8, close=1e-3)
    offset = min(max(gap(near, size), -max(gap(-8), gap(8))), -min(gap(-8), gap(8)))
    return scaled(root(lambda log_scale: gap(log_scale) + offset, -8, 8, close=1e-3))


def elasticities(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Elasticity, ...]:
    """The % change in the growth rate for a 1 % change in each rate.

    Parameters
    ----------
    profile : The species.
    keys : ``survival:``, ``fecundity:`` or ``advance:`` and a stage, a group or ``all``; or the
        key of any parameter. By default, fecundity and each group's survival.
    growth_rate : That of the population; by default the one at which harm is judged.
    seed : Of the random matrices.

    Returns
    -------
    An ``Elasticity`` for each key.

    References
    ----------
    Caswell (2001), as equation 3 of Vélez-Espino and Koops (2007).

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> (young,) = rpa.elasticities(rpa.load_profile("silver-chub"), ["survival:young"])
    >>> round(young.value, 2)
    0.4
    """
    perturbation = Perturbation(state_at(profile, growth_rate), seed)
    return tuple(map(perturbation.elasticity, keys or group_keys(profile)))


def abundance_elasticities(profile: Profile, surplus: str | None = None) -> dict[str, float]:
    """The elasticity of adults at equilibrium to each rate and capacity.

    Parameters
    ----------
    profile : A density-dependent species.
    surplus : A group that has ten times the habitat it needs.

    Returns
    -------
    The % change in adults for a 1 % change, by the keys of ``stressor_targets``.

    References
    ----------
    The Westslope Cutthroat Trout report, Table 4 and Figure 5.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> found = rpa.abundance_elasticities(rpa.load_profile("westslope-cutthroat"))
    >>> round(found["survival:juvenile"], 1)
    2.3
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
