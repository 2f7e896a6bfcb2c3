"""A response workbook's `MInt_` sheet: a few labelled settings, then up to four grids."""

from dataclasses import dataclass
from itertools import pairwise, takewhile

from joe_desktop.files.imports import cautions
from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.cempra.curves import Place, response_shares, stored
from joe_desktop.files.imports.cempra.scales import Scaling
from joe_desktop.files.imports.matching import Names
from joe_desktop.files.imports.report import Choices, ImportReport
from joe_desktop.files.tables import InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import Mark, is_number
from joe_desktop.files.tables.table import filled_rows, is_filled
from joe_desktop.model import InputError, Stressor, Surface
from joe_desktop.model.base import MAX_POINTS

_SETTINGS = ("matrixname", "columns", "rows", "maineffect", "lifestages", "parameters", "model",
             "sharing")  # fmt: skip
_GRIDS = {"sd": 1, "stdev": 1, "standard": 1, "low": 2, "up": 3, "high": 3, "mean": 0}


@dataclass(frozen=True)
class _Grid:
    corner: Place
    cells: dict[tuple[float, float], tuple[float | None, Place]]
    """By row dose and column dose."""


def is_surface(sheet: Sheet) -> bool:
    return cells.key(sheet.name).startswith("mint_")


def read_surface(
    sheet: Sheet, stressors: Names[Stressor], choices: Choices, report: ImportReport
) -> Surface:
    """Its id is left for the caller to give."""
    corners = _corners(sheet)
    settings = _settings(sheet, before=corners[0][0])
    grids = _grids(sheet, corners, choices.decimal)
    for row, content in enumerate(sheet.rows):
        for column in range(len(content)):
            if (row, column) not in settings.values():
                cautions.refuse_restriction(
                    sheet, row, column, "Put the label Sharing to its left."
                )
    means = [mean for mean, _ in grids[0].cells.values()]
    title, about = cells.name(sheet.cell(*grids[0].corner)), f"{sheet.where()}: The capacity"
    scaling = Scaling.of(means, title, choices.curve_scale, about, report)
    row_doses, column_doses = (sorted(set(doses)) for doses in zip(*grids[0].cells, strict=True))

    def shares(doses: tuple[float, float]) -> tuple[float, ...]:
        found = [grids[n].cells[doses] if n in grids else (None, corners[0]) for n in range(4)]
        percents = scaling.percents([value for value, _ in found])
        return response_shares(sheet, percents, [at for _, at in found], report)

    def words(setting: str) -> str:
        cell = sheet.cell(*settings[setting]) if setting in settings else ""
        return "" if cells.is_blank(cell) else cells.name(cell)

    def choice(
        setting: str, among: vocabulary.Vocabulary[vocabulary.Meaning]
    ) -> vocabulary.Meaning:
        return among.read(words(setting), sheet, *settings.get(setting, (None, None)))

    by_row = [[shares((r, c)) for c in column_doses] for r in row_doses]
    mean, sd, low, high = (tuple(tuple(c[n] for c in row) for row in by_row) for n in range(4))
    rows, columns = (_stressor(sheet, settings, side, stressors) for side in ("rows", "columns"))
    if rows is columns:
        raise sheet.error("Rows and Columns must be two different stressors.", *settings["rows"])
    replaces = choice("maineffect", vocabulary.MAIN_EFFECT)
    population_only = choice("model", vocabulary.MODEL)
    sharing = choice("sharing", vocabulary.SHARING)
    try:
        return Surface(
            "", words("matrixname") or sheet.name, rows.id, columns.id,
            tuple(row_doses), tuple(column_doses), mean, sd, low, high,
            replaces=replaces, population_only=population_only, sharing=sharing,
            life_stage=words("lifestages"), parameter=words("parameters"),
        )  # fmt: skip
    except InputError as error:
        raise sheet.error(error) from None


