"""Undoing what our export does for CEMPRA's sake, so that the workbooks read back as they were."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from joe_desktop.files.tables import Book, Sheet
from joe_desktop.files.tables.cells import Cell, is_blank, loose_key, name, normalise_id
from joe_desktop.model import Curve, Point
from joe_desktop.wording.names import listed

SHEET_NAME_LENGTH = 31
FULL_NAME = "Full_name"
"""The title of a column that holds the names that had to be changed."""
PARTS_SHEET = "Parts"
TOTAL = ("Part of", "Total", "Total SD")
"""The last columns of that sheet: the row of the first sheet that each part went into."""
OPEN_LIMITS = (1e9, 1e30)
"""CEMPRA drops an uncertain value with a blank limit. The first that is out of reach stands in."""

_ROWS_ABOVE = 20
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


class _Values(NamedTuple):
    """A sheet of values with CEMPRA's titles."""

    sheet: Sheet
    header: int
    columns: dict[str, int]
    """By the `loose_key` of each title."""

    @property
    def body(self) -> range:
        return range(self.header + 1, len(self.sheet.rows))

    def has(self, *titles: str) -> bool:
        return all(loose_key(title) in self.columns for title in titles)

    def cell(self, row: int, title: str) -> Cell:
        return self.sheet.cell(row, self.columns[loose_key(title)]) if self.has(title) else ""

    def place(self, row: int, stressor_title: str) -> tuple[str, str]:
        return name(self.cell(row, stressor_title)), normalise_id(self.cell(row, "HUC_ID"))

    def figures(self, row: int, *titles: str) -> list[str]:
        """To fewer digits than a spreadsheet keeps when it saves the file again."""
        cells = (self.cell(row, title) for title in titles)
        return [f"{cell:.10g}" if isinstance(cell, float | int) else name(cell) for cell in cells]


def as_exported(book: Book) -> Book:
    """A magnitude workbook of ours with its parts, full names and open limits restored."""
    ours = list(filter(None, map(_values, book.sheets)))
    first = next((each for each in ours if not each.has(*TOTAL)), None)
    parts = next((each for each in ours if each.has(*TOTAL)), None)
    if first is None:
        return book
    rows = _with_full_names(first)
    changed = _put_parts(rows, first, parts) if parts else set()
    _open_limits(rows, first)
    others = (sheet for sheet in book.sheets if not (parts and sheet is parts.sheet))
    sheets = tuple(replace(s, rows=rows) if s is first.sheet else s for s in others)
    warning = (
        f"{book.name}: The totals of {listed(sorted(changed))} were changed after they were "
        f"exported. They are read as they now are, and not from the sheet {PARTS_SHEET}."
    )
    return replace(book, sheets=sheets, warnings=book.warnings + (warning,) * bool(changed))


def _values(sheet: Sheet) -> _Values | None:
    for index, row in enumerate(sheet.rows[:_ROWS_ABOVE]):
        titles = {
            loose_key(cell): n for n, cell in enumerate(row) if isinstance(cell, str) and cell
        }
        if (found := _Values(sheet, index, titles)).has("HUC_ID", "Stressor", "Mean"):
            return found
    return None


def _with_full_names(values: _Values) -> list[Row]:
    """The rows, with those names in place of the short ones and their own column emptied."""
    rows = list(values.sheet.rows)
    if not values.has(FULL_NAME):
        return rows
    named = [values.columns[key] for key in ("stressor", "stressorcat") if key in values.columns]
    for index in range(values.header, len(rows)):
        if not is_blank(full := values.cell(index, FULL_NAME)):
            new = dict.fromkeys(named, full) if index in values.body else {}
            new[values.columns[loose_key(FULL_NAME)]] = ""
            rows[index] = [new.get(column, cell) for column, cell in enumerate(rows[index])]
    return rows


def _open_limits(rows: list[Row], values: _Values) -> None:
    """Empty the limits that only stand for none."""
    if not values.has("SD", "Low_Limit", "Up_Limit"):
        return
    mean, sd, low, high = (values.columns[key] for key in ("mean", "sd", "lowlimit", "uplimit"))
    for index, row in enumerate(rows):
        for column, sign in ((low, -1), (high, 1)):
            limit = row[column] if max(column, mean, sd) < len(row) else ""
            if isinstance(limit, float | int) and sign * limit in OPEN_LIMITS:
                value, spread = (
                    x if isinstance(x, float | int) else 0 for x in (row[mean], row[sd])
                )
                if sign * limit == open_limit(value, spread):
                    rows[index] = [*rows[index][:column], "", *rows[index][column + 1 :]]


def _put_parts(rows: list[Row], first: _Values, parts: _Values) -> set[str]:
    """Put parts in the place of totals, but for the stressors returned, whose totals differ."""
    titles = [name(cell) for cell in rows[first.header]]
    by_total: dict[tuple[str, str], list[Row]] = defaultdict(list)
    exported = {}
    for index in parts.body:
        if (place := parts.place(index, TOTAL[0]))[0]:
            by_total[place].append([parts.cell(index, title) for title in titles])
            exported[place] = parts.figures(index, *TOTAL[1:])
    wholes = {whole for whole, _ in exported}
    found = {
        place: index
        for index in first.body
        if (place := first.place(index, "Stressor"))[0] in wholes
        if not is_blank(first.cell(index, "Mean"))
    }
    now = {place: first.figures(index, "Mean", "SD") for place, index in found.items()}
    changed = {place[0] for place in exported | now if exported.get(place) != now.get(place)}
    for place, index in found.items():
        if place[0] not in changed:
            # The further parts go at the end, so that messages still give the right rows above.
            rows[index], *further = by_total[place]
            rows += further
    return changed
