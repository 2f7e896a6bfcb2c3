"""Which sheet holds the table, where its header is, and what each column is for."""

import re
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from joe_desktop.files.imports.matching import match_watersheds
from joe_desktop.files.imports.report import Choices, listed
from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import (
    IGNORE,
    LINK_ROLES,
    LONG_ROLES,
    VALUES,
    VALUES_SD,
    WATERSHED_ROLES,
)
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import find_header, is_filled
from joe_desktop.model import InputError, Project
from joe_desktop.model.base import MAX_STRESSORS

Shape = Literal["scenarios", "long", "wide"]
_SAMPLE_ROWS = 2_000
_MAX_COLUMNS = 10 * MAX_STRESSORS
_ROLES: dict[Shape, tuple[str, ...]] = {
    "scenarios": ("scenario", "stressor", "metric", "multiplier", "id"),
    "long": ("id", "name", "scenario", *LONG_ROLES, *LINK_ROLES),
    "wide": ("id", "name", "scenario", *WATERSHED_ROLES, VALUES, VALUES_SD),
}


@dataclass(frozen=True)
class Layout:
    table: InputTable
    roles: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def shape(self) -> Shape:
        if "multiplier" in self.roles:
            return "scenarios"
        return "long" if {"stressor", "mean"} & set(self.roles) else "wide"

    @property
    def has_values(self) -> bool:
        return self.shape == "long" or VALUES in self.roles

    def column(self, role: str) -> int | None:
        return self.roles.index(role) if role in self.roles else None

    def columns(self, *roles: str) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role in roles]

    def is_used(self, column: int) -> bool:
        return self.roles[column] in _ROLES[self.shape]

    def required(self, role: str, holds: str, title: str) -> int:
        column = self.column(role)
        if column is None:
            raise self.table.sheet.error(
                f"No column holds {holds}. Give that column the title {title}. "
                f"The titles found are: {listed(filter(None, self.table.titles))}.",
                self.table.header,
            )
        return column


def has_titles(project: Project, text: str) -> bool:
    """Whether a pasted block is a table with a row of titles, and not just cells."""
    rows = [row for row in text[:100_000].splitlines() if row.strip()][:5]
    targets = Targets(project, {})
    levels = {cells.key(level.name) for each in project.stressors for level in each.levels}
    for row in rows[:-1]:
        words = [cells.name(cell) for cell in re.split("\t" if "\t" in row else "[;,]", row)]
        if any(map(is_number, words)):
            return False
        known = (w for w in words if cells.key(w) not in levels)
        if len(words) > 1 and any(titles.role_of(w)[0] or targets.get(w) for w in known):
            return True
    return False


def find_layout(project: Project, book: Book, choices: Choices, *, values: bool = True) -> Layout:
    """`values` is False for a watershed table, whose unknown columns are not stressors."""
    targets = Targets(project, choices.names)
    tables = _tables(book, targets, choices)
    titled = [t for t in tables if any(titles.role_of(title)[0] for title in t.titles)]
    # A sheet of notes may mention a title or two, but a table of data has an id column.
    keyed = [t for t in titled if _claims(t, targets).keys() & {"id", "place", "multiplier"}]
    table, *others = keyed or titled or tables
    sheet = table.sheet
    if len(table.titles) > _MAX_COLUMNS:
        raise sheet.error(
            f"There are {len(table.titles):,} columns; the limit is {_MAX_COLUMNS:,}."
        )
    warnings = []
    if others:
        warnings.append(
            f"{book.name}: Only the sheet {sheet.name} is read, and not "
            f"{listed(other.sheet.name for other in others)}."
        )
    roles = _guess_roles(table, project, targets, values)
    chosen = {column: role for column, role in choices.roles.items() if column < len(roles)}
    single = set(chosen.values()) - {VALUES, VALUES_SD}
    roles = [chosen.get(c, IGNORE if role in single else role) for c, role in enumerate(roles)]
    warnings += [
        f"{sheet.where(column=column)}: No column has the title {title}, so this one "
        f"({table.titles[column]}) is taken for it."
        for column, role in enumerate(roles)
        if (title := {"stressor": "Stressor", "mean": "Value"}.get(role))
        if column not in chosen and titles.role_of(table.titles[column])[0] != role
    ]
    if not {"id", "multiplier"} & set(roles):
        column = _likely_id(
            table, [c for c in range(len(roles)) if c not in chosen], roles, project, targets
        )
        if column is not None and roles[column] != "name":
            warnings.append(
                f"{sheet.where(column=column)}: No column has the title id, so this one "
                f"({table.titles[column] or 'untitled'}) is taken for the watersheds."
            )
        if column is not None:
            roles[column] = "id"
    return Layout(table, tuple(roles), tuple(warnings))


