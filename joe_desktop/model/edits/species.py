"""Species of the user's own. A built-in profile is never changed: an edit makes a copy."""

import re
from functools import cache

import rpa_engine
from joe_desktop.model import InputError, Project, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import use_species
from rpa_engine import Profile


@cache
def built_in() -> dict[str, Profile]:
    return {name: rpa_engine.load_profile(name) for name in rpa_engine.species_names()}


def known_species(project: Project) -> dict[str, Profile]:
    return built_in() | {profile.name: profile for profile in project.profiles}


def is_own(profile: Profile) -> bool:
    return profile.name not in built_in()


def add_species(project: Project, profile: Profile) -> Project:
    """Add and choose it, under a name and a title that displace no other species."""
    known = known_species(project)
    if known.get(profile.name) == profile:
        return use_species(project, profile)
    title = unused_name(profile.title, {other.title for other in known.values()})
    name, number = profile.name, 1
    while name in known:
        number += 1
        name = f"{profile.name}-{number}"
    return use_species(project, replace(profile, name=name, title=title))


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
    return replace(project, profiles=kept, species=kept[-1].name if kept else "")


def file_name(profile: Profile) -> str:
    return ("-".join(re.findall(r"\w+", profile.title.lower())) or "species") + ".toml"
