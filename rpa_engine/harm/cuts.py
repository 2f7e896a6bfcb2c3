"""The rates that a harm cuts, and how one set of rates lies within another."""

from collections.abc import Mapping
from functools import lru_cache

from rpa_engine.matrices.rate_keys import label, stage_keys
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import Profile

Cuts = tuple[tuple[str, float], ...]
"""Rates that are harmed together: each key, and its cut as a share of the harm."""

Member = tuple[str, str, str]
"""The smallest thing that can be harmed: a kind of rate, a stage and a life-history type."""

SPAWNING = "habitat:spawning"


def alone(key: str) -> Cuts:
    return ((key, 1.0),)


def in_proportion(harms: Mapping[str, float]) -> Cuts:
    """The harms as shares of the largest."""
    most = max(harms.values())
    return tuple((key, harm / most) for key, harm in harms.items() if harm > 0)


def require_rate(profile: Profile, key: str) -> None:
    label(profile, key)
    if key in fields(profile) or key.startswith("advance:"):
        raise ValueError(
            f"harm acts on a survival or a fecundity, such as survival:adult, not {key}"
        )


@lru_cache(maxsize=4_096)
def members(profile: Profile, key: str) -> frozenset[Member]:
    """What a key covers. It is empty for a name that the species does not have."""
    kind, _, who = key.partition(":")
    stages = [(stage.name, str(stage.group)) for stage in profile.stages]
    types = [""]
    if kind == "fecundity" and profile.growth:
        types = [profile.growth.name, *(form.name for form in profile.growth.others)]
    if kind != "fecundity" and not profile.post_breeding:
        stages.append(("young", "young"))
    if key in ("survival:egg", SPAWNING):
        stages.append((who, who))
    return frozenset(
        (kind, name, form)
        for name, group in stages
        for form in types
        if who in (name, group, form, "all")
    )


@lru_cache(maxsize=4_096)
def entries(profile: Profile, key: str) -> tuple[str, ...]:
    """The keys of a rate's parts: its stages, with first and later spawnings apart."""
    whole, stages, parts = members(profile, key), {s.name: s for s in profile.stages}, []
    for part in _stage_keys(profile) if key != "survival:all" else ():
        kind, _, name = part.partition(":")
        if name in stages and members(profile, part) <= whole:
            twice = kind == "fecundity" and stages[name].first_eggs and stages[name].eggs
            parts += (
                [f"stages.{name}.{eggs}" for eggs in ("first_eggs", "eggs")] if twice else [part]
            )
    return tuple(parts) or (key,)


@lru_cache(maxsize=4_096)
def is_type(profile: Profile, key: str) -> bool:
    """True for the fecundity of one life-history type."""
    return any(key == f"fecundity:{form}" for _, _, form in members(profile, key))


_stage_keys = lru_cache(maxsize=64)(stage_keys)
