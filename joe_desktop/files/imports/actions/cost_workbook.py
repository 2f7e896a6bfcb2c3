"""CEMPRA's cost workbook: a price for each unit of an action, and the units in each location.

Each cost is the mean price times the mean number of units. The SDs, bulk discounts and stressor
reductions are not read.
"""

from collections import defaultdict
from typing import NamedTuple

from joe_desktop.files.imports.actions.rows import read_places, read_sums
from joe_desktop.files.imports.actions.table import existing, named_action, report_actions
from joe_desktop.files.imports.report import Imported, ImportReport
from joe_desktop.files.tables import Book, InputTable, cells
from joe_desktop.files.tables.table import find_header
from joe_desktop.model import Action, InputError, Project, replace
from joe_desktop.model.edits.actions import put_action

NAME, UNIT, LOCATION = "Management Action Name", "Measurement Unit", "Location ID"
PRICE, COUNT = "Mean Cost per Unit", "Mean Number of Units"


class Price(NamedTuple):
    name: str
    each: float | None
    unit: str


def _column(table: InputTable, title: str) -> int | None:
    keys = map(cells.loose_key, table.titles)
    return next((n for n, key in enumerate(keys) if key.startswith(cells.loose_key(title))), None)


def _table_with(book: Book, *titles: str) -> InputTable | None:
    for sheet in book.sheets:
        header = find_header(sheet, lambda title: cells.loose_key(title) == cells.loose_key(NAME))
        if header is not None:
            heading = InputTable(sheet, header, tuple(map(cells.name, sheet.rows[header])), ())
            if all(_column(heading, title) is not None for title in titles):
                return InputTable.below(sheet, header)
    return None


def find_prices(book: Book) -> InputTable | None:
    return _table_with(book, NAME, PRICE)


def read_cost_workbook(project: Project, book: Book, priced: InputTable) -> Imported:
    """An action that the project already has keeps its changes, and takes these costs."""
    placed, report = _table_with(book, NAME, LOCATION, COUNT), ImportReport()
    if placed is None:
        raise InputError(
            f"This is CEMPRA's cost workbook, but no sheet has the columns {LOCATION}, {NAME} and "
            f"{COUNT}, which say how much is done where."
        )
    before, actions = project, []
    for name, sums in _sums(project, _prices(priced), placed, report).items():
        everywhere = sums.pop("", None)
        places = tuple(sums) if everywhere is None else None
        action = existing(project, name) or Action("", name, watersheds=places)
        cost = action.cost if everywhere is None else everywhere
        action = replace(action, cost=cost, own_costs=action.own_costs | sums)
        actions.append(named_action(project, action))
        project = put_action(project, actions[-1])
    report_actions(before, actions, book.name, report)
    report.notes.append(
        f"{book.name}: This is CEMPRA's cost workbook. Each cost is the mean price times the mean "
        "number of units. Its SDs, bulk discounts and stressor reductions are not read."
    )
    return Imported(project, report)


def _prices(table: InputTable) -> dict[str, Price]:
    names, units = table.names(_column(table, NAME)), table.names(_column(table, UNIT))
    prices: dict[str, Price] = {}
    for index, price in enumerate(
        map(Price, names, read_sums(table, _column(table, PRICE)), units)
    ):
        if price.name and prices.setdefault(cells.key(price.name), price)[1:] != price[1:]:
            raise table.error(f"An earlier row gives {price.name} another price.", index)
    return prices


def _sums(
    project: Project, prices: dict[str, Price], table: InputTable, report: ImportReport
) -> dict[str, dict[str, float]]:
    """By action, and then by watershed id. Several rows for one place add up."""
    named, unit, counted = (_column(table, title) for title in (NAME, UNIT, COUNT))
    places = read_places(project, table, _column(table, LOCATION), report)
    counts = table.numbers([counted or 0])[counted or 0]
    sums: dict[str, dict[str, float]] = defaultdict(dict)
    rows = zip(table.names(named), table.names(unit), places, counts, strict=True)
    for index, (name, units, place, count) in enumerate(rows):
        if not name and count is None:
            continue
        price = prices.get(cells.key(name))
        if price is None or price.each is None:
            raise table.error(f"No price is given for {cells.quoted(name)}.", index, named)
        if count is None or count < 0:
            raise table.error("Enter the number of units, zero or more.", index, counted)
        if units and price.unit and cells.key(units) != cells.key(price.unit):
            problem = f"This counts {units}, but the price of {name} is for each {price.unit}."
            raise table.error(problem, index, unit)
        sums[price.name][place] = sums[price.name].get(place, 0) + price.each * count
    if not sums:
        raise table.sheet.error("CEMPRA's cost workbook takes no action anywhere. Fill in a row.")
    return sums
