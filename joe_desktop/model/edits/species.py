"""Species of the user's own. A built-in profile is never changed: an edit makes a copy."""

from functools import cache

import msgspec

import rpa_engine
from joe_desktop.model import InputError, Project, Stressor, VitalRate, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import put, use_species
from rpa_engine import Profile
from rpa_engine.matrices.targets import find_target
from rpa_engine.species import stages
from rpa_engine.species.profile import GROUPS, short_name


@cache
def built_in() -> dict[str, Profile]:
    return {name: rpa_engine.load_profile(name) for name in rpa_engine.species_names()}


def known_species(project: Project) -> dict[str, Profile]:
    return built_in() | {profile.name: profile for profile in project.profiles}


def is_own(profile: Profile) -> bool:
    return profile.name not in built_in()


def choose_species(project: Project, profile: Profile | None) -> Project:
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


def aim_stressors(project: Project) -> Project:
    """With a CEMPRA life cycle, the workbook's names for stages are the species' own: follow them.

    For any other species they are only a suggestion, which the user accepts.
    """
    profile = project.profile
    if profile is None or not any(stage.aliases for stage in profile.stages):
        return project
    return follow_workbook(project)


def follow_workbook(project: Project) -> Project:
    aimed = suggested_stressors(project)
    return replace(project, stressors=put(project.stressors, *aimed)) if aimed else project


def suggested_stressors(project: Project) -> list[Stressor]:
    """Only those that would otherwise not count: moving one out of K is the user's call."""
    if (profile := project.profile) is None:
        return []
    targets = rpa_engine.stressor_targets(profile, by_stage=True)
    return [
        aimed_at(stressor, key)
        for stressor in project.stressors
        if stressor.population_only and target_of(stressor) not in targets
        if (key := find_target(profile, stressor.life_stage, stressor.parameter))
    ]


def target_of(stressor: Stressor) -> str:
    """The engine's key for the rate it acts on; empty for carrying capacity."""
    return f"{stressor.acts_on.rate}:{stressor.acts_on.group}" if stressor.acts_on else ""


def aimed_at(stressor: Stressor, key: str) -> Stressor:
    rate, _, group = key.partition(":")
    acts_on = msgspec.convert({"group": group, "rate": rate}, VitalRate) if key else None
    return replace(stressor, acts_on=acts_on)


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
    moved = [
        replace(stressor, acts_on=replace(stressor.acts_on, group=new))
        for stressor in project.stressors
        if stressor.acts_on and stressor.acts_on.group == old != new and old not in GROUPS
    ]
    return replace(project, stressors=put(project.stressors, *moved)) if moved else project


def file_name(profile: Profile) -> str:
    return short_name(profile.title) + ".toml"
