"""A sheet's rows as XML text.

openpyxl makes the styles, charts and print set-up, but takes 25 microseconds to write a cell, and
a province has millions. So it saves empty sheets, and the rows are put into them here.
"""

import io
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from joe_desktop.files.exports.report.blocks import Value
from joe_desktop.files.exports.text import cell_text
from joe_desktop.files.exports.workbook.grid import Span
from joe_desktop.files.exports.workbook.styles import Style, style_id

Entry = tuple[Span, Value, Style]

_NO_ROWS = re.compile(rb"<sheetData\s*/>|<sheetData>\s*</sheetData>")
_AFTER_MERGES = re.compile(rb"<conditionalFormatting|<printOptions|<pageMargins")
_IN_MEMORY_BYTES = 4_000_000


class Cells:
    def __init__(self, sheet: Any, columns: int) -> None:
        self._sheet = sheet
        self._letters = [get_column_letter(index + 1) for index in range(columns)]
        self._ids: dict[Style, int] = {}
        self._last_row = 1
        self._merges: list[str] = []
        self._rows = tempfile.SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115

    def add_row(self, number: int, entries: Iterable[Entry], height: float | None = None) -> None:
        tall = f' ht="{height:g}" customHeight="1"' if height else ""
        parts, letters, ids = [f'<row r="{number}"{tall}>'], self._letters, self._ids
        for (first, last), value, style in entries:
            if isinstance(value, str) and value.startswith(("=", "+", "-", "@")):
                # The prefix keeps it text even after someone edits the cell.
                style = style._replace(quoted=True)
            if (look := ids.get(style)) is None:
                look = ids[style] = style_id(self._sheet, style)
            start = f'<c r="{letters[first]}{number}" s="{look}"'
            if isinstance(value, str) and value:
                text = (
                    cell_text(value).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                )
                parts.append(
                    f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
                )
            elif value is None or isinstance(value, str):
                parts.append(f"{start}/>")
            else:
                parts.append(f'{start} t="n"><v>{value:.16g}</v></c>')
            if last > first:
                self._merges.append(f"{letters[first]}{number}:{letters[last]}{number}")
                if style.rule or style.boxed:
                    covered = letters[first + 1 : last + 1]
                    parts += [f'<c r="{letter}{number}" s="{look}"/>' for letter in covered]
        parts.append("</row>")
        self._last_row = number
        self._rows.write("".join(parts).encode())

    def write_into(self, empty_sheet: bytes, file: IO[bytes]) -> None:
        before, after = _NO_ROWS.split(empty_sheet)
        # Readers that trust the stated size would otherwise stop after the first cell.
        size = f'<dimension ref="A1:{self._letters[-1]}{self._last_row}"/>'.encode()
        file.write(re.sub(rb"<dimension [^>]*>", size, before) + b"<sheetData>")
        self._rows.seek(0)
        shutil.copyfileobj(self._rows, file)
        if self._merges:
            merges = "".join(f'<mergeCell ref="{merge}"/>' for merge in self._merges)
            place = next(_AFTER_MERGES.finditer(after)).start()
            after = b"%s<mergeCells>%s</mergeCells>%s" % (
                after[:place],
                merges.encode(),
                after[place:],
            )
        file.write(b"</sheetData>" + after)

    def close(self) -> None:
        self._rows.close()


def save_with_cells(book: Workbook, cells: Mapping[str, Cells], file: Path) -> None:
    """`cells` is by the sheets' titles."""
    shell = io.BytesIO()
    book.save(shell)
    by_part = {sheet.path[1:]: cells[sheet.title] for sheet in book.worksheets}
    with (
        zipfile.ZipFile(shell) as empty,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as whole,
    ):
        for name in empty.namelist():
            with whole.open(name, "w") as part:
                if name in by_part:
                    by_part[name].write_into(empty.read(name), part)
                else:
                    part.write(empty.read(name))
