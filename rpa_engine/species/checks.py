"""Refuse an impossible profile, naming the field."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import msgspec
import numpy as np

from rpa_engine.matrices.capacity import at_capacity, crowded_survivals, gain_key, solves_gains
from rpa_engine.matrices.properties import growth_rate, stable_stage
from rpa_engine.matrices.solve import bracket, solved_keys, young_survival_key
from rpa_engine.matrices.states import assessed_state, has_maximum, maximum_growth
from rpa_engine.matrices.vital_rates import Derivation, vital_rates
from rpa_engine.species.fields import fields, limits
from rpa_engine.species.profile import GROUPS, Density, Profile, ProfileError
from rpa_engine.species.structure import gains, spawn_once


def check_profile(profile: Profile) -> Profile:
    """Make sure that a profile describes a possible life cycle.

    Parameters
    ----------
    profile : Profile
        The species.

    Returns
    -------
    Profile
        The same species. Otherwise ``ProfileError`` names the field and the cause.

    References
    ----------
    docs/species-profiles.md gives each field's limits.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> rpa.check_profile(chub) == chub
    True
    """
    return profile_from(msgspec.to_builtins(profile))


def profile_from(data: dict[str, Any]) -> Profile:
    """The checked profile that plain data, as read from TOML, describes."""
    data = _gains_by_stage(data)
    try:
        profile = msgspec.convert(data, Profile)
    except msgspec.ValidationError as error:
        raise ProfileError(_plain(str(error), data)) from None
    if profile.density is None and any((stage.gain or 1) > 1 for stage in profile.stages):
        profile = msgspec.structs.replace(profile, density=Density())
    # Each check relies on those before it.
    for check in (_names, _order, _links, _stages, _sections, _ranges, _reproduction, _density):
        for fault in check(profile):
            raise ProfileError(fault)
    _growth_rates(profile)
    return profile


def _gains_by_stage(data: dict[str, Any]) -> dict[str, Any]:
    """Read ``juvenile = [3, 1.1]`` under ``[density]`` as a gain for each juvenile stage."""
    density, stages = data.get("density"), data.get("stages")
    if not isinstance(density, dict) or not isinstance(stages, list | tuple):
        return data
    density, stages = dict(density), [dict(s) if isinstance(s, dict) else s for s in stages]
    for group in ("juvenile", "adult"):
        if isinstance(listed := density.get(group), list):
            members = [s for s in stages if isinstance(s, dict) and s.get("group") == group]
            if len(listed) != len(members):
                raise ProfileError(
                    f"density.{group}: a list needs one gain for each {group} stage, "
                    f"which is {len(members)}, not {len(listed)}"
                )
            for stage, gain in zip(members, density.pop(group), strict=True):
                if stage.setdefault("gain", gain) != gain:
                    raise ProfileError(f"density.{group}: {stage.get('name')} has its own gain too")
    return data | {"density": density, "stages": stages}


def _plain(message: str, data: Any) -> str:
    """Turn msgspec's ``... - at `$.stages[1].survival``` into our key and the offending value."""
    problem, _, path = message.partition(" - at ")
    names = []
    for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", path):
        data = data[name or int(index)]
        label = data.get("name", data.get("to")) if isinstance(data, dict) else None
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
    if "adult" not in groups:
        yield "stages: at least one stage must be in the adult group"
    if profile.post_breeding:
        if groups.count("young") != 1 or groups[0] != "young":
            yield "stages: a post-breeding census starts with exactly one stage in the young group"
        if profile.mortality.young_survival is not None:
            yield "mortality.young_survival: in a post-breeding census, give it in the first stage"
    elif "young" in groups:
        yield "stages: a pre-breeding census has no young stage; give mortality.young_survival"
    elif profile.mortality.young_survival is None:
        yield "mortality.young_survival: a pre-breeding census needs it"


def _links(profile: Profile) -> Iterator[str]:
    groups = {stage.name: stage.group for stage in profile.stages}
    for stage in (stage for stage in profile.stages if stage.links):
        key, ends = f"stages.{stage.name}.links", [link.to for link in stage.links]
        shares = [link.share for link in stage.links if link.share is not None]
        if stage.advance is not None or stage.duration is not None or stage.skip:
            yield f"{key}: they take the place of advance, skip and duration; leave those out"
        for end in ends:
            if end not in groups:
                yield f"{key}: there is no stage '{end}'. The stages are {', '.join(groups)}"
            if groups[end] == "young":
                yield f"{key}: only eggs become young, so no link can lead to {end}"
            if ends.count(end) > 1:
                yield f"{key}: two of them lead to {end}"
        if len(ends) - len(shares) > 1:
            yield f"{key}: only one can leave out its share, and take the rest of the survivors"
        if sum(shares) > 1 + 1e-9:
            yield f"{key}: their shares add up to {sum(shares):.4g}, which is more than 1"
        if len(ends) == len(shares) and sum(shares) < 1 - 1e-9:
            yield (
                f"{key}: their shares add up to {sum(shares):.4g}, not 1; "
                "leave one share out to give that link the rest"
            )
    shared = [stage for stage in profile.stages if stage.recruit_share]
    if shared and (profile.post_breeding or shared[0] is profile.stages[0]):
        yield (
            f"stages.{shared[0].name}.recruit_share: it is for the later stages "
            "of a pre-breeding census; the first stage takes the rest"
        )
    if sum(stage.recruit_share or 0 for stage in shared) > 1 + 1e-9:
        yield f"stages.{shared[-1].name}.recruit_share: the shares add up to more than 1"


