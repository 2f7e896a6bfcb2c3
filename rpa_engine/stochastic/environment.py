"""Good years, bad years and catastrophes, as multipliers on the vital rates."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.matrices.states import generation_time
from rpa_engine.matrices.vital_rates import Derivation, mean_rates
from rpa_engine.species.profile import Profile, Stage
from rpa_engine.stochastic.draws import Draws

_GRID = np.linspace(-4.5, 4.5, 4097)  # normal deviates at which the stretched beta is tabulated
_EGG, _YOUNG, _STAGE, _SHARED_FECUNDITY, _FECUNDITY, _GROWTH, _CATASTROPHE = range(7)


def varying_rates(profile: Profile, draws: Draws) -> dict[str, Array]:
    """Multipliers for every survival and fecundity that differs from year to year."""
    return dict(_survival(profile, draws)) | dict(_fecundity(profile, draws))


@lru_cache(maxsize=64)
def rates_vary(profile: Profile) -> bool:
    """False if every year has the mean matrix, but for shocks."""
    return bool(varying_rates(profile, Draws(0, range(1), slice(0, 1))))


def shocks(profile: Profile, draws: Draws, annual_chance: float) -> dict[str, Array]:
    """The multiplier for what strikes all stages alike: catastrophes, and noise in growth."""
    left = np.ones(draws.shape, dtype=np.float32)
    if annual_chance > 0:
        chance = draws.uniform(_CATASTROPHE)
        struck = chance < annual_chance
        left[struck] = 0.5
        if shape := profile.catastrophes.severity_shape:
            # One draw decides both whether and how hard, so a higher rate is never kinder.
            left[struck] = np.interp(chance[struck] / annual_chance, *_share_left(*shape))
    if profile.variation.growth_sd:
        left *= np.exp(profile.variation.growth_sd * draws.normal(_GROWTH))
    return {"survival:all": left}


@lru_cache(maxsize=16)
def _share_left(a: float, b: float) -> tuple[Array, Array]:
    """Quantiles of the share that outlives a beta loss of half to all, densest at the worst."""
    from scipy.special import betaincinv

    chances = np.linspace(0, 1, 2049) ** 3
    return chances, 0.5 * betaincinv(b, a, chances)


def annual_catastrophe_chance(profile: Profile, per_generation: float) -> float:
    years = profile.catastrophes.generation_time or generation_time(profile)
    if profile.catastrophes.annual == "divide":
        return per_generation / years
    return float(1 - (1 - per_generation) ** (1 / years))


def _survival(profile: Profile, draws: Draws) -> Iterator[tuple[str, Array]]:
    rates, variation = mean_rates(profile), profile.variation
    if cv := _mortality_cv(profile, rates.egg_survival):
        yield "survival:egg", _mortality_effect(rates.egg_survival, cv, draws.normal(_EGG))

    young = rates.stages[0].survival if profile.post_breeding else rates.young_survival
    if variation.young_log_sd is not None:
        effect = np.exp(variation.young_log_sd * draws.normal(_YOUNG))
        yield "survival:young", np.minimum(effect, 1 / young)
    elif cv := _mortality_cv(profile, young, profile.stages[0] if profile.post_breeding else None):
        yield "survival:young", _mortality_effect(young, cv, draws.normal(_YOUNG))

    # Correlation between stages fades with the distance between them (first-order autoregression).
    rho, deviate = variation.mortality_correlation, None
    for index, (stage, mean) in enumerate(zip(profile.stages, rates.stages, strict=True)):
        if stage.group != "young" and (cv := _mortality_cv(profile, mean.survival, stage)):
            fresh = draws.normal(_STAGE, index)
            deviate = fresh if deviate is None else rho * deviate + math.sqrt(1 - rho**2) * fresh
            yield f"survival:{stage.name}", _mortality_effect(mean.survival, cv, deviate)


def _mortality_cv(profile: Profile, survival: float, stage: Stage | None = None) -> float:
    if not 0 < survival < 1:
        return 0.0
    if stage is None or stage.survival_sd is None:
        return profile.variation.mortality_cv
    return min(stage.survival_sd / (survival * -math.log(survival)), 1.0)


def _mortality_effect(survival: float, cv: float, deviates: Array) -> Array:
    """The multiplier on survival when instantaneous mortality varies by ``cv`` about its mean."""
    step = float(_GRID[1] - _GRID[0])
    nearest = (deviates * (1 / step) + len(_GRID) / 2).astype(np.intp)
    return _effect_table(survival, cv).take(nearest, mode="clip")


@lru_cache(maxsize=512)
def _effect_table(survival: float, cv: float) -> Array:
    return (survival ** (cv * stretched_beta(min(3.0, 1 / cv)))).astype(np.float32)


@lru_cache(maxsize=64)
def stretched_beta(below: float, above: float = 3.0) -> Array:
    """Quantiles, on the grid, of a beta with mean 0 and SD 1 between ``-below`` and ``above``.

    It keeps the mean and SD of a normal but not its tails (Morris and Doak 2002).
    """
    from scipy.special import betaincinv, ndtr

    width = below + above
    size = below * above - 1
    return width * betaincinv(size * below / width, size * above / width, ndtr(_GRID)) - below


def _fecundity(profile: Profile, draws: Draws) -> Iterator[tuple[str, Array]]:
    rho, spreads = profile.variation.eggs_correlation, _fecundity_log_sds(profile)
    shared = math.sqrt(rho) * draws.normal(_SHARED_FECUNDITY) if rho and spreads else 0.0
    for index, sd in spreads:
        deviate = shared + math.sqrt(1 - rho) * draws.normal(_FECUNDITY, index)
        yield f"fecundity:{profile.stages[index].name}", np.exp(sd * deviate - sd**2 / 2)


@lru_cache(maxsize=64)
def _fecundity_log_sds(profile: Profile) -> tuple[tuple[int, float], ...]:
    """The lognormal SD of each stage whose egg count varies."""
    derive, spreads = Derivation(profile, {}, {}), []
    for index, stage in enumerate(profile.stages):
        if derive.eggs(stage, "eggs") == 0:
            continue
        count = sum(share * derive.egg_count(stage, size) for _, share, size in derive.forms())
        cv = profile.variation.eggs_cv if stage.eggs_sd is None else stage.eggs_sd / count
        if cv:
            spreads.append((index, math.sqrt(math.log1p(cv**2))))
    return tuple(spreads)
