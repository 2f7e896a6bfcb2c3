"""Telling a note or a group's heading, alone in its row, from a watershed with no values."""

import re
from collections.abc import Collection

from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.tables import cells
from joe_desktop.files.tables.table import is_filled

_NOTE = re.compile(r"#(?!\d)|\*|\W*$|.*:\s|(\S+\s){3,}\w{4,}\.$")
"""Marked as a comment, no words at all, `Source: ...`, or a whole sentence."""


def lone_rows(
    layout: Layout, rows: list[int], key_column: int, known: Collection[str], report: ImportReport
) -> tuple[list[int], list[int]]:
    """The notes, and the headings. A row that could be a watershed is kept."""
    sheet = layout.table.sheet
    labels = {row: cells.name(sheet.cell(row, key_column)) for row in rows}
    full = {row for row in rows if _has_more(sheet.rows[row], key_column)}
    ids = {labels[row] for row in full} - {""}
    linked = {cells.name(sheet.cell(row, c)) for c in layout.columns("downstream") for row in rows}
    real, last = {*known, *ids, *linked}, max(full, default=len(sheet.rows))
    lone = [row for row in rows if row not in full and labels[row] not in real]
    is_coded = all(map(_has_digit, ids))
    is_unspaced = not any(" " in each for each in ids)

    # Where ids such as "Reach 2: upper" are the rule, they are no notes.
    like_notes = [each for each in ids or labels.values() if _NOTE.match(each)]
    are_ids = len(like_notes) > len(ids or labels) / 2

    def is_note(row: int) -> bool:
        has_no_place = layout.shape != "wide" or (is_coded and is_unspaced)
        is_footer = row > last and " " in labels[row] and has_no_place
        return is_footer or (not are_ids and bool(_NOTE.match(labels[row])))

    notes = set(filter(is_note, lone))
    over = [row for row in lone if row < last and row not in notes]
    # Headings start at the top. Lower down, a name with no values is just that.
    if not (ids and over and over[0] < min(full)):
        return sorted(notes), []
    is_lower = all(each != each.upper() for each in ids)
    parents = {each[:length] for each in ids if each.isdigit() for length in (2, 4, 6, 8, 10)}

    def is_unlike_ids(label: str) -> bool:
        if label.isdigit():
            return label in parents
        unlike_codes = is_coded and (not _has_digit(label) or (is_unspaced and " " in label))
        return unlike_codes or label.endswith(":") or (is_lower and label.isupper())

    if layout.shape != "wide" or (len(over) > 1 and all(is_unlike_ids(labels[r]) for r in over)):
        return sorted(notes), over
    if not any(_has_digit(labels[row]) for row in over):
        report.warnings.append(
            f"{sheet.where_rows(over)}: These have no values, and are read as watersheds: "
            f"{listed(labels[row] for row in over)}. Delete any that is the heading of a group."
        )
    return sorted(notes), []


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
