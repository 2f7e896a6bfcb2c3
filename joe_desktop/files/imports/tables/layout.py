"""Which sheet holds the table, where its header is, and what each column is for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

from joe_desktop.files.imports import cautions, units
from joe_desktop.files.imports.report import CHOOSE_IDS, Choices, listed
from joe_desktop.files.imports.tables import amounts, ids, rearranging, titles
from joe_desktop.files.imports.tables.headers import read_header
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import (
    AMOUNTS,
    IGNORE,
    LINK_ROLES,
    LONG_ROLES,
    VALUES,
    VALUES_SD,
    WATERSHED_ROLES,
)
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import filled_rows, find_header
from joe_desktop.model import InputError, Project
from joe_desktop.model.base import MAX_STRESSORS

Shape = Literal["scenarios", "long", "wide"]
_SAMPLE_ROWS = 2_000
_MAX_COLUMNS = 10 * MAX_STRESSORS
_ROLES: dict[Shape, tuple[str, ...]] = {
    "scenarios": ("scenario", "stressor", "metric", "multiplier", "id", "units"),
    "long": ("id", "name", "scenario", *LONG_ROLES, *LINK_ROLES),
    "wide": ("id", "name", "scenario", *WATERSHED_ROLES, VALUES, VALUES_SD, "units"),
}


@dataclass(frozen=True)
class Layout:
    table: InputTable
    roles: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    periods: tuple[str, ...] = ()
    """The years or the like under each stressor, of which the user must choose one."""
    turned: bool = False
    """The file has a watershed in each column."""
    keys: Sequence[int] = ()
    """The id columns of further tables that were joined to the first."""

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
            remedy = CHOOSE_IDS if role == "id" else f"Give that column the title {title}."
            raise self.table.sheet.error(
                f"No column holds {holds}. {remedy} "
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
    headers = [read_header(t, targets, choices.period) for t in _tables(book, targets, choices)]
    titled = [h for h in headers if _claims(h.table, targets, choices)]
    # A sheet of notes may mention a title or two, but a table of data has an id column.
    keys = {"id", "place", "multiplier"}
    keyed = [h for h in titled if _claims(h.table, targets, choices).keys() & keys]
    header, *others = keyed or titled or headers
    table, sheet = header.table, header.table.sheet
    warnings, notes = [], list(header.notes)
    if others:
        warnings.append(
            f"{book.name}: Only the sheet {sheet.name} is read, and not "
            f"{listed(other.table.sheet.name for other in others)}."
        )
    if sheet.hidden:
        notes.append(f"{sheet.where()}: The sheet is hidden in the file, and read all the same.")
    if sheet.origin:
        notes.append(f"{sheet.where()}: It is read with a watershed in each column.")
    roles = _guess_roles(table, project, targets, values, choices)
    warnings += amounts.check_amounts(table, roles, choices)
    chosen = dict.fromkeys(header.unused, IGNORE)
    chosen |= {column: role for column, role in choices.roles.items() if column < len(roles)}
    single = set(chosen.values()) - {VALUES, VALUES_SD, "units"}
    roles = [chosen.get(c, IGNORE if role in single else role) for c, role in enumerate(roles)]
    warnings += [
        f"{sheet.where(column=column)}: No column has the title {title}, so this one "
        f"({table.titles[column]}) is taken for it."
        for column, role in enumerate(roles)
        if (title := {"stressor": "Stressor", "mean": "Value"}.get(role))
        if column not in chosen and titles.role_of(table.titles[column])[0] != role
    ]
    if not {"id", "multiplier"} & set(roles):
        free = [c for c in range(len(roles)) if c not in chosen]
        column = ids.untitled(table, free, roles, project, targets, choices)
        if column is not None and roles[column] != "name":
            (notes if ids.is_on_map(table, column, project, choices) else warnings).append(
                f"{sheet.where(column=column)}: No column has the title id, so this one "
                f"({table.titles[column] or 'untitled'}) is taken for the watersheds. "
                f"Is that wrong? {CHOOSE_IDS}"
            )
        if column is not None:
            roles[column] = "id"
    layout = Layout(
        table, tuple(roles), tuple(warnings), tuple(notes), header.periods, bool(sheet.origin)
    )
    return _joined(layout, targets) if layout.shape == "wide" and "id" in roles else layout


def _joined(layout: Layout, targets: Targets) -> Layout:
    first = layout.roles.index("id")
    table, keys = rearranging.joined_by_id(layout.table, first, targets)
    if not keys:
        used = layout.columns(VALUES, *WATERSHED_ROLES)
        return replace(
            layout, warnings=(*layout.warnings, *rearranging.unjoined(table, first, used))
        )
    names = [column for column in layout.columns("name") if column not in keys]
    roles = [IGNORE if c in (*keys, *names[1:]) else role for c, role in enumerate(layout.roles)]
    note = (
        f"{table.sheet.where()}: Tables that stand side by side are joined by their ids, in "
        f"{listed(table.titles[column] or 'an untitled column' for column in (first, *keys))}."
    )
    return replace(layout, table=table, roles=tuple(roles), notes=(*layout.notes, note), keys=keys)


def _tables(book: Book, targets: Targets, choices: Choices) -> list[InputTable]:
    def is_known(title: str) -> bool:
        if choices.id_column and cells.key(title) == cells.key(choices.id_column):
            return True
        return bool(titles.role_of(title)[0] or (not is_number(title) and targets.get(title)))

    def header(sheet: Sheet) -> int | None:
        if choices.header_row is not None and choices.header_row < len(sheet.rows):
            return choices.header_row
        return find_header(sheet, is_known)

    sheets = [sheet for sheet in book.sheets if sheet.name == choices.sheet or not choices.sheet]
    if choices.sheet and not sheets:
        raise InputError(f"{book.name}: There is no sheet named {choices.sheet}.")
    tables = []
    may_turn = choices.turned or (choices.turned is None and choices.header_row is None)
    for sheet in sorted(sheets, key=lambda sheet: sheet.hidden):
        turned = rearranging.upright(sheet, targets, bool(choices.turned)) if may_turn else None
        if turned:
            tables.append(
                InputTable.below(turned, next(iter(filled_rows(turned))), choices.decimal)
            )
        elif (row := header(sheet)) is not None:
            tables.append(InputTable.below(sheet, row, choices.decimal))
    if len(narrow := [table for table in tables if len(table.titles) <= _MAX_COLUMNS]) < len(
        tables
    ):
        wide = max(tables, key=lambda table: len(table.titles))
        problem = f"There are {len(wide.titles):,} columns; the limit is {_MAX_COLUMNS:,}."
        if not narrow or wide is tables[0]:
            raise wide.sheet.error(problem)
        tables = narrow
    if not tables:
        raise InputError(f"{book.name}: There is no table here: every cell is empty.")
    return tables


def _claims(table: InputTable, targets: Targets, choices: Choices) -> dict[str, list[int]]:
    """The columns whose titles claim each role, best first. A stressor's name beats a synonym."""
    ranked = []
    for column, title in enumerate(table.titles):
        role, rank = titles.role_of(title)
        if column == ids.named(table, choices):
            ranked.append((-1, column, "id"))
        elif role and ((role, rank) == ("id", 0) or not targets.get(title)):
            ranked.append((rank, column, role))
    claims: dict[str, list[int]] = {}
    for _, column, role in sorted(ranked):
        claims.setdefault(role, []).append(column)
    return claims


