"""Telling a group's heading, alone in the column of ids, from a watershed with no values."""

from collections.abc import Collection

from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.tables import cells
from joe_desktop.files.tables.table import is_filled


def group_headings(
    layout: Layout, rows: list[int], key_column: int, known: Collection[str], report: ImportReport
) -> list[int]:
    """The rows that surely are headings. Those that only may be get a warning."""
    sheet = layout.table.sheet
    labels = {row: cells.name(sheet.cell(row, key_column)) for row in rows}
    full = {row for row in rows if _has_more(sheet.rows[row], key_column)}
    if not full or len(full) == len(rows):
        return []
    ids = {labels[row] for row in full}
    linked = {cells.name(sheet.cell(row, c)) for c in layout.columns("downstream") for row in rows}
    real, last = {*known, *ids, *linked}, max(full)
    lone = [row for row in rows if row < last and row not in full and labels[row] not in real]
    is_coded = all(map(_has_digit, ids))
    is_unspaced = not any(" " in each for each in ids)
    is_lower = all(each != each.upper() for each in ids)
    shortest = min(map(len, ids))
    parents = {each[:length] for each in ids if each.isdigit() for length in (2, 4, 6, 8, 10)}

    def is_heading(label: str) -> bool:
        if label.isdigit():
            return label in parents and 6 <= shortest > len(label) + 1
        unlike_codes = is_coded and (not _has_digit(label) or (is_unspaced and " " in label))
        return unlike_codes or label.endswith(":") or (is_lower and label.isupper())

    sure = [row for row in lone if is_heading(labels[row])]
    # Headings start at the top. Lower down, a name with no values is usually just that.
    if not sure and rows[0] in lone and not any(_has_digit(labels[row]) for row in lone):
        report.warnings.append(
            f"{sheet.where_rows(lone)}: These have no values, and are read as watersheds: "
            f"{listed(labels[row] for row in lone)}. Delete any that is the heading of a group."
        )
    return sure


def _has_more(content: list[cells.Cell], key_column: int) -> bool:
    return any(is_filled(cell) for column, cell in enumerate(content) if column != key_column)


def _has_digit(label: str) -> bool:
    return any(map(str.isdigit, label))


def warn_of_words(
    layout: Layout, key_column: int, known: Collection[str], report: ImportReport
) -> None:
    """A row such as `Guideline` or `Province-wide`, above or below numbered watersheds."""
    table = layout.table
    labels = table.texts(key_column)
    numbered = [index for index, label in enumerate(labels) if label.isdigit()]
    if len(numbered) < 2 or len({len(labels[index]) for index in numbered}) > 1:
        return
    words = [index for index, label in enumerate(labels) if not _has_digit(label)]
    outside = [i for i in words if not numbered[0] < i < numbered[-1]]
    doubted = [i for i in outside if labels[i] not in known and not cells.is_blank(labels[i])]
    if doubted and len(words) <= len(numbered) and len(labels[numbered[0]]) > 3:
        report.warnings.append(
            f"{table.sheet.where_rows([table.rows[index] for index in doubted])}: The other ids "
            f"are numbers, but these are read as watersheds too: "
            f"{listed(labels[index] for index in doubted)}. Delete any that is not one."
        )
