"""Telling what kind of file this is, and handing it to the reader for that kind."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

from joe_desktop.files.imports.cempra.main_sheet import find_main
from joe_desktop.files.imports.cempra.response import read_response
from joe_desktop.files.imports.cempra.scenarios import read_scenarios
from joe_desktop.files.imports.maps import uses
from joe_desktop.files.imports.maps.boundaries import read_boundaries
from joe_desktop.files.imports.maps.features import Map
from joe_desktop.files.imports.maps.landmarks import add_landmarks
from joe_desktop.files.imports.maps.layers import is_map, read_map
from joe_desktop.files.imports.report import Choices, Imported, Report
from joe_desktop.files.imports.tables.layout import Layout, find_layout
from joe_desktop.files.imports.tables.tidying import tidy
from joe_desktop.files.imports.tables.titles import NUMERIC_ROLES, WATERSHED_ROLES
from joe_desktop.files.imports.tables.values import read_values
from joe_desktop.files.imports.tables.watersheds import (
    read_details,
    read_ids,
    read_names,
    require_few_enough,
)
from joe_desktop.files.tables import Book, read_book
from joe_desktop.files.tables.cells import quoted
from joe_desktop.model import InputError, Project
from joe_desktop.wording.names import counted

Kind = Literal["response", "watersheds", "values", "boundaries", "landmarks", "scenarios"]
KINDS: dict[Kind, str] = {
    "response": "a stressor-response workbook",
    "values": "a table of stressor values",
    "watersheds": "a table of watersheds",
    "boundaries": "a map",
    "landmarks": "a map of rivers and places",
    "scenarios": "a scenario table",
}
"""In the order in which they are read: each may name what those before it brought."""
Source = Book | Map


def open_source(given: Path | str, code_page: str = "") -> Source:
    path = Path(given)
    if path.suffix.lower() == ".joe":
        raise InputError(f"{path.name}: This is a whole project. Open it instead of importing it.")
    return read_map(given) if is_map(given) else read_book(given, code_page)


def kind_of(project: Project, source: Source, choices: Choices) -> tuple[Kind, Layout | None]:
    if isinstance(source, Map):
        use = uses.likely_use(project, source, choices)
        if use != "values":
            return "landmarks" if use == "landmarks" else "boundaries", None
        layout = uses.attribute_layout(project, source, choices, values=True)
        return "values" if layout.has_values else "watersheds", layout
    if not choices.sheet and find_main(source):
        return "response", None
    layout = find_layout(project, source, choices)
    if layout.shape == "scenarios":
        return "scenarios", layout
    return "values" if layout.has_values else "watersheds", layout


def read_source(
    project: Project, source: Source, choices: Choices, layout: Layout | None
) -> Imported:
    """`layout` is None for a map or a response workbook."""
    try:
        imported = _read(project, source, choices, layout)
    except InputError as error:
        # The project's own checks do not know which file is being read.
        if str(error).startswith(source.name):
            raise
        raise InputError(f"{source.name}: {error}") from None
    if isinstance(source, Book):
        imported.report.warnings.extend(source.warnings)
    return imported


def _read(project: Project, source: Source, choices: Choices, layout: Layout | None) -> Imported:
    if isinstance(source, Map):
        return _read_map(project, source, choices, layout)
    if layout is None:
        main = find_main(source)
        if main is None:
            raise InputError(
                "There is no sheet Main with a column Stressors, so this is not a "
                "stressor-response workbook."
            )
        return read_response(project, source, main, choices)
    if layout.shape == "scenarios":
        return read_scenarios(project, layout, choices)
    return _read_table(project, layout, choices)


def _read_map(project: Project, source: Map, choices: Choices, layout: Layout | None) -> Imported:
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
    report = Report()
    key_column = layout.required("id", "the watersheds' ids", "id or HUC_ID")
    if choices.add_watersheds:
        require_few_enough(layout, key_column)
    layout = tidy(layout, key_column, report)
    project, ids = read_ids(project, layout, choices, report)
    project = read_names(project, layout, ids, report)
    details = [column for column in layout.columns(*WATERSHED_ROLES) if layout.is_used(column)]
    if details:
        project = read_details(project, layout, ids, report)
    if details or not layout.has_values:
        titles = ", ".join(layout.table.titles[column] for column in details)
        count = counted(len(set(filter(None, ids))), "watershed")
        report.read.append(f"{layout.table.sheet.where()}: {count}{titles and f', with {titles}'}.")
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
