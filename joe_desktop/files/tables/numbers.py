"""Numbers as people write them, with decimal commas, thousands separators and % signs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from joe_desktop.files.tables.cells import (
    Cell,
    Percent,
    SignedPercent,
    Unreadable,
    is_blank,
    quoted,
    text,
)
from joe_desktop.files.tables.sheet import TableError
from joe_desktop.model import InputError
from rpa_engine import written_numbers
from rpa_engine.written_numbers import Mark

_ORDINARY = re.compile(r"-?(?:0\.\d+|\d{1,15}\.(?:\d{1,2}|\d{4,}))", re.ASCII)
"""Most cells: a decimal point that cannot be anything else. They take a short cut."""
_SPACED = re.compile(r"\d\s\d")


class AmbiguousNumber(TableError):
    """A number such as 1,234, when nothing around it shows which mark is the decimal one."""


def readings(cell: str) -> dict[Mark, float]:
    """What the text means under each decimal mark that makes it a number."""
    written = text(cell)
    found = written_numbers.readings(written)
    return {mark: Percent(n) for mark, n in found.items()} if written.endswith("%") else found


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(readings(cell))


@dataclass(frozen=True)
class Signs:
    """What the cells that can be read in one way only show about the others."""

    marks: frozenset[Mark] = frozenset()
    groups_with_points: bool = False

    @classmethod
    def of(cls, cells: Iterable[Cell]) -> "Signs":
        written = {c for c in cells if isinstance(c, str) and ("," in c or "." in c)}
        ordinary = set(filter(_ORDINARY.fullmatch, written))
        telling = (*(written - ordinary), *islice(ordinary, 1))
        clear = {c: next(iter(found)) for c in telling if len(found := readings(c)) == 1}
        grouped = any(mark == "," and "." in cell for cell, mark in clear.items())
        return cls(frozenset(clear.values()), grouped)

    def __or__(self, other: "Signs") -> "Signs":
        return Signs(self.marks | other.marks, self.groups_with_points or other.groups_with_points)

    def style(self, semicolons: bool = False) -> "DecimalMarks":
        """Semicolons between cells are the sign of a country where 1.234 may be over a thousand.

        A decimal comma alone is not: French Canada groups with spaces, and types points by habit.
        """
        if self.marks == {","}:
            return DecimalMarks(",", "," if semicolons or self.groups_with_points else None)
        if self.marks == {"."}:
            return DecimalMarks(".", ".")
        return DecimalMarks(None, None if semicolons else ".")


class DecimalMarks(NamedTuple):
    """The decimal mark to assume for 1,234 and for 1.234; None where it is not known."""

    with_comma: Mark | None
    with_point: Mark | None


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and len(set(readings(cell).values())) > 1


def is_signed(cell: Cell) -> bool:
    """Whether a number is shown with a plus or a minus in front."""
    if isinstance(cell, str):
        return text(cell).startswith(("+", "-", "−", "–"))
    return isinstance(cell, SignedPercent) or cell < 0


def is_spaced(cell: Cell) -> bool:
    """A number such as 12 000. Whoever writes it has no other use for a mark than as decimal."""
    return isinstance(cell, str) and bool(_SPACED.search(cell)) and is_number(cell)


def read_number(cell: Cell, style: DecimalMarks) -> float | None:
    """None for no value."""
    if not isinstance(cell, str):
        return cell
    if isinstance(cell, Unreadable):
        raise InputError(cell.why)
    if _ORDINARY.fullmatch(cell):
        return float(cell)
    found = readings(cell)
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if not found:
        if is_blank(cell):
            return None
        raise InputError(
            f"{quoted(cell)} is not a number. Enter one number, or leave it empty for no value."
        )
    if mark := style.with_point if "." in cell else style.with_comma:
        return found[mark]
    small, large = sorted(found.values(), key=abs)
    raise AmbiguousNumber(
        f"{quoted(cell)} could be {large:.15g} or {small:.3f}, and the other numbers do not show "
        "which mark is the decimal one. Remove the mark if it separates thousands; if it is "
        "decimal, add a 0 at the end."
    )


def bare_number(value: float | None, percent_as_share: bool) -> float | None:
    """A percentage as 12 or as 0.12; any other number as it is."""
    if percent_as_share and isinstance(value, Percent):
        return value.share
    return None if value is None else float(value)


def parse_block(
    rows: Sequence[Sequence[Cell]], *, percent_as_share: bool = False
) -> list[list[float | None]]:
    """Pasted cells as numbers. `12%` is 12, or 0.12 with `percent_as_share`."""
    style = Signs.of(cell for row in rows for cell in row).style()
    return [
        [bare_number(read_number(cell, style), percent_as_share) for cell in row] for row in rows
    ]


def parse_numbers(cells: Sequence[Cell], *, percent_as_share: bool = False) -> list[float | None]:
    return parse_block([cells], percent_as_share=percent_as_share)[0]


def parse_number(cell: str, *, percent_as_share: bool = False) -> float | None:
    return parse_numbers([cell], percent_as_share=percent_as_share)[0]
