"""Solve one or several rates for a target growth rate."""

import math
from collections.abc import Sequence
from functools import lru_cache

from rpa_engine.matrices.capacity import at_capacity, crowded_survivals
from rpa_engine.matrices.properties import growth_rate
from rpa_engine.matrices.roots import root
from rpa_engine.matrices.vital_rates import vital_rates
from rpa_engine.species.fields import fields, limits, with_values
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.species.structure import gains

_WIDEST = 1e15  # the most by which a rate is scaled, either way
_ROUNDING = 1e-9  # a rate that is already at its limit may miss the target by this much


def young_survival_key(profile: Profile) -> str:
    if profile.post_breeding:
        return f"stages.{profile.stages[0].name}.survival"
    return "mortality.young_survival"


def solved_keys(profile: Profile) -> tuple[str, ...]:
    return profile.trend.solve_for or (young_survival_key(profile),)


def at_growth_rate(profile: Profile, target: float, solve_for: Sequence[str] = ()) -> Profile:
    """The species with some rates scaled together, so that its matrix grows at a target rate.

    Parameters
    ----------
    profile : Profile
        The species.
    target : float
        The yearly growth rate, lambda.
    solve_for : sequence of str
        The parameters to scale. By default the profile's ``trend.solve_for``, or else first-year
        survival.

    Returns
    -------
    Profile
        If the profile solves its gains, they come first, and the result has its rates at capacity.
        A target beyond reach raises ``ProfileError``.

    References
    ----------
    Young and Koops (2013) solve first-year survival in this way.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> cycle = rpa.life_cycle(rpa.at_growth_rate(chub, 1.1), None)
    >>> round(rpa.analyse_matrix(cycle.matrix).growth_rate, 6)
    1.1
    """
    keys = (solve_for,) if isinstance(solve_for, str) else tuple(solve_for)
    return _solve(at_capacity(profile), float(target), keys or solved_keys(profile))


@lru_cache(maxsize=256)
def _solve(profile: Profile, target: float, keys: tuple[str, ...]) -> Profile:
    low, high = bracket(profile, target, keys)
    if high <= _ROUNDING and abs(_growth(profile, keys, high) - target) <= _ROUNDING:
        return with_values(profile, _scaled(profile, keys, high))
    scale = root(lambda log_scale: _growth(profile, keys, log_scale) - target, low, high)
    return with_values(profile, _scaled(profile, keys, scale))


def bracket(
    profile: Profile, target: float, keys: tuple[str, ...], field: str = "growth rate"
) -> tuple[float, float]:
    """Log scale factors between which the target lies. ``field`` is blamed if there are none."""
    low, high = -math.log(_WIDEST), math.log(_WIDEST)
    for key in keys:
        given = fields(profile).get(key)
        if given is None or given.value <= 0:
            raise ProfileError(f"{key}: it is solved for the growth rate, so give a value above 0")
        least, most = limits(given)
        if profile.density and key == young_survival_key(profile):
            crowded = {survival: who for who, survival, _ in crowded_survivals(profile)}
            most /= gains(profile)[crowded[key]] if key in crowded else 1
        high = min(high, math.log(most / given.value))
        if least > 0:
            low = max(low, math.log(least / given.value))
    slowest, fastest = sorted(_growth(profile, keys, scale) for scale in (low, high))
    if not slowest <= target <= fastest + _ROUNDING * (high <= _ROUNDING):
        raise ProfileError(
            f"{field}: a growth rate of {target:.4g} cannot be reached; "
            f"{' and '.join(keys)} can only give {slowest:.3g} to {fastest:.3g}"
        )
    return low, high


def _scaled(profile: Profile, keys: tuple[str, ...], log_scale: float) -> dict[str, float]:
    given = fields(profile)
    return {key: min(given[key].value * math.exp(log_scale), limits(given[key])[1]) for key in keys}


def _growth(profile: Profile, keys: tuple[str, ...], log_scale: float) -> float:
    return float(growth_rate(vital_rates(profile, _scaled(profile, keys, log_scale)).matrix()))
