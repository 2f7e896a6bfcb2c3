"""A scenario table's multipliers, which people also write as percentages and as changes."""

import re

from joe_desktop.files.imports import units
from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import is_signed

_TIMES = re.compile(r"^[x×*]\s*|\s*[x×]$", re.IGNORECASE)
_LARGE = 50
_RANGE = "A multiplier must be 0 or more. Enter 0.8 or -20% for a fifth less, 1 for no change."


def read_multipliers(
    table: InputTable, column: int, unit_column: int | None, report: ImportReport
) -> list[float]:
    """`+20%` and `-20%` are changes. `120%` is a share of the value, as `1.2` is."""
    written = [_bare(cell) for cell in table.column(column)]
    title = cells.key(f"{table.titles[column]} {table.units.get(column, '')}")
    in_percent = "%" in title or "percent" in title
    shown = table.suffixes(column)
    own_units = [own or each for own, each in zip(table.texts(unit_column), shown, strict=True)]
    numbers = table.numbers([column], {column: written})[column]
    # A spreadsheet drops the plus from a typed +20%, and keeps the minus of -20%.
    lost_plus = any(
        isinstance(cell, cells.FormattedPercent) or suffix == "%"
        for cell, suffix in zip(written, shown, strict=True)
        if not isinstance(cell, str) and cell < 0
    )
    amounts: list[float] = []
    changes, doubtful, large = (dict[str, None]() for _ in range(3))
    for index, (cell, number) in enumerate(zip(written, numbers, strict=True)):
        if number is None:
            raise table.error(_RANGE, index, column)
        is_percent = (
            in_percent or isinstance(number, cells.Percent) or units.is_percent(own_units[index])
        )
        is_amount = (number > 0 and is_signed(cell)) or units.unit_of(shown[index])
        if not is_percent and ("change" in title or is_amount):
            problem = (
                f"{cells.quoted(cell)} could be a multiplier, an amount to add or a percentage. "
                "Enter 1.2 or +20% for a fifth more."
            )
            raise table.error(problem, index, column)
        said = is_signed(cell) or "change" in title
        is_change = is_percent and (said or lost_plus)
        amount = float(f"{is_change + number / 100:.15g}") if is_percent else float(number)
        if amount < 0:
            raise table.error(_RANGE, index, column)
        if is_percent and said:
            changes[f"{number:+g} % as × {amount:g}"] = None
        elif is_percent and (lost_plus or number < 100):
            doubtful[f"{number:g} % as × {amount:g}"] = None
        elif amount >= _LARGE:
            large[f"× {amount:g}"] = None
        amounts.append(amount)
    where = table.sheet.where()
    if changes:
        report.notes.append(f"{where}: A signed percentage is a change: {listed(changes, 5)}.")
    if doubtful:
        report.warnings.append(
            f"{where}: A percentage with no sign could be a share or a change, and a spreadsheet "
            f"drops a typed plus. These are read so: {listed(doubtful, 5)}. If that is wrong, "
            "enter a multiplier, such as 1.2 for a fifth more."
        )
    if large:
        report.warnings.append(
            f"{where}: These multipliers are large: {listed(large, 5)}. If they are percentages, "
            "add the % sign."
        )
    return amounts


def _bare(cell: cells.Cell) -> cells.Cell:
    if type(cell) is not str:
        return cell
    return re.sub(r"^([+\-−–])\s+", r"\1", _TIMES.sub("", cells.text(cell)))
