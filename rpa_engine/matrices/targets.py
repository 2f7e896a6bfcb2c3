"""The rates on which a stressor can act, and the words by which workbooks name them."""

import re

from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.species import structure
from rpa_engine.species.profile import GROUP_LABELS, GROUPS, Profile
from rpa_engine.species.structure import Who

# In the plain form of `_plain`. CEMPRA's symbols for a rate stand for a stage too.
_GROUP_WORDS = {
    "egg": r"eggs?|embryos?|alevins?|stagee|se",
    "young": r"fry|yoy|youngof(the)?year|young|larvae?|(stage|age)0|s0",
    "juvenile": r"subadults?|juveniles?|parr|smolts?|fryparr",
    "adult": r"adults?|spawners?|u|smig|eps|prespawn(ers?)?",
}
_RATE_WORDS = {"survival": "surviv", "fecundity": "fecund", "capacity": "capac"}


def stressor_targets(profile: Profile, *, by_stage: bool = False) -> dict[str, str]:
    """The multipliers that ``project`` and ``equilibrium`` take for a species.

    Parameters
    ----------
    profile : Profile
        The species.
    by_stage : bool
        Also list the rates of single stages, where their group has several.

    Returns
    -------
    dict
        A label for each key. A key is ``survival:``, ``fecundity:`` or ``capacity:``, then a
        group or stage. With density dependence, only what is crowded has a capacity.

    References
    ----------
    The Westslope Cutthroat Trout report, equations 14 and 15, for a group's capacity.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> rpa.stressor_targets(rpa.load_profile("silver-chub"))["survival:adult"]
    'Adult survival'
    """
    derive, crowded = Derivation(profile, {}, {}), structure.gains(profile)
    laying = [stage for stage in profile.stages if derive.eggs(stage, "eggs") > 0]
    labels = {group: GROUP_LABELS[group] for group in profile.groups}
    spawners = {stage.group for stage in laying}
    limited = {structure.group_of(profile, who) for who in crowded} if profile.density else labels
    targets = (
        {f"survival:{group}": f"{label} survival" for group, label in labels.items()}
        | {"fecundity:all": "Fecundity"}
        | {f"fecundity:{g}": f"{label} fecundity" for g, label in labels.items() if g in spawners}
        | {f"capacity:{g}": f"{label} capacity" for g, label in labels.items() if g in limited}
    )
    for index, stage in enumerate(profile.stages if by_stage else ()):
        if sum(other.group == stage.group for other in profile.stages) > 1:
            has = {
                "survival": derive.survival(stage) > 0 or index in structure.spawn_once(profile),
                "fecundity": stage in laying,
                "capacity": index in crowded,
            }
            targets |= {f"{r}:{stage.name}": f"{stage.name} {r}" for r in has if has[r]}
    return targets


def find_target(profile: Profile, life_stage: str, parameter: str) -> str | None:
    """The key that a workbook's words for a life stage and a rate stand for, if there is one.

    A stage's own name or alias comes before the general words for a group.

    >>> import rpa_engine as rpa
    >>> find_target(rpa.load_profile("silver-chub"), "age_2", "Survival")
    'survival:Age 2'
    """
    words = _plain(life_stage)
    rate = next((r for r, stem in _RATE_WORDS.items() if _plain(parameter).startswith(stem)), "")
    if re.fullmatch(r"eps\d*", words):
        rate = "fecundity"
    who = _named(profile, words)
    if who is None:
        return "fecundity:all" if (rate, words) == ("fecundity", "all") else None
    if rate == "capacity" and words.startswith("stage"):
        who = _crowded_on_entry(profile, who)
    targets = stressor_targets(profile, by_stage=True)
    group = structure.group_of(profile, who)
    keys = [f"{rate}:{structure.name_of(profile, who)}"]
    # The group stands in for a stage that is its only one, or that shares its room.
    alone = sum(stage.group == group for stage in profile.stages) == 1
    if alone or (rate == "capacity" and (group in structure.gains(profile) or not profile.density)):
        keys.append(f"{rate}:{group}")
    return next((key for key in keys if key in targets), None)


def _plain(words: str) -> str:
    return re.sub(r"[\s_.-]+", "", words.casefold())


def _named(profile: Profile, words: str) -> Who | None:
    for names in (lambda stage: [stage.name], lambda stage: stage.aliases):
        found = [i for i, s in enumerate(profile.stages) if words in map(_plain, names(s))]
        if len(found) == 1:
            return found[0]
    return next((group for group in GROUPS if re.fullmatch(_GROUP_WORDS[group], words)), None)


def _crowded_on_entry(profile: Profile, who: Who) -> Who:
    """With uncrowded rates, CEMPRA's capacity of ``stage_2`` limits the survivors of stage 1."""
    if profile.density is None or profile.density.rates != "uncrowded":
        return who
    if isinstance(who, str):
        return "egg" if who == "young" else who
    if who in structure.spawn_once(profile) and who in structure.gains(profile):
        return who
    onward = structure.onward(profile)
    return next((i for i, stages in enumerate(onward) if who in stages and i != who), "young")
