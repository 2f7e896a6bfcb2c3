"""Setting aside what is not data, and refusing rows whose cells have slipped."""

import re
from collections.abc import Collection
from dataclasses import replace

from joe_desktop.files.imports import cautions
from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.imports.tables import headings, totals
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.titles import NUMERIC_ROLES, STATUS, VALUES, VALUES_SD
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.sheet import column_letters
from joe_desktop.files.tables.table import is_filled

_A_NOTE = "A note is not data."
_A_TOTAL = "A total or an average is not a watershed."
_A_HEADING = "The heading of a group is not a watershed."
_SHARING_REMEDY = (
    "Title the column Comment sharing or Count sharing if it is about those. Otherwise delete it, "
    "and set the sharing after the import."
)
_NOTE = re.compile(
    r"[#*]|(notes?|sources?)\b|.*(:\s|\.$)|.*\b(rows?|records?)\b"
    r"|\(?(generated|exported|printed|created|updated|page|end of)\b",
    re.IGNORECASE,
)


def tidy(
    layout: Layout, key_column: int, report: ImportReport, known: Collection[str] = ()
) -> Layout:
    """`key_column` is the one that every row of data fills. A `known` id is never a total."""
    table, sheet = layout.table, layout.table.sheet
    report.warnings.extend(layout.warnings)
    report.notes.extend(layout.notes)
    _refuse_twins(layout)
    known = {*known, *totals.site_codes(table.texts(key_column))}
    kept, footer = [], _footer(table, key_column)
    reasons: dict[str, list[int]] = {}
    for row in table.rows:
        reason = _not_data(layout, row, key_column) or (row in footer and _A_NOTE)
        if reason and not (reason == _A_TOTAL and cells.name(sheet.cell(row, key_column)) in known):
            reasons.setdefault(reason, []).append(row)
        else:
            kept.append(row)
    while _ends_in_a_total(layout, kept, reasons.get(_A_TOTAL, []), key_column, known, report):
        reasons[_A_TOTAL] = sorted([*reasons.get(_A_TOTAL, []), kept.pop()])
    is_by_watershed = layout.shape != "scenarios"
    if is_by_watershed and (
        over := headings.group_headings(layout, kept, key_column, known, report)
    ):
        reasons[_A_HEADING] = over
        kept = sorted(set(kept) - set(over))
    for reason, rows in reasons.items():
        report.skipped.append(f"{sheet.where_rows(rows)}: {reason}")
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


def _ends_in_a_total(
    layout: Layout,
    kept: list[int],
    aside: list[int],
    key_column: int,
    known: Collection[str],
    report: ImportReport,
) -> bool:
    """A summary in words that are not known: it stands among other totals, or its sums show it."""
    table = replace(layout.table, rows=tuple(kept))
    if layout.shape != "wide" or len(kept) < 3:
        return False
    last = cells.name(table.sheet.cell(kept[-1], key_column))
    if last in known or last.isdigit():
        return False
    ids = table.texts(key_column)
    words = [row for row, each in zip(kept, ids, strict=True) if not each.isdigit()]
    coded = len(words) <= len(kept) - 2 and words == kept[-len(words) :]
    if aside and totals.is_statistic(last):
        return True
    if any(map(str.isdigit, last)) and not re.match(r"\d+\s*(%|th\b)|[PpQq]\d+$", last):
        return False
    if coded and any(row > kept[-len(words) - 1] for row in aside):
        return True
    columns = totals.adds_up(table, layout.columns(*NUMERIC_ROLES))
    if columns and coded:
        return True
    # Among names, a watershed may happen to lie at the mean of the others, so it is never dropped.
    if columns and (len(kept) > 3 or columns > 2):
        report.warnings.append(
            f"{table.sheet.where(kept[-1])}: {last} is the sum or the mean of the rows above it. "
            "If it is not a watershed, delete it."
        )
    return False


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


def _footer(table: InputTable, key_column: int) -> set[int]:
    """The last rows, if each is a lone phrase and no id above them has a space in it."""
    rows, footer = list(table.rows), set()

    def is_phrase(row: int) -> bool:
        return " " in cells.name(table.sheet.cell(row, key_column))

    while rows and is_phrase(rows[-1]) and sum(map(is_filled, table.sheet.rows[rows[-1]])) == 1:
        footer.add(rows.pop())
    return footer if footer and rows and not any(map(is_phrase, rows)) else set()


def _not_data(layout: Layout, row: int, key_column: int) -> str:
    table = layout.table
    content = table.sheet.rows[row]
    first = table.sheet.cell(row, key_column)
    name = table.sheet.cell(row, c) if (c := layout.column("name")) is not None else ""
    if isinstance(name, str) and totals.is_only_total(name):
        return _A_TOTAL
    if isinstance(first, cells.Unreadable) or not isinstance(first, str) or first.isdigit():
        return ""
    word = cells.name(first)
    if word and cells.key(word) == cells.key(table.titles[key_column]):
        repeated = zip(map(cells.name, content), table.titles, strict=False)
        if all(cells.key(cell) == cells.key(title) for cell, title in repeated):
            return "The titles are repeated."
        raise table.sheet.error(
            "A second table, with other titles, seems to start here. Move it to a file of its "
            "own, or put its columns beside those of the first.",
            row,
        )
    if layout.shape != "scenarios" and totals.says_total(word):
        return _A_TOTAL
    filled = [cell for cell in content if is_filled(cell)]
    if len(filled) == 1 and len(table.titles) > 1 and not is_number(filled[0]):
        if not any(map(str.isalnum, cells.name(filled[0]))):
            return _A_NOTE
        spaced = " " in word or word.startswith(("#", "*"))
        if (layout.shape != "wide" and spaced) or (spaced and _NOTE.match(word)):
            return _A_NOTE
    if cells.is_blank(word):
        if totals.says_total(cells.name(filled[0])):
            return _A_TOTAL
        if not any(map(is_number, filled)) and (row == table.rows[0] or len(filled) == 1):
            return "A note or a row of units is not data."
    return ""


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
