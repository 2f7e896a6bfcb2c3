"""The watersheds of a table: their ids and names, and in a watershed table their fish."""

from collections.abc import Callable
from typing import Any

from joe_desktop.files.imports import hucs, links, units
from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.matching import inexact, match_watersheds
from joe_desktop.files.imports.report import Choices, ImportReport, all_listed, listed
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.no_data import is_code
from joe_desktop.files.imports.tables.titles import AMOUNTS, COUNTS, STATUS, WATERSHED_ROLES
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.table import Numbers
from joe_desktop.model import InputError, Project, Watershed, edits, replace
from joe_desktop.model.base import MAX_WATERSHEDS
from joe_desktop.model.evidence import most_restricted
from joe_desktop.wording.translation import plural

_ROOM_FOR_NOTES = 1_000
_ID_ROLES = ("parent", "downstream")
_REBOUNDING = vocabulary.Vocabulary("Rebounding", "yes or no", {"": None, **vocabulary.YES_OR_NO})

Ids = list[str | None]
"""The project's id for each row of a table; None for a row that is left out."""


def require_few_enough(layout: Layout, column: int) -> None:
    """Refuse a table far past the limit before its rows are read. `read_ids` counts exactly."""
    seen: set[cells.Cell] = set()
    forms: set[str] = set()
    for cell in layout.table.down(column):
        if cell not in seen:
            seen.add(cell)
            forms.add(cells.key(cells.text(cell)))
            if len(forms) > MAX_WATERSHEDS + _ROOM_FOR_NOTES:
                raise layout.table.sheet.error(
                    f"There are too many watersheds; the limit is {MAX_WATERSHEDS:,}. "
                    "Split them between projects."
                )


def read_ids(
    project: Project, layout: Layout, choices: Choices, report: ImportReport, sample: bool = False
) -> tuple[Project, Ids]:
    """Match each row to a watershed, adding those that are new. A `sample` need not have all."""
    table, column = layout.table, layout.column("id")
    where = table.sheet.where()
    given = table.ids(column)
    report.id_titles += [] if column is None else [table.titles[column]]
    if column is not None and not {w.id for w in project.watersheds}.issuperset(given):
        given = hucs.with_zeros(given, table.titles[column], where, report)
    distinct = dict.fromkeys(given)
    for each in filter(cells.is_blank, distinct):
        problem = "The row has no watershed id. Enter one on every row, or delete the row."
        raise table.error(problem, given.index(each), column)
    matches = match_watersheds(distinct, project.watersheds)
    if loose := inexact(matches):
        report.notes.append(f"{where}: These watersheds were matched loosely: {listed(loose)}.")
    spellings: dict[str, str] = {}
    new = {e: spellings.setdefault(cells.key(e), e) for e in distinct if e not in matches}
    known = {cells.key(ours): ours for ours in matches.values()}
    matches |= {each: known[cells.key(each)] for each in new if cells.key(each) in known}
    added = [each for form, each in spellings.items() if form not in known]
    if added and (project.watersheds or not choices.add_watersheds):
        if choices.add_watersheds:
            one = "{count} watershed not in the project, and added"
            many = "{count} watersheds not in the project, and added"
        else:
            one = "{count} watershed not in the project, and left out"
            many = "{count} watersheds not in the project, and left out"
        report.unmatched.append(f"{where}: {plural(len(added), one, many)}: {all_listed(added)}.")
    if choices.add_watersheds:
        total = len(project.watersheds) + len(added)
        if total > MAX_WATERSHEDS:
            raise table.sheet.error(
                f"That makes {total:,} watersheds; the limit is {MAX_WATERSHEDS:,}. "
                "Split them between projects."
            )
        project = edits.put_watersheds(project, map(Watershed, added))
        matches = new | matches
    present = set(matches.values())
    if not sample and (absent := [w.id for w in project.watersheds if w.id not in present]):
        one = "{count} watershed of the project not in the table"
        many = "{count} watersheds of the project not in the table"
        report.unmatched.append(f"{where}: {plural(len(absent), one, many)}: {all_listed(absent)}.")
    return project, [matches.get(each) for each in given]


def read_names(project: Project, layout: Layout, ids: Ids, report: ImportReport) -> Project:
    """A table of values names only watersheds that have no name; a watershed table renames."""
    names: dict[str, str] = {}
    doubtful = {}
    for each, name in zip(
        ids, map(cells.name, layout.table.column(layout.column("name"))), strict=True
    ):
        if (
            each
            and not cells.is_blank(name)
            and cells.key(names.setdefault(each, name)) != cells.key(name)
        ):
            doubtful[each] = f"{each} ({names[each]}, {name})"
    if doubtful:
        report.warnings.append(
            f"{layout.table.sheet.where()}: One id has two names. The first is kept; check that "
            f"these are not different watersheds: {listed(doubtful.values())}."
        )
    named = (w for w in project.watersheds if w.id in names and not (w.name and layout.has_values))
    return edits.put_watersheds(project, [replace(w, name=names[w.id]) for w in named])


