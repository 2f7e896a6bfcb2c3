"""Read a projection matrix from a CSV file as people and spreadsheets write one."""

import csv
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from rpa_engine.species.text_file import read_text

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234: a thousand, or about one?
_ASIDE = re.compile(r'\s*#(?![A-Z]+[/!?])|"?sep=."?\s*$')  # a comment, but not Excel's #REF!
_SWAP_MARKS = str.maketrans(",.", ".,")


class MatrixFile(NamedTuple):
    stages: list[str]
    entries: list[list[float]]
    warnings: list[str]


class _Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def has_numbers(self) -> bool:
        return any(map(_is_number, self.cells))


def read_matrix(path: Path) -> MatrixFile:
    """Stage names may run along the top, down the side, both or neither."""
    delimiter, rows = _rows(read_text(path))
    header, body, ignored = _find_body(rows)
    warnings = [
        f"line {row.line} is not part of the matrix: {' '.join(row.filled)}" for row in ignored
    ]
    side, used = _columns(header, body, warnings)
    grid = [[row.cell(i) for i in used] for row in body]
    labels = [] if side is None else [row.cell(side) for row in body]
    _require_square(body, grid)
    comma = _decimal_comma(delimiter, body, grid)
    entries = [
        [_entry(cell, comma, row.line, column) for column, cell in zip(used, cells, strict=True)]
        for row, cells in zip(body, grid, strict=True)
    ]
    names = [header.cell(i) for i in used] if header else []
    if header and not all(names):  # R leaves out the corner cell, which shifts the names left
        names = header.filled[-len(grid) :]
    if labels and names:
        entries = _in_row_order(entries, labels, names, warnings)
    return MatrixFile(labels or names or [str(i + 1) for i in range(len(grid))], entries, warnings)


