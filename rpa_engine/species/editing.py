"""The numbers of a profile as a flat, labelled list, and checked copies with one changed."""

from typing import NamedTuple

from msgspec.structs import replace

from rpa_engine.matrices.capacity import gain_key, solves_gains
from rpa_engine.matrices.solve import solved_keys
from rpa_engine.matrices.states import has_maximum
from rpa_engine.species.checks import check_profile, unknown_parameter
from rpa_engine.species.fields import Field, fields, limits, with_values
from rpa_engine.species.profile import Form, Link, Profile, ProfileError, Range, Stage
from rpa_engine.species.structure import gains, spawn_once

_SURVIVAL, _GROWTH, _REPRODUCTION = "Survival", "Growth", "Reproduction"
_TREND, _DENSITY, _VARIATION, _HABITAT = "Growth rates", "Crowding", "Variation", "Habitat"
_SECTIONS = (_SURVIVAL, _REPRODUCTION, _GROWTH, _TREND, _DENSITY, _VARIATION, _HABITAT)
_GAIN = "x survival at capacity"

# Field: section, label and unit. The braces take the name of a stage or life-history type.
_LABELS = {
    "egg_survival": (_SURVIVAL, "Egg survival", ""),
    "young_survival": (_SURVIVAL, "Young-of-year survival", ""),
    "survival": (_SURVIVAL, "{}: survival", "a year"),
    "immature_survival": (_SURVIVAL, "Survival of immature fish", "a year"),
    "mature_survival": (_SURVIVAL, "Survival of mature fish", "a year"),
    "at_unit_length": (_SURVIVAL, "Mortality rate times length", "mm a year"),
    "journey_survival": (_SURVIVAL, "{}: survival of the journey there", ""),
    "prespawn_survival": (_SURVIVAL, "{}: survival until spawning", ""),
    "recruit_share": (_REPRODUCTION, "{}: share of the young that start here", ""),
    "eggs": (_REPRODUCTION, "{}: eggs", "a female"),
    "first_eggs": (_REPRODUCTION, "{}: eggs on entering the stage", "a female"),
    "maturity": (_REPRODUCTION, "{}: share mature", ""),
    "egg_quality": (_REPRODUCTION, "{}: relative egg survival", ""),
    "female_share": (_REPRODUCTION, "Share female", ""),
    "spawning_interval": (_REPRODUCTION, "Time between spawnings", "years"),
    "eggs_intercept": (_REPRODUCTION, "Eggs at length: constant", "eggs"),
    "eggs_scale": (_REPRODUCTION, "Eggs at length: multiplier", ""),
    "eggs_power": (_REPRODUCTION, "Eggs at length: power", ""),
    "maturity_length": (_REPRODUCTION, "Length at which half are mature", "mm"),
    "maturity_slope": (_REPRODUCTION, "Steepness of maturity with length", "a mm"),
    "asymptotic_length": (_GROWTH, "{}: full-grown length", "mm"),
    "rate": (_GROWTH, "Speed of growth (von Bertalanffy k)", "a year"),
    "age_at_zero": (_GROWTH, "Age at zero length", "years"),
    "share": (_GROWTH, "{}: share of the population", ""),
    "weight": (_GROWTH, "{}: weight among the other types", ""),
    "weight_scale": (_GROWTH, "Weight at length: multiplier", "g"),
    "weight_power": (_GROWTH, "Weight at length: power", ""),
    "length": (_GROWTH, "{}: length", "mm"),
    "advance": (_GROWTH, "{}: share that move on", "a year"),
    "skip": (_GROWTH, "{}: share that skip a stage", "a year"),
    "duration": (_GROWTH, "{}: time in the stage", "years"),
    "maximum": (_TREND, "Maximum population growth", "x a year"),
    "current": (_TREND, "Population growth at which harm is judged", "x a year"),
    "declining": (_TREND, "Population growth in decline", "x a year"),
    "age_at_maturity": (_TREND, "Age at maturity, for maximum growth", "years"),
    "egg": (_DENSITY, "Egg survival when uncrowded", _GAIN),
    "young": (_DENSITY, "Young-of-year survival when uncrowded", _GAIN),
    "juvenile": (_DENSITY, "Juvenile survival when uncrowded", _GAIN),
    "adult": (_DENSITY, "Adult survival when uncrowded", _GAIN),
    "gain": (_DENSITY, "{}: survival when uncrowded", _GAIN),
    "mortality_cv": (_VARIATION, "Yearly variation in mortality", "CV"),
    "mortality_correlation": (_VARIATION, "Correlation of mortality between stages", ""),
    "young_log_sd": (_VARIATION, "Yearly variation in first-year survival", "log SD"),
    "eggs_cv": (_VARIATION, "Yearly variation in eggs", "CV"),
    "eggs_correlation": (_VARIATION, "Correlation of eggs between stages", ""),
    "growth_sd": (_VARIATION, "Yearly variation in population growth", "log SD"),
    "survival_sd": (_VARIATION, "{}: yearly variation in survival", "SD"),
    "eggs_sd": (_VARIATION, "{}: yearly variation in eggs", "SD"),
    "generation_time": (_VARIATION, "Generation time, for catastrophes", "years"),
    "area": (_HABITAT, "{}: area for one fish", "m²"),
    "habitat_supply": (_HABITAT, "{}: habitat available", "m²"),
    "area_scale": (_HABITAT, "Area at length: multiplier", "m²"),
    "area_power": (_HABITAT, "Area at length: power", ""),
    "stream_intercept": (_HABITAT, "Square root of adults: constant", ""),
    "stream_slope": (_HABITAT, "Square root of adults: gain with stream length", "a metre"),
    "spawning_area": (_HABITAT, "Area for one spawner", "m²"),
    "spawning_supply": (_HABITAT, "Spawning habitat available", "m²"),
}

