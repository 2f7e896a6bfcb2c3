"""Workbooks: .xlsx, .xls and .ods."""

import io
import math
import zipfile
from typing import Any

from joe_desktop.files.tables import local
from joe_desktop.files.tables.cells import Cell, Unreadable
from joe_desktop.files.tables.marks import Marks
from joe_desktop.files.tables.ods import ods_marks
from joe_desktop.files.tables.sheet import Sheet, require_room
from joe_desktop.files.tables.xlsx import xlsx_marks
from joe_desktop.model import InputError

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_NOT_FINITE = Unreadable("#NUM!", "The cell does not hold a finite number. Enter one.")


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((local.ZIP_SIGNATURE, _OLE_SIGNATURE))


def read_spreadsheet(data: bytes, file: str) -> tuple[Sheet, ...]:
    import python_calamine as calamine

    try:
        marks = _marks(data, file)
        require_room(sum(each.rows * each.columns for each in marks.values()), 1, file)
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        return tuple(
            Sheet(
                file,
                about.name,
                _rows(workbook.get_sheet_by_name(about.name), marks.get(about.name, Marks())),
                hidden=about.visible != calamine.SheetVisibleEnum.Visible,
            )
            for about in workbook.sheets_metadata
            if about.typ == calamine.SheetTypeEnum.WorkSheet
        )
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except calamine.PasswordError:
        raise local.locked(file) from None
    except BaseException:
        # Damage shows as any error of zip, zlib or XML, or as a Rust panic, which is no Exception.
        raise local.damaged(file) from None


def _marks(data: bytes, file: str) -> dict[str, Marks]:
    if data.startswith(_OLE_SIGNATURE):
        if _ENCRYPTED in data:
            raise local.locked(file)
        return {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        local.check_archive(archive, file)
        # Unpacking every part proves that none is larger than it claims, or damaged.
        parts = {
            member.filename.replace("\\", "/").lower(): _unpacked(archive, member)
            for member in archive.infolist()
        }
    if b"encryption-data" in parts.get("meta-inf/manifest.xml", b""):
        raise local.locked(file)
    if "xl/workbook.xml" in parts:
        found = xlsx_marks(parts)
    elif b"spreadsheet" in parts.get("mimetype", b""):
        found = ods_marks(parts["content.xml"], file)
    else:
        raise InputError(
            f"{file}: This is not a workbook that can be read. Save it as .xlsx, .ods or CSV; "
            "if it is a zip file of tables, unpack it first."
        )
    for name, each in found.items():
        require_room(each.rows, each.columns, f"{file}, sheet {name}")
    return found


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as part:
        return part.read(member.file_size + 1)


def _rows(sheet: Any, marks: Marks) -> list[list[Cell]]:
    rows = [
        [value if type(value) is str else _cell(value) for value in row]
        for row in sheet.to_python(skip_empty_area=False)
    ]
    for (row, column), mark in marks.cells.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = mark
    # A cell that is merged downwards holds for every row that it covers.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        for below in rows[top + 1 : bottom + 1] if left == right else ():
            if left < min(len(below), len(rows[top])):
                below[left] = rows[top][left]
    return rows


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else _NOT_FINITE
    return Unreadable(
        str(value),
        f"The cell holds a date or a time ({value}), perhaps made by the spreadsheet from what "
        "was typed. Format it as a number or as text, and type it again.",
    )
