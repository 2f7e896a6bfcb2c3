"""Writing any workbook: a row at a time, with typed text kept as text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell

from joe_desktop.files.exports.text import cell_text, writable

MAX_ROWS = 1_048_576


@contextmanager
def workbook(file: Path, title: str, description: str = "") -> Iterator[Workbook]:
    """Saved when the block ends. Rows go to disk as they come, so memory stays level."""
    book = Workbook(write_only=True)
    book.properties.creator = "Joe Desktop"
    book.properties.title = writable(title)[:255]
    book.properties.description = description or None
    try:
        yield book
        book.save(file)
    except BaseException:
        _discard(book)
        raise


def _discard(book: Workbook) -> None:
    """openpyxl would keep each unfinished sheet open in the temporary folder until exit."""
    sheet: Any
    for sheet in book.worksheets:
        with suppress(Exception):
            sheet.close()
        with suppress(Exception):
            sheet._writer.cleanup()


def fill(cell: Cell, value: str | float | None) -> Cell:
    if isinstance(value, str):
        cell.value = cell_text(value)
        # openpyxl takes "=..." for a formula and "#N/A" for an error.
        cell.data_type = "s"
    else:
        cell.value = value
    return cell


def plain_row(sheet: Any, values: Iterable[str | float | None]) -> None:
    def cell(value: str | float | None) -> Cell | float | None:
        if not isinstance(value, str):
            return value
        return fill(WriteOnlyCell(sheet), value) if value else None

    sheet.append([cell(value) for value in values])
