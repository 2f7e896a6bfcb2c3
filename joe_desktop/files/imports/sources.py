"""Telling what kind of file this is, and handing it to the reader for that kind."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

from joe_desktop.files.imports.actions.cost_workbook import find_prices, read_cost_workbook
from joe_desktop.files.imports.actions.rows import find_actions
from joe_desktop.files.imports.actions.table import read_actions
from joe_desktop.files.imports.cempra.main_sheet import find_main
from joe_desktop.files.imports.cempra.own_export import as_exported
from joe_desktop.files.imports.cempra.response import read_response
from joe_desktop.files.imports.cempra.scenarios import read_scenarios
from joe_desktop.files.imports.library.adopting import import_curve
from joe_desktop.files.imports.library.reading import find_curves, read_curves
from joe_desktop.files.imports.maps import uses
from joe_desktop.files.imports.maps.boundaries import read_boundaries
from joe_desktop.files.imports.maps.features import MapFile
from joe_desktop.files.imports.maps.landmarks import add_landmarks
from joe_desktop.files.imports.maps.layers import is_map, read_map
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, listed
from joe_desktop.files.imports.species import SpeciesFile, is_species, open_species, read_species
from joe_desktop.files.imports.surveys.columns import SurveyLayout, find_surveys
from joe_desktop.files.imports.surveys.records import read_surveys
from joe_desktop.files.imports.tables.layout import Layout, find_layout
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.tidying import tidy
from joe_desktop.files.imports.tables.titles import NUMERIC_ROLES, WATERSHED_ROLES
from joe_desktop.files.imports.tables.values import read_values
from joe_desktop.files.imports.tables.watersheds import (
    read_details,
    read_ids,
    read_names,
    require_few_enough,
)
from joe_desktop.files.project_file import require_savable
from joe_desktop.files.tables import Book, read_book
from joe_desktop.files.tables.cells import quoted
from joe_desktop.model import InputError, Project
from joe_desktop.wording.translation import plural

Kind = Literal[
    "response", "curves", "species", "watersheds", "values", "boundaries", "landmarks", "scenarios",
    "actions", "surveys",
]  # fmt: skip
KINDS: dict[Kind, str] = {
    "response": "a stressor-response workbook",
    "curves": "a table of published curves",
    "species": "a species",
    "values": "a table of stressor values",
    "watersheds": "a table of watersheds",
    "boundaries": "a map",
    "landmarks": "a map of rivers and places",
    "surveys": "a table of surveys",
    "scenarios": "a scenario table",
    "actions": "a table of actions or their costs",
}
"""In the order in which they are read: each may name what those before it brought."""
Source = Book | MapFile | SpeciesFile


def open_source(given: Path | str, code_page: str = "") -> Source:
    path = Path(given)
    if path.suffix.lower() == ".joe":
        raise InputError(f"{path.name}: This is a whole project. Open it instead of importing it.")
    if is_map(given):
        return read_map(given)
    return open_species(given) if is_species(path) else as_exported(read_book(given, code_page))


def kind_of(project: Project, source: Source, choices: Choices) -> tuple[Kind, Layout | None]:
    if isinstance(source, SpeciesFile):
        return "species", None
    if isinstance(source, MapFile):
        use = uses.likely_use(project, source, choices)
        if use != "values":
            return "landmarks" if use == "landmarks" else "boundaries", None
        layout = uses.attribute_layout(project, source, choices, values=True)
        return "values" if layout.has_values else "watersheds", layout
    if not choices.sheet and find_main(source):
        return "response", None
    is_placed = choices.use == "values" or choices.scenario
    if not is_placed and (surveys := find_surveys(project, source, choices)):
        return "surveys", surveys
    if find_prices(source) or find_actions(source, choices):
        return "actions", None
    if curves := not (choices.sheet or choices.roles) and find_curves(source):
        # A stressor may itself be named Survival or Capacity.
        response = curves.table.titles[curves.columns.get("mean", 0)]
        if not Targets(project, choices.names).get(response):
            return "curves", None
    layout = find_layout(project, source, choices)
    if layout.shape == "scenarios":
        return "scenarios", layout
    return "values" if layout.has_values else "watersheds", layout


def read_source(
    project: Project, source: Source, choices: Choices, layout: Layout | None
) -> Imported:
    """`layout` is None for whatever is not a table of watersheds or scenarios."""
    try:
        imported = _read(project, source, choices, layout)
        require_savable(imported.project)
    except InputError as error:
        # The project's own checks do not know which file is being read.
        if str(error).startswith(source.name):
            raise
        raise InputError(f"{source.name}: {error}") from None
    if isinstance(source, Book):
        imported.report.warnings.extend(source.warnings)
    return imported


def _read(project: Project, source: Source, choices: Choices, layout: Layout | None) -> Imported:
    if isinstance(source, SpeciesFile):
        return read_species(project, source)
    if isinstance(source, MapFile):
        return _read_map(project, source, choices, layout)
    if layout is None:
        main = find_main(source)
        if main:
            return read_response(project, source, main, choices)
        if prices := find_prices(source):
            return read_cost_workbook(project, source, prices)
        if actions := find_actions(source, choices):
            return read_actions(project, actions, choices)
        curves = find_curves(source, expected=True)
        if curves is None:
            raise InputError(
                "There is no sheet Main with a column Stressors, so this is not a "
                "stressor-response workbook. Nor is it a single curve, which has one row of titles "
                "over a column of values and one of responses."
            )
        if not curves.has_points:
            raise InputError(
                "This is the catalogue of a library of curves. Open it under Add stressor."
            )
        return import_curve(project, read_curves(curves), choices)
    if isinstance(layout, SurveyLayout):
        return read_surveys(project, layout, choices)
    if layout.shape == "scenarios":
        return read_scenarios(project, layout, choices)
    return _read_table(project, layout, choices)


def _read_map(
    project: Project, source: MapFile, choices: Choices, layout: Layout | None
) -> Imported:
    if layout is None and uses.likely_use(project, source, choices) == "landmarks":
        return add_landmarks(project, source, choices)
    if layout is None:
        return read_boundaries(project, source, choices)
    layer = uses.values_layer(project, source, choices)
    project, report = _read_table(project, layout, uses.with_cut_titles(project, source, choices))
    if project.boundaries is None and choices.outlines:
        field = layout.table.titles[layout.roles.index("id")]
        chosen = replace(choices, layer=layer.name, id_field=field, links=False)
        project, more = read_boundaries(project, source, chosen)
        report.extend(more)
    return Imported(project, report)


def _read_table(project: Project, layout: Layout, choices: Choices) -> Imported:
    report = ImportReport()
    key_column = layout.required("id", "the watersheds' ids", "id or HUC_ID")
    if choices.add_watersheds:
        require_few_enough(layout, key_column)
    if layout.periods and choices.period not in layout.periods:
        raise layout.table.sheet.error(
            f"A stressor has a column for each of {listed(layout.periods)}. Which is meant? Choose "
            "one in the import preview, or keep only its columns; another can be a scenario.",
            layout.table.header,
        )
    layout = tidy(layout, key_column, report, {watershed.id for watershed in project.watersheds})
    project, ids = read_ids(project, layout, choices, report)
    project = read_names(project, layout, ids, report)
    details = [column for column in layout.columns(*WATERSHED_ROLES) if layout.is_used(column)]
    if details:
        project = read_details(project, layout, ids, report)
    if details or not layout.has_values:
        titles = ", ".join(layout.table.titles[column] for column in details)
        count = len(set(filter(None, ids)))
        if titles:
            one, many = "{count} watershed, with {titles}.", "{count} watersheds, with {titles}."
        else:
            one, many = "{count} watershed.", "{count} watersheds."
        report.read.append(
            f"{layout.table.sheet.where()}: {plural(count, one, many, titles=titles)}"
        )
    if layout.has_values:
        project = read_values(project, layout, ids, choices, report)
    if place := layout.table.assumed_point(layout.columns(*NUMERIC_ROLES)):
        sheet = layout.table.sheet
        report.assumed_point = True
        report.warnings.append(
            f"{sheet.where(*place)}: In {quoted(sheet.cell(*place))} the point is read as a "
            "decimal point. If it separates thousands, remove it."
        )
    return Imported(project, report)
