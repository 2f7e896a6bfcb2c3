"""A response workbook's sheet of one curve: dose, mean %, SD, low and high.

If all five columns are filled, and the limits enclose the mean, any titles will do, unless the
third names another response, a CV or a variance. Otherwise a column whose title says something else
is left out, with a warning.
"""

import re
from itertools import pairwise

from joe_desktop.files.imports import cautions, units
from joe_desktop.files.imports.cempra.scales import Scaling, is_loss
from joe_desktop.files.imports.report import Choices, ImportReport, listed
from joe_desktop.files.imports.tables.no_data import is_code
from joe_desktop.files.tables import InputTable, Sheet
from joe_desktop.files.tables.cells import (
    Cell,
    FormattedPercent,
    Unreadable,
    is_blank,
    loose_key,
    name,
)
from joe_desktop.files.tables.numbers import Mark, is_number
from joe_desktop.files.tables.table import Numbers, filled_rows, is_filled
from joe_desktop.model import Curve, InputError, Point
from joe_desktop.model.base import MAX_POINTS
from joe_desktop.model.curve import Scale, Shape

Place = tuple[int, int]
"""A row and a column of a sheet."""

_QUANTITIES = ("Capacity", "The SD", "The lower limit", "The upper limit")
_TITLES = ("mean|meansystemcap.*|meancap.*", "sd|stdev|standarddeviation", "low(er)?(limit)?",
           "(up|upper|high)(limit)?")  # fmt: skip
_SPREADS = (
    r"\bs\.?[de]\b|\bst\.? ?d|\bdev\b|deviation|sigma|[ée]cart|uncertain|error",
    r"\b(low(er|est)?|min(im\w+)?|inf([ée]rieure?)?|lcl)(\b|\d|lim|ci|bound)",
    r"\b(up(per)?|high(er|est)?|max(im\w+)?|sup([ée]rieure?)?|ucl)(\b|\d|lim|ci|bound)",
)
_NO_SD = re.compile(r"capacit|surviv|juv[eé]n|adult|\bcv\b|variance")
_DEFAULTS = (None, 0.0, 0.0, 100.0)
_ROUNDING = 1e-9
STORED_SHARES = "share"
"""The units of doses that a workbook shows as 35 % and stores as 0.35."""
SHARING_REMEDY = (
    "Put it in the column of Main titled Sharing, or delete it if it means something else."
)


def stored(dose: float) -> float:
    """A dose is what the workbook stores, however its cell is formatted."""
    return dose.share if isinstance(dose, FormattedPercent) else float(dose)


def response_shares(
    sheet: Sheet, percents: list[float | None], places: list[Place], report: ImportReport
) -> tuple[float, float, float, float]:
    """A mean, SD, low and high, from percentages to shares."""
    shares = []
    for what, given, default, place in zip(_QUANTITIES, percents, _DEFAULTS, places, strict=True):
        percent = default if given is None else given
        if percent is None:
            raise sheet.error("The value has no capacity. Enter one, from 0 to 100.", *place)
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
        low, high = high, low
        swapped = f"{sheet.where()}: Lower limits are above upper limits, so they are swapped."
        report.warnings += [swapped] * (swapped not in report.warnings)
    return mean, sd, low, high


