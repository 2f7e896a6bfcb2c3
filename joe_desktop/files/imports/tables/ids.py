"""Which column holds the watersheds' ids. An id is unique, and is not a decimal number."""

import re
from collections.abc import Iterable

from joe_desktop.files.imports.matching import match_watersheds
from joe_desktop.files.imports.report import Choices
from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import IGNORE, VALUES
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import is_filled
from joe_desktop.model import Project

_DECIMAL = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*")
_SUBJECTS = ("stressor", "part", "scenario")


def has_decimals(texts: Iterable[str]) -> bool:
    return any(map(_DECIMAL.fullmatch, texts))


def named(table: InputTable, choices: Choices) -> int | None:
    """The column that the user named, if this table has it."""
    forms = [cells.key(title) for title in table.titles]
    wanted = cells.key(choices.id_column)
    return forms.index(wanted) if wanted and wanted in forms else None


def best_titled(table: InputTable, options: list[int], project: Project, choices: Choices) -> int:
    """Of several titles such as id, HUC10 and COMID. The plain title `id` comes first."""
    if (column := named(table, choices)) is not None or len(options) == 1:
        return options[0] if column is None else column
    subjects = [c for c, title in enumerate(table.titles) if titles.role_of(title)[0] in _SUBJECTS]
    distinct = {column: len(set(_rows(table, column, subjects))) for column in options}

    def fit(column: int) -> tuple[int, ...]:
        title, texts = table.titles[column], table.texts(column)
        role, rank = titles.role_of(title)
        is_bare = cells.loose_key(title) in ("id", "identifiant")
        is_plain = role == "id" and rank <= titles.role_of("id")[1]
        # A database numbers its rows under ID, which in a long table are not watersheds.
        counts_rows = is_bare and texts == [str(n + 1) for n in range(len(texts))]
        return (
            is_plain or distinct[column] == max(distinct.values()),
            not (counts_rows and subjects),
            _matches(table, column, project) > len(set(texts)) / 2,
            role == "id",
            is_bare and not counts_rows,
            is_on_map(table, column, project, choices),
            is_plain,
            distinct[column],
        )

    return max(options, key=fit)


def untitled(
    table: InputTable,
    free: list[int],
    roles: list[str],
    project: Project,
    targets: Targets,
    choices: Choices,
) -> int | None:
    """With no title to go by: known ids, or names, or codes, or a first column of words."""
    subjects = [column for column, role in enumerate(roles) if role in _SUBJECTS]

    def could_be(column: int) -> bool:
        rows = _rows(table, column, subjects)
        return len(set(rows)) == len(rows) > 0 and not has_decimals(row[0] for row in rows)

    names = [c for c, role in enumerate(roles) if role == "name" and could_be(c)]
    if any(is_number(title) for title in table.titles):
        free = []
    free = [c for c in free if roles[c] in (IGNORE, VALUES) and not targets.get(table.titles[c])]
    free = [column for column in free if could_be(column)]
    meant = [c for c in free if not titles.is_row_number(table.titles[c])]
    known = [
        c
        for c in (*names, *meant, *free)
        if _matches(table, c, project) > len(set(table.texts(c))) / 2
    ]
    mapped = [c for c in meant if is_on_map(table, c, project, choices)]
    codes = [c for c in meant if titles.is_code(table.titles[c])]
    filled = (c for c, title in enumerate(table.titles) if any(map(is_filled, table.down(c))))
    first = next((c for c in filled if not titles.is_row_number(table.titles[c])), None)
    words = [
        c
        for c in meant
        if c == first
        and table.titles[c]
        and not all(map(is_number, table.down(c)))
        and roles[c] == IGNORE
    ]
    row_numbers = [column for column in free if column not in meant]
    return next(iter([*known, *mapped, *names, *codes, *words, *row_numbers]), None)


def is_on_map(table: InputTable, column: int, project: Project, choices: Choices) -> bool:
    drawn = project.boundaries.geometries if project.boundaries else ()
    fields = (*choices.map_ids, {each.lstrip("0") for each in drawn})
    ids = {each.lstrip("0") for each in table.texts(column)} - {""} if any(fields) else set()
    return any(len(ids & field) > len(ids) / 2 for field in fields)


def _rows(table: InputTable, column: int, subjects: list[int]) -> list[tuple[str, ...]]:
    """Each id, with what its row is about: in a long table, a watershed has several rows."""
    return [row for row in zip(*map(table.texts, (column, *subjects)), strict=True) if row[0]]


def _matches(table: InputTable, column: int, project: Project) -> int:
    return len(match_watersheds(set(table.texts(column)), project.watersheds))