# A field has no effect unless its neighbour here is given and not 0.
_NEEDS = {
    "skip": "skip",
    "eggs_intercept": "eggs_scale",
    "eggs_power": "eggs_scale",
    "maturity_slope": "maturity_length",
    "share": "others",
    "weight_power": "weight_scale",
    "area_power": "area_scale",
    "stream_intercept": "stream_slope",
}


class Parameter(NamedTuple):
    """One editable number. A ``solved`` one is rescaled to meet each growth rate."""

    key: str
    section: str
    label: str
    value: float
    unit: str
    minimum: float
    maximum: float
    solved: bool


def parameters(profile: Profile) -> tuple[Parameter, ...]:
    """The profile's vital rates and other biology, as a list to edit.

    Parameters
    ----------
    profile : Profile
        The species.

    Returns
    -------
    tuple of Parameter
        By section, in life-cycle order. Numbers that have no effect are left out.

    References
    ----------
    docs/species-profiles.md describes every field.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> rpa.parameters(chub)[0].key
    'mortality.egg_survival'
    """
    profile = _with_maximum(profile)
    found = [
        Parameter(
            key,
            _LABELS[field.name][0],
            parameter_label(profile, key),
            field.value,
            _LABELS[field.name][2],
            *limits(field),
            key in solved_parameters(profile),
        )
        for key, field in fields(profile).items()
        if field.name in _LABELS and _matters(profile, field)
    ]
    early = ("mortality.egg_survival", "mortality.young_survival")
    return tuple(sorted(found, key=lambda p: (_SECTIONS.index(p.section), p.key not in early)))


def solved_parameters(profile: Profile) -> tuple[str, ...]:
    """The keys of the parameters that are rescaled to make the population stable."""
    if solves_gains(profile):
        return tuple(dict.fromkeys(gain_key(profile, who) for who in gains(profile)))
    return solved_keys(profile)


def _with_maximum(profile: Profile) -> Profile:
    """If nothing says that the species can grow, its maximum of 1 is a number to edit."""
    if profile.density or profile.trend.maximum is not None or has_maximum(profile):
        return profile
    return replace(profile, trend=replace(profile.trend, maximum=1.0))


