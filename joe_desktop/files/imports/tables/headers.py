"""Titles that take several rows: a stressor over its Mean and SD, its years or its units."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import islice

from joe_desktop.files.imports import units
from joe_desktop.files.imports.report import listed
from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import LABELS
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import filled_rows

_YEAR = re.compile(r"(1[89]|2[01])\d\d")
_UNITS_LABELS = ("unit", "units", "unite", "unites", "uom", "unitsofmeasure")
_MEANS = ("average", "avg", "estimate", "bestestimate", "moy")
_MOST_ROWS = 3


@dataclass(frozen=True)
class Header:
    table: InputTable
    """With one title a column, and only the rows below all the titles."""
    unused: frozenset[int] = frozenset()
    periods: tuple[str, ...] = ()
    """The years, seasons or the like that a stressor has several of."""
    notes: tuple[str, ...] = ()


@dataclass
class _Column:
    subject: str = ""
    statistic: str = ""
    period: str = ""
    units: str = ""


def read_header(table: InputTable, targets: Targets, period: str) -> Header:
    """Of several periods, only the columns of the one that was chosen are used."""
    rows = _title_rows(table, targets)
    if len(rows) == 1:
        return Header(table)
    texts = [_texts(table, row) for row in rows]
    spread = [_spread(upper, texts[n + 1 :]) for n, upper in enumerate(texts)]
    is_units = [
        _holds_units(texts[0]) if n == 0 else _is_units_row(texts[n], texts[:n], targets)
        for n in range(len(rows))
    ]
    is_units[1] &= not is_units[0]
    spread = [t if is_unit else s for t, s, is_unit in zip(texts, spread, is_units, strict=True)]
    repeats = Counter(cells.key(word) for word in texts[-1 - is_units[-1]])
    columns = [_column(labels, is_units, repeats, targets) for labels in zip(*spread, strict=True)]
    with_mean = {(c.subject, c.period) for c in columns if c.statistic == "mean"}
    unused = set()
    for number, column in enumerate(columns):
        # Beside a mean, "Min" or "n" is one more statistic, and not another year.
        if not column.statistic and column.period and (column.subject, "") in with_mean:
            column.subject, column.period = f"{column.subject} {column.period}", ""
            unused.add(number)
    periods = _periods(columns)
    several = {c.subject for c in columns if c.period in periods}
    notes = []
    if period in periods:
        unused |= {n for n, c in enumerate(columns) if c.period in periods and c.period != period}
        notes.append(f"{table.sheet.where()}: Of {listed(periods)}, only {period} is read.")
    named = [
        " ".join(filter(None, [c.subject, "SD" * (c.statistic == "sd")]))
        + (f" ({c.period})" if c.subject in several and c.period != period else "")
        for c in columns
    ]
    for number, column in enumerate(columns):
        # "Habitat" is known for an area only by its units.
        if not _role(named[number]) and _role(measured := f"{named[number]} ({column.units})"):
            named[number] = measured
    notes.append(f"{table.sheet.where_rows(rows)}: These are read together as the titles.")
    table = replace(
        table,
        header=max(row for row, skip in zip(rows, is_units, strict=True) if not skip),
        titles=tuple(named),
        rows=tuple(row for row in table.rows if row > rows[-1]),
        units={number: column.units for number, column in enumerate(columns) if column.units},
    )
    return Header(table, frozenset(unused), periods, tuple(notes))


def _texts(table: InputTable, row: int) -> list[str]:
    content = (table.sheet.cell(row, column) for column in range(len(table.titles)))
    return ["" if cells.is_blank(cell) else cells.name(cell) for cell in content]


def _role(word: str) -> str:
    return "mean" if cells.loose_key(word) in _MEANS else titles.role_of(word)[0]


def _title_rows(table: InputTable, targets: Targets) -> list[int]:
    rows, own = [table.header], _texts(table, table.header)
    if table.header and not {"stressor", "multiplier"} & set(map(_role, own)):
        for row in range(table.header - 1, max(table.header - _MOST_ROWS, -1), -1):
            if not _is_over(_texts(table, row), _texts(table, rows[0]), targets):
                break
            rows.insert(0, row)
    for row in islice(filled_rows(table.sheet, table.header + 1), _MOST_ROWS - 1):
        if not _is_under(_texts(table, row), [_texts(table, each) for each in rows]):
            break
        rows.append(row)
    return rows


def _holds_units(row: list[str]) -> bool:
    words = [word for word in row if word and cells.loose_key(word) not in _UNITS_LABELS]
    return bool(words) and all(map(units.unit_of, words))


def _is_over(upper: list[str], lower: list[str], targets: Targets) -> bool:
    """Whether the row above the titles completes them, and is not just a heading."""
    if any(is_number(word) and not _YEAR.fullmatch(word) for word in upper):
        return False
    if _holds_units(upper):
        return True
    pairs = list(zip(upper, lower, strict=True))
    if any(_role(over) in LABELS and _role(under) in ("mean", "sd") for over, under in pairs):
        return False
    if any(_role(over) in LABELS and under in ("", over) for over, under in pairs) and (
        sum(map(bool, upper)) > 1 and not any(_role(u) in LABELS and u != o for o, u in pairs)
    ):
        return True
    over_values = [(over, under) for over, under in pairs if over and _role(under) not in LABELS]
    repeated = Counter(filter(None, lower))
    return any(
        targets.get(over) or (repeated[under] > 1 and sum(map(bool, upper)) > 1)
        for over, under in over_values
        if under
    ) or (sum(map(bool, upper)) > 1 and sum(n > 1 for n in repeated.values()) > 1)


def _is_under(lower: list[str], above: list[list[str]]) -> bool:
    """A row of data has an id, and mostly has numbers."""
    if not any(lower) or any(is_number(w) and not _YEAR.fullmatch(w) for w in lower):
        return False
    stacks = list(zip(*above, strict=True))
    keys = [c for c, words in enumerate(stacks) if any(_role(w) in LABELS[:2] for w in words)]
    first = next(c for c, words in enumerate(stacks) if any(words) or lower[c])
    column = keys[0] if keys else first
    word = lower[column]
    if lower == above[-1] or (word and not _is_corner(word, stacks[column])):
        return False
    # With a name beside it, "Unit" or "Year" is a watershed's id.
    names = (c for c, words in enumerate(stacks) if any(_role(w) in LABELS for w in words))
    if word and any(lower[c] not in ("", *stacks[c]) for c in names if c != column):
        return False
    spans = [c for c in range(1, len(lower)) if above[-1][c] in ("", above[-1][c - 1])]
    if any(lower[c - 1] and lower[c] for c in spans):
        return True
    words = [each for each in lower if each and each != word]
    if any(map(is_number, words)):
        return all(map(is_number, words)) and len(words) > 1 and len(set(words)) == 1
    return len(words) > 1 or any(len(each.split()) < 3 or units.unit_of(each) for each in words)


def _is_corner(word: str, above: tuple[str, ...]) -> bool:
    if cells.loose_key(word) in (*_UNITS_LABELS, "year", "annee", "period", "statistic"):
        return True
    return word in above or (_role(word) in LABELS and not any(above))


def _spread(upper: list[str], below: list[list[str]]) -> list[str]:
    """A title in a merged cell, or typed once, holds for the columns to its right."""
    spread, carried = [], ""
    for column, word in enumerate(upper):
        under = [row[column] for row in below if row[column]]
        if word:
            carried = "" if _role(word) in LABELS else word
        elif not under:
            carried = ""
        spread.append(word or ("" if any(_role(w) in LABELS for w in under) else carried))
    return spread


def _is_units_row(lower: list[str], above: list[list[str]], targets: Targets) -> bool:
    """It has a word only where there is a title already, and that word tells no twins apart."""
    if any(cells.loose_key(word) in _UNITS_LABELS for word in lower):
        return True
    words = [(c, word) for c, word in enumerate(lower) if word and _role(word) not in LABELS]
    if any(_role(w) in ("mean", "sd") or _YEAR.fullmatch(w) or targets.get(w) for _, w in words):
        return False
    stacks = list(zip(*above, strict=True))
    distinct = all(any(stacks[c]) and stacks.count(stacks[c]) == 1 for c, _ in words)
    return distinct or sum(bool(units.unit_of(word)) for _, word in words) > len(words) / 2


def _column(
    labels: tuple[str, ...], is_units: list[bool], repeats: Counter[str], targets: Targets
) -> _Column:
    column = _Column()
    words = list(
        dict.fromkeys(w for w, skip in zip(labels, is_units, strict=True) if w and not skip)
    )
    if label := next((w for w in reversed(words) if _role(w) in LABELS), None):
        return _Column(label)
    stated = [w for w, is_unit in zip(labels, is_units, strict=True) if w and is_unit]
    for word in list(words) if len(words) > 1 else ():
        bare, inside = units.split_title(word)
        if _role(bare) in ("mean", "sd") and not column.statistic:
            column.statistic = _role(bare)
            stated += [inside] if units.unit_of(inside) else []
            words.remove(word)
        elif word != words[0] and units.unit_of(word) and not targets.get(word):
            stated.append(word)
            words.remove(word)
    column.units = next((w.strip("()[]") for w in stated if w not in words), "")
    if len(words) > 1 and targets.get(whole := f"{words[-2]}: {words[-1]}"):
        words[-2:] = [whole]
    known = [word for word in words if targets.get(word) or _role(word) in titles.WATERSHED_ROLES]
    named = [word for word in words if not _YEAR.search(word)] or words
    # With no stressor to go by, a word that comes round again is the season, and not the subject.
    rare = [word for word in reversed(named) if repeats[cells.key(word)] < 2] or named[:1]
    column.subject = (known[::-1] or rare or [""])[0]
    column.period = " ".join(word for word in words if word != column.subject)
    return column


def _periods(columns: list[_Column]) -> tuple[str, ...]:
    """A heading over a group of stressors, or one year for all, leaves nothing to choose."""
    counts = Counter(subject for subject, _ in {(c.subject, c.period) for c in columns if c.period})
    return tuple(dict.fromkeys(c.period for c in columns if c.period and counts[c.subject] > 1))