def _rows(text: str) -> tuple[str, list[_Row]]:
    """The filled rows, split at whichever delimiter leaves the most numbers."""
    lines = text.replace("\u200b", "").split("\n")
    lines = ["" if _ASIDE.match(line) else line for line in lines]

    def split(delimiter: str) -> list[_Row]:
        reader = csv.reader(
            (line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True
        )
        try:
            rows = [_Row(reader.line_num, [" ".join(c.split()) for c in cells]) for cells in reader]
        except csv.Error as error:
            raise ValueError(f"line {reader.line_num} is not CSV ({error})") from None
        return [row for row in rows if row.filled]

    def numbers(rows: list[_Row]) -> int:
        return sum(_is_number(cell) for row in rows[:50] for cell in row.cells)

    options = {delimiter: split(delimiter) for delimiter in "\t;|,"}
    best = max(options, key=lambda delimiter: numbers(options[delimiter]))
    if not any(len(row.filled) > 1 and row.has_numbers for row in options[best]):
        options[" "] = split(" ")
        best = max((best, " "), key=lambda delimiter: numbers(options[delimiter]))
    return best, options[best]


def _find_body(rows: list[_Row]) -> tuple[_Row | None, list[_Row], list[_Row]]:
    """The row of stage names, the rows of the matrix, and titles or notes around them."""
    numeric = [i for i, row in enumerate(rows) if row.has_numbers]
    if not numeric:
        raise ValueError("holds no numbers; a projection matrix has a row and a column a stage")
    first, last = numeric[0], numeric[-1]
    width = sorted(len(rows[i].filled) for i in numeric)[len(numeric) // 2]
    # A title such as "Trout, 2020" starts with a word and is shorter than the matrix.
    while last - first >= width - 1 and first < last and _is_title(rows[first], width):
        first += 1
    while first < last and not rows[first].has_numbers:
        first += 1
    if _is_header(rows[first], rows[first + 1 : last + 1]):
        first += 1
    above, body = rows[:first], rows[first : last + 1]
    header = above.pop() if above and len(above[-1].filled) >= len(body) else None
    return header, body, above + rows[last + 1 :]


def _columns(
    header: _Row | None, body: list[_Row], warnings: list[str]
) -> tuple[int | None, list[int]]:
    """The column of stage names, if any, and the columns of the matrix."""
    used = sorted({i for row in body for i, cell in enumerate(row.cells) if cell})
    words = [i for i in used if not any(_is_number(row.cell(i)) for row in body)]
    if words and len(used) - len(words) == len(body):
        titles = set(header.cells if header else ())
        side = max(words, key=lambda i: sum(row.cell(i) in titles for row in body))
        warnings += [f"column {i + 1} is not part of the matrix" for i in words if i != side]
        named = all(row.cell(side) for row in body)
        return side if named else None, [i for i in used if i not in words]
    some_words = not all(_is_number(row.cell(used[0])) for row in body)
    if used[0] in words or (len(used) == len(body) + 1 and (header or some_words)):
        return used[0], used[1:]
    return None, used


def _is_title(row: _Row, width: int) -> bool:
    return not _is_number(row.filled[0]) and len(row.filled) < width


def _is_header(row: _Row, below: list[_Row]) -> bool:
    """Whether a first row that holds numbers names the stages, as ages do."""
    size, names = len(below), row.filled
    if not below or len(names) not in (size, size + 1):
        return False
    if all(_is_number(name) for name in names):
        sides = [other.filled[0] for other in below]
        return names == sides and all(len(other.filled) == size + 1 for other in below)
    if len(names) == size:
        return True
    return not _is_number(names[0]) and names[1:] == [other.filled[0] for other in below]


def _require_square(body: list[_Row], grid: list[list[str]]) -> None:
    lengths = [max((i + 1 for i, cell in enumerate(cells) if cell), default=0) for cells in grid]
    for row, length in zip(body, lengths, strict=True):
        if length != len(grid) and len(set(lengths)) > 1:
            raise ValueError(
                f"the matrix is ragged: line {row.line} has {length} of the {len(grid)} entries "
                "that each row needs, one a stage. Write 0 for no transition"
            )
    if lengths[0] != len(grid):
        raise ValueError(
            f"the matrix must be square, but it has {len(grid)} rows of {lengths[0]} entries. "
            "If a row or column names the stages, give them words, such as 'age 1'"
        )


def _decimal_comma(delimiter: str, body: list[_Row], grid: list[list[str]]) -> bool:
    """Whether the file writes a half as 0,5. One that could be read both ways is refused."""
    cells = [(row.line, cell) for row, entries in zip(body, grid, strict=True) for cell in entries]
    for _, cell in cells:
        point, comma = _number(cell, False), _number(cell, True)
        if (point is None) != (comma is None):
            return point is None
    for line, cell in cells:
        if _EITHER.fullmatch(cell) and (delimiter == ";" or "," in cell):
            raise ValueError(
                f"line {line}: '{cell}' could be {_number(cell, False):g} or "
                f"{_number(cell, True):g}; write it without a thousands separator, or add a 0"
            )
    return False


def _number(cell: str, decimal_comma: bool) -> float | None:
    text = unicodedata.normalize("NFKC", cell).replace("−", "-")
    text = text.translate(_SWAP_MARKS) if decimal_comma else text
    divisor = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").strip()
    if _GROUPED.fullmatch(text):
        text = re.sub("[, '’]", "", text)
    return float(text) / divisor if _PLAIN.fullmatch(text) else None


def _is_number(cell: str) -> bool:
    return _number(cell, False) is not None or _number(cell, True) is not None


def _entry(cell: str, decimal_comma: bool, line: int, column: int) -> float:
    where, value = f"line {line}, column {column + 1}", _number(cell, decimal_comma)
    if value is None and _is_number(cell):
        raise ValueError(f"{where}: '{cell}' has another decimal mark than the entries before it")
    if value is None:
        fault = f"holds '{cell}', which is not a number" if cell else "is empty"
        raise ValueError(f"{where} {fault}. Write 0 for no transition")
    if value < 0:
        raise ValueError(f"{where} is negative ({cell}); survival and fertility are at least 0")
    return value


def _in_row_order(
    entries: list[list[float]], labels: list[str], names: list[str], warnings: list[str]
) -> list[list[float]]:
    rows, columns = ([name.casefold() for name in side] for side in (labels, names))
    if rows == columns or sorted(rows) != sorted(set(columns)):
        return entries
    warnings.append("the columns were put in the order of the rows, by their stage names")
    return [[row[columns.index(name)] for name in rows] for row in entries]