def _matters(profile: Profile, field: Field) -> bool:
    if isinstance(field.owner, Link):
        return True
    if field.name == "egg_quality":
        return field.value < 1
    if field.name == "weight":
        return profile.growth is not None and len(profile.growth.others) > 1
    if field.name in ("juvenile", "adult"):
        once = spawn_once(profile)  # a group's gain is on survival, which these have no use for
        stages = (s for i, s in enumerate(profile.stages) if i not in once or field.value > 1)
        return any(s.group == field.name and s.gain is None for s in stages)
    return field.name not in _NEEDS or bool(getattr(field.owner, _NEEDS[field.name]))


def parameter_label(profile: Profile, key: str) -> str:
    """A parameter's key in plain words."""
    field = fields(profile)[key]
    if isinstance(field.owner, Link):
        origin = key.removeprefix("stages.").removesuffix(f".links.{field.owner.to}.share")
        return f"{origin}: share that go to {field.owner.to}"
    text = _LABELS[field.name][1] if field.name in _LABELS else key
    if "{}" not in text:
        return text
    if isinstance(field.owner, Stage):
        return text.format(field.owner.name)
    if isinstance(field.owner, Form) or field.owner.others:
        return text.format(field.owner.name.capitalize())
    return text.removeprefix("{}: ").capitalize()


def with_parameter(profile: Profile, key: str, value: float) -> Profile:
    """A checked copy with one number changed, and its range of uncertainty moved with it.

    Parameters
    ----------
    profile : Profile
        The species.
    key : str
        A key from ``parameters``.
    value : float
        The new number. An impossible one raises ``ProfileError``.

    Returns
    -------
    Profile
        The change is among its assumptions. Published figures no longer apply, and are dropped.

    References
    ----------
    docs/species-profiles.md describes every field.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> rpa.with_parameter(chub, "stages.Age 1.eggs", 900).assumptions[-1]
    'Edited: Age 1: eggs is 900.'
    """
    stated = _with_maximum(profile) if key == "trend.maximum" else profile
    field = fields(stated).get(key)
    if field is None:
        raise ProfileError(unknown_parameter(profile, key))
    if value == field.value:
        return profile
    changed = with_values(_with_rest(profile, field.owner), {key: value})
    if key == "trend.maximum" and profile.trend.current == field.value:
        changed = with_values(changed, {"trend.current": value})  # harm is judged at the maximum
    if field.name not in _LABELS:  # a default setting, not the species' biology
        return check_profile(changed)
    check_profile(replace(changed, ranges=()))  # so that a bad value is blamed, not its range
    ranges = (_moved(r, field, value) if r.parameter == key else r for r in profile.ranges)
    changed = replace(changed, ranges=tuple(ranges))
    return edited(profile, changed, parameter_label(stated, key), f"{value:g}")


def edited(before: Profile, after: Profile, what: str, now: str) -> Profile:
    """``after``, checked, with the change among its assumptions and no published figures."""
    if after == before:
        return before
    note = f"Edited: {what} is "
    earlier = (line for line in before.assumptions if not line.startswith(note))
    assumptions = (*earlier, f"{note}{now}.")
    return check_profile(
        replace(after, assumptions=assumptions, published_mvp=(), published_harm=())
    )


def _with_rest(profile: Profile, link: object) -> Profile:
    """Before one link's share changes, another must be left to take the rest."""
    stages = list(profile.stages)
    for index, stage in enumerate(stages):
        others = [other for other in stage.links if other is not link]
        if 0 < len(others) < len(stage.links) and all(k.share is not None for k in others):
            links = (Link(k.to) if k is others[-1] else k for k in stage.links)
            stages[index] = replace(stage, links=tuple(links))
    return replace(profile, stages=tuple(stages))


def _moved(old: Range, field: Field, value: float) -> Range:
    least, most = limits(field)
    if field.value > 0 and value > 0:
        ends = [end * value / field.value for end in (old.low, old.high)]
    else:
        ends = [end + value - field.value for end in (old.low, old.high)]
    return Range(old.parameter, *(min(max(end, least), most) for end in ends))
