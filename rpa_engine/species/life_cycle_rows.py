"""The named values of a CEMPRA life-cycle CSV, and a record of which have been used."""

import re
from contextlib import suppress

from rpa_engine.species.cells import Row, has_decimal_comma, number, split
from rpa_engine.species.profile import ProfileError

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—"}
_TRUE = {"true", "t", "yes", "vrai", "wahr", "verdadero"}
_FALSE = {"false", "f", "no", "faux", "falsch", "falso"}
_TELLING = re.compile(r"nstage|surv_\d+|s0")


def has_life_cycle(text: str) -> bool:
    """Whether the text has the columns Name and Value, with a row that only a life cycle has."""
    return _table(text) is not None


def _table(text: str) -> tuple[str, list[Row]] | None:
    """The delimiter, and the rows below the titles as a name and a value."""
    for delimiter in ",;\t|":
        with suppress(ValueError):
            rows = split(text, delimiter)
            for place, row in enumerate(rows[:50]):
                titles = [cell.casefold() for cell in row.cells]
                if "name" in titles and "value" in titles:
                    name, value = titles.index("name"), titles.index("value")
                    below = [other for other in rows[place + 1 :] if other.cells != row.cells]
                    if any(_TELLING.fullmatch(r.cell(name).casefold()) for r in below):
                        return delimiter, [_pair(r, name, value, len(titles)) for r in below]
    return None


def _pair(row: Row, name: int, value: int, columns: int) -> Row:
    """A number with a comma and no quotes makes its row too long; it is joined up again."""
    cell = row.cell(value)
    if len(row.cells) > columns and cell.isdecimal() and row.cell(value + 1).isdecimal():
        cell = f"{cell},{row.cell(value + 1)}"
    return Row(row.line, [row.cell(name), cell])


class LifeCycleRows:
    """Names are matched whatever their case. A blank or ``NA`` value is a missing one."""

    def __init__(self, text: str) -> None:
        table = _table(text)
        if table is None:
            raise ProfileError("a CEMPRA life cycle needs the columns Name and Value")
        delimiter, rows = table
        self._comma = has_decimal_comma(delimiter, [(row.line, row.cell(1)) for row in rows])
        self._rows: dict[str, Row] = {}
        self._unused = {row.line: row.cell(0) for row in rows}
        for row in rows:
            if row.cell(0) and row.cell(1).casefold() not in _MISSING:
                first = self._rows.setdefault(row.cell(0).casefold(), row)
                if first.cell(1).casefold() != row.cell(1).casefold():
                    raise ProfileError(
                        f"{self.where(row.cell(0))}: it is {first.cell(1)} here, but "
                        f"{row.cell(1)} on line {row.line}; keep one of the two rows"
                    )

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._rows

    def names(self) -> list[str]:
        """Those that have a value, in lower case."""
        return list(self._rows)

    def where(self, name: str) -> str:
        row = self._rows.get(name.casefold())
        return f"line {row.line}, {row.cell(0)}" if row else name

    def use(self, name: str) -> None:
        if name in self:
            self._unused.pop(self._rows[name.casefold()].line, None)

    def unused(self) -> list[str]:
        return [f"{name or 'no name'} (line {line})" for line, name in self._unused.items()]

    def peek(self, name: str) -> float | None:
        """The number, without counting the row as used. ``None`` if there is none."""
        return number(self._rows[name.casefold()].cell(1), self._comma) if name in self else None

    def number(self, name: str, low: float, high: float, default: float | None = None) -> float:
        """The number, which is required unless there is a default."""
        if name not in self:
            if default is None:
                raise ProfileError(f"{name}: the life cycle needs this row, with a value")
            return default
        self.use(name)
        value, cell = self.peek(name), self._rows[name.casefold()].cell(1)
        if value is None:
            raise ProfileError(f"{self.where(name)}: '{cell}' is not a number")
        if not low <= value <= high:
            raise ProfileError(
                f"{self.where(name)}: it must be from {low:g} to {high:g}, not {cell}"
            )
        return value

    def flag(self, name: str) -> bool:
        """TRUE or 1. A missing row is false. The row is not counted as used."""
        if name not in self:
            return False
        cell = self._rows[name.casefold()].cell(1)
        if cell.casefold() in _TRUE | _FALSE or self.peek(name) in (0, 1):
            return cell.casefold() in _TRUE or self.peek(name) == 1
        raise ProfileError(f"{self.where(name)}: it must be TRUE or FALSE, not '{cell}'")