def _corners(sheet: Sheet) -> list[Place]:
    """A grid starts with its title, which has a dose beside it and a dose below it."""
    corners: list[Place] = []
    for row, below in pairwise(filled_rows(sheet)):
        column = next(c for c, cell in enumerate(sheet.rows[row]) if is_filled(cell))
        title = sheet.cell(row, column)
        beside = next((cell for cell in sheet.rows[row][column + 1 :] if is_filled(cell)), "")
        is_titled = _grid_number(title) is not None or is_number(sheet.cell(below, column))
        if is_titled and is_number(beside) and not is_number(title):
            if corners and _grid_number(title) is None:
                raise sheet.error(
                    f"{cells.quoted(title)} is neither a value nor the title of a grid. Enter a "
                    "number, or one of SD, low.limit and up.limit.",
                    row,
                    column,
                )
            corners.append((row, column))
    if not corners:
        raise sheet.error(
            "There is no grid of capacities. A grid has its title in a corner, the values of one "
            "stressor to its right, and those of the other below it."
        )
    return corners


def _grid_number(title: cells.Cell) -> int | None:
    words = cells.loose_key(cells.name(title))
    return next((number for start, number in _GRIDS.items() if words.startswith(start)), None)


def _settings(sheet: Sheet, before: int) -> dict[str, Place]:
    """Where the value of each setting is: to the right of its label."""
    places: dict[str, Place] = {}
    for row in range(before):
        for column, cell in enumerate(sheet.rows[row]):
            label = cells.loose_key(cells.name(cell))
            label = "sharing" if label in vocabulary.SHARING_TITLES else label
            if label in _SETTINGS and (row, column) not in places.values():
                places.setdefault(label, (row, column + 1))
    return places


def _stressor(
    sheet: Sheet, settings: dict[str, Place], side: str, stressors: Names[Stressor]
) -> Stressor:
    if side not in settings:
        raise sheet.error(f"Add a cell {side.title()} above the grids, with a stressor beside it.")
    name = cells.name(sheet.cell(*settings[side]))
    stressor = stressors.get(name)
    if stressor is None:
        raise sheet.error(
            f"{cells.quoted(name)} is not a stressor. Use a name from the sheet Main.",
            *settings[side],
        )
    return stressor


def _grids(sheet: Sheet, corners: list[Place], decimal: Mark | None) -> dict[int, _Grid]:
    """By their order in a point: mean, SD, low, high."""
    grids: dict[int, _Grid] = {}
    for corner, (end, _) in pairwise([*corners, (len(sheet.rows), 0)]):
        number = _grid_number(sheet.cell(*corner)) or 0
        if number in grids:
            raise sheet.error("A grid with this title is already above. Delete one.", *corner)
        grids[number] = _grid(sheet, corner, end, decimal)
    if 0 not in grids:
        raise sheet.error("There is no grid of mean capacities. Add it above the others.")
    for grid in grids.values():
        if grid.cells.keys() != grids[0].cells.keys():
            raise sheet.error("This grid needs the same values as the grid of means.", *grid.corner)
    return grids


def _grid(sheet: Sheet, corner: Place, end: int, decimal: Mark | None) -> _Grid:
    top, left = corner
    columns = [c for c in range(left + 1, len(sheet.rows[top])) if is_filled(sheet.cell(top, c))]
    body = takewhile(lambda row: row < end, filled_rows(sheet, top + 1))
    rows = [row for row in body if any(is_number(sheet.cell(row, c)) for c in (left, *columns))]
    if max(len(rows), len(columns)) > MAX_POINTS:
        raise sheet.error(f"The limit is {MAX_POINTS:,} values along a side of a grid.", *corner)
    table = InputTable(sheet, top, (), (top, *rows), decimal)
    numbers = table.numbers([left, *columns], {left: [0.0, *table.column(left)[1:]]})
    row_doses = _doses(sheet, numbers[left][1:], [(row, left) for row in rows])
    column_doses = _doses(sheet, [numbers[c][0] for c in columns], [(top, c) for c in columns])
    return _Grid(
        corner,
        {
            (row_dose, column_dose): (numbers[column][index], (row, column))
            for index, (row, row_dose) in enumerate(zip(rows, row_doses, strict=True), start=1)
            for column, column_dose in zip(columns, column_doses, strict=True)
        },
    )


def _doses(sheet: Sheet, numbers: list[float | None], places: list[Place]) -> list[float]:
    doses: list[float] = []
    for number, place in zip(numbers, places, strict=True):
        if number is None or stored(number) in doses:
            raise sheet.error("Each row and column of a grid needs a value of its own.", *place)
        doses.append(stored(number))
    return doses
