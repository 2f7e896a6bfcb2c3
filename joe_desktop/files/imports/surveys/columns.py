"""Whether a table holds surveys, and which of its columns say where, when and how many."""

import re
from dataclasses import dataclass, field
from itertools import islice

from joe_desktop.files.imports import units
from joe_desktop.files.imports.cempra.vocabulary import SHARING_TITLES
from joe_desktop.files.imports.matching import match_watersheds
from joe_desktop.files.imports.report import Choices, listed
from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import IGNORE
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import filled_rows, find_header
from joe_desktop.model import InputError, Project
from joe_desktop.model.survey import FIRST_YEAR, LAST_YEAR, SurveyKind

KINDS: dict[str, SurveyKind] = {
    "survey_adults": "adults",
    "survey_adults_per_ha": "adults_per_ha",
    "survey_catch_rate": "catch_rate",
}
"""The roles of the one column that holds the surveys' values."""
DETAILS = ("habitat_ha", "reference_adults", "reference_catch_rate")
"""What else a table of surveys may say of a watershed."""
ROLES = ("id", "name", "year", "site", *KINDS, "count_sharing", *DETAILS)

_TITLES = {
    "year": ("year", "surveyyear", "sampleyear", "yr", "annee"),
    "date": ("date", "surveydate", "sampledate"),
    "site": ("site", "siteid", "sitecode", "sitename", "station", "stationid"),
    "place": ("waterbody", "waterbodyname", "system", "population", "creek", "lake"),
    "count_sharing": ("countsharing", "sharing", *SHARING_TITLES),
    "survey_catch_rate": ("catchrate", "cpue"),
    "reference_catch_rate": ("referencecatchrate",),
}
_ROLE_OF = {title: role for role, forms in _TITLES.items() for title in forms}
_ABOUT_FISH = re.compile(r"adults|spawners|redds|cpue|[/_ ]100 ?m$", re.IGNORECASE)
_HEAD_COUNTS = ("", "n", "#", "count", "number", "fish", "total")
_SAMPLE = 200


@dataclass(frozen=True)
class SurveyLayout(Layout):
    candidates: tuple[int, ...] = ()
    """The columns that could hold the values, such as one for each species."""
    years: dict[int, int] = field(default_factory=dict)
    """By column, where the table has a column for each year."""
    value_title: str = ""
    """What such a table counts, which its own titles do not say."""

    def is_used(self, column: int) -> bool:
        return self.roles[column] in ROLES


def value_role(title: str) -> str:
    """What a title does not call adults, or adults for an area, is an index."""
    role = _role(title)
    return role if role in KINDS else "survey_catch_rate"


def find_surveys(project: Project, book: Book, choices: Choices) -> SurveyLayout | None:
    """None unless the user says that these are surveys, or the table shows it."""
    if choices.surveys is False:
        return None
    sheets = [sheet for sheet in book.sheets if choices.sheet in ("", sheet.name)]
    headed = [
        (sheet, row)
        for sheet in sorted(sheets, key=lambda sheet: sheet.hidden)
        if (row := _header(sheet, choices)) is not None
    ]
    dated = [(sheet, row) for sheet, row in headed if has_years(sheet, row)]
    if choices.surveys and not headed:
        raise InputError(f"{book.name}: There is no table here: every cell is empty.")
    if not (dated or choices.surveys):
        return None
    across = [] if dated else _with_years_across([sheet for sheet, _ in headed], choices)
    (sheet, row), *others = dated or across or headed[:1]
    table = InputTable.below(sheet, row, choices.decimal)
    roles = _roles(project, table, choices)
    unread = listed(other.name for other, _ in others)
    warning = f"{book.name}: Only the sheet {sheet.name} is read, and not {unread}."
    warnings = (warning,) if others else ()
    if across:
        return _by_year_columns(table, roles, warnings, choices)
    if not (choices.surveys or _shows_surveys(project, table, roles, choices)):
        return None
    free = [c for c, role in enumerate(roles) if role in (IGNORE, *KINDS)]
    candidates = [c for c in free if _could_be_values(table, c, roles[c] in KINDS)]
    chosen = _value_column(table, roles, candidates, choices)
    roles = [IGNORE if role in KINDS else role for role in roles]
    if chosen is not None:
        given = choices.roles.get(chosen, "")
        roles[chosen] = given if given in KINDS else value_role(table.titles[chosen])
    return SurveyLayout(table, tuple(roles), warnings, candidates=tuple(candidates))


def year_columns(sheet: Sheet, header: int) -> dict[int, int]:
    """By column, the year that is its title. Empty unless there are several, in order."""
    names = map(cells.name, sheet.rows[header])
    found = {column: int(name) for column, name in enumerate(names) if _is_year(name)}
    years = list(found.values())
    in_order = years in (sorted(set(years)), sorted(set(years), reverse=True))
    return found if len(years) > 1 and in_order else {}


def _is_year(title: str) -> bool:
    return len(title) == 4 and title.isdecimal() and FIRST_YEAR <= int(title) <= LAST_YEAR


def _with_years_across(sheets: list[Sheet], choices: Choices) -> list[tuple[Sheet, int]]:
    """Each with its header: the first row of years, since counts below may look like years too."""
    found = []
    for sheet in sheets:
        rows = islice(filled_rows(sheet), _SAMPLE)
        headers = (r for r in rows if choices.header_row in (None, r) and year_columns(sheet, r))
        found += [(sheet, header) for header in islice(headers, 1)]
    return found


