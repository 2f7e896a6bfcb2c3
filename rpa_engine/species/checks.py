"""Refuse an impossible profile, naming the field."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import msgspec
import numpy as np

from rpa_engine.matrices.solve import bracket, solved_keys, young_survival_key
from rpa_engine.matrices.states import assessed_state, maximum_growth
from rpa_engine.matrices.vital_rates import Derivation, vital_rates
from rpa_engine.species.fields import fields, limits
from rpa_engine.species.profile import GROUPS, Profile, ProfileError


def check_profile(profile: Profile) -> Profile:
    """Return the profile if it describes a possible life cycle; else raise ``ProfileError``."""
    return profile_from(msgspec.to_builtins(profile))


def profile_from(data: dict[str, Any]) -> Profile:
    try:
        profile = msgspec.convert(data, Profile)
    except msgspec.ValidationError as error:
        raise ProfileError(_plain(str(error), data)) from None
    # Each check relies on those before it.
    for check in (_names, _order, _stages, _sections, _ranges, _reproduction, _density):
        for fault in check(profile):
            raise ProfileError(fault)
    _growth_rates(profile)
    return profile


def _plain(message: str, data: Any) -> str:
    """Turn msgspec's ``... - at `$.stages[1].survival``` into our key and the offending value."""
    problem, _, path = message.partition(" - at ")
    names = []
    for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", path):
        data = data[name or int(index)]
        label = data.get("name") if isinstance(data, dict) else None
        names.append(name or str(label or int(index) + 1))
    problem = problem.replace(" | null", "").replace("`float`", "a number").replace("`str`", "text")
    problem = problem.replace("<=", "of at most").replace(">=", "of at least").replace(">", "above")
    problem = re.sub(r"^Object (contains )?", "", problem).replace("`", "")
    found = "" if isinstance(data, dict | list | tuple) else f" (found {data!r})"
    return f"{'.'.join(names) or 'profile'}: {problem[:1].lower()}{problem[1:]}{found}"


def _names(profile: Profile) -> Iterator[str]:
    names = [stage.name for stage in profile.stages]
    if profile.growth:
        names += [profile.growth.name, *(form.name for form in profile.growth.others)]
    sole = {(stage.name, stage.group) for stage in profile.stages}
    members = Counter(str(stage.group) for stage in profile.stages)
    for name, count in Counter(names).items():
        if count > 1:
            yield f"stages.{name}.name: each stage and life-history type needs a name of its own"
        if name in (*GROUPS, "all") and not ((name, name) in sole and members[name] == 1):
            yield f"stages.{name}.name: '{name}' already means a group of stages; choose another"


def _order(profile: Profile) -> Iterator[str]:
    groups = [stage.group for stage in profile.stages]
    if groups != sorted(groups, key=GROUPS.index):
        yield "stages: list the groups in order: young, juvenile, adult"
    if "adult" not in groups:
        yield "stages: at least one stage must be in the adult group"
    if profile.post_breeding:
        if groups.count("young") != 1:
            yield "stages: a post-breeding census starts with exactly one stage in the young group"
        if profile.mortality.young_survival is not None:
            yield "mortality.young_survival: in a post-breeding census, give it in the first stage"
    elif "young" in groups:
        yield "stages: a pre-breeding census has no young stage; give mortality.young_survival"
    elif profile.mortality.young_survival is None:
        yield "mortality.young_survival: a pre-breeding census needs it"


def _stages(profile: Profile) -> Iterator[str]:
    derive = Derivation(profile, {}, {})
    for index, stage in enumerate(profile.stages):
        key = f"stages.{stage.name}"
        stay = derive.moves(stage)[0]
        if stage.advance is not None and stage.duration is not None:
            yield f"{key}.duration: give either advance or duration, not both"
        if stay < 0:
            yield f"{key}.advance: advance and skip add up to more than 1"
        if stage.skip and index + 2 >= len(profile.stages):
            yield f"{key}.skip: there is no stage two further on"
        if stage.group == "young" and stay > 0:
            yield f"{key}.advance: the young stage lasts one year, so all survivors must move on"
        if stay * derive.survival(stage) >= 1:
            yield f"{key}.survival: fish would stay in this stage for ever; it must be below 1"
        if stage.first_eggs is not None and not profile.post_breeding:
            yield f"{key}.first_eggs: it applies only to a post-breeding census"
        if profile.habitat.area_scale and stage.area is None:
            derive.length(stage, derive.forms()[0][2])


