"""An old .xls workbook, read by xlrd."""

import io
from typing import Any

from joe_desktop.files.tables import local, marks
from joe_desktop.files.tables.cells import Cell
from joe_desktop.files.tables.marks import Marks
from joe_desktop.files.tables.sheet import Sheet, require_room

SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def xls_sheets(data: bytes, file: str) -> tuple[Sheet, ...]:
    import xlrd

    # A newer workbook that has a password is kept in the old container too.
    if _ENCRYPTED in data:
        raise local.locked(file)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise local.locked(file) from None
        if "find workbook" in str(error):
            raise local.not_a_workbook(file) from None
        raise
    require_room(sum(sheet.nrows * sheet.ncols for sheet in book.sheets()), 1, file)
    formats = {key: each.format_str for key, each in book.format_map.items()}
    styles = [formats.get(style.format_key) or "" for style in book.xf_list]
    return tuple(_sheet(sheet, styles, file) for sheet in book.sheets())


def _sheet(sheet: Any, styles: list[str], file: str) -> Sheet:
    import xlrd

    found = Marks(
        hidden_rows=[range(n, n + 1) for n, row in sheet.rowinfo_map.items() if row.hidden],
        hidden_columns=[range(n, n + 1) for n, each in sheet.colinfo_map.items() if each.hidden],
        merged=[
            ((top, left), (end - 1, right - 1)) for top, end, left, right in sheet.merged_cells
        ],
    )

    def read(cell: Any, place: tuple[int, int]) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return marks.error_cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return marks.as_cell(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE and abs(cell.value) < 500_000:
            return marks.as_cell(xlrd.xldate_as_datetime(cell.value, sheet.book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            found.show(place, cell.value, styles[cell.xf_index])
        return marks.as_cell(cell.value)

    rows = [
        [read(cell, (row, column)) for column, cell in enumerate(content)]
        for row, content in enumerate(sheet.get_rows())
    ]
    return found.sheet(file, sheet.name, rows, hidden=bool(sheet.visibility))