def read_curve(
    sheet: Sheet, stressor: str, shape: Shape, scale: Scale, choices: Choices, report: ImportReport
) -> tuple[Curve | None, str]:
    """The curve, if the sheet has points, and the units that it states for its doses."""
    found = _points_table(sheet, choices.decimal, report)
    if found is None:
        report.warnings.append(f"{sheet.where()}: There are no points, so {stressor} has no curve.")
        return None, ""
    table, columns = found
    if len(table.rows) > MAX_POINTS:
        raise sheet.error(
            f"The curve has {len(table.rows):,} points; the limit is {MAX_POINTS:,}. Thin them out."
        )
    used = _used(table, columns, report)
    numbers: dict[int, Numbers] = {column: [None] * len(table.rows) for column in columns}
    numbers |= table.numbers(used)
    title = name(sheet.cell(table.header, columns[1]))
    about = f"{sheet.where()}: The capacity of {stressor}"
    scaling = Scaling.of(numbers[columns[1]], title, choices.curve_scale, about, report)
    if is_loss(title):
        report.warnings.append(
            f"{about} is titled {title}, but is read as what is left, and not as what is lost. If "
            "it is a loss, take each figure from 100 %."
        )
    cautions.note_hidden(table, columns, report)
    for row in filled_rows(sheet):
        for column in _filled(sheet, row):
            cautions.refuse_restriction(sheet, row, column, SHARING_REMEDY)
    points = []
    for row, dose, *percents in zip(table.rows, *numbers.values(), strict=True):
        if dose is None:
            raise sheet.error(
                "The point has no value. Enter one, or clear the row.", row, columns[0]
            )
        if scale == "log" and dose <= 0:
            raise sheet.error(
                f"{stressor} is on a log scale, which cannot reach a value of {dose:g}. "
                "Start above zero, or set its Stress_Scale to linear.",
                row,
                columns[0],
            )
        shares = response_shares(
            sheet, scaling.percents(percents), [(row, c) for c in columns[1:]], report
        )
        points.append(Point(stored(dose), *shares))
    _refuse_second_table(table, columns, [point.dose for point in points])
    try:
        curve = Curve.through(points, shape, scale)
    except InputError as error:
        raise sheet.error(error) from None
    _remark_on(curve, stressor, sheet, report)
    return curve, _stated_units(table, columns[0], stressor, report)


def _used(table: InputTable, columns: list[int], report: ImportReport) -> list[int]:
    """The SD and limits, unless a title says that its column holds something else.

    In CEMPRA's full layout, which shows in limits that enclose the mean, any titles will do but
    one that names a second response or another kind of spread.
    """
    sheet = table.sheet
    third = name(sheet.cell(table.header, columns[2])).lower().replace("_", " ")
    is_other = _NO_SD.search(third) and not re.search(_SPREADS[0], third)
    last = (
        [sheet.cell(row, column) for column in (columns[3], columns[1], columns[4])]
        for row in table.rows
    )
    is_full = all(not any(isinstance(c, str) for c in row) and row == sorted(row) for row in last)
    if is_full and not is_other:
        return columns
    used = columns[:2]
    for column, pattern in zip(columns[2:], _SPREADS, strict=True):
        title = "" if table.header in table.rows else name(sheet.cell(table.header, column))
        if not title or re.search(pattern, title.lower().replace("_", " ")):
            used.append(column)
        elif not all(map(is_blank, table.down(column))):
            report.warnings.append(
                f"{sheet.where(column=column)}: {title} is not used. After the value and the "
                "capacity, a curve has only the columns SD, low.limit and up.limit, in that order."
            )
    return used


def _stated_units(table: InputTable, column: int, stressor: str, report: ImportReport) -> str:
    """Those of the doses: in their title, in the row under it, or in their number format."""
    sheet = table.sheet
    if any(isinstance(cell, FormattedPercent) for cell in table.down(column)):
        return STORED_SHARES
    title, under = (name(sheet.cell(table.header + down, column)) for down in (0, 1))
    shown = list(filter(units.unit_of, dict.fromkeys(table.suffixes(column))))
    if len(shown) > 1:
        report.warnings.append(
            f"{sheet.where()}: The values of {stressor} are formatted as {listed(shown)}, but are "
            "read as they are. Give them all in the same units."
        )
    places = (units.split_title(title)[1], under.strip("()[]"), *shown * (len(shown) == 1))
    return next(filter(units.unit_of, places), "")


def _refuse_second_table(table: InputTable, columns: list[int], doses: list[float]) -> None:
    """Text between points may be a label, unless the doses then go over the same ground again."""
    sheet = table.sheet
    for index, (above, below) in enumerate(pairwise(table.rows), start=1):
        between = range(above + 1, below)
        if all(is_blank(sheet.cell(row, column)) for row in between for column in columns):
            continue
        before, after = doses[:index], doses[index:]
        if min(after) < max(before) and min(before) < max(after):
            raise sheet.error(
                "A second table seems to start here, over the same values as the one above. Move "
                "it to another sheet; or, if they are one curve, delete the text between them.",
                below,
                columns[0],
            )