def _sections(profile: Profile) -> Iterator[str]:
    stated, growth = profile.trend, profile.growth
    if growth and growth.share < 1 and not growth.others:
        yield "growth.share: it is below 1, so growth.others must describe the remaining fish"
    if stated.maximum is not None and profile.density:
        yield "trend.maximum: with [density] it follows from the survival gains; leave it out"
    if stated.maximum is not None and stated.maximum < max(1, stated.current or 1):
        yield "trend.maximum: it must be at least 1, and at least trend.current"
    if stated.declining is not None and stated.declining >= 1:
        yield "trend.declining: it must be below 1"
    if stated.age_at_maturity and not (growth and growth.weight_scale):
        yield "trend.age_at_maturity: it needs growth.weight_scale, to give a weight at maturity"
    if stated.age_at_maturity and growth and stated.age_at_maturity <= growth.age_at_zero:
        yield "trend.age_at_maturity: it must be above growth.age_at_zero"
    for name in ("area", "habitat_supply"):
        lacking = [stage.name for stage in profile.stages if getattr(stage, name) is None]
        derived = name == "area" and profile.habitat.area_scale
        if 0 < len(lacking) < len(profile.stages) and not derived:
            yield f"stages.{lacking[0]}.{name}: give it for every stage or for none"
    if (profile.habitat.spawning_area is None) != (profile.habitat.spawning_supply is None):
        yield "habitat.spawning_supply: give it together with habitat.spawning_area"


def _ranges(profile: Profile) -> Iterator[str]:
    given = fields(profile)
    for key in profile.trend.solve_for:
        if key not in given:
            yield f"trend.solve_for: {unknown_parameter(profile, key)}"
    for limit in profile.ranges:
        if limit.parameter not in given:
            yield f"ranges: {unknown_parameter(profile, limit.parameter)}"
        least, most = limits(given[limit.parameter])
        if not least <= limit.low <= limit.high <= most:
            yield f"ranges.{limit.parameter}: low and high must rise, within {least:g} to {most:g}"
    highest = {limit.parameter: limit.high for limit in profile.ranges}
    for stage in profile.stages:
        if Derivation(profile, highest, {}).moves(stage)[0] < 0:
            yield f"ranges.stages.{stage.name}.advance: with skip, it can add up to more than 1"


def unknown_parameter(profile: Profile, key: str) -> str:
    near = difflib.get_close_matches(key, list(fields(profile)), 1)
    return f"the profile gives no parameter '{key}'" + (f"; is it '{near[0]}'?" if near else "")


def _reproduction(profile: Profile) -> Iterator[str]:
    rates = vital_rates(profile)
    fertility = rates.fertility_matrix()[0]
    derive = Derivation(profile, {}, {})
    if not any(derive.eggs(s, field) for s in profile.stages for field in ("eggs", "first_eggs")):
        field = "stages.eggs" if profile.reproduction.female_share else "reproduction.female_share"
        yield f"{field}: there is no reproduction, because no stage lays female eggs"
    if rates.egg_survival == 0:
        yield "mortality.egg_survival: there is no reproduction if no egg survives"
    if rates.young_survival == 0:
        yield f"{young_survival_key(profile)}: there is no reproduction if no young survive"
    # Expected years that a recruit spends in each stage.
    years = np.linalg.inv(np.eye(len(fertility)) - rates.survival_matrix())[:, 0]
    adult = np.array([stage.group == "adult" for stage in profile.stages])
    if fertility @ years <= 0 or years[adult].sum() <= 0:
        last = np.flatnonzero(years > 0)[-1]
        field = "advance" if rates.stages[last].survival > 0 else "survival"
        yield (
            f"stages.{profile.stages[last].name}.{field}: there is no reproduction, "
            "because no fish gets beyond this stage to become a spawning adult"
        )


def _density(profile: Profile) -> Iterator[str]:
    if profile.density is None:
        return
    if all(getattr(profile.density, group) == 1 for group in profile.groups):
        yield "density: at least one group of this life cycle needs a gain above 1"
    rates = vital_rates(profile)
    survivals = [("egg", "mortality.egg_survival", rates.egg_survival)] + [
        (stage.group, f"stages.{stage.name}.survival", stage_rates.survival)
        for stage, stage_rates in zip(profile.stages, rates.stages, strict=True)
        if stage.group != "young"
    ]
    if young_survival_key(profile) not in solved_keys(profile):
        young = rates.stages[0].survival if profile.post_breeding else rates.young_survival
        survivals.append(("young", young_survival_key(profile), young))
    for group, key, survival in survivals:
        gain = getattr(profile.density, group)
        if survival * gain > 1 + 1e-6:
            yield (
                f"{key}: {survival:.3g} times density.{group} ({gain:.3g}) would be a survival "
                "above 1 at low density; lower one of them"
            )


def _growth_rates(profile: Profile) -> None:
    keys, stated = solved_keys(profile), profile.trend
    bracket(profile, 1.0, keys, "trend.solve_for")
    for name in ("current", "declining"):
        if (rate := getattr(stated, name)) is not None:
            bracket(profile, rate, keys, f"trend.{name}")
    if profile.density:
        return
    try:
        maximum = maximum_growth(profile)
    except ValueError as error:
        raise ProfileError(f"growth.weight_scale: {error}") from None
    bracket(profile, maximum, keys, "trend.maximum")
    if stated.listing and stated.current is None:
        assessed_state(profile)
