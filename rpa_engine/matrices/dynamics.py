"""One year in the life of a population, for any number of populations at once.

Only element-wise arithmetic is used. A matrix product would round differently with the size of
the block and the number of threads, and a watershed's result must depend on neither.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Number
from rpa_engine.matrices.properties import stable_stage
from rpa_engine.matrices.vital_rates import Numbers, Rates, is_zero, vital_rates
from rpa_engine.species import structure
from rpa_engine.species.profile import Profile
from rpa_engine.species.structure import Who

Fish = Sequence[Number]  # the number in each stage
Effects = Mapping[Who, Number]


class Pressure(NamedTuple):
    """What crowding and stressors do to each group or stage. Those they spare are left out.

    Survival is multiplied by ``gain / (1 + crowding * number)``: Beverton-Holt, equations 14 and
    15 of the cutthroat report. A hockey stick has ``gain / max(1, crowding * number)``.
    A stage that spawns ``once`` meets its own gain before it spawns, crowded by all the adults.
    """

    gain: Effects
    crowding: Effects
    fecundity: Effects
    hockey_stick: frozenset[Who] = frozenset()
    once: frozenset[int] = frozenset()

    def on(self, who: Who, number: Number) -> Number | None:
        if who not in self.crowding:
            return self.gain.get(who)
        if who in self.hockey_stick:
            return self.gain[who] / np.maximum(self.crowding[who] * number, 1)
        return self.gain[who] / (1 + self.crowding[who] * number)

    def crowd(self, who: Who) -> Who:
        """Whose numbers crowd this group or stage."""
        return "adult" if who in self.once else who


NO_PRESSURE = Pressure({}, {}, {})


def pressure(profile: Profile, multipliers: Numbers, capacity: Number | None = None) -> Pressure:
    """The pressure on a stable profile whose K is ``capacity`` adults (``None``: no limit)."""
    gain, fecundity = (_of(profile, rate, multipliers) for rate in ("survival", "fecundity"))
    if (on_all := gain.pop("all", None)) is not None:
        gain |= {group: times(on_all, gain.get(group)) for group in profile.groups[1:]}
    once = structure.spawn_once(profile)
    for index in structure.spawn_after_harm(profile):
        harmed: tuple[Who, ...] = profile.stages[index].group, index
        for who in harmed:
            if who in gain and who not in once:
                fecundity[index] = times(gain[who], fecundity.get(index))
    crowded = structure.gains(profile) if capacity is not None else {}
    sticks = frozenset(who for who in crowded if structure.is_hockey_stick(profile, who))
    crowding: dict[Who, Number] = {}
    for who, most in crowded.items():
        space = capacity * group_sizes(profile)["adult" if who in once else who]
        for name in dict.fromkeys(
            [structure.group_of(profile, who), structure.name_of(profile, who)]
        ):
            space = times(space, multipliers.get(f"capacity:{name}"))
        gain[who] = most * gain.get(who, 1.0)
        crowding[who] = (most if who in sticks else most - 1) / np.maximum(space, 1e-12)
    return Pressure(gain, crowding, fecundity, sticks, once)


def _of(profile: Profile, rate: str, multipliers: Numbers) -> dict[Who, Number]:
    return {
        structure.who_is(profile, key.removeprefix(f"{rate}:")): factor
        for key, factor in multipliers.items()
        if key.startswith(f"{rate}:")
    }


def total(numbers: Iterable[Number]) -> Number:
    """A sum that spends no pass over the arrays on its starting 0."""
    terms = iter(numbers)
    return sum(terms, next(terms, 0.0))


def times(number: Number, factor: Number | None) -> Number:
    """A product that spends no pass over the arrays on a factor of 1, or on none."""
    if factor is None or (isinstance(factor, float) and factor == 1):
        return number
    return number * factor


def count(rates: Rates, fish: Fish, who: Who) -> Number:
    """The fish in a group, or in one stage."""
    if isinstance(who, int):
        return fish[who]
    return total(n for n, stage in zip(fish, rates.stages, strict=True) if stage.group == who)


def effects(rates: Rates, under: Pressure, sizes: Effects) -> dict[Who, Number]:
    """The multiplier on each group and stage under pressure, at these sizes of their crowds."""
    counted = {stage.group for stage in rates.stages}
    return {
        who: under.on(who, sizes.get(under.crowd(who), 0.0))
        for who in under.gain
        if isinstance(who, int) or who in counted
    }


def surviving(rates: Rates, index: int, number: Number, under: Pressure, felt: Effects) -> Number:
    """How many of ``number`` fish in one stage live through the year."""
    stage = rates.stages[index]
    alive = times(number * stage.survival, felt.get(stage.group))
    return alive if index in under.once else times(alive, felt.get(index))


def eggs_laid(rates: Rates, fish: Fish, survivors: Fish, under: Pressure, felt: Effects) -> Number:
    """The year's female eggs."""

    def clutches(number: Number, eggs: Mapping[int, Number]) -> Iterable[Number]:
        by_group: dict[str, list[Number]] = {}
        for index, laid in eggs.items():
            laid = times(laid, under.fecundity.get(index))
            laid = times(laid, felt.get(index)) if index in under.once else laid
            by_group.setdefault(rates.stages[index].group, []).append(laid)
        return (times(number * total(by_group[g]), under.fecundity.get(g)) for g in by_group)

    spawners = zip(survivors if rates.post_breeding else fish, rates.stages, strict=True)
    eggs = total(laid for number, stage in spawners for laid in clutches(number, stage.eggs))
    return times(eggs, under.fecundity.get("all"))


