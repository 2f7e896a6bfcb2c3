"""The rows and numbers of a CSV file, as people and spreadsheets write them."""

import csv
import re
from collections.abc import Sequence
from statistics import mode
from typing import NamedTuple

from rpa_engine.written_numbers import readings

_ASIDE = re.compile(r'\s*#(?![A-Z]+[/!?])|"?sep=."?\s*$')  # a comment, but not Excel's #REF!


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def has_numbers(self) -> bool:
        return any(map(is_number, self.cells))


def split(text: str, delimiter: str) -> list[Row]:
    """The rows that hold anything, without comments."""
    lines = ("" if _ASIDE.match(line) else line for line in text.replace("\u200b", "").split("\n"))
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, [" ".join(c.split()) for c in cells]) for cells in reader]
    except csv.Error as error:
        raise ValueError(f"line {reader.line_num} is not CSV ({error})") from None
    return [row for row in rows if row.filled]


def has_decimal_comma(delimiter: str, cells: Sequence[tuple[int, str]]) -> bool:
    """Whether cells, given with their lines, write a half as 0,5. Doubt is refused."""
    votes = ["," in found for _, cell in cells if len(found := readings(cell)) == 1]
    if votes:  # most cells decide, so that the odd one out is the one refused
        return mode(votes)
    for line, cell in cells:
        if len(set(readings(cell).values())) > 1 and (delimiter == ";" or "," in cell):
            raise ValueError(
                f"line {line}: '{cell}' could be {number(cell, False):g} or "
                f"{number(cell, True):g}; write it without a thousands separator, or add a 0"
            )
    return False


def number(cell: str, decimal_comma: bool) -> float | None:
    """The number in a cell, if it holds one. A percentage gives its share."""
    value = readings(cell).get("," if decimal_comma else ".")
    return value / 100 if value and cell.endswith("%") else value


def is_number(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark."""
    return bool(readings(cell))
