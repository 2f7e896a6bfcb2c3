"""One year in the life of a population, for any number of populations at once.

Only element-wise arithmetic is used. A matrix product would round differently with the size of
the block and the number of threads, and a watershed's result must depend on neither.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Number
from rpa_engine.matrices.properties import stable_stage
from rpa_engine.matrices.vital_rates import Derivation, Numbers, Rates, is_zero, vital_rates
from rpa_engine.species.profile import GROUP_LABELS, Profile

Fish = Sequence[Number]  # the number in each stage


class Pressure(NamedTuple):
    """What crowding and stressors do to each group. Groups that they spare are left out.

    Survival is multiplied by ``gain / (1 + crowding * number in the group)``: Beverton-Holt,
    equations 14 and 15 of the cutthroat report.
    """

    gain: Numbers
    crowding: Numbers
    fecundity: Numbers

    def on(self, group: str, number: Number) -> Number | None:
        if group in self.crowding:
            return self.gain[group] / (1 + self.crowding[group] * number)
        return self.gain.get(group)


NO_PRESSURE = Pressure({}, {}, {})


def stressor_targets(profile: Profile) -> dict[str, str]:
    """The multipliers that ``project`` and ``equilibrium`` take for a species, with labels."""
    derive = Derivation(profile, {}, {})
    spawners = {stage.group for stage in profile.stages if derive.eggs(stage, "eggs") > 0}
    labels = {group: GROUP_LABELS[group] for group in profile.groups}
    # With density dependence, a group that crowding spares has no capacity to lower.
    limited = [g for g in labels if not profile.density or getattr(profile.density, g) > 1]
    return (
        {f"survival:{group}": f"{label} survival" for group, label in labels.items()}
        | {"fecundity:all": "Fecundity"}
        | {f"fecundity:{g}": f"{label} fecundity" for g, label in labels.items() if g in spawners}
        | {f"capacity:{group}": f"{labels[group]} capacity" for group in limited}
    )


def pressure(profile: Profile, multipliers: Numbers, capacity: Number | None = None) -> Pressure:
    """The pressure on a stable profile with room for ``capacity`` adults (``None``: no limit)."""
    gain, crowding = _of("survival", multipliers), {}
    if profile.density and capacity is not None:
        for group, per_adult in group_sizes(profile).items():
            if (most := getattr(profile.density, group)) > 1:
                room = capacity * per_adult * multipliers.get(f"capacity:{group}", 1.0)
                gain[group] = most * gain.get(group, 1.0)
                crowding[group] = (most - 1) / np.maximum(room, 1e-12)
    return Pressure(gain, crowding, _of("fecundity", multipliers))


def _of(rate: str, multipliers: Numbers) -> dict[str, Number]:
    prefix = f"{rate}:"
    return {k.removeprefix(prefix): v for k, v in multipliers.items() if k.startswith(prefix)}


def total(numbers: Iterable[Number]) -> Number:
    """A sum that spends no pass over the arrays on its starting 0."""
    terms = iter(numbers)
    return sum(terms, next(terms, 0.0))


def times(number: Number, factor: Number | None) -> Number:
    if factor is None or (isinstance(factor, float) and factor == 1):
        return number
    return number * factor


def count(rates: Rates, fish: Fish, group: str) -> Number:
    return total(n for n, stage in zip(fish, rates.stages, strict=True) if stage.group == group)


def eggs_laid(rates: Rates, fish: Fish, survivors: Fish, under: Pressure) -> Number:
    spawners = survivors if rates.post_breeding else fish
    eggs = total(
        times(number * laid, under.fecundity.get(group))
        for number, stage in zip(spawners, rates.stages, strict=True)
        for group, laid in stage.eggs.items()
    )
    return times(eggs, under.fecundity.get("all"))


def recruits(rates: Rates, eggs: Number, under: Pressure) -> Number:
    """The offspring that are alive at the next census."""
    hatched = times(times(eggs, rates.egg_survival), under.on("egg", eggs))
    if rates.post_breeding:
        return hatched
    return times(hatched * rates.young_survival, under.on("young", hatched))


def next_year(rates: Rates, fish: Fish, under: Pressure) -> list[Number]:
    effects = {
        group: under.on(group, count(rates, fish, group) if group in under.crowding else None)
        for group in {stage.group for stage in rates.stages}
    }
    survivors = [
        times(number * stage.survival, effects[stage.group])
        for number, stage in zip(fish, rates.stages, strict=True)
    ]
    arrivals: list[list[Number]] = [[] for _ in fish]
    arrivals[0].append(recruits(rates, eggs_laid(rates, fish, survivors, under), under))
    for origin, stage in enumerate(rates.stages):
        for destination, share in zip(arrivals[origin : origin + 3], stage.moves, strict=False):
            if not is_zero(share):
                destination.append(times(survivors[origin], share))
    return [total(terms) for terms in arrivals]


@lru_cache(maxsize=64)
def fish_per_adult(profile: Profile) -> tuple[float, ...]:
    """The stable stages of the profile's matrix, scaled to one adult."""
    rates = vital_rates(profile)
    shares = stable_stage(rates.matrix()).tolist()
    adults = count(rates, shares, "adult")
    return tuple(share / adults for share in shares)


@lru_cache(maxsize=64)
def group_sizes(profile: Profile) -> dict[str, float]:
    """The number in each group for one adult: for a stable profile, the groups' capacities."""
    rates, fish = vital_rates(profile), fish_per_adult(profile)
    survivors = [n * stage.survival for n, stage in zip(fish, rates.stages, strict=True)]
    eggs = eggs_laid(rates, fish, survivors, NO_PRESSURE)
    early = {"egg": eggs, "young": eggs * rates.egg_survival}
    return early | {stage.group: count(rates, fish, stage.group) for stage in rates.stages}
