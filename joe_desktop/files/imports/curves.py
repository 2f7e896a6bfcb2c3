"""A response workbook's sheet of one curve: dose, mean %, SD, low and high."""

from dataclasses import replace

from joe_desktop.files.imports.report import Report, listed
from joe_desktop.files.tables import Sheet, Table
from joe_desktop.files.tables.cells import Cell, FormattedPercent, Unreadable, is_blank
from joe_desktop.files.tables.numbers import Mark, is_number
from joe_desktop.files.tables.table import filled_rows, is_filled
from joe_desktop.model import Curve, InputError, Point
from joe_desktop.model.base import MAX_POINTS
from joe_desktop.model.curve import Scale, Shape

Place = tuple[int, int]
"""A row and a column of a sheet."""

_QUANTITIES = ("Capacity", "The SD", "The lower limit", "The upper limit")
_DEFAULTS = (None, 0.0, 0.0, 100.0)
_ROUNDING = 1e-9


def stored(dose: float) -> float:
    """A dose is what the workbook stores, however its cell is formatted."""
    return dose.share if isinstance(dose, FormattedPercent) else float(dose)


def response_shares(
    sheet: Sheet, percents: list[float | None], places: list[Place]
) -> tuple[float, float, float, float]:
    """A mean, SD, low and high, from percentages to shares."""
    shares = []
    for what, given, default, place in zip(_QUANTITIES, percents, _DEFAULTS, places, strict=True):
        percent = default if given is None else given
        if percent is None:
            raise sheet.error("The dose has no capacity. Enter one, from 0 to 100.", *place)
        if what == "The SD":
            if percent < 0:
                raise sheet.error(f"The SD is negative ({percent:g}). Enter 0 or more.", *place)
        elif -_ROUNDING <= percent <= 100 + _ROUNDING:
            percent = min(max(percent, 0), 100)
        else:
            problem = f"{what} is {percent:g} %. Enter a number from 0 to 100."
            raise sheet.error(problem, *place)
        shares.append(float(f"{percent / 100:.15g}"))
    mean, sd, low, high = shares
    if sd and low > high:
        raise sheet.error(
            f"The lower limit ({low * 100:g}) is above the upper limit ({high * 100:g}). "
            "Swap them, or set the SD to 0.",
            *places[2],
        )
    return mean, sd, low, high


def read_curve(
    sheet: Sheet, stressor: str, shape: Shape, scale: Scale, decimal: Mark | None, report: Report
) -> Curve | None:
    """None for a sheet that has no points."""
    found = _points_table(sheet, decimal, report)
    if found is None:
        report.warnings.append(f"{sheet.where()}: There are no points, so {stressor} has no curve.")
        return None
    table, columns = found
    if len(table.rows) > MAX_POINTS:
        raise sheet.error(
            f"The curve has {len(table.rows):,} points; the limit is {MAX_POINTS:,}. Thin them out."
        )
    numbers = table.numbers(columns)
    points = []
    for row, dose, *percents in zip(table.rows, *numbers.values(), strict=True):
        if dose is None:
            raise sheet.error(
                "The point has no dose. Enter one, or clear the row.", row, columns[0]
            )
        if scale == "log" and dose <= 0:
            raise sheet.error(
                f"{stressor} is on a log scale, which cannot reach a dose of {dose:g}. "
                "Start above zero, or set its Stress_Scale to linear.",
                row,
                columns[0],
            )
        shares = response_shares(sheet, percents, [(row, column) for column in columns[1:]])
        points.append(Point(stored(dose), *shares))
    try:
        curve = Curve.through(points, shape, scale)
    except InputError as error:
        raise sheet.error(error) from None
    _remark_on(curve, stressor, sheet, report)
    return curve


def _points_table(
    sheet: Sheet, decimal: Mark | None, report: Report
) -> tuple[Table, list[int]] | None:
    """The rows of points and their five columns, wherever on the sheet they start."""
    rows = list(filled_rows(sheet))
    starts = ((row, _point_starts_at(sheet.rows[row])) for row in rows)
    first, left = next(((row, c) for row, c in starts if c is not None), (None, 0))
    above = [row for row in rows if first is None or row < first]
    # The titles are the first full row: a point below them that has a slip must not pass for one.
    titled = (row for row in above if sum(map(is_filled, sheet.rows[row])) >= 2)
    header = max(titled, key=lambda r: _title_count(sheet.rows[r]), default=None)
    if header is not None:
        left = min(
            left if first is not None else len(sheet.rows[header]),
            _first_filled(sheet.rows[header]),
        )
    elif first is None:
        return None
    below = [row for row in rows if (row > header if header is not None else row not in above)]
    width = max((len(sheet.rows[row]) for row in rows), default=0)
    used = [c for c in range(left, width) if _is_used(sheet, c, header, below)]
    columns = (used if header is not None and _all_titled(sheet, header, used[:5]) else [])[:5]
    columns = columns if len(columns) == 5 else list(range(left, left + 5))
    kept = []
    for row in below:
        content = [sheet.cell(row, column) for column in columns]
        if any(is_number(cell) or isinstance(cell, Unreadable) for cell in content):
            kept.append(row)
        elif not all(map(is_blank, content)):
            report.skipped.append(f"{sheet.where(row)}: It holds text and no numbers.")
    table = Table(sheet, header or 0, (), (), decimal)
    return (replace(table, rows=tuple(kept)), columns) if kept else None


def _first_filled(row: list[Cell]) -> int:
    return next(column for column, cell in enumerate(row) if is_filled(cell))


def _point_starts_at(row: list[Cell]) -> int | None:
    filled = [cell for cell in row if is_filled(cell)]
    return _first_filled(row) if len(filled) >= 2 and all(map(is_number, filled[:2])) else None


def _title_count(row: list[Cell]) -> int:
    words = [cell for cell in row if is_filled(cell)][:5]
    return sum(not is_number(cell) and not isinstance(cell, Unreadable) for cell in words)


def _is_used(sheet: Sheet, column: int, header: int | None, rows: list[int]) -> bool:
    rows = rows if header is None else [header, *rows]
    return any(is_filled(sheet.cell(row, column)) for row in rows)


def _all_titled(sheet: Sheet, header: int, columns: list[int]) -> bool:
    return all(is_filled(sheet.cell(header, column)) for column in columns)


def _remark_on(curve: Curve, stressor: str, sheet: Sheet, report: Report) -> None:
    if curve.jumps:
        report.warnings.append(
            f"{sheet.where()}: {stressor} has two different points at the dose "
            f"{listed(f'{dose:g}' for dose in curve.jumps)}. That is read as a vertical jump; "
            "check that it is not a typing slip."
        )
    if 0 < max(point.mean for point in curve.points) <= 0.01:
        report.warnings.append(
            f"{sheet.where()}: The capacity of {stressor} never passes 1 %. Capacities are read "
            "as percentages; if these are proportions, multiply them by 100."
        )
