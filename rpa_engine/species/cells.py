"""The rows and numbers of a CSV file, as people and spreadsheets write them."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from statistics import mode
from typing import NamedTuple

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234: a thousand, or about one?
_ASIDE = re.compile(r'\s*#(?![A-Z]+[/!?])|"?sep=."?\s*$')  # a comment, but not Excel's #REF!
_SWAP_MARKS = str.maketrans(",.", ".,")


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
    readings = [(number(cell, False), number(cell, True)) for _, cell in cells]
    votes = [point is None for point, comma in readings if (point is None) != (comma is None)]
    if votes:  # most cells decide, so that the odd one out is the one refused
        return mode(votes)
    for line, cell in cells:
        if _EITHER.fullmatch(cell) and (delimiter == ";" or "," in cell):
            raise ValueError(
                f"line {line}: '{cell}' could be {number(cell, False):g} or "
                f"{number(cell, True):g}; write it without a thousands separator, or add a 0"
            )
    return False


def number(cell: str, decimal_comma: bool) -> float | None:
    """The number in a cell, if it holds one. A percentage gives its share."""
    text = unicodedata.normalize("NFKC", cell).replace("−", "-")
    text = text.translate(_SWAP_MARKS) if decimal_comma else text
    divisor = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").strip()
    if _GROUPED.fullmatch(text):
        text = re.sub("[, '’]", "", text)
    return float(text) / divisor if _PLAIN.fullmatch(text) else None


def is_number(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark."""
    return number(cell, False) is not None or number(cell, True) is not None
