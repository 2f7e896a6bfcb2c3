"""Workbooks: .xlsx, .xls and .ods."""

import io
import zipfile

from joe_desktop.files.tables.cells import Cell, Unreadable
from joe_desktop.files.tables.local import ZIP_SIGNATURE, check_archive, damaged
from joe_desktop.files.tables.sheet import Sheet
from joe_desktop.model import InputError

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((ZIP_SIGNATURE, _OLE_SIGNATURE))


def read_spreadsheet(data: bytes, file: str) -> tuple[Sheet, ...]:
    from python_calamine import CalamineWorkbook

    try:
        if data.startswith(ZIP_SIGNATURE):
            check_archive(zipfile.ZipFile(io.BytesIO(data)), file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in workbook.sheet_names
        }
    except InputError:
        raise
    except Exception:
        raise damaged(file) from None
    return tuple(
        Sheet(file, name, [[_cell(value) for value in row] for row in grid])
        for name, grid in grids.items()
    )


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str | float):
        return value
    if isinstance(value, int):
        return float(value)
    return Unreadable(str(value), f"The cell holds a date or time ({value}). Type it again.")