def _guess_roles(
    table: InputTable, project: Project, targets: Targets, values: bool, choices: Choices
) -> list[str]:
    claims = _claims(table, targets, choices)
    # "Change" is a multiplier only among a scenario table's other titles.
    is_titled = any(cells.loose_key(title).startswith("multipli") for title in table.titles)
    if not is_titled and not claims.keys() >= {"scenario", "stressor", "metric"}:
        claims.pop("multiplier", None)
    if options := claims.pop("id", []) + claims.get("place", []):
        best = ids.best_titled(table, options, project, choices)
        claims["id"] = [best, *(c for c in options if c != best)]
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
    _check_content(table, roles, shape)
    if shape == "wide" and values:
        aside = {
            c
            for role in ("id", "name", "comment", "distribution", "units")
            for c in claims.get(role, [])
        }
        for column, role in enumerate(roles):
            if role == IGNORE and column not in aside:
                roles[column] = _wide_role(table, column, targets)
        _leave_out_others_spreads(table, roles, targets)
    return roles


def _leave_out_others_spreads(table: InputTable, roles: list[str], targets: Targets) -> None:
    """A bare `SD` or `Units` is of the column before it, which may hold adults and not values."""
    before = ""
    for column, title in enumerate(table.titles):
        if roles[column] not in (VALUES_SD, "units"):
            before = roles[column] if title or any(table.texts(column)) else before
        elif subject := titles.sd_subject(title) or titles.units_subject(title):
            if titles.role_of(subject)[0] in AMOUNTS and not targets.get(subject):
                roles[column] = IGNORE
        elif before != VALUES:
            roles[column] = IGNORE


def _check_content(table: InputTable, roles: list[str], shape: Shape) -> None:
    """`Unit` may be a management unit, `Result_Unit` may be units, `Passability` may be words."""
    for column, role in enumerate(roles):
        title = cells.loose_key(table.titles[column])
        if role not in ("units", "passability") and not re.search("unit|uom", title):
            continue
        words = {word for word in table.texts(column) if not cells.is_blank(word)}
        measures = sum(bool(units.unit_of(word)) for word in words) > len(words) / 2
        if role == "passability" and words and not any(map(is_number, words)):
            roles[column] = IGNORE
        elif role == "units" and shape == "wide" and not measures:
            follows_values = column and any(map(is_number, table.down(column - 1)))
            roles[column] = role if len(words) == 1 and follows_values else IGNORE
        elif role == IGNORE and shape == "long" and measures and "units" not in roles:
            roles[column] = "units"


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
    if titles.units_subject(title) and not any(map(is_number, table.down(column))):
        return "units"
    if titles.sd_subject(title) or titles.role_of(title)[0] == "sd":
        return VALUES_SD
    if not title or titles.is_bookkeeping(title) or cautions.marks_sharing(table, column):
        return IGNORE
    numeric = any(is_number(c) or isinstance(c, cells.Unreadable) for c in table.down(column))
    return VALUES if numeric or all(map(cells.is_blank, table.down(column))) else IGNORE
