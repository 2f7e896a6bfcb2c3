"""Chronic and one-time allowable harm, and the effort needed to stop a decline.

Harm is the share by which a rate is lowered, from 0 to 1. At 1, even its total loss is borne.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from rpa_engine.arguments import Array, require
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.elasticity import Perturbation
from rpa_engine.matrices.rate_keys import harm_keys, label, survival_keys
from rpa_engine.matrices.solve import root
from rpa_engine.matrices.states import State, declining_growth, generation_time, state_at
from rpa_engine.matrices.vital_rates import Rates
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import Profile

_MOST_EFFORT = 100.0  # times the present rate


class Harm(NamedTuple):
    """The lasting harm to one rate that would bring growth down to 1, by four methods.

    ``stochastic`` and ``lower`` use the mean and the upper 95 % limit of random elasticities.
    ``allowable`` is the least of the four, and ``momentum`` the population's momentum under it.
    ``with_momentum`` is ``allowable`` reduced until momentum is at least 1.
    """

    key: str
    label: str
    by_elasticity: float
    direct: float
    stochastic: float
    lower: float
    momentum: float
    allowable: float
    with_momentum: float


class JointHarm(NamedTuple):
    """Growth under several harms at once, and the most by which they could all be multiplied."""

    growth_by_elasticity: float
    growth_rate: float
    headroom: float


class TransientHarm(NamedTuple):
    """The share that can be removed once in ``years``, if mean growth may fall by ``drop``."""

    key: str
    label: str
    years: int
    drop: float
    removal: float
    lower: float


class Effort(NamedTuple):
    """The share by which one rate must rise to stop a decline. Infinite: it cannot, alone."""

    key: str
    label: str
    by_elasticity: float
    direct: float
    stochastic: float
    upper: float


def allowable_harm(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Harm, ...]:
    """Chronic harm for each rate (Vélez-Espino and Koops 2007); none unless growth is above 1."""
    perturbation = Perturbation(state_at(profile, growth_rate), seed)
    return tuple(chronic(perturbation, key) for key in keys or harm_keys(profile))


def chronic(perturbation: Perturbation, key: str) -> Harm:
    state, rate = perturbation.state, perturbation.growth_rate
    _require_rate(state.profile, key)
    found = perturbation.elasticity(key)
    if rate <= 1 + 1e-9:
        return Harm(key, found.label, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0)
    linear, mean, lower = (by_elasticity(rate, e) for e in (found.value, found.mean, found.high))
    direct = largest(lambda harm: matrix.growth_rate(harmed(state, {key: harm})) - 1, 1.0)
    allowable = min(linear, direct, mean, lower)

    def momentum(harm: float) -> float:
        return matrix.momentum(harmed(state, {}), harmed(state, {key: harm}))

    # Momentum is exactly 1 without harm, so the search starts just above none.
    safe = largest(lambda harm: momentum(harm) - 1 + 1e-12, allowable, least=allowable / 1000)
    return Harm(key, found.label, linear, direct, mean, lower, momentum(allowable), allowable, safe)


def by_elasticity(growth_rate: float, elasticity: float) -> float:
    """``(1 - 1 / lambda) / elasticity``, within 0 to 1."""
    return _share(1 - 1 / growth_rate, abs(elasticity))


def _share(spare: float, elasticity: float) -> float:
    if spare <= 1e-9:
        return 0.0
    return spare / elasticity if elasticity > spare else 1.0


def harmed(state: State, harms: Mapping[str, float]) -> Array:
    return state.rates(multipliers={key: 1.0 - harm for key, harm in harms.items()}).matrix()


def largest(margin: Callable[[float], float], most: float, least: float = 0.0) -> float:
    """The largest value up to ``most`` at which a falling ``margin`` is not yet negative."""
    if margin(most) >= 0:
        return most
    return root(margin, least, most, close=1e-9) if margin(least) > 0 else 0.0


def _require_rate(profile: Profile, key: str) -> None:
    label(profile, key)
    if key in fields(profile) or key.startswith("advance:"):
        raise ValueError(
            f"harm acts on a survival or a fecundity, such as survival:adult, not {key}"
        )


def joint_harm(
    profile: Profile, harms: Mapping[str, float], *, growth_rate: float | None = None
) -> JointHarm:
    """Several lasting harms at once. They are allowable if ``headroom`` is at least 1."""
    perturbation = Perturbation(state_at(profile, growth_rate))
    for key, harm in harms.items():
        _require_rate(profile, key)
        require(f"the harm to {key}", harm, 0, 1)
    if not any(harms.values()):
        raise ValueError("give at least one harm above 0")
    loss = sum(perturbation.elasticity(key).value * harm for key, harm in harms.items())

    def growth(scale: float) -> float:
        scaled = {key: min(harm * scale, 1.0) for key, harm in harms.items()}
        return float(matrix.growth_rate(harmed(perturbation.state, scaled)))

    headroom = largest(lambda scale: growth(scale) - 1, 1 / max(harms.values()))
    return JointHarm(perturbation.growth_rate * (1 - loss), growth(1), headroom)


def transient_harm(
    profile: Profile,
    drop: float = 0.01,
    *,
    years: int | None = None,
    growth_rate: float | None = None,
    seed: int = 1,
) -> tuple[TransientHarm, ...]:
    """One removal from each group, and from all, in 10 years or three generations if fewer."""
    return transient(Perturbation(state_at(profile, growth_rate), seed), drop, years)


def transient(
    perturbation: Perturbation, drop: float, years: int | None = None
) -> tuple[TransientHarm, ...]:
    """Removing a share ``h`` takes ``h * elasticity`` of the population's reproductive value.

    So mean growth over the period falls by ``lambda (1 - (1 - h * elasticity) ** (1 / years))``.
    """
    profile, rate = perturbation.state.profile, perturbation.growth_rate
    years = min(10, int(3 * generation_time(profile) + 1e-9)) if years is None else years
    require("years", years, 1, 1_000)
    require("the drop in growth rate", drop, 0, rate)
    spare = 1 - (1 - drop / rate) ** years if rate >= 1 - 1e-9 else 0.0
    found = map(perturbation.elasticity, [*survival_keys(profile), "survival:all"])
    return tuple(
        TransientHarm(e.key, e.label, years, drop, _share(spare, e.value), _share(spare, e.high))
        for e in found
    )


def recovery_effort(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Effort, ...]:
    """The rise in each rate that stops a decline at ``growth_rate``, by default the profile's."""
    growth_rate = declining_growth(profile) if growth_rate is None else growth_rate
    if growth_rate is None:
        raise ValueError(f"{profile.title} gives no rate of decline, so pass growth_rate")
    require("the growth rate of a decline", growth_rate, 0, 1, strict=True)
    perturbation = Perturbation(state_at(profile, growth_rate), seed)
    return tuple(effort(perturbation, key) for key in keys or harm_keys(profile))


def effort(perturbation: Perturbation, key: str) -> Effort:
    state, needed = perturbation.state, 1 / perturbation.growth_rate - 1
    _require_rate(state.profile, key)
    found, most = perturbation.elasticity(key), _room_to_rise(state, key)
    direct = largest(lambda rise: 1 - matrix.growth_rate(harmed(state, {key: -rise})), most)
    linear, mean, upper = (
        needed / e if e * most > needed else math.inf for e in (found.value, found.mean, found.low)
    )
    return Effort(key, found.label, linear, direct if direct < most else math.inf, mean, upper)


def _room_to_rise(state: State, key: str) -> float:
    """The share by which a rate can rise before some survival passes 1."""

    def survivals(rates: Rates) -> list[float]:
        return [rates.egg_survival, rates.young_survival, *(s.survival for s in rates.stages)]

    pairs = zip(survivals(state.rates()), survivals(state.rates({}, {key: 2.0})), strict=True)
    return min([_MOST_EFFORT, *(1 / now - 1 for now, doubled in pairs if doubled > now)])
