"""What a workbook's cells show and their bare values do not: errors, % signs, units, zeros.

calamine reads values quickly, but gives a blank for #DIV/0! or an uncalculated formula and 0.12
for 12 %, and it allocates the whole rectangle up to the farthest cell. So we look first.
"""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache

from joe_desktop.files.tables.cells import Cell, FormattedPercent, Padded, SignedPercent, Unreadable
from joe_desktop.files.tables.sheet import Sheet

_LITERALS = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
# A comma after the last digit, or a condition, shows another number than the one that is stored.
_WITH_SUFFIX = re.compile(
    r'(?:\[[^\]<>=]*\]|_.|\\?[+±]|"[+±] ?")*(?:General|[#0?,.]*[#0?])'
    r'((?:"[^"]*"|\\.|_.|[ /°µ²³‰])+)(?:;.*)?'
)
NO_STORED_VALUE = Unreadable(
    "=…",
    "The cell is a formula with no stored value. Open the workbook in Excel or LibreOffice, "
    "let it calculate, and save it.",
)


@dataclass
class Marks:
    """Of one sheet."""

    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    suffixes: dict[tuple[int, int], str] = field(default_factory=dict)
    """What a number's format writes after it, such as its units."""
    rows: int = 0
    columns: int = 0
    text: int = 0
    """Characters, counting every repeat."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    """The first and last cell of each merged range."""

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)

    def show(self, place: tuple[int, int], value: float, number_format: str) -> None:
        if suffix := _suffix(number_format):
            self.suffixes[place] = suffix
        elif is_telling(number_format):
            self.cells[place] = as_shown(value, number_format)

    def sheet(self, file: str, name: str, rows: list[list[Cell]], hidden: bool) -> Sheet:
        """The sheet of these bare values, as it is shown."""
        for (row, column), mark in self.cells.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = mark
        # A cell that is merged downwards holds for every row that it covers.
        for (top, left), (bottom, right) in self.merged:
            for below in rows[top + 1 : bottom + 1] if left == right else ():
                if left < min(len(below), len(rows[top])):
                    below[left] = rows[top][left]
        return Sheet(
            file,
            name,
            rows,
            hidden=hidden,
            hidden_rows=tuple(self.hidden_rows),
            hidden_columns=tuple(self.hidden_columns),
            suffixes=self.suffixes,
        )


def as_cell(value: object) -> Cell:
    """A workbook holds text, numbers, truth values and dates."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else error_cell("#NUM!")
    return Unreadable(
        str(value),
        f"The cell holds a date or a time ({value}), perhaps made by the spreadsheet from what "
        "was typed. Format it as a number or as text, and type it again.",
    )


def error_cell(shown: str) -> Cell:
    """#N/A is a spreadsheet's way to say "no value"; every other error is a fault."""
    if shown in ("#N/A", "#N/D"):
        return shown
    why = f"The cell shows the error {shown}. Mend its formula, or empty it for no value."
    return Unreadable(shown, why)


@lru_cache(maxsize=256)
def is_telling(number_format: str) -> bool:
    is_percent = "%" in _LITERALS.sub("", number_format)
    return is_percent or bool(re.fullmatch("00+", number_format) or _suffix(number_format))


@lru_cache(maxsize=256)
def _suffix(number_format: str) -> str:
    """`g/L` for `0.0" g/L"`."""
    found = _WITH_SUFFIX.fullmatch(number_format) if len(number_format) < 256 else None
    written = re.sub(r'"([^"]*)"|\\(.)|_.', r"\1\2", found[1]) if found else ""
    return as_suffix(written)


def as_suffix(written: str) -> str:
    """Nothing for a star, a bracket or a bare degree sign."""
    return written.strip() if re.search(r"[^\W\d_]|[%‰℃℉]", written) else ""


def as_shown(value: float, number_format: str) -> Cell:
    """For a format with a % sign or leading zeros."""
    if not math.isfinite(value * 100):
        return error_cell("#NUM!")
    if "%" in number_format:
        before = re.sub(r"\[[^\]]*\]", "", number_format).partition("0")[0]
        kind = SignedPercent if "+" in before else FormattedPercent
        return kind(f"{value * 100:.15g}")
    whole = value >= 0 and value.is_integer()
    return Padded(f"{value:.0f}".zfill(min(len(number_format), 30))) if whole else value
