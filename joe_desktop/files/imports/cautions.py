"""What any table is checked for: cells that its author could not see, or marked as restricted."""

from collections.abc import Iterable

from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.tables import InputTable, Sheet, cells

_RESTRICTED = frozenset(
    ["team", "community", "teamonly", "communityonly", "restricted", "confidential", "equipe",
     "communaute"]
)  # fmt: skip


def is_restriction(cell: cells.Cell) -> bool:
    return isinstance(cell, str) and 4 <= len(cell) < 30 and cells.loose_key(cell) in _RESTRICTED


def refuse_restriction(sheet: Sheet, row: int, column: int, remedy: str) -> None:
    """Whoever wrote the word meant to keep something in, and to pass it over would publish that."""
    if is_restriction(cell := sheet.cell(row, column)):
        raise sheet.error(
            f"{cells.quoted(cell)} looks like a limit on sharing, but it is in a place that is not "
            f"read, so nothing would be withheld. {remedy}",
            row,
            column,
        )


def refuse_unread_sharing(table: InputTable, unused: Iterable[int], remedy: str) -> None:
    for column in unused:
        if any(map(is_restriction, set(table.down(column)))):
            for row in table.rows:
                refuse_restriction(table.sheet, row, column, remedy)


def note_hidden(table: InputTable, used: Iterable[int], report: ImportReport) -> None:
    sheet = table.sheet
    end = len(sheet.rows)
    hidden = {row for span in sheet.hidden_rows for row in span[: max(end - span.start, 0)]}
    if rows := [row for row in table.rows if row in hidden]:
        report.notes.append(
            f"{sheet.where_rows(rows)}: Hidden or filtered out in the file, and read all the same."
        )
    if columns := [c for c in used if any(c in span for span in sheet.hidden_columns)]:
        names = listed(cells.name(sheet.cell(table.header, c)) or "untitled" for c in columns)
        report.notes.append(f"{sheet.where()}: Hidden in the file, and read all the same: {names}.")
