"""Undoing what our export does for CEMPRA's sake, so that the workbooks read back as they were."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import zip_longest

from joe_desktop.files.tables import Book, Sheet
from joe_desktop.files.tables.cells import Cell, is_blank, name, normalise_id
from joe_desktop.model import Curve, Point
from joe_desktop.wording.names import listed

MAGNITUDE = ("HUC_ID", "NAME", "Stressor", "Stressor_cat", "Mean", "SD", "Distribution",
             "Low_Limit", "Up_Limit", "Comments")  # fmt: skip
FULL_NAME = "Full_name"
"""The title of a column that holds the names that had to be changed."""
PARTS_SHEET = "Parts"
TOTAL = ("Part of", "Total", "Total SD")
"""The last columns of that sheet: the row of the first sheet that each part went into."""
OPEN_LIMITS = (1e9, 1e30)
"""CEMPRA drops an uncertain value with a blank limit. The first that is out of reach stands in."""

_ID, _STRESSOR, _CATEGORY, _MEAN, _SD = 0, 2, 3, 4, 5
Row = list[Cell]


def open_limit(mean: float, sd: float) -> float:
    """The size of a limit that stands for none."""
    return OPEN_LIMITS[abs(mean) + 10 * sd >= OPEN_LIMITS[0]]


def as_drawn(curve: Curve) -> Curve:
    """A curve back on its log scale, without the points that lie on the lines between others."""
    points = list(curve.points)
    if points[0].dose <= 0:  # It has been changed since, and can only be linear.
        return curve
    if curve.shape == "continuous":
        kept = points[:1]
        for point, after in zip_longest(points[1:], points[2:]):
            if after is None or not _lies_between(kept[-1], point, after):
                kept.append(point)
        points = kept
    return Curve(tuple(points), curve.shape, "log")


def _lies_between(left: Point, point: Point, right: Point) -> bool:
    if not left.dose < point.dose < right.dose:
        return False
    share = math.log(point.dose / left.dose) / math.log(right.dose / left.dose)
    fields = ([getattr(p, x) for p in (left, point, right)] for x in ("mean", "sd", "low", "high"))
    return all(abs(a + share * (c - a) - b) < 1e-11 for a, b, c in fields)


def as_exported(book: Book) -> Book:
    """A magnitude workbook of ours with its parts and full names. Any other book is unchanged."""
    ours = [sheet for sheet in book.sheets if _titles(sheet)[: len(MAGNITUDE)] == MAGNITUDE]
    if not ours or _is_parts(first := ours[0]):
        return book
    parts = next(filter(_is_parts, ours), None)
    if parts is None and FULL_NAME not in _titles(first):
        return book
    rows, changed = _with_full_names(first), set[str]()
    if parts:
        rows, changed = _with_parts(first, rows, parts)
    sheets = (replace(s, rows=rows) if s is first else s for s in book.sheets if s is not parts)
    warning = (
        f"{book.name}: The totals of {listed(sorted(changed))} were changed after they were "
        f"exported. They are read as they now are, and not from the sheet {PARTS_SHEET}."
    )
    return replace(book, sheets=tuple(sheets), warnings=book.warnings + (warning,) * bool(changed))


def _titles(sheet: Sheet) -> tuple[str, ...]:
    return tuple(filter(None, map(name, sheet.rows[0]))) if sheet.rows else ()


def _is_parts(sheet: Sheet) -> bool:
    return sheet.name == PARTS_SHEET and _titles(sheet)[-len(TOTAL) :] == TOTAL


def _with_full_names(sheet: Sheet) -> list[Row]:
    rows = [list(row) for row in sheet.rows]
    if FULL_NAME in rows[0]:
        column = rows[0].index(FULL_NAME)
        for index, row in enumerate(rows):
            if column < len(row):
                full, row[column] = row[column], ""
                if index and not is_blank(full):
                    row[_STRESSOR] = row[_CATEGORY] = full
    return rows


def _figure(cell: Cell) -> str:
    """To fewer digits than a spreadsheet keeps when it saves the file again."""
    return f"{cell:.10g}" if isinstance(cell, float | int) else name(cell)


def _with_parts(first: Sheet, rows: list[Row], parts: Sheet) -> tuple[list[Row], set[str]]:
    """The rows with parts for totals, and the stressors whose totals have been changed."""
    start = len(_titles(parts)) - len(TOTAL)
    by_total: dict[tuple[str, str], list[Row]] = defaultdict(list)
    exported = {}
    for index, row in enumerate(parts.rows[1:], 1):
        if whole := name(parts.cell(index, start)):
            place = whole, normalise_id(row[_ID])
            by_total[place].append(row[:start])
            exported[place] = [_figure(parts.cell(index, start + n)) for n in (1, 2)]
    wholes = {whole for whole, _ in exported}
    found = {
        (whole, normalise_id(first.cell(index, _ID))): index
        for index in range(1, len(rows))
        if (whole := name(first.cell(index, _STRESSOR))) in wholes
        if not is_blank(first.cell(index, _MEAN))
    }
    now = {place: [_figure(first.cell(i, c)) for c in (_MEAN, _SD)] for place, i in found.items()}
    changed = {place[0] for place in exported | now if exported.get(place) != now.get(place)}
    for place, index in found.items():
        if place[0] not in changed:
            # The further parts go at the end, so that messages still give the right rows above.
            rows[index], *further = by_total[place]
            rows += further
    return rows, changed