def _points_table(
    sheet: Sheet, decimal: Mark | None, report: ImportReport
) -> tuple[InputTable, list[int]] | None:
    """The rows of points and their five columns, wherever on the sheet they start."""
    rows = list(filled_rows(sheet))
    first = next((row for row in rows if _starts_with_numbers(sheet.rows[row])), None)
    # The titles are the wordiest row above: a first point with a slip must not pass for them.
    above = (r for r in rows if (first is None or r < first) and len(_filled(sheet, r)) >= 2)
    header = max(above, key=lambda row: _word_count(sheet, row), default=None)
    anchors = [row for row in (header, first) if row is not None]
    if not anchors:
        return None
    columns = _five_columns(sheet, header, left=min(_filled(sheet, row)[0] for row in anchors))
    if header is not None and not _titles_fit(sheet, header, columns):
        titles = listed(name(sheet.cell(header, column)) or "(none)" for column in columns)
        report.warnings.append(
            f"{sheet.where(header)}: The first five columns are read as value, capacity, SD, lower "
            f"limit and upper limit, but their titles suggest another order: {titles}."
        )
    kept = []
    for row in filled_rows(sheet, anchors[0] + (header is not None)):
        content = [sheet.cell(row, column) for column in columns]
        if any(is_number(cell) or isinstance(cell, Unreadable) for cell in content):
            kept.append(row)
        elif not all(map(is_blank, content)):
            report.skipped.append(f"{sheet.where(row)}: It holds text and no numbers.")
    return (InputTable(sheet, anchors[0], (), tuple(kept), decimal), columns) if kept else None


def _filled(sheet: Sheet, row: int) -> list[int]:
    return [column for column, cell in enumerate(sheet.rows[row]) if is_filled(cell)]


def _starts_with_numbers(row: list[Cell]) -> bool:
    filled = [cell for cell in row if is_filled(cell)]
    return len(filled) >= 2 and all(map(is_number, filled[:2]))


def _word_count(sheet: Sheet, row: int) -> int:
    content = (sheet.cell(row, column) for column in _filled(sheet, row)[:5])
    return sum(not is_number(cell) and not isinstance(cell, Unreadable) for cell in content)


def _five_columns(sheet: Sheet, header: int | None, left: int) -> list[int]:
    """Side by side, unless the titles show that empty columns stand between them."""
    adjacent = list(range(left, left + 5))
    titled = _filled(sheet, header)[:5] if header is not None else []
    if header is not None and len(titled) == 5 and titled[0] == left:
        spaced = _quantity_of(sheet.cell(header, titled[2])) == 1
        return titled if spaced else adjacent
    return adjacent


def _quantity_of(title: Cell) -> int | None:
    """0 to 3 for a title that names the mean capacity, its SD, its lower or its upper limit."""
    form = loose_key(name(title))
    return next((n for n, pattern in enumerate(_TITLES) if re.fullmatch(pattern, form)), None)


def _titles_fit(sheet: Sheet, header: int, columns: list[int]) -> bool:
    found = (_quantity_of(sheet.cell(header, column)) for column in columns)
    return all(quantity in (None, place) for place, quantity in enumerate(found, start=-1))


def _remark_on(curve: Curve, stressor: str, sheet: Sheet, report: ImportReport) -> None:
    if (lowest := curve.points[0].dose) <= -999 and is_code(lowest):
        report.warnings.append(
            f"{sheet.where()}: {stressor} has a point at the value {lowest:g}. If that stands for "
            "no value, clear its row."
        )
    if curve.jumps:
        report.warnings.append(
            f"{sheet.where()}: {stressor} has two different points at the value "
            f"{listed(f'{dose:g}' for dose in curve.jumps)}. That is read as a vertical jump; "
            "check that it is not a typing slip."
        )
