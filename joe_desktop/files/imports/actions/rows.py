"""Finding a table of actions, and reading each of its rows."""

from typing import NamedTuple

from joe_desktop.files.imports.cautions import refuse_unread_sharing
from joe_desktop.files.imports.matching import match_watersheds, nearest
from joe_desktop.files.imports.report import Choices, ImportReport, NearMatch, listed
from joe_desktop.files.imports.tables.targets import Targets, parse_doses, target_title
from joe_desktop.files.tables import Book, InputTable, cells
from joe_desktop.files.tables.money import bare_sum
from joe_desktop.files.tables.numbers import is_number, is_signed, parse_number
from joe_desktop.files.tables.table import find_header
from joe_desktop.model import Change, InputError, Project, Stressor, new_id
from joe_desktop.model.scenario import Operation

TITLES = {
    "action": ("action", "actions", "actionname"),
    "stressor": ("stressor", "stressors"),
    "change": ("change", "operation"),
    "amount": ("amount",),
    "id": ("id", "hucid", "huc", "huc8", "huc10", "locationid", "watershed", "watershedid"),
    "cost": ("cost", "fixedcost"),
    "cost_per_ha": ("costperha", "costperhectare", "costha"),
    "start_year": ("startyear",),
    "halts_decline": ("haltsdecline", "haltsadecline"),
    "scenario": ("scenario",),
}
"""Each column, and the titles that are taken for it, without case, spaces or signs."""
_ROLES = {title: role for role, titles in TITLES.items() for title in titles}
_SHARING_REMEDY = "Delete those rows, or delete the column and mark the curves that they change."
_OPERATIONS: dict[str, Operation] = {
    "set": "set", "setto": "set", "add": "add", "multiply": "multiply", "multiplyby": "multiply",
    "restore": "restore", "restoretobest": "restore",
}  # fmt: skip
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "x", "oui"), True)
_ANSWERS |= dict.fromkeys(("no", "n", "false", "0", "non"), False)
MAX_ROWS = 100_000


class Row(NamedTuple):
    """What is blank is None, or empty text."""

    number: int
    """Among the table's rows."""
    action: str
    watershed: str
    change: Change | None
    cost: float | None
    cost_per_ha: float | None
    start_year: int | None
    halts_decline: bool | None
    scenario: str


_NOTHING = ("", None, None, None, None, None, "")
"""A row's fields after its action, where all are blank."""


def _role(title: str) -> str:
    return _ROLES.get(cells.loose_key(title), "")


def columns_of(table: InputTable) -> dict[str, int]:
    return {_role(title): place for place, title in enumerate(table.titles) if _role(title)}


def find_actions(book: Book, choices: Choices) -> InputTable | None:
    """The first sheet whose titles name an action, and its change or its cost."""
    for sheet in book.sheets:
        header = None if sheet.hidden else find_header(sheet, lambda title: bool(_role(title)))
        titles = [] if header is None else [cells.name(cell) for cell in sheet.rows[header]]
        roles = set(map(_role, titles))
        # A table of results lists the `actions` that were taken, and names no stressor.
        named = "stressor" in roles or "actions" not in map(cells.loose_key, titles)
        said = roles & {"change", "amount", "cost", "cost_per_ha", "halts_decline"}
        if header is not None and "action" in roles and named and said:
            return InputTable.below(sheet, header, choices.decimal)
    return None


def template_rows(project: Project) -> list[list[str]]:
    """A row to fill in for each stressor that an action could change."""
    harms = [s for s in project.stressors if s.category != "natural"]
    names = [target_title(s, part) for s in harms for part in (None, *s.parts)]
    return [list(TITLES), *(["", name, "multiply"] for name in names)]


def read_sums(table: InputTable, column: int | None) -> list[float | None]:
    if column is None:
        return [None] * len(table.rows)
    bare = []
    for index, cell in enumerate(table.column(column)):
        try:
            bare.append(bare_sum(cell))
        except InputError as error:
            raise table.error(error, index, column) from None
    return table.numbers([column], {column: bare}, counts=[column])[column]


def read_places(
    project: Project, table: InputTable, column: int | None, report: ImportReport
) -> list[str]:
    """The project's id for each row; empty for everywhere."""
    ids = ["" if cells.is_blank(each) else each for each in table.ids(column)]
    matches = match_watersheds(filter(None, ids), project.watersheds)
    if unknown := [each for each in dict.fromkeys(ids) if each and each not in matches]:
        report.unmatched.append(f"{table.sheet.where()}: No such watersheds: {listed(unknown)}.")
    return [matches.get(each, each) for each in ids]


def read_rows(
    project: Project, table: InputTable, choices: Choices, report: ImportReport
) -> list[Row]:
    _check_columns(table, report)
    if len(table.rows) > MAX_ROWS:
        raise table.sheet.error(f"The limit is {MAX_ROWS:,} rows in a table of actions.")
    columns = columns_of(table)
    names = ["" if cells.is_blank(name) else name for name in table.names(columns["action"])]
    given = [table.column(columns[role]) for role in columns.keys() - {"stressor", "change"}]
    filled = [not all(map(cells.is_blank, row)) for row in zip(*given, strict=True)]
    for index, name in enumerate(names):
        if filled[index] and not name:
            problem = "The row names no action. Enter one on every row."
            raise table.error(problem, index, columns["action"])
    rows = map(
        Row,
        range(len(names)),
        names,
        read_places(project, table, columns.get("id"), report),
        _changes(project, table, filled, choices, report),
        read_sums(table, columns.get("cost")),
        read_sums(table, columns.get("cost_per_ha")),
        _years(table, columns.get("start_year")),
        _answers(table, columns.get("halts_decline")),
        ("" if cells.is_blank(name) else name for name in table.names(columns.get("scenario"))),
    )
    named = [row for row in rows if row.action]
    # A name with nothing beside it is a heading or a footnote.
    bare = {row.number: row.action for row in named if row[2:] == _NOTHING}
    if bare:
        report.skipped.append(f"{table.sheet.where()}: Only a name: {listed(bare.values())}.")
    return [row for row in named if row.number not in bare]