def _stages(profile: Profile) -> Iterator[str]:
    derive = Derivation(profile, {}, {})
    for index, stage in enumerate(profile.stages):
        key = f"stages.{stage.name}"
        stay = derive.moves(stage)[index]
        if stage.advance is not None and stage.duration is not None:
            yield f"{key}.duration: give either advance or duration, not both"
        if stay < 0 and not stage.links:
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
        if min(Derivation(profile, highest, {}).moves(stage).values()) < -1e-9:
            if stage.links:
                yield f"ranges.stages.{stage.name}.links: their shares can add up to more than 1"
            yield f"ranges.stages.{stage.name}.advance: with skip, it can add up to more than 1"


def unknown_parameter(profile: Profile, key: str) -> str:
    near = difflib.get_close_matches(key, list(fields(profile)), 1)
    return f"the profile gives no parameter '{key}'" + (f"; is it '{near[0]}'?" if near else "")


def _reproduction(profile: Profile) -> Iterator[str]:
    rates = vital_rates(profile)
    fertility = rates.fertility_matrix().sum(axis=0)
    derive = Derivation(profile, {}, {})
    if not any(derive.eggs(s, field) for s in profile.stages for field in ("eggs", "first_eggs")):
        field = "stages.eggs" if profile.reproduction.female_share else "reproduction.female_share"
        yield f"{field}: there is no reproduction, because no stage lays female eggs"
    if rates.egg_survival == 0:
        yield "mortality.egg_survival: there is no reproduction if no egg survives"
    if rates.young_survival == 0:
        yield f"{young_survival_key(profile)}: there is no reproduction if no young survive"
    survival = rates.survival_matrix()
    if growth_rate(survival) >= 1 - 1e-12:
        name = profile.stages[int(stable_stage(survival).argmax())].name
        yield f"stages.{name}.survival: fish would come back to this stage for ever; lower it"
    births = np.zeros(len(fertility))
    for index, share in rates.births:
        births[index] = share
    years = np.linalg.solve(np.eye(len(births)) - survival, births)  # of a recruit, in each stage
    adult = np.array([stage.group == "adult" for stage in profile.stages])
    if fertility @ years <= 0 or years[adult].sum() <= 0:
        last = np.flatnonzero(years > 0)[-1]
        moves = "links" if profile.stages[last].links else "advance"
        field = moves if rates.stages[last].survival > 0 else "survival"
        yield (
            f"stages.{profile.stages[last].name}.{field}: there is no reproduction, "
            "because no fish gets beyond this stage to become a spawning adult"
        )


def _density(profile: Profile) -> Iterator[str]:
    if profile.density is None:
        return
    crowded = gains(profile)
    if not crowded:
        yield "density: at least one group or stage of this life cycle needs a gain above 1"
    known = [*GROUPS, *(stage.name for stage in profile.stages)]
    for name in profile.density.hockey_stick:
        if name not in known:
            yield f"density.hockey_stick: there is no group or stage '{name}'"
    for index in sorted(spawn_once(profile).intersection(crowded) if profile.post_breeding else ()):
        yield (
            f"{gain_key(profile, index)}: a post-breeding census counts these fish only after "
            "they have spawned; give the gain to the eggs"
        )
    if profile.density.rates == "uncrowded":
        return
    solved = young_survival_key(profile) in solved_keys(profile) and not solves_gains(profile)
    for who, key, survival in crowded_survivals(profile):
        if survival * crowded[who] > 1 + 1e-6 and not (
            solved and key == young_survival_key(profile)
        ):
            by_stage = f", or give a list with one gain for each {who} stage"
            yield (
                f"{key}: {survival:.3g} times {gain_key(profile, who)} ({crowded[who]:.3g}) would "
                "be a survival above 1 at low density; lower one of them"
                + by_stage
                * (sum(stage.group == who for stage in profile.stages) > 1)
            )


def _growth_rates(profile: Profile) -> None:
    profile = at_capacity(profile)
    keys, stated = solved_keys(profile), profile.trend
    bracket(profile, 1.0, keys, "trend.solve_for")
    for name in ("current", "declining"):
        if (rate := getattr(stated, name)) is not None:
            bracket(profile, rate, keys, f"trend.{name}")
    if profile.density:
        own = [who for who in gains(profile) if isinstance(who, int)]
        if own and not has_maximum(profile):
            raise ProfileError(
                f"{gain_key(profile, own[0])}: no fish of this stage goes on to spawn, "
                "so crowding it cannot limit the population"
            )
        return
    try:
        maximum = maximum_growth(profile)
    except ValueError as error:
        raise ProfileError(f"growth.weight_scale: {error}") from None
    bracket(profile, maximum, keys, "trend.maximum")
    if stated.listing and stated.current is None:
        assessed_state(profile)
