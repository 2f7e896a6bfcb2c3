"""The rates at capacity, for a profile whose crowding gains are solved in place of a survival."""

import math
from collections.abc import Iterator
from functools import lru_cache

from msgspec.structs import replace

from rpa_engine.matrices.properties import growth_rate
from rpa_engine.matrices.roots import root
from rpa_engine.matrices.vital_rates import Derivation, vital_rates
from rpa_engine.species.fields import fields, with_values
from rpa_engine.species.profile import Profile, ProfileError, Range, Stage
from rpa_engine.species.structure import Who, gains, spawn_once

_MOST_GAIN = 1e6


def solves_gains(profile: Profile) -> bool:
    """Whether the profile keeps its uncrowded rates, and is made stable by its gains."""
    density = profile.density
    return density is not None and (density.rates == "uncrowded" or density.solve == "gains")


def gain_key(profile: Profile, who: Who) -> str:
    """The key of the parameter that gives this group's or stage's gain."""
    if isinstance(who, str):
        return f"density.{who}"
    stage = profile.stages[who]
    return f"density.{stage.group}" if stage.gain is None else f"stages.{stage.name}.gain"


def crowded_survivals(profile: Profile) -> Iterator[tuple[Who, str, float]]:
    """Each survival that crowding lowers: its group or stage, its key, and its value as given."""
    derive = Derivation(profile, {}, {})
    for who in gains(profile):
        if who == "egg" or (who == "young" and not profile.post_breeding):
            key = f"mortality.{who}_survival"
            yield who, key, derive.given[key]
        for index, stage in enumerate(profile.stages):
            if who == index and index in spawn_once(profile):
                given = 1.0 if stage.prespawn_survival is None else stage.prespawn_survival
                yield who, f"stages.{stage.name}.prespawn_survival", given
            elif who in (index, stage.group):
                yield who, f"stages.{stage.name}.survival", float(derive.survival(stage))


@lru_cache(maxsize=64)
def at_capacity(profile: Profile) -> Profile:
    """The same species with its rates written at capacity, where it is stable.

    Every gain is raised to one power, so the crowded stages keep their shares of the crowding.
    A profile that does not solve its gains is returned as it is.
    """
    if not solves_gains(profile):
        return profile

    def growth(power: float) -> float:
        return float(growth_rate(vital_rates(_crowded(profile, power)).matrix()))

    if (uncrowded := growth(0)) <= 1 + 1e-6:
        raise ProfileError(
            f"density: even uncrowded, the growth rate is only {uncrowded:.3g}, so the population "
            "has no capacity to settle at; raise a rate, or leave crowding out"
        )
    most = math.log(_MOST_GAIN) / math.log(max(gains(profile).values())) * (1 - 1e-9)
    if growth(most) >= 1:
        raise ProfileError(
            "density: crowding in these stages cannot stop the population's growth; "
            "give a gain to a stage that every fish passes through"
        )
    return _crowded(profile, root(lambda power: growth(power) - 1, 0, most))


def _crowded(profile: Profile, power: float) -> Profile:
    assert profile.density
    given, uncrowded = gains(profile), profile.density.rates == "uncrowded"
    values = {gain_key(profile, who): gain**power for who, gain in given.items()}
    factors = {}
    for who, key, survival in crowded_survivals(profile):
        factors[key] = given[who] ** (-power if uncrowded else 1 - power)
        values[key] = survival * factors[key]
    stages = tuple(_pinned(profile, stage, factors) for stage in profile.stages)
    density = replace(profile.density, rates="at-capacity", solve="trend")
    crowded = with_values(replace(profile, stages=stages, density=density), values)
    ranges = (
        Range(r.parameter, *(min(end * factors[r.parameter], 1.0) for end in (r.low, r.high)))
        if r.parameter in factors
        else r
        for r in profile.ranges
        if r.parameter in fields(crowded)
    )
    return replace(crowded, ranges=tuple(ranges))


def _pinned(profile: Profile, stage: Stage, factors: dict[str, float]) -> Stage:
    """The stage with nothing else left to follow from the survival that is about to be scaled."""
    factor = factors.get(f"stages.{stage.name}.survival")
    if factor is None:
        return stage
    if stage.survival_sd is not None:
        stage = replace(stage, survival_sd=min(stage.survival_sd * factor, 1.0))
    if stage.duration is None:
        return stage
    advance = float(Derivation(profile, {}, {}).advance(stage))
    return replace(stage, duration=None, advance=advance)
