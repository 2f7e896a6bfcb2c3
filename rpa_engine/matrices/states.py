"""The conditions in which a species is assessed: declining, stable, growing and at its fastest."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rpa_engine.arguments import Array
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices import trend
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.vital_rates import Numbers, Rates, vital_rates
from rpa_engine.species import structure
from rpa_engine.species.life_history import length_at_age
from rpa_engine.species.profile import Profile, ProfileError


class State(NamedTuple):
    """A profile's rates, times the relief from crowding that each group or stage has."""

    profile: Profile
    relief: tuple[tuple[str, float], ...] = ()

    def rates(
        self,
        values: Numbers | None = None,
        multipliers: Numbers | None = None,
        weather: Numbers | None = None,
    ) -> Rates:
        """``multipliers`` are harm or help, and so reach a fish that spawns once before it does.

        ``weather`` multiplies only the rates that it names.
        """
        combined = structure.before_spawning(self.profile, multipliers or {})
        for key, factor in (*(weather or {}).items(), *self.relief):
            combined[key] = combined.get(key, 1.0) * factor
        return vital_rates(self.profile, values, combined)

    @property
    def growth_rate(self) -> float:
        return float(matrix.growth_rate(self.rates().matrix()))


@dataclass(frozen=True, eq=False)
class LifeCycle:
    """The mean matrix as survival plus fertility. Both are indexed ``[to, from]``."""

    stages: tuple[str, ...]
    groups: tuple[str, ...]
    survival: Array
    fertility: Array

    @property
    def matrix(self) -> Array:
        return self.survival + self.fertility

    @property
    def generation_time(self) -> float:
        return matrix.generation_time(self.survival, self.fertility)


def life_cycle(profile: Profile, growth_rate: float | None = 1.0) -> LifeCycle:
    """The species' mean matrix, as survival plus fertility.

    Parameters
    ----------
    profile : Profile
        The species.
    growth_rate : float or None
        The rate to solve it for. ``None`` keeps the rates as given.

    Returns
    -------
    LifeCycle
        With the names and groups of its stages.

    References
    ----------
    Caswell (2001), Matrix Population Models, chapters 4 and 5.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> round(rpa.life_cycle(chub).generation_time, 1)
    2.5
    """
    rates = vital_rates(profile if growth_rate is None else at_growth_rate(profile, growth_rate))
    return LifeCycle(
        tuple(stage.name for stage in profile.stages),
        tuple(stage.group for stage in profile.stages),
        rates.survival_matrix(),
        rates.fertility_matrix(),
    )


@lru_cache(maxsize=64)
def generation_time(profile: Profile) -> float:
    """The generation time of a stable population, in years."""
    return life_cycle(profile).generation_time


def at_density(profile: Profile, share_of_capacity: float) -> State:
    """A density-dependent species with every group at the same share of its capacity."""
    stable, relief = at_growth_rate(profile, 1.0), []
    for who, gain in structure.gains(stable).items():
        rate = "fecundity" if who in structure.spawn_once(stable) else "survival"
        if structure.is_hockey_stick(stable, who):
            factor = gain / max(1, gain * share_of_capacity)
        else:
            factor = gain / (1 + (gain - 1) * share_of_capacity)
        relief.append((f"{rate}:{structure.name_of(stable, who)}", factor))
    return State(stable, tuple(relief))


@lru_cache(maxsize=64)
def given_growth_rate(profile: Profile) -> float:
    """The growth rate of the rates as the profile gives them, with nothing solved."""
    return State(profile).growth_rate


def has_maximum(profile: Profile) -> bool:
    """False if nothing says that the species can grow, so that ``maximum_growth`` is only 1."""
    return maximum_growth(profile) > 1 + 1e-9


def maximum_growth(profile: Profile) -> float:
    """At no density; or as stated; or from weight at maturity; or of the rates as given."""
    if profile.density:
        return at_density(profile, 0).growth_rate
    if profile.trend.maximum is not None:
        return profile.trend.maximum
    growth, age = profile.growth, profile.trend.age_at_maturity
    if growth and growth.weight_scale and age:
        length = length_at_age(age, growth.asymptotic_length, growth.rate, growth.age_at_zero)
        return trend.growth_from_weight(growth.weight_scale * float(length) ** growth.weight_power)
    return max(1.0, State(profile).growth_rate)


def declining_growth(profile: Profile) -> float | None:
    """As stated; or from the listing; or of the rates as given, if they decline."""
    stated = profile.trend
    if stated.declining is not None:
        return stated.declining
    if stated.listing is None:
        return given if (given := given_growth_rate(profile)) < 1 - 1e-6 else None
    return trend.growth_from_listing(stated.listing, generation_time(profile), stated.criterion)


def assessed_state(profile: Profile) -> State:
    """The condition in which harm is judged."""
    if profile.trend.current is not None:
        return State(at_growth_rate(profile, profile.trend.current))
    if profile.density:
        return at_density(profile, 0.5)
    declining = declining_growth(profile)
    if profile.trend.listing and declining:
        rate = trend.precautionary_growth(declining, maximum_growth(profile))
        return State(at_growth_rate(profile, rate))
    return State(profile)


def state_at(profile: Profile, growth_rate: float | None) -> State:
    """The species solved for ``growth_rate``, or as it is assessed for ``None``."""
    if growth_rate is None:
        return assessed_state(profile)
    return State(at_growth_rate(profile, growth_rate))


def states(profile: Profile) -> dict[str, State]:
    """By name: ``declining`` (if there is one), ``stable``, ``assessed``, ``maximum``."""
    found = {}
    if (declining := declining_growth(profile)) == given_growth_rate(profile):
        found["declining"] = State(profile)
    elif declining is not None:
        try:
            found["declining"] = State(at_growth_rate(profile, declining))
        except ProfileError:
            # Adults of a long-lived species can outlast a listing's decline with no young at all.
            if profile.trend.declining is not None:
                raise
    found["stable"] = State(at_growth_rate(profile, 1.0))
    found["assessed"] = assessed_state(profile)
    if profile.density:
        found["maximum"] = at_density(profile, 0)
    else:
        found["maximum"] = State(at_growth_rate(profile, maximum_growth(profile)))
    return found