def read_details(project: Project, layout: Layout, ids: Ids, report: ImportReport) -> Project:
    """An empty cell leaves what the project has."""
    table = layout.table
    columns = {layout.roles[c]: c for c in layout.columns(*WATERSHED_ROLES) if layout.is_used(c)}
    below: dict[str, str] = {}
    content = _content(layout, columns, report)
    watersheds = {watershed.id: watershed for watershed in project.watersheds}
    for role, column in columns.items():
        seen: dict[str, tuple[int, object]] = {}
        for index, (each, value) in enumerate(zip(ids, content[role], strict=True)):
            if each is None or value is None:
                continue
            first, earlier = seen.setdefault(each, (index, value))
            if earlier != value:
                problem = (
                    f"Watershed {each} is also in row {table.rows[first] + 1}, with a different "
                    f"{table.titles[column]}. Delete or correct one of the rows."
                )
                raise table.error(problem, index, column)
            if role == "downstream":
                below[each] = value
                continue
            try:
                watersheds[each] = _with(watersheds[each], role, value)
            except InputError as error:
                raise table.error(f"{error} Correct the cell.", index, column) from None
    project = replace(project, watersheds=tuple(watersheds.values()))
    try:
        return links.with_links(project, below, table.sheet.where(), report) if below else project
    except InputError as error:
        raise table.sheet.error(error, column=columns["downstream"]) from None


def _content(layout: Layout, columns: dict[str, int], report: ImportReport) -> dict[str, list[Any]]:
    table = layout.table
    worded = (*_ID_ROLES, "comment", "count_sharing", "rebounding", "rebounding_reason")
    numeric = {role: column for role, column in columns.items() if not role.endswith(worded)}
    numbers = table.numbers(list(numeric.values()), counts=layout.columns(*COUNTS))
    content: dict[str, list[Any]] = {}
    for role, column in columns.items():
        if role in numeric:
            content[role] = _in_our_units(table, role, column, numbers[column], report)
        elif role == "count_sharing":
            words = zip(table.names(column), table.rows, strict=True)
            content[role] = [vocabulary.SHARING.read(w, table.sheet, r, column) for w, r in words]
        elif role == "rebounding":
            words = zip(table.names(column), table.rows, strict=True)
            content[role] = [_REBOUNDING.read(w, table.sheet, r, column) for w, r in words]
        else:
            read: Callable[[int], list[str]] = table.ids if role in _ID_ROLES else table.texts
            content[role] = [None if cells.is_blank(text) else text for text in read(column)]
        if role.endswith("timeliness"):
            # Here n/a is an answer (FSA guide, Table 3), and not a missing one.
            for index, text in enumerate(table.texts(column)):
                if text.lower() == "n/a":
                    content[role][index] = "n/a"
    return content


def _in_our_units(
    table: InputTable, role: str, column: int, numbers: Numbers, report: ImportReport
) -> Numbers:
    where, title = table.sheet.where(column=column), table.titles[column]
    if codes := {n for n in numbers if n is not None and n < 0 and is_code(n)}:
        report.notes.append(f"{where}: In {title}, the code {min(codes):g} is read as no value.")
        numbers = [None if number in codes else number for number in numbers]
    typed, ours = table.units.get(column) or units.split_title(title)[1], _units_of(role)
    if not ours:
        return numbers
    if not units.unit_of(typed):
        typed = ours if cells.loose_key(title).endswith("perha") else ""
    by_row, doubts = units.with_formats(title, [typed] * len(numbers), table.suffixes(column))
    report.warnings.extend(f"{where}: {doubt}" for doubt in doubts)
    changes = {}
    for stated in filter(units.unit_of, dict.fromkeys(by_row)):
        change = units.conversion(stated, ours)
        if change is None:
            report.warnings.append(
                f"{where}: {title} is in {stated}, which cannot be converted to {ours}. The "
                "numbers are read as they are."
            )
        elif change != units.SAME:
            report.notes.append(f"{where}: {title} is converted from {stated} to {ours}.")
            changes[stated] = change
    return [
        n if n is None or isinstance(n, cells.Percent) or s not in changes else changes[s].value(n)
        for n, s in zip(numbers, by_row, strict=True)
    ]


def _units_of(role: str) -> str:
    others = {"habitat_ha": "ha", "passability": "proportion"}
    return "fish/ha" if role.endswith("per_ha") else others.get(role, "")


def _with(watershed: Watershed, role: str, value: Any) -> Watershed:
    if role == "count_sharing":
        return replace(watershed, count_sharing=most_restricted([watershed.count_sharing, value]))
    if role == "parent" and watershed.id.startswith(f"0{value}"):
        value = f"0{value}"
    if role == "passability":
        return replace(watershed, passability=links.passability(value, watershed.label))
    if role == "trend":
        return replace(watershed, trend=float(value))
    if isinstance(value, cells.Percent):
        raise InputError(f"{cells.quoted(value)} is a percentage, and this column takes none.")
    if isinstance(value, float) and role not in (*AMOUNTS, "reference_catch_rate"):
        if not value.is_integer():
            what = "The number of years" if role == "stocking_years" else "A score"
            raise InputError(f"{what} must be a whole number, not {value:g}.")
        value = int(value)
    if role not in STATUS:
        return replace(watershed, **{role: value})
    metric, aspect = role.split("_")
    return replace(watershed, **{metric: replace(getattr(watershed, metric), **{aspect: value})})
