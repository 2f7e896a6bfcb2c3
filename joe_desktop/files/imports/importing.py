"""Importing a file in a given role. Each function returns a new project and a report."""

from dataclasses import replace
from pathlib import Path

from joe_desktop.files.imports.actions.cost_workbook import find_prices
from joe_desktop.files.imports.actions.rows import find_actions
from joe_desktop.files.imports.cempra.main_sheet import find_main
from joe_desktop.files.imports.library.reading import find_curves
from joe_desktop.files.imports.maps import uses
from joe_desktop.files.imports.maps.features import MapFile
from joe_desktop.files.imports.maps.layers import FORMATS
from joe_desktop.files.imports.report import Choices, Imported, ImportReport
from joe_desktop.files.imports.sources import KINDS, Kind, Source, kind_of, open_source, read_source
from joe_desktop.files.imports.surveys.columns import find_surveys
from joe_desktop.files.imports.tables.layout import Layout, find_layout
from joe_desktop.files.imports.tables.values import BASELINE_WORDS
from joe_desktop.files.tables import Book, cells, text_book
from joe_desktop.model import InputError, Project

File = Path | str
_NO_CHOICES = Choices()


def import_file(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    """Whatever kind of file it turns out to be."""
    source = open_source(path, choices.code_page)
    return read_source(project, source, choices, kind_of(project, source, choices)[1])


def import_text(project: Project, text: str, choices: Choices = _NO_CHOICES) -> Imported:
    """A pasted table with a row of titles."""
    book = text_book(text)
    return read_source(project, book, choices, kind_of(project, book, choices)[1])


def import_response(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    source = open_source(path)
    if not (isinstance(source, Book) and (find_main(source) or find_curves(source, expected=True))):
        kind, layout = kind_of(project, source, choices)
        if layout is None or layout.shape != "wide" or layout.column("id") is not None:
            raise _wrong_role(source, kind, "response")
    return read_source(project, source, choices, None)


def import_values(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    """A magnitude workbook, any long or wide table of values, or a map's attributes."""
    source = open_source(path, choices.code_page)
    return _import_as("values", project, source, replace(choices, use="values"))


def import_watersheds(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    source = open_source(path, choices.code_page)
    if isinstance(source, Book) and (surveys := find_surveys(project, source, choices)):
        imported = read_source(project, source, choices, surveys)
        imported.report.notes.append(
            f"{source.name}: It has fish by watershed and year, so it is read as surveys."
        )
        return imported
    kind, layout = kind_of(project, source, replace(choices, use="values"))
    if layout is None or layout.shape != "wide":
        raise _wrong_role(source, kind, "watersheds")
    if isinstance(source, MapFile):
        layout = uses.attribute_layout(project, source, choices, values=False)
    elif isinstance(source, Book):
        layout = find_layout(project, source, choices, values=False)
    return read_source(project, source, choices, layout)


def import_surveys(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    """A row for each watershed, year and perhaps site."""
    source = open_source(path, choices.code_page)
    return _import_as("surveys", project, source, replace(choices, surveys=True))


def import_boundaries(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    return _import_as("boundaries", project, open_source(path), replace(choices, use="outlines"))


def import_scenarios(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    """A scenario table, or a table of values, which becomes a scenario named after its file."""
    source = open_source(path, choices.code_page)
    kind, layout = kind_of(project, source, replace(choices, use="values"))
    if kind not in ("scenarios", "values"):
        raise _wrong_role(source, kind, "scenarios")
    choices = replace(choices, scenario=choices.scenario or _own_name(layout) or Path(path).stem)
    return read_source(project, source, choices, layout)


def import_actions(project: Project, path: File, choices: Choices = _NO_CHOICES) -> Imported:
    """A table with a row for each change, or CEMPRA's cost workbook."""
    source = open_source(path, choices.code_page)
    if not (isinstance(source, Book) and (find_prices(source) or find_actions(source, choices))):
        raise InputError(
            f"{source.name}: This is not a table of actions, which has the columns action, "
            "stressor, change and amount, or action and cost. Nor is it CEMPRA's cost workbook."
        )
    return read_source(project, source, choices, None)


def _own_name(layout: Layout | None) -> str:
    """The one scenario that a table's rows name, if they all name the same."""
    names = layout.table.texts(layout.column("scenario")) if layout else []
    if len({cells.key(name) for name in set(names)}) != 1 or cells.is_blank(names[0]):
        return ""
    return "" if cells.key(names[0]) in BASELINE_WORDS else cells.name(names[0])


def _import_as(wanted: Kind, project: Project, source: Source, choices: Choices) -> Imported:
    kind, layout = kind_of(project, source, choices)
    if kind == wanted:
        return read_source(project, source, choices, layout)
    if layout and (wanted, kind) == ("values", "watersheds"):
        layout.required("id", "the watersheds' ids", "id or HUC_ID")
        raise layout.table.sheet.error(
            "No column holds stressor values, so this seems to be a table of watersheds. "
            "Import it as that, or add a column of numbers for each stressor."
        )
    raise _wrong_role(source, kind, wanted)


def _wrong_role(source: Source, kind: Kind, wanted: Kind) -> InputError:
    swapped = {kind, wanted} == {"response", "values"}
    remedy = "Are the two workbooks swapped?" if swapped else "Choose another file."
    if wanted == "boundaries":
        remedy = f"Choose {FORMATS}."
    return InputError(f"{source.name}: This is {KINDS[kind]}, not {KINDS[wanted]}. {remedy}")


def add_files(
    project: Project,
    *,
    values: File | None = None,
    watersheds: File | None = None,
    boundaries: File | None = None,
    scenarios: File | None = None,
    surveys: File | None = None,
    choices: Choices = _NO_CHOICES,
) -> Imported:
    report = ImportReport()
    outlines = None if boundaries is None else open_source(boundaries)
    tables = choices
    if isinstance(outlines, MapFile):
        # The layer that was asked for is the map's, unless the values come from the same file.
        layer = choices.layer if boundaries in (values, watersheds) else ""
        tables = replace(choices, map_ids=uses.ids_by_field(outlines), outlines=False, layer=layer)
    steps = (import_values, values), (import_watersheds, watersheds), (import_surveys, surveys)
    for step, path in steps:
        if path is not None:
            project, more = step(project, path, tables)
            report.extend(more)
    if outlines is not None:
        project, more = _import_as(
            "boundaries", project, outlines, replace(choices, use="outlines")
        )
        report.extend(more)
    if scenarios is not None:
        project, more = import_scenarios(project, scenarios, tables)
        report.extend(more)
    return Imported(project, report)


def load_workbooks(
    response: File,
    values: File | None = None,
    *,
    watersheds: File | None = None,
    boundaries: File | None = None,
    scenarios: File | None = None,
    surveys: File | None = None,
    project: Project | None = None,
    choices: Choices = _NO_CHOICES,
) -> Imported:
    """A CEMPRA pair, with whatever goes with it, as a new project or on top of `project`."""
    project, report = import_response(project or Project(), response, choices)
    project, more = add_files(
        project,
        values=values,
        watersheds=watersheds,
        boundaries=boundaries,
        scenarios=scenarios,
        surveys=surveys,
        choices=choices,
    )
    report.extend(more)
    return Imported(project, report)
