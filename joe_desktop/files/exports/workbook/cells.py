"""One row of a worksheet, with typed text kept as text."""

from collections.abc import Iterable
from typing import Any

from joe_desktop.files.exports.report.blocks import Value
from joe_desktop.files.exports.text import within_cell, writable
from joe_desktop.files.exports.workbook.grid import Span
from joe_desktop.files.exports.workbook.styles import Formats, Style

Entry = tuple[Span, Value, Style]


def write_row(sheet: Any, formats: Formats, row: int, entries: Iterable[Entry]) -> None:
    for (first, last), value, style in entries:
        if isinstance(value, str) and value.startswith(("=", "+", "-", "@")):
            # The prefix keeps it text even after someone edits the cell.
            style = style._replace(quoted=True)
        look = formats[style]
        if last > first:
            sheet.merge_range(row, first, row, last, "", look)
        if value is None or value == "":
            sheet.write_blank(row, first, None, look)
        elif not isinstance(value, str):
            sheet.write_number(row, first, value, look)
        elif (text := within_cell(writable(value))).startswith("<r>"):
            # XlsxWriter would take this for its own markup, unless it comes in pieces.
            sheet.write_rich_string(row, first, look, text[0], look, text[1:], look)
        else:
            sheet.write_string(row, first, text, look)
