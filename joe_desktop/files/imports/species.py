"""A species profile, or a CEMPRA life cycle, among the files of an import."""

from dataclasses import dataclass
from pathlib import Path

from joe_desktop.files.imports.report import Imported, ImportReport
from joe_desktop.files.tables.local import local_file
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import add_species
from joe_desktop.wording.species import aiming_notes
from rpa_engine import Profile
from rpa_engine.species.life_cycle_file import is_life_cycle
from rpa_engine.species.profile_file import read_profile


@dataclass(frozen=True)
class SpeciesFile:
    name: str
    profile: Profile
    warnings: tuple[str, ...]


def is_species(path: Path) -> bool:
    suffix = path.suffix.lower()
    return suffix == ".toml" or (suffix in (".csv", ".tsv", ".txt") and is_life_cycle(path))


def open_species(given: Path | str) -> SpeciesFile:
    path = local_file(given)
    try:
        profile, warnings = read_profile(path)
    except ValueError as error:
        raise InputError(str(error).replace(str(path), path.name)) from None
    return SpeciesFile(path.name, profile, tuple(warnings))


def read_species(project: Project, source: SpeciesFile) -> Imported:
    report = ImportReport()
    report.read.append(f"{source.name}: The life history of {source.profile.title}.")
    report.warnings.extend(f"{source.name}: {warning}" for warning in source.warnings)
    if project.profile and project.profile != source.profile:
        report.warnings.append(
            f"{source.name}: It becomes the species in use, in place of {project.profile.title}."
        )
    chosen = add_species(project, source.profile)
    report.notes.extend(f"{source.name}: {note}" for note in aiming_notes(project, chosen))
    return Imported(chosen, report)
