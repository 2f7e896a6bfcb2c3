"""The shape of a life cycle: where stages lead, which spawn once, and which are crowded."""

from collections.abc import Mapping
from functools import lru_cache

from rpa_engine.arguments import Number
from rpa_engine.matrices.vital_rates import Numbers, mean_rates
from rpa_engine.species.profile import GROUPS, Profile

Who = str | int  # a group, or the index of one stage


@lru_cache(maxsize=256)
def onward(profile: Profile) -> tuple[frozenset[int], ...]:
    """For each stage, the stages that its fish can be in a year later."""
    return tuple(
        frozenset(to for to, share in stage.moves.items() if share * stage.survival > 0)
        for stage in mean_rates(profile).stages
    )


def reached(profile: Profile, starts: frozenset[int]) -> frozenset[int]:
    """The stages that fish of ``starts`` can be in during any later year."""
    found: frozenset[int] = frozenset()
    while starts := frozenset().union(*(onward(profile)[start] for start in starts)) - found:
        found |= starts
    return found


@lru_cache(maxsize=256)
def spawn_once(profile: Profile) -> frozenset[int]:
    """The adult stages whose fish have not spawned before and will not spawn again.

    Their survival afterwards is worth nothing, so harm to them must come before they spawn.
    The oldest age of a fish that spawns many times is not one of them.
    """
    stages = mean_rates(profile).stages
    laying = frozenset(index for stage in stages for index, laid in stage.eggs.items() if laid > 0)
    adults = [index for index, stage in enumerate(stages) if stage.group == "adult"]
    again = reached(profile, laying)
    if profile.post_breeding:
        # Fish spawn on entering a stage, so one that enters as an adult has met its harm already.
        again = again.union(*(onward(profile)[index] for index in adults))
    return frozenset(
        index
        for index in laying.intersection(adults) - again
        if not reached(profile, frozenset([index])) & laying
    )


def spawn_after_harm(profile: Profile) -> frozenset[int]:
    """The stages whose eggs fall with their survival, although the census is before both."""
    if profile.reproduction.after_survival and not profile.post_breeding:
        return frozenset(i for i, stage in enumerate(mean_rates(profile).stages) if stage.eggs)
    return spawn_once(profile)


def before_spawning(profile: Profile, multipliers: Numbers) -> dict[str, Number]:
    """The same multipliers, with those on survival also on the eggs of ``spawn_after_harm``."""
    found = dict(multipliers)
    for stage in (profile.stages[index] for index in spawn_after_harm(profile)):
        eggs = f"fecundity:{stage.name}"
        for who in dict.fromkeys((stage.name, stage.group, "all")):
            if (factor := multipliers.get(f"survival:{who}")) is not None:
                found[eggs] = found.get(eggs, 1.0) * factor
    return found


@lru_cache(maxsize=256)
def gains(profile: Profile) -> Mapping[Who, float]:
    """Uncrowded survival over survival at capacity, for each group or stage that is crowded.

    Once any stage of a group has a gain of its own, the group's stages are crowded one by one.
    """
    if profile.density is None:
        return {}
    split = {stage.group for stage in profile.stages if stage.gain is not None}
    found: dict[Who, float] = {
        group: getattr(profile.density, group) for group in profile.groups if group not in split
    }
    for index, stage in enumerate(profile.stages):
        if stage.group in split:
            found[index] = stage.gain or getattr(profile.density, stage.group)
    return {who: gain for who, gain in found.items() if gain > 1}


def name_of(profile: Profile, who: Who) -> str:
    """The name that a group or stage has in a rate's key."""
    return who if isinstance(who, str) else profile.stages[who].name


def group_of(profile: Profile, who: Who) -> str:
    """The group itself, or the stage's group."""
    return who if isinstance(who, str) else profile.stages[who].group


def who_is(profile: Profile, name: str) -> Who:
    """The group or stage that a rate's key names. ``all`` stays as it is."""
    names = [stage.name for stage in profile.stages]
    return names.index(name) if name in names and name not in GROUPS else name


def is_hockey_stick(profile: Profile, who: Who) -> bool:
    """Whether crowding caps the survivors of this group or stage, in place of Beverton-Holt."""
    named = profile.density.hockey_stick if profile.density else ()
    return name_of(profile, who) in named or group_of(profile, who) in named
