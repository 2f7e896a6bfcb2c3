"""CSV, TSV and the clipboard."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from joe_desktop.files.tables.cells import Cell
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.sheet import Sheet, require_room
from joe_desktop.model import InputError

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_DEFUSED = re.compile(r"'(?:'*\s*[=+\-@]|[\t\r])")
_EXCEL_TEXT = re.compile(r'="([^"]*)"')
_UNSPLIT = re.compile(r"\t|;\S")
_SAMPLE_ROWS = 200


def parse_clipboard(text: str) -> list[list[str]]:
    """A block copied from a spreadsheet. Empty cells keep their place."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        # A stray quotation mark: the text was not quoted by a spreadsheet.
        rows = [line.split("\t") for line in text.splitlines()]
    width = max([1, *map(len, rows)])
    require_room(len(rows), width, "Pasted text")
    return [[*map(_as_typed, row), *[""] * (width - len(row))] for row in rows]


def read_delimited(text: str, file: str) -> Sheet:
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:200_000], candidate))
    require_room(max(text.count("\n"), text.count(delimiter)), 1, file)
    rows = _split(text, delimiter, file)
    require_room(len(rows), max(map(len, rows), default=0), file)
    if "'" in text or '="' in text:
        rows = [[_as_typed(str(cell)) for cell in row] for row in rows]
    return Sheet(file, "", rows, delimiter)


def _split(text: str, delimiter: str, file: str) -> list[list[Cell]]:
    # The csv module takes no space after a closing quotation mark.
    if '" ' in text:
        text = re.sub(
            rf'(?<=[^"{re.escape(delimiter)}])" +(?=[{re.escape(delimiter)}\r\n]|$)', '"', text
        )
    rows: list[list[Cell]] = []
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None)
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
            rows.append(list(row))
    except (csv.Error, ValueError):
        raise InputError(
            f"{file}, row {len(rows) + 1}: A quotation mark is not closed where its cell ends, or "
            "the file is cut short. Mend that row, or save the table as .xlsx."
        ) from None
    return rows


def _fit(sample: str, delimiter: str) -> int:
    """The right delimiter gives rows of one width, and leaves numbers whole."""
    reader = csv.reader(io.StringIO(sample, newline=None), delimiter=delimiter)
    try:
        rows = [row for row in islice(reader, _SAMPLE_ROWS) if len(row) > 1]
    except csv.Error:
        return 0
    usual = max(Counter(map(len, rows)).values(), default=0)
    whole = (row for row in rows if not any(map(_UNSPLIT.search, row)))
    return usual + sum(is_number(cell) for row in whole for cell in row[:20])


def _as_typed(cell: str) -> str:
    """Undo the ways in which a CSV keeps text from becoming a formula or a number."""
    if _DEFUSED.match(cell):
        return cell[1:]
    kept = _EXCEL_TEXT.fullmatch(cell)
    return kept[1] if kept else cell
