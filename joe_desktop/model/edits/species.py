"""Species of the user's own. A built-in profile is never changed: an edit makes a copy."""

from collections.abc import Container, Iterable
from functools import cache

import msgspec

import rpa_engine
from joe_desktop.model import InputError, Project, Stressor, VitalRate, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import put, use_species
from rpa_engine import Profile
from rpa_engine.matrices.stage_tags import find_targets, is_cempra
from rpa_engine.species import stages
from rpa_engine.species.borrowed import with_severity
from rpa_engine.species.editing import edited
from rpa_engine.species.profile import GROUPS, short_name


@cache
def built_in() -> dict[str, Profile]:
    return {name: rpa_engine.load_profile(name) for name in rpa_engine.species_names()}


def known_species(project: Project) -> dict[str, Profile]:
    return built_in() | {profile.name: profile for profile in project.profiles}


def is_own(profile: Profile) -> bool:
    return profile.name not in built_in()


def choose_species(project: Project, profile: Profile | None) -> Project:
    if profile and profile == project.profile:
        return project
    return aim_stressors(use_species(project, profile)) if profile else replace(project, species="")


def add_species(project: Project, profile: Profile) -> Project:
    """Add and choose it, under a name and a title that displace no other species."""
    known = known_species(project)
    if known.get(profile.name) == profile:
        return choose_species(project, profile)
    title = unused_name(profile.title, {other.title for other in known.values()})
    name, number = profile.name, 1
    while name in known:
        number += 1
        name = f"{profile.name}-{number}"
    return choose_species(project, replace(profile, name=name, title=title))


def aim_stressors(project: Project, among: Container[str] | None = None) -> Project:
    """With a CEMPRA life cycle, give stressors the rates that their workbook names, as CEMPRA does.

    One that already acts on this species keeps its rates. For any other species the workbook's
    words are only a suggestion, which the user accepts.
    """
    profile = project.profile
    if profile is None or not is_cempra(profile):
        return project
    aimed = [
        stressor
        for stressor in suggested_stressors(project)
        if among is None or stressor.id in among
        if (now := project.stressor(stressor.id)) and not _acts_in(profile, now)
    ]
    return _with_stressors(project, aimed)


def follow_workbook(project: Project) -> Project:
    return _with_stressors(project, suggested_stressors(project))


def decline_workbook(project: Project) -> Project:
    """Leave every stressor where it acts, and stop offering the workbook's rates."""
    ids = {stressor.id for stressor in suggested_stressors(project)}
    kept = [replace(s, rates_settled=True) for s in project.stressors if s.id in ids]
    return _with_stressors(project, kept)


def suggested_stressors(project: Project) -> list[Stressor]:
    """Those that their workbook aims elsewhere, as they would be if it were followed.

    Only a CEMPRA life cycle has the workbook's own stages. For any other species, just the
    stressors that would otherwise not count are offered a rate.
    """
    if (profile := project.profile) is None:
        return []
    found = []
    for stressor in project.stressors:
        uncounted = stressor.population_only and not _acts_in(profile, stressor)
        undecided = is_cempra(profile) and stressor.parameter and not stressor.rates_settled
        if stressor.curves and (uncounted or undecided):
            keys = find_targets(profile, stressor.life_stage, stressor.parameter)
            if keys and set(keys) != set(targets_of(stressor)):
                found.append(aimed_at(stressor, keys))
    return found


def misplaced_stressors(project: Project) -> list[Stressor]:
    """The suggested stressors that count already, but not where CEMPRA would apply them."""
    if project.profile is None or not is_cempra(project.profile):
        return []
    return [
        suggested
        for suggested in suggested_stressors(project)
        if (now := project.stressor(suggested.id)) and now.enabled and not now.rates_settled
        if now.acts_on or not now.population_only
    ]


def _acts_in(profile: Profile, stressor: Stressor) -> bool:
    """Whether it has rates, and the species has them all."""
    keys = set(targets_of(stressor))
    return bool(keys) and keys <= rpa_engine.stressor_targets(profile, by_stage=True).keys()


def _with_stressors(project: Project, changed: list[Stressor]) -> Project:
    return replace(project, stressors=put(project.stressors, *changed)) if changed else project


def targets_of(stressor: Stressor) -> tuple[str, ...]:
    """The engine's keys for the rates it acts on; none for carrying capacity."""
    return tuple(f"{rate.rate}:{rate.group}" for rate in stressor.vital_rates)


def rate_names(profile: Profile | None, stressor: Stressor) -> tuple[str, ...]:
    """The rates it acts on, in words that fit within a sentence."""
    labels = rpa_engine.stressor_targets(profile, by_stage=True) if profile else {}
    return tuple(
        labels.get(key, f"{rate.group} {rate.rate}").lower()
        for key, rate in zip(targets_of(stressor), stressor.vital_rates, strict=True)
    )


def aimed_at(stressor: Stressor, keys: Iterable[str]) -> Stressor:
    """With no keys, it lowers carrying capacity."""
    pairs = (key.split(":", 1) for key in dict.fromkeys(keys))
    rates = [msgspec.convert({"group": group, "rate": rate}, VitalRate) for rate, group in pairs]
    return replace(stressor, acts_on=rates[0] if rates else None, also_acts_on=tuple(rates[1:]))


def copy_species(project: Project, profile: Profile) -> Project:
    title = f"{profile.title} (copy)"
    return add_species(project, replace(profile, name=f"{profile.name}-copy", title=title))


def put_species(project: Project, profile: Profile) -> Project:
    """Keep an edited profile."""
    if profile == project.profile:
        return project
    return use_species(project, profile) if is_own(profile) else copy_species(project, profile)


def rename_species(project: Project, profile: Profile, title: str) -> Project:
    if not title:
        raise InputError("A species needs a name.")
    if any(p.title == title and p.name != profile.name for p in known_species(project).values()):
        raise InputError(f"Another species is already named {title}.")
    return use_species(project, replace(profile, title=title))


def remove_species(project: Project, profile: Profile) -> Project:
    kept = tuple(other for other in project.profiles if other.name != profile.name)
    if profile.name != project.species:
        return replace(project, profiles=kept)
    return replace(project, profiles=kept, species=kept[-1].name if kept else "")


def rename_stage(project: Project, old: str, new: str) -> Project:
    """Stressors that act on the stage stay on it."""
    assert project.profile is not None
    project = put_species(project, stages.rename_stage(project.profile, old, new))
    if old == new or old in GROUPS:
        return project
    renamed = {f"{rate}:{old}": f"{rate}:{new}" for rate in ("survival", "fecundity", "capacity")}
    moved = [
        aimed_at(stressor, (renamed.get(key, key) for key in targets_of(stressor)))
        for stressor in project.stressors
        if renamed.keys() & targets_of(stressor)
    ]
    return _with_stressors(project, moved)


def set_severity(project: Project, harsh: bool) -> Project:
    """Whether a catastrophe kills from half to all of the fish, or just half."""
    profile = project.profile
    if profile is None or harsh == (profile.catastrophes.severity_shape is not None):
        return project
    kills = "half to all" if harsh else "half"
    changed = edited(profile, with_severity(profile, harsh), "what a catastrophe kills", kills)
    return put_species(project, changed)


def file_name(profile: Profile) -> str:
    return short_name(profile.title) + ".toml"
