"""Numbers as people write them, with decimal commas, thousands separators and % signs."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Literal

from joe_desktop.files.tables.cells import Cell, Percent, Unreadable, is_blank, quoted, text
from joe_desktop.files.tables.sheet import TableError
from joe_desktop.model import InputError

Mark = Literal[".", ","]
"""The decimal mark."""

_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_GROUPING: dict[Mark, str] = {".": ",", ",": "."}
_FORMS: dict[Mark, re.Pattern[str]] = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in _GROUPING.items()
}
_PLAIN: dict[Mark, dict[int, int | None]] = {
    ".": str.maketrans("", "", ", '"),
    ",": str.maketrans(",", ".", ". '"),
}


class AmbiguousNumber(TableError):
    """A number such as 1,234, when nothing around it shows which mark is the decimal one."""


def readings(cell: str) -> dict[Mark, float]:
    """What the text means under each decimal mark that makes it a number."""
    written = text(cell)
    if not written.isascii():
        written = written.translate(_SIGNS)
    digits = written.removesuffix("%").rstrip()
    kind = float if digits == written else Percent
    found = {
        mark: kind(digits.translate(_PLAIN[mark]))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits)
    }
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(readings(cell))


def marks_shown(cells: Iterable[Cell]) -> set[Mark]:
    """The decimal marks of the cells that can be read in one way only."""
    written = (c for c in set(cells) if isinstance(c, str) and ("," in c or "." in c))
    return {next(iter(found)) for found in map(readings, written) if len(found) == 1}


def settled_mark(*evidence: set[Mark]) -> Mark | None:
    """The mark of the nearest cells that show any, unless they disagree."""
    nearest = next(filter(None, evidence), set())
    return next(iter(nearest)) if len(nearest) == 1 else None


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and len(set(readings(cell).values())) > 1


def read_number(cell: Cell, mark: Mark | None, *, trust_point: bool = True) -> float | None:
    """None for no value. `mark` settles 1,234 and 1.234; `trust_point` settles only the latter."""
    if not isinstance(cell, str):
        return cell
    if isinstance(cell, Unreadable):
        raise InputError(cell.why)
    found = readings(cell)
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if not found:
        if is_blank(cell):
            return None
        raise InputError(
            f"{quoted(cell)} is not a number. Enter one number, or leave it empty for no value."
        )
    if mark or (trust_point and "." in cell):
        return found[mark or "."]
    small, large = sorted(found.values(), key=abs)
    raise AmbiguousNumber(
        f"{quoted(cell)} could be {large:.15g} or {small:.3f}, and no other number shows which "
        "mark is the decimal one. Remove the mark if it separates thousands; if it is decimal, "
        "add a 0 at the end."
    )


def _plain(value: float | None, percent_as_share: bool) -> float | None:
    if percent_as_share and isinstance(value, Percent):
        return value.share
    return None if value is None else float(value)


def parse_block(
    rows: Sequence[Sequence[str]], *, percent_as_share: bool = False
) -> list[list[float | None]]:
    """Pasted cells as numbers. `12%` is 12, or 0.12 with `percent_as_share`."""
    mark = settled_mark(marks_shown(cell for row in rows for cell in row))
    return [[_plain(read_number(cell, mark), percent_as_share) for cell in row] for row in rows]


def parse_numbers(cells: Sequence[str], *, percent_as_share: bool = False) -> list[float | None]:
    return parse_block([cells], percent_as_share=percent_as_share)[0]


def parse_number(cell: str, *, percent_as_share: bool = False) -> float | None:
    return parse_numbers([cell], percent_as_share=percent_as_share)[0]
