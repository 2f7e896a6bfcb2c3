"""The rates that a workbook's words for life stages stand for, in one species."""

import re

from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.matrices.vital_rates import mean_rates
from rpa_engine.species import structure
from rpa_engine.species.profile import GROUPS, Profile
from rpa_engine.species.structure import Who

# Every pattern here is in the form that `_plain` gives. CEMPRA's symbol for a rate names a stage.
_GROUP_WORDS = {
    "egg": r"eggs?|embryos?|stagee|se|ke",
    "young": r"alevins?|fry|yoy|youngof(the)?year|young|larvae?|(stage|age)0|s0",
    "juvenile": r"subadults?|(all)?juv|juveniles?|parr|smolts?|fryparr",
    "adult": r"adults?|spawn(ers?|mig)?|u|smig|eps|prespawn(ers?)?",
}
_RATE_WORDS = {"survival": "surviv", "fecundity": "fecund", "capacity": "capac"}
_NUMBERED_BY_CEMPRA = {
    "alevin": [0],
    "fry": [1],
    "parr": [2],
    "fryparr": [1, 2],
    "alljuv": [1, 2, 3],
}
_STAGE_NUMBER = re.compile(r"(?:stage|s|surv|k)(\d+)")
_SPAWNER_NUMBER = re.compile(r"(?:u|prespawn|smig|spawnmig|spawn|spawners|b|stageb|eps)(\d+)")


def is_cempra(profile: Profile) -> bool:
    """Whether the stages came from a CEMPRA life cycle, whose names for them they keep."""
    return any(stage.aliases for stage in profile.stages)


def find_targets(profile: Profile, life_stages: str, parameter: str) -> tuple[str, ...]:
    """The keys of the rates that the words name. Commas separate several stages.

    Each rate comes once, so a stage is left out if its whole group is there.

    >>> import rpa_engine as rpa
    >>> find_targets(rpa.load_profile("silver-chub"), "age_2, Age 3", "Survival")
    ('survival:Age 2', 'survival:Age 3')
    """
    rate = _rate(parameter)
    names = [name for tag in life_stages.split(",") for name in _names(profile, _plain(tag), rate)]
    keys = dict.fromkeys(filter(None, (_target(profile, name, rate) for name in names)))
    return tuple(key for key in keys if not any(wider in keys for wider in _wider(profile, key)))


def _wider(profile: Profile, key: str) -> set[str]:
    """The keys that take in this one."""
    rate, _, name = key.partition(":")
    group = structure.group_of(profile, structure.who_is(profile, name))
    return {f"{rate}:{group}", f"{rate}:all"} - {key}


def _names(profile: Profile, tag: str, rate: str) -> list[str]:
    """The single stages or groups that one tag stands for."""
    if tag in ("all", "surv"):
        return _every_stage(profile, rate)
    if not is_cempra(profile):
        return [tag]
    if tag in _NUMBERED_BY_CEMPRA:
        return [f"stage{number}" for number in _NUMBERED_BY_CEMPRA[tag]]
    stage, spawner = _STAGE_NUMBER.fullmatch(tag), _SPAWNER_NUMBER.fullmatch(tag)
    if not (numbered := stage or spawner):
        return [tag]
    number = int(numbered[1])
    if tag.startswith("eps"):
        return [f"eps{number}"]
    # A salmon of one age is either a spawner or still at sea. A resident's stage holds both.
    if (spawner or rate == "fecundity") and _named(profile, f"stageb{number}") is not None:
        return [f"stageb{number}"]
    is_resident = not any("stage_b" in alias for s in profile.stages for alias in s.aliases)
    return [f"stage{number}"] if stage or is_resident else []


def _every_stage(profile: Profile, rate: str) -> list[str]:
    if rate == "fecundity":
        return ["all"]
    if rate == "capacity":
        return list(GROUPS)
    # A stage that no fish survive has no survival to lower.
    stages = zip(profile.stages, mean_rates(profile).stages, strict=True)
    return ["egg", "young", *(stage.name for stage, rates in stages if rates.survival > 0)]


def _target(profile: Profile, life_stage: str, parameter: str) -> str | None:
    """The key for one stage or group and one rate, if the species has it.

    A stage's own name or alias comes before the general words for a group.
    """
    words, rate = _plain(life_stage), _rate(parameter)
    who = _named(profile, words)
    if eggs := re.fullmatch(r"eps(\d*)", words):
        rate = "fecundity"
        who = _named(profile, f"stage{eggs[1]}") if who is None else who
    if who is None:
        return "fecundity:all" if (rate, words) == ("fecundity", "all") else None
    if rate == "capacity" and words.startswith("stage"):
        who = _crowded_on_entry(profile, who)
    targets = stressor_targets(profile, by_stage=True)
    group = structure.group_of(profile, who)
    keys = [f"{rate}:{structure.name_of(profile, who)}"]
    # The group stands in for a stage that is its only one, or that shares its capacity.
    alone = sum(stage.group == group for stage in profile.stages) == 1
    if alone or (rate == "capacity" and (group in structure.gains(profile) or not profile.density)):
        keys.append(f"{rate}:{group}")
    return next((key for key in keys if key in targets), None)


def _rate(parameter: str) -> str:
    return next((r for r, stem in _RATE_WORDS.items() if _plain(parameter).startswith(stem)), "")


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
