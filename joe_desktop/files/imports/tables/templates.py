"""Tables to fill in, with the titles that an import expects and the project's watersheds."""

import csv
from pathlib import Path
from typing import Literal

from joe_desktop.files.atomic import atomic_write
from joe_desktop.files.exports.text import cell_text, csv_text
from joe_desktop.files.imports.actions.rows import template_rows
from joe_desktop.files.imports.tables.targets import target_title
from joe_desktop.files.imports.tables.titles import LINK_ROLES, WATERSHED_ROLES
from joe_desktop.model import InputError, Project

Template = Literal["values", "watersheds", "actions", "surveys"]


def write_template(project: Project, path: Path | str, kind: Template) -> None:
    """It holds only names and ids, so it may be handed to anyone."""
    titles = ["id", "name", *(_value_titles(project) if kind == "values" else _detail_titles())]
    rows = [titles, *([watershed.id, watershed.name] for watershed in project.watersheds)]
    if kind == "actions":
        rows = template_rows(project)
    if kind == "surveys":
        # Of the three kinds of value, the one that is filled in is read.
        rows[0] = ["id", "name", "year", "site", "adults", "adults_per_ha", "catch_rate"]
    writers = {".xlsx": _write_workbook, ".csv": _write_csv}
    write = writers.get(Path(path).suffix.lower())
    if write is None:
        raise InputError(f"{Path(path).name}: An empty table can be saved as .xlsx or .csv.")
    with atomic_write(path) as temporary:
        write(temporary, rows)


def _value_titles(project: Project) -> list[str]:
    names = [
        target_title(stressor, part)
        for stressor in project.stressors
        for part in stressor.parts or [None]
    ]
    return [title for name in names or ["First stressor"] for title in (name, f"{name} SD")]


def _detail_titles() -> list[str]:
    last = ["parent", *LINK_ROLES]
    return [role for role in WATERSHED_ROLES if role not in (*last, "count_sharing")] + last


def _write_csv(path: Path, rows: list[list[str]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        width = len(rows[0])
        csv.writer(file).writerows([*map(csv_text, r), *[""] * (width - len(r))] for r in rows)


def _write_workbook(path: Path, rows: list[list[str]]) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook()
    workbook.properties.creator = "Joe Desktop"
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = "Table", "C2"
    for number, row in enumerate(rows, start=1):
        for column, text in enumerate(row, start=1):
            cell = sheet.cell(number, column, cell_text(text))
            cell.data_type, cell.number_format = "s", "@"
    for column, title in enumerate(rows[0], start=1):
        sheet.cell(1, column).font = Font(bold=True)
        size = sheet.column_dimensions[get_column_letter(column)]
        size.width = (
            32 if title in ("name", "action", "stressor") else min(max(len(title) + 3, 14), 45)
        )
        if title in ("id", "parent", "downstream", "site"):
            # As text, so that Excel keeps the leading zeros and last digits of what is typed.
            size.number_format = "@"
    workbook.save(path)
