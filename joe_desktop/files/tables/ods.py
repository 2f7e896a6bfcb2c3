"""The marks of an .ods workbook, which calamine does not report."""

import io
import re
from itertools import product
from xml.etree import ElementTree

from joe_desktop.files.tables import marks
from joe_desktop.files.tables.cells import Cell, Padded
from joe_desktop.files.tables.local import require_within_size
from joe_desktop.files.tables.marks import Marks
from joe_desktop.files.tables.numbers import readings
from joe_desktop.files.tables.sheet import require_room

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_WAYS = ("rows", "columns")
_WITH_SUFFIX = re.compile(r"([-+−]?[\d.,\s]*\d)\s*(?![eE][-+\d])([^\d.,\s].*)")


def ods_marks(content: bytes, file: str) -> dict[str, Marks]:
    """By sheet name."""
    sheets, found, row, column = {}, Marks(), 0, 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        if element.tag == f"{_TABLE}table":
            sheets[element.get(f"{_TABLE}name", "")] = found
            found, row, column = Marks(), 0, 0
        elif element.tag == f"{_TABLE}table-column":
            count = int(element.get(f"{_TABLE}number-columns-repeated", 1))
            found.hidden_columns += [range(column, column + count)] * _is_hidden(element)
            column += count
        elif element.tag == f"{_TABLE}table-row":
            rows = range(row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
            _mark_row(element, rows, found, file)
            found.hidden_rows += [rows] * _is_hidden(element)
            row = rows.stop
            element.clear()
    return sheets


def _is_hidden(element: ElementTree.Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _mark_row(element: ElementTree.Element, rows: range, found: Marks, file: str) -> None:
    columns = range(0)
    for cell in element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        columns = range(columns.stop, columns.stop + repeats)
        if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
            found.reach(rows.stop, columns.stop)
            require_room(found.rows, found.columns, file)
            found.text += len(rows) * repeats * sum(map(len, cell.itertext()))
            require_within_size(found.text, file)
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in _WAYS)
            if down:
                last = (rows.start + down, columns.start + across)
                found.merged.append(((rows.start, columns.start), last))
            if (mark := _mark(cell)) is not None:
                found.cells.update(((row, column), mark) for row in rows for column in columns)
            elif suffix := _suffix(cell):
                found.suffixes.update(dict.fromkeys(product(rows, columns), suffix))


def _shown(cell: ElementTree.Element) -> str:
    """Its own paragraphs, without those of a comment on it."""
    return "".join(text for line in cell.iterfind("{*}p") for text in line.itertext()).strip()


def _suffix(cell: ElementTree.Element) -> str:
    """What is shown after a number, unless the format has scaled the number too."""
    if cell.get(f"{_OFFICE}value-type") != "float":
        return ""
    if not (found := _WITH_SUFFIX.fullmatch(_shown(cell)[:256])):
        return ""
    value = float(cell.get(f"{_OFFICE}value", ""))
    is_same = any(abs(each - value) <= 0.5 for each in readings(found[1]).values())
    return marks.as_suffix(found[2]) if is_same else ""


def _mark(cell: ElementTree.Element) -> Cell | None:
    kind, value = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value", "")
    shown = _shown(cell)
    if cell.get(f"{_CALC}value-type") == "error":
        return marks.error_cell(shown)
    if cell.get(f"{_TABLE}formula") and not kind and not len(cell):
        return marks.NO_STORED_VALUE
    if kind == "percentage":
        return marks.as_shown(float(value), "+0%" if shown.startswith("+") else "0%")
    if kind == "float" and shown != value and shown.isdigit() and shown.lstrip("0") == value:
        return Padded(shown)
    return None
