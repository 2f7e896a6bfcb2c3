"""Read a projection matrix from a CSV file as people and spreadsheets write one."""

import re
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from rpa_engine.species.cells import Row, has_decimal_comma, is_number, number, split
from rpa_engine.species.text_file import DecodedText, read_text

_R_INDEX = re.compile(r"\[ ?(?:, ?(\d+)|(\d+) ?,)\]")  # [,2] and [2,], as R prints them
_BRACKETS = re.compile(r'(?:[\w. ]+(?:=|<-))?[\s"]*\[(.*)\][\s";,]*', re.DOTALL)
_RAMAS_HEADING = re.compile(r"\s*Metapopulation input file")
_RAMAS_MATRICES = re.compile(r"\s*(\d+) type\(s\) of stage matrix")


class MatrixFile(NamedTuple):
    stages: list[str]
    entries: list[list[float]]
    warnings: list[str]


def read_matrix(path: Path) -> MatrixFile:
    """A matrix as CSV, as R prints it, in COMADRE's brackets (``[0 2;0.5 0]``) or from RAMAS.

    Stage names may run along the top, down the side, both or neither.
    Raises ``ValueError`` with the line and the cause.
    """
    return parse_matrix(read_text(path))


def parse_matrix(text: DecodedText) -> MatrixFile:
    """As ``read_matrix``, for text that was pasted or has been read."""
    if _RAMAS_HEADING.match(text.text):
        return _from_ramas(text.text)
    delimiter, rows = _rows(_without_brackets(text.text))
    header, body, ignored = _find_body(rows)
    warnings = [
        f"line {row.line} is not part of the matrix: {' '.join(row.filled)}" for row in ignored
    ]
    side, used = _columns(header, body, warnings)
    grid = [[row.cell(i) for i in used] for row in body]
    labels = [] if side is None else [row.cell(side) for row in body]
    _require_square(body, grid)
    comma = has_decimal_comma(delimiter, [(row.line, row.cell(i)) for row in body for i in used])
    entries = [
        [_entry(cell, comma, row.line, column) for column, cell in zip(used, cells, strict=True)]
        for row, cells in zip(body, grid, strict=True)
    ]
    names = [header.cell(i) for i in used] if header else []
    if header and not all(names):  # R leaves out the corner cell, which shifts the names left
        names = header.filled[-len(grid) :]
    if labels and names:
        entries = _in_row_order(entries, labels, names, warnings)
    stages = labels or names or [str(i + 1) for i in range(len(grid))]
    if header and not labels and all(map(is_number, names)):
        warnings.append(f"line {header.line} is read as the stages' ages, not as a row")
    return MatrixFile(stages, entries, text.doubts(stages) + warnings)


def _from_ramas(text: str) -> MatrixFile:
    """The one stage matrix of a RAMAS Metapop file, which follows its name and three settings."""
    lines = text.splitlines()
    remedy = "Copy the stage matrix that you want from RAMAS into a CSV file"
    found = [(i, int(m[1])) for i, line in enumerate(lines) if (m := _RAMAS_MATRICES.match(line))]
    if [count for _, count in found] != [1]:
        held = found[0][1] if found else "no"
        raise ValueError(f"this RAMAS Metapop file has {held} stage matrices. {remedy}")
    first = found[0][0] + 5
    grid = [line.split() for line in lines[first:]]
    grid = list(takewhile(lambda cells: cells and all(map(is_number, cells)), grid))
    if not grid or any(len(cells) != len(grid) for cells in grid):
        raise ValueError(
            f"this RAMAS Metapop file has no square matrix at line {first + 1}. {remedy}"
        )
    if any(number(line.strip(), "," in line) != 1 for line in lines[first - 3 : first - 1]):
        raise ValueError(f"this RAMAS Metapop file scales its survivals or fecundities. {remedy}")
    entries = [
        [_entry(cell, "," in cell, line, column) for column, cell in enumerate(cells)]
        for line, cells in enumerate(grid, first + 1)
    ]
    warning = "only the stage matrix of this RAMAS file is read, not its variation or populations"
    return MatrixFile([str(i + 1) for i in range(len(grid))], entries, [warning])


def _without_brackets(text: str) -> str:
    text = _R_INDEX.sub(lambda index: index[1] or index[2], text)
    if not (inside := _BRACKETS.fullmatch(text.strip())):
        return text
    rows = re.split(r"\]\s*,?\s*\[|;\s*|\n", inside[1])
    return "\n".join(re.sub(r"[][]", "", row).strip() for row in rows)


def _rows(text: str) -> tuple[str, list[Row]]:
    """The filled rows, split at whichever delimiter leaves the most numbers."""

    def numbers(rows: list[Row]) -> int:
        return sum(is_number(cell) for row in rows[:50] for cell in row.cells)

    options = {delimiter: split(text, delimiter) for delimiter in "\t;|,"}
    best = max(options, key=lambda delimiter: numbers(options[delimiter]))
    if not any(len(row.filled) > 1 and row.has_numbers for row in options[best]):
        options[" "] = split(text, " ")
        best = max((best, " "), key=lambda delimiter: numbers(options[delimiter]))
    return best, options[best]


def _find_body(rows: list[Row]) -> tuple[Row | None, list[Row], list[Row]]:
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
    header: Row | None, body: list[Row], warnings: list[str]
) -> tuple[int | None, list[int]]:
    """The column of stage names, if any, and the columns of the matrix."""
    used = sorted({i for row in body for i, cell in enumerate(row.cells) if cell})
    words = [i for i in used if not any(is_number(row.cell(i)) for row in body)]
    if words and len(used) - len(words) == len(body):
        titles = set(header.cells if header else ())
        side = max(words, key=lambda i: sum(row.cell(i) in titles for row in body))
        warnings += [f"column {i + 1} is not part of the matrix" for i in words if i != side]
        named = all(row.cell(side) for row in body)
        return side if named else None, [i for i in used if i not in words]
    some_words = not all(is_number(row.cell(used[0])) for row in body)
    if used[0] in words or (len(used) == len(body) + 1 and (header or some_words)):
        return used[0], used[1:]
    return None, used


def _is_title(row: Row, width: int) -> bool:
    return not is_number(row.filled[0]) and len(row.filled) < width


def _is_header(row: Row, below: list[Row]) -> bool:
    """Whether a first row that holds numbers names the stages, as ages do."""
    size, names = len(below), row.filled
    if not below or len(names) not in (size, size + 1):
        return False
    if all(is_number(name) for name in names):
        sides = [other.filled[0] for other in below]
        if names == sides and all(len(other.filled) == size + 1 for other in below):
            return True
        return len(names) == size and _are_ages(names, below)
    if len(names) == size:
        return True
    return not is_number(names[0]) and names[1:] == [other.filled[0] for other in below]


def _are_ages(names: list[str], below: list[Row]) -> bool:
    """Whole numbers that count up, over a square whose later rows could all be survival."""
    if not all(name.isdecimal() for name in names) or len(names) < 2:
        return False
    counts_up = [int(name) - int(names[0]) for name in names] == list(range(len(names)))
    later = (number(cell, "," in cell) or 0 for row in below[1:] for cell in row.filled)
    square = all(len(row.filled) == len(names) for row in below)
    return counts_up and square and all(entry <= 1 for entry in later)


def _require_square(body: list[Row], grid: list[list[str]]) -> None:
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


def _entry(cell: str, decimal_comma: bool, line: int, column: int) -> float:
    where, value = f"line {line}, column {column + 1}", number(cell, decimal_comma)
    if value is None and is_number(cell):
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
