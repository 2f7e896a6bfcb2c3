"""Setting aside what is not data, and refusing rows whose cells have slipped.

A heading above the titles, a line that gives the source, and group headings that are unlike every
id are set aside. A second table below the first is refused. Hidden rows and columns are read.
"""

from collections.abc import Collection
from dataclasses import replace

from joe_desktop.files.imports import cautions
from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.imports.tables import headings, totals
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.titles import NUMERIC_ROLES, STATUS, VALUES, VALUES_SD
from joe_desktop.files.tables import cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.sheet import column_letters
from joe_desktop.files.tables.table import is_filled

_SHARING_REMEDY = (
    "If it is about counts or comments, title the column Count sharing or Comment sharing, and "
    "enter open, team or community. Otherwise delete it, and set the sharing after the import."
)
_BANNER_REMEDY = "Delete it, and set the sharing after the import."


def tidy(
    layout: Layout, key_column: int, report: ImportReport, known: Collection[str] = ()
) -> Layout:
    """`key_column` is the one that every row of data fills. A `known` id is never a total."""
    table, sheet = layout.table, layout.table.sheet
    report.warnings.extend(layout.warnings)
    report.notes.extend(layout.notes)
    _refuse_twins(layout)
    kept = list(table.rows)

    def set_aside(rows: list[int], reason: str) -> None:
        if rows:
            report.skipped.append(f"{sheet.where_rows(rows)}: {reason}")
            kept[:] = sorted(set(kept) - set(rows))

    set_aside(
        [r for r in kept if _repeats_titles(layout, r, key_column)], "The titles are repeated."
    )
    notes, over = headings.lone_rows(layout, kept, key_column, known, report)
    notes += [row for row in kept if _is_remark(layout, row, key_column)]
    set_aside(sorted(notes), "A note is not data.")
    set_aside(over, "The heading of a group is not a watershed.")
    if layout.shape != "scenarios":
        sums = totals.total_rows(layout, kept, key_column, known, report)
        set_aside(sums, "A total or an average is not a watershed.")
    for row in (*range(table.header), *notes):
        for column in range(len(sheet.rows[row])):
            cautions.refuse_restriction(sheet, row, column, _BANNER_REMEDY)
    if not kept:
        raise sheet.error("There are no rows of data below the titles. Fill some in.", table.header)
    table = replace(table, rows=tuple(kept))
    if layout.shape == "wide":
        headings.warn_of_words(replace(layout, table=table), key_column, known, report)
    columns = range(len(table.titles))
    spare = [column for column in columns if not (layout.is_used(column) or column in layout.keys)]
    cautions.refuse_unread_sharing(table, spare, _SHARING_REMEDY)
    cautions.note_hidden(table, filter(layout.is_used, columns), report)
    if sheet.delimiter and not sheet.origin:
        _check_widths(replace(layout, table=table), report)
    unused = [
        title or f"column {column_letters(column)} (no title)"
        for column, title in enumerate(table.titles)
        if column in spare and any(map(is_filled, table.column(column)))
    ]
    if unused:
        report.skipped.append(f"{sheet.where()}: These columns are not used: {listed(unused)}.")
    return replace(layout, table=table)


def _refuse_twins(layout: Layout) -> None:
    table = layout.table
    several = (VALUES, VALUES_SD, "units") if layout.shape == "wide" else (VALUES, VALUES_SD)
    for column, role in enumerate(layout.roles):
        first = layout.roles.index(role)
        if first != column and layout.is_used(column) and role not in several:
            raise table.sheet.error(
                f"This column and column {column_letters(first)} both hold "
                f"{table.titles[first]}. Delete or rename one.",
                table.header,
                column,
            )


def _repeats_titles(layout: Layout, row: int, key_column: int) -> bool:
    table = layout.table
    content, word = table.sheet.rows[row], table.sheet.cell(row, key_column)
    if not (
        isinstance(word, str) and word and cells.key(word) == cells.key(table.titles[key_column])
    ):
        return False
    repeated = zip(map(cells.name, content), table.titles, strict=False)
    if all(cells.key(cell) == cells.key(title) for cell, title in repeated):
        return True
    # Right under the rows above it, and with numbers, it is a watershed that is named so.
    if any(map(is_filled, table.sheet.rows[row - 1])) and any(map(is_number, content)):
        return False
    raise table.sheet.error(
        "A second table, with other titles, seems to start here. Move it to a file of its "
        "own, or put its columns beside those of the first.",
        row,
    )


def _is_remark(layout: Layout, row: int, key_column: int) -> bool:
    """With no id and no number: one stray cell, or words just under the titles."""
    table = layout.table
    if is_filled(table.sheet.cell(row, key_column)):
        return False
    filled = list(filter(is_filled, table.sheet.rows[row]))
    return not any(map(is_number, filled)) and (row == table.rows[0] or len(filled) == 1)


def _check_widths(layout: Layout, report: ImportReport) -> None:
    """In a text file, one delimiter too many or too few moves every cell after it."""
    table, sheet = layout.table, layout.table.sheet
    width = len(sheet.rows[table.header])
    titled = max(column for column, title in enumerate(table.titles) if title or not column) + 1
    short, long = [], []
    ends_in_words = layout.roles[width - 1] not in (
        *NUMERIC_ROLES,
        *STATUS,
        "objective",
        "multiplier",
    )
    uniform = len({len(sheet.rows[row]) for row in table.rows}) == 1
    for row in table.rows:
        content = sheet.rows[row]
        pushed = len(content) > width and is_number(content[width - 1]) and sheet.delimiter == ","
        if any(map(is_filled, content[width:])) or (pushed and ends_in_words and not uniform):
            raise sheet.error(
                f"The row has {len(content)} cells, but there are {titled} titles. Put quotation "
                "marks around a cell that holds the separator, as a decimal comma may, or save "
                "the table as .xlsx.",
                row,
            )
        if pushed and not uniform:
            long.append(row + 1)
        if len(content) < titled:
            short.append(row + 1)
    if long:
        report.warnings.append(
            f"{sheet.where()}, row {listed(long)}: There are more commas than in the titles. "
            "Check that no decimal comma has split a number in two."
        )
    if short:
        report.warnings.append(
            f"{sheet.where()}, row {listed(short)}: There are fewer cells than titles, so the "
            "last columns have no value. Check that no cell is missing and the file is whole."
        )