def recruits(rates: Rates, eggs: Number, under: Pressure) -> Number:
    """The offspring that are alive at the next census."""
    hatched = times(times(eggs, rates.egg_survival), under.on("egg", eggs))
    if rates.post_breeding:
        return hatched
    return times(hatched * rates.young_survival, under.on("young", hatched))


def next_year(rates: Rates, fish: Fish, under: Pressure) -> list[Number]:
    """The number in each stage at the next census.

    ``futures.replay`` repeats its steps, so they must never depend on the values in an array.
    """
    crowds = {under.crowd(who) for who in under.crowding}
    felt = effects(rates, under, {who: count(rates, fish, who) for who in crowds})
    survivors = [surviving(rates, index, n, under, felt) for index, n in enumerate(fish)]
    arrivals: list[list[Number]] = [[] for _ in fish]
    born = recruits(rates, eggs_laid(rates, fish, survivors, under, felt), under)
    for destination, share in rates.births:
        arrivals[destination].append(times(born, share))
    for origin, stage in enumerate(rates.stages):
        for destination, share in stage.moves.items():
            if not is_zero(share):
                arrivals[destination].append(times(survivors[origin], share))
    return [total(terms) for terms in arrivals]


@lru_cache(maxsize=64)
def fish_per_adult(profile: Profile) -> tuple[float, ...]:
    """The stable stages of the profile's matrix, scaled to one adult."""
    rates = vital_rates(profile)
    shares = stable_stage(rates.matrix()).tolist()
    adults = count(rates, shares, "adult")
    return tuple(share / adults for share in shares)


@lru_cache(maxsize=64)
def group_sizes(profile: Profile) -> Effects:
    """The number in each group and stage for one adult: for a stable profile, their capacities."""
    rates, fish = vital_rates(profile), fish_per_adult(profile)
    survivors = [n * stage.survival for n, stage in zip(fish, rates.stages, strict=True)]
    eggs = eggs_laid(rates, fish, survivors, NO_PRESSURE, {})
    sizes: dict[Who, Number] = {"egg": eggs, "young": eggs * rates.egg_survival}
    counted: list[Who] = [*(stage.group for stage in rates.stages), *range(len(fish))]
    return sizes | {who: count(rates, fish, who) for who in counted}