def _by_year_columns(
    table: InputTable, roles: list[str], warnings: tuple[str, ...], choices: Choices
) -> SurveyLayout:
    """Every year is of the kind that the user chose last, or named; otherwise it is an index."""
    years = year_columns(table.sheet, table.header)
    years = {c: year for c, year in years.items() if choices.roles.get(c) in (None, *KINDS)}
    picked = [role for role in choices.roles.values() if role in KINDS]
    kind = picked[-1] if picked else value_role(choices.survey_column)
    roles = [kind if c in years else IGNORE if r in KINDS else r for c, r in enumerate(roles)]
    if not (picked or choices.survey_column):
        warnings += (
            f"{table.sheet.where()}: The titles do not say what was counted, so it is read as a "
            "catch rate. For counts of adults, say so above any year in the import preview, or "
            "with --survey-column adults.",
        )
    title = kind.removeprefix("survey_") if picked else choices.survey_column or "catch_rate"
    return SurveyLayout(table, tuple(roles), warnings, years=years, value_title=title)


def _role(title: str) -> str:
    if role := _ROLE_OF.get(cells.loose_key(title)):
        return role
    bare, stated = units.split_title(title)
    role = titles.role_of(title)[0]
    measure = role or titles.role_of(bare)[0]
    if measure in ("current_adults", "adults_per_ha"):
        if units.conversion(stated, "fish/ha") or (measure == "adults_per_ha" and not stated):
            return "survey_adults_per_ha"
        is_count = measure == "current_adults" and cells.key(stated) in _HEAD_COUNTS
        return "survey_adults" if is_count else "survey_catch_rate"
    return "survey_catch_rate" if _ROLE_OF.get(cells.loose_key(bare)) in KINDS else role


def _header(sheet: Sheet, choices: Choices) -> int | None:
    if choices.header_row is not None and choices.header_row < len(sheet.rows):
        return choices.header_row
    return find_header(sheet, lambda title: bool(_role(title)))


def has_years(sheet: Sheet, header: int) -> bool:
    return any(_role(cells.name(cell)) in ("year", "date") for cell in sheet.rows[header])


def _roles(project: Project, table: InputTable, choices: Choices) -> list[str]:
    """The user's answers, and then the titles. Every column that is titled as values stays so."""
    titled = [_role(title) for title in table.titles]
    given = {c: role for c, role in choices.roles.items() if c < len(titled)}
    named = [
        c for c, t in enumerate(table.titles) if t and cells.key(t) == cells.key(choices.id_column)
    ]
    if named and "id" not in given.values():
        given[named[0]] = "id"
    roles = [given.get(c, role if role in KINDS else IGNORE) for c, role in enumerate(titled)]

    def claiming(*wanted: str) -> list[int]:
        free = [c for c, role in enumerate(roles) if role == IGNORE and c not in given]
        return [column for role in wanted for column in free if titled[column] == role]

    if "id" not in roles and (places := claiming("id", "place", "name") or claiming("site")):
        # Of several ids, the project's own counts, and otherwise the first.
        ids = {column: set(table.texts(column)) for column in places}
        roles[max(places, key=lambda c: len(match_watersheds(ids[c], project.watersheds)))] = "id"
    for role in ("name", "year", "site", "count_sharing", *DETAILS):
        columns = claiming(role, "date") if role == "year" else claiming(role)
        if columns and role not in roles:
            roles[columns[0]] = role
    return roles


def _titled(table: InputTable, title: str) -> int:
    fits = [c for c, each in enumerate(table.titles) if cells.key(each) == cells.key(title)]
    if len(fits) != 1:
        problem = "Several columns have" if fits else "No column has"
        found = listed(filter(None, table.titles), most=60)
        raise table.sheet.error(
            f"{problem} the title {title}. The titles found are: {found}.", table.header
        )
    return fits[0]


def _shows_surveys(project: Project, table: InputTable, roles: list[str], choices: Choices) -> bool:
    """Fish by year. With one row for each, counts are still those of a table of watersheds."""
    targets = Targets(project, choices.names)
    if "id" not in roles or any(_role(t) == "stressor" or targets.get(t) for t in table.titles):
        return False
    chosen = cells.key(choices.survey_column)
    if "survey_catch_rate" in roles or (chosen and chosen in map(cells.key, table.titles)):
        return True
    about_fish = KINDS.keys() & roles or any(map(_ABOUT_FISH.search, table.titles))
    ids = list(filter(None, table.texts(roles.index("id"))))
    return bool(about_fish) and len(set(ids)) < len(ids)


def _could_be_values(table: InputTable, column: int, is_titled: bool) -> bool:
    if is_titled:
        return not all(map(cells.is_blank, table.down(column)))
    title = table.titles[column]
    if not title or titles.is_bookkeeping(title) or cells.key(title) in ("month", "day"):
        return False
    sample = list(islice((c for c in table.down(column) if not cells.is_blank(c)), _SAMPLE))
    return sum(map(is_number, sample)) > len(sample) / 2


def _value_column(
    table: InputTable, roles: list[str], candidates: list[int], choices: Choices
) -> int | None:
    """None where the user must choose."""
    if picked := [c for c, role in choices.roles.items() if role in KINDS and c < len(roles)]:
        return picked[-1]
    if choices.survey_column:
        return _titled(table, choices.survey_column)
    possible = [column for column in candidates if column not in choices.roles]
    possible = [column for column in possible if roles[column] in KINDS] or possible
    return possible[0] if len(possible) == 1 else None