def _check_columns(table: InputTable, report: ImportReport) -> None:
    roles, unused = list(map(_role, table.titles)), []
    for place, title in enumerate(table.titles):
        words = {cells.loose_key(text) for text in table.texts(place) if not cells.is_blank(text)}
        if roles[place] and roles.index(roles[place]) != place:
            problem = f"Two columns give the {roles[place]}. Delete one."
            raise table.sheet.error(problem, table.header, place)
        if words and not roles[place]:
            unused.append(title or table.sheet.where(None, place).rpartition(", ")[2])
    spare = [place for place, role in enumerate(roles) if not role]
    refuse_unread_sharing(table, spare, _SHARING_REMEDY)
    if unused:
        report.skipped.append(f"{table.sheet.where()}: Columns not used: {listed(unused)}.")


def _changes(
    project: Project, table: InputTable, filled: list[bool], choices: Choices, report: ImportReport
) -> list[Change | None]:
    targets, columns = Targets(project, choices.names), columns_of(table)
    named, worded, amount = (columns.get(role) for role in ("stressor", "change", "amount"))
    rows = zip(table.names(named), table.names(worded), _amounts(table, amount), strict=True)
    changes: list[Change | None] = []
    for index, (name, word, cell) in enumerate(rows):
        if not filled[index] or all(map(cells.is_blank, (name, word, cell))):
            changes.append(None)
            continue
        if cells.is_blank(name):
            raise table.error("The row names no stressor to change. Enter one.", index, named)
        operation = _OPERATIONS.get(cells.loose_key(word))
        if operation is None:
            problem = f"The change must be set, add, multiply or restore, not {cells.quoted(word)}."
            raise table.error(problem, index, worded)
        found = targets.get(name)
        try:
            size = _size(found[0] if found else Stressor("", name), operation, cell)
        except InputError as error:
            raise table.error(error, index, amount) from None
        # An unknown stressor is kept, like a deleted one, so that results keep reporting it.
        target = (found[1] or found[0]).id if found else new_id(name, project.ids)
        changes.append(Change(target, operation, size, target_name="" if found else name))
    if unknown := list(dict.fromkeys(c.target_name for c in changes if c and c.target_name)):
        report.unmatched.append(
            f"{table.sheet.where()}: Not in the project, so these changes have no effect: "
            f"{listed(unknown)}."
        )
        near = ((name, nearest(name, targets.titles)) for name in unknown[:200])
        report.near_matches += [NearMatch(name, other) for name, other in near if other]
    return changes


def _amounts(table: InputTable, column: int | None) -> list[cells.Cell]:
    """Numbers are read together, for their decimal mark. Words and percentages stay as written."""
    written = table.column(column)
    if column is None:
        return written
    kept = [isinstance(c, str) and (c.strip().endswith("%") or not is_number(c)) for c in written]
    plain = ["" if keep else cell for keep, cell in zip(kept, written, strict=True)]
    numbers = table.numbers([column], {column: plain})[column]
    return [cell if x is None else x for cell, x in zip(written, numbers, strict=True)]


def _size(stressor: Stressor, operation: Operation, cell: cells.Cell) -> float:
    if operation == "restore":
        return 0.0
    if cells.is_blank(cell):
        raise InputError(f"The change {operation} needs an amount. Enter one.")
    written = cells.text(cell)
    if operation != "multiply":
        percent = isinstance(cell, cells.Percent)
        size = parse_doses(stressor, [written])[0] if isinstance(cell, str) or percent else cell
        return float(size or 0)
    size = parse_number(written) or 0.0 if isinstance(cell, str) else cell
    if written.endswith("%"):
        # -20% is a fifth less, and 80% is four fifths of the value.
        size = float(f"{is_signed(cell) + size / 100:.15g}")
    if size < 0:
        raise InputError("A multiplier must be 0 or more. Enter 0.8 or -20% for a fifth less.")
    return float(size)


def _years(table: InputTable, column: int | None) -> list[int | None]:
    if column is None:
        return [None] * len(table.rows)
    years = table.numbers([column])[column]
    for index, year in enumerate(years):
        if year is not None and not (0 <= year <= 1_000 and year == int(year)):
            problem = f"The start year counts whole years from now, so 0 is now. It is {year:g}."
            raise table.error(problem, index, column)
    return [None if year is None else int(year) for year in years]


def _answers(table: InputTable, column: int | None) -> list[bool | None]:
    words = table.names(column)
    for index, word in enumerate(words):
        if not cells.is_blank(word) and cells.key(word) not in _ANSWERS:
            raise table.error(f"Enter yes or no, not {cells.quoted(word)}.", index, column)
    return [_ANSWERS.get(cells.key(word)) for word in words]
