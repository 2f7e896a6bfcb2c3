"""The units that a table states for each value: in its row, its title or its number format."""

from joe_desktop.files.imports import units
from joe_desktop.files.imports.tables.series import DoseSeries
from joe_desktop.files.imports.tables.targets import units_of
from joe_desktop.files.tables import InputTable
from joe_desktop.files.tables.cells import is_blank


def units_by_row(
    table: InputTable, series: DoseSeries, own: list[str] | None
) -> tuple[list[str], list[str]]:
    """For each of the series' rows, and warnings. `own` is the table's column of units."""
    stated = [own[i] if own and not is_blank(own[i]) else series.units for i in series.rows]
    doubts: list[str] = []
    if table.sheet.suffixes:
        shown = [table.sheet.suffix(table.rows[i], series.columns["mean"]) for i in series.rows]
        stated, doubts = units.with_formats(series.name, stated, shown)
        _refuse_other_formats(table, series, stated)
    ours = units_of(series.stressor) if series.stressor else ""
    converted = [
        each
        for each in dict.fromkeys(stated)
        if each and units.conversion(each, ours) not in (None, units.SAME)
    ]
    if converted and "" in stated:
        bare = (table.rows[i] for i, each in zip(series.rows, stated, strict=True) if not each)
        if any(not is_blank(table.sheet.cell(row, series.columns["mean"])) for row in bare):
            doubts.append(
                f"Some values of {series.name} are in {converted[0]}. Others state no units, and "
                f"are read in {ours}. If those are in {converted[0]} too, say so for each."
            )
    return stated, doubts


def _refuse_other_formats(table: InputTable, series: DoseSeries, stated: list[str]) -> None:
    """An SD is converted as its value is, so it cannot be shown in other units."""
    if (column := series.columns.get("sd")) is None:
        return
    ours = units_of(series.stressor) if series.stressor else ""
    for index, each in zip(series.rows, stated, strict=True):
        shown, theirs = table.sheet.suffix(table.rows[index], column), each or ours
        if theirs and units.unit_of(shown) and units.conversion(shown, theirs) != units.SAME:
            raise table.error(
                f"The SD of {series.name} is formatted as {shown}, and its value is in {theirs}. "
                "Give both in the same units.",
                index,
                column,
            )