def _tables(book: Book, targets: Targets, choices: Choices) -> list[InputTable]:
    def is_known(title: str) -> bool:
        return bool(titles.role_of(title)[0] or (not is_number(title) and targets.get(title)))

    def header(sheet: Sheet) -> int | None:
        if choices.header_row is not None and choices.header_row < len(sheet.rows):
            return choices.header_row
        return find_header(sheet, is_known)

    sheets = [sheet for sheet in book.sheets if sheet.name == choices.sheet or not choices.sheet]
    if choices.sheet and not sheets:
        raise InputError(f"{book.name}: There is no sheet named {choices.sheet}.")
    tables = [
        InputTable.below(sheet, row, choices.decimal)
        for sheet in sorted(sheets, key=lambda sheet: sheet.hidden)
        if (row := header(sheet)) is not None
    ]
    if not tables:
        raise InputError(f"{book.name}: There is no table here: every cell is empty.")
    return tables


def _claims(table: InputTable, targets: Targets) -> dict[str, list[int]]:
    """The columns whose titles claim each role, best first. A stressor's name beats a synonym."""
    ranked = []
    for column, title in enumerate(table.titles):
        role, rank = titles.role_of(title)
        if role and (rank == 0 or not targets.get(title)):
            ranked.append((rank, column, role))
    claims: dict[str, list[int]] = {}
    for _, column, role in sorted(ranked):
        claims.setdefault(role, []).append(column)
    return claims


def _guess_roles(table: InputTable, project: Project, targets: Targets, values: bool) -> list[str]:
    claims = _claims(table, targets)
    ids = claims.pop("id", []) + claims.get("place", [])
    if ids:
        # Of HUC8 and HUC10, the one that the project uses.
        best = max(ids, key=lambda c: _matches(table, c, project)) if len(ids) > 1 else ids[0]
        claims["id"] = [best, *(c for c in ids if c != best)]
        claims["name"] = claims.get("name", []) + [c for c in claims.pop("place", []) if c != best]
    if "multiplier" not in claims and not ("stressor" in claims and "mean" in claims):
        _settle_shape(table, claims, targets)
    shape = Layout(table, tuple(claims)).shape
    roles = [IGNORE] * len(table.titles)
    for role, columns in claims.items():
        # Twins both get the role, so that the reader refuses to choose between them.
        for column in columns if role in _ROLES[shape] else []:
            if cells.key(table.titles[column]) == cells.key(table.titles[columns[0]]):
                roles[column] = role
    if shape == "wide" and values:
        aside = {
            c for role in ("id", "name", "comment", "distribution") for c in claims.get(role, [])
        }
        for column, role in enumerate(roles):
            if role == IGNORE and column not in aside:
                roles[column] = _wide_role(table, column, targets)
    return roles


def _settle_shape(table: InputTable, claims: dict[str, list[int]], targets: Targets) -> None:
    """A long table needs both stressors and values. With one title or none, the rest decides."""
    if any(map(targets.get, table.titles)) or claims.keys() & set(WATERSHED_ROLES):
        claims.pop("stressor", None)
        claims.pop("mean", None)
        return
    claimed = {column for columns in claims.values() for column in columns}
    free = {
        column: [c for c in islice(table.down(column), _SAMPLE_ROWS) if not cells.is_blank(c)]
        for column, title in enumerate(table.titles)
        if title and column not in claimed and not titles.is_bookkeeping(title)
    }
    numeric = [column for column, found in free.items() if any(map(is_number, found[:20]))]
    naming = [
        column
        for column, found in free.items()
        if column not in numeric
        if sum(bool(targets.get(cells.name(cell))) for cell in found) > len(found) / 2
    ]
    stressors = claims.get("stressor") or (naming if len(naming) == 1 else [])
    means = claims.get("mean") or (numeric if len(numeric) == 1 else [])
    # Beside a column titled Metric, the numbers are more likely multipliers than values.
    if stressors and means and "id" in claims and "metric" not in claims:
        claims |= {"stressor": stressors, "mean": means}


def _wide_role(table: InputTable, column: int, targets: Targets) -> str:
    title = table.titles[column]
    if targets.get(title):
        return VALUES
    if titles.sd_subject(title) or titles.role_of(title)[0] == "sd":
        return VALUES_SD
    if not title or titles.is_bookkeeping(title):
        return IGNORE
    numeric = any(is_number(c) or isinstance(c, cells.Unreadable) for c in table.down(column))
    return VALUES if numeric or all(map(cells.is_blank, table.down(column))) else IGNORE


def _matches(table: InputTable, column: int, project: Project) -> int:
    return len(match_watersheds(set(table.texts(column)), project.watersheds))


def _likely_id(
    table: InputTable, free: list[int], roles: list[str], project: Project, targets: Targets
) -> int | None:
    """With no title to go by: names, or a column of known ids, or a first column of words."""
    if "name" in roles:
        return roles.index("name")
    free = [c for c in free if roles[c] in (IGNORE, VALUES) and not targets.get(table.titles[c])]
    if any(is_number(title) for title in table.titles):
        return None
    known = [c for c in free if _matches(table, c, project) > len(set(table.texts(c))) / 2]
    first = next((c for c in range(len(roles)) if any(map(is_filled, table.column(c)))), None)
    if known:
        return known[0]
    return first if first in free and roles[first] == IGNORE and table.titles[first] else None
