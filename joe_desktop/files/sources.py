"""From what a user names (a project, an example or workbooks) to a project."""

from pathlib import Path

from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import SUFFIX, read_saved
from joe_desktop.files.tables import key
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import add_species, choose_species
from joe_desktop.wording.species import aiming_notes
from joe_desktop.wording.upgrading import upgrade_notes
from rpa_engine.species.profile_file import read_profile

EXAMPLE = "example:"
PROJECT_ENDINGS = (SUFFIX, f"{SUFFIX}.bak")

File = Path | str | None


def load_source(
    source: Path | str,
    *,
    values: File = None,
    watersheds: File = None,
    boundaries: File = None,
    scenarios: File = None,
    actions: File = None,
    surveys: File = None,
    survey_column: str | None = None,
    species: File = None,
    layer: str | None = None,
    curve_scale: int | None = None,
    id_column: str | None = None,
    passphrase: str | None = None,
) -> tuple[Project, list[str]]:
    """Read a `.joe` file, `example:NAME`, a response workbook or a curve, and add the other files.

    `layer` chooses among a map's layers. `curve_scale` (1, 5 or 100) is the number that stands for
    full capacity in curves that never pass it. `id_column` is the title of the watersheds' ids, in
    each table or map that has it. Also returns what the reading had to warn of.
    """
    if curve_scale not in (None, 1, 5, 100):
        raise InputError(f"The curve scale must be 1, 5 or 100, not {curve_scale}.")
    name = str(source)
    warnings: list[str] = []
    project = None
    if name.casefold().startswith(EXAMPLE):
        project = load_example(name[len(EXAMPLE) :].strip().casefold())
    elif name.casefold().endswith(PROJECT_ENDINGS):
        project, _, earlier_format = read_saved(Path(name), passphrase)
        warnings += upgrade_notes(project) if earlier_format else []
    is_project = project is not None
    low_curves = from_map = False
    id_titles: list[str] = []
    others = {
        "watersheds": watersheds,
        "boundaries": boundaries,
        "scenarios": scenarios,
        "surveys": surveys,
    }
    if project is None or any(f is not None for f in (values, *others.values())):
        from joe_desktop.files.imports import Choices, add_files, load_workbooks
        from joe_desktop.files.imports.maps.layers import is_map

        choices = Choices(
            layer=layer or "",
            curve_scale=curve_scale,
            survey_column=survey_column or "",
            id_column=id_column or "",
        )
        project, report = (
            load_workbooks(name, values, project=None, choices=choices, **others)
            if project is None
            else add_files(project, values=values, choices=choices, **others)
        )
        warnings += report.problems
        low_curves, id_titles = report.doubtful_scale, report.id_titles
        from_map = any(f is not None and is_map(f) for f in (values, *others.values()))
    if actions is not None:
        from joe_desktop.files.imports import import_actions

        project, report = import_actions(project, actions)
        warnings += report.problems
    if id_column and key(id_column) not in map(key, id_titles):
        read = f" The ids were found under: {', '.join(dict.fromkeys(id_titles))}." * bool(
            id_titles
        )
        raise InputError(f"No table or map has a column of ids titled {id_column}.{read}")
    if survey_column and surveys is None and watersheds is None:
        warnings.append(f"The survey column {survey_column} is not used, since no file is given.")
    if layer and not from_map:
        warnings.append(f"The layer {layer} is not used, since none of the files is a map.")
    if curve_scale and is_project:
        warnings.append(
            "The curve scale is not used: it applies when a workbook or a curve is imported, and "
            f"the curves of {Path(name).name} stay as they were saved."
        )
    elif curve_scale in (1, 5) and not low_curves:
        warnings.append("The curve scale is not used, since every curve passes 5 or is in %.")
    if species is not None:
        project = _with_species(project, str(species), warnings)
    return project, warnings


def _with_species(project: Project, species: str, warnings: list[str]) -> Project:
    """One of the project's own, one that ships with the engine, a profile or a life cycle."""
    if own := next((profile for profile in project.profiles if profile.name == species), None):
        return choose_species(project, own)
    try:
        profile, doubts = read_profile(species)
    except ValueError as error:
        raise InputError(str(error)) from error
    warnings.extend(f"{Path(species).name}: {doubt}" for doubt in doubts)
    chosen = add_species(project, profile)
    warnings.extend(aiming_notes(project, chosen))
    return chosen
