"""Workbooks: .xlsx, .xls and .ods."""

import io
import math
import zipfile
from typing import Any

from joe_desktop.files.tables import compound, local, xls
from joe_desktop.files.tables.cells import Cell, Unreadable
from joe_desktop.files.tables.marks import Marks
from joe_desktop.files.tables.ods import ods_marks
from joe_desktop.files.tables.sheet import Sheet, require_room
from joe_desktop.files.tables.xlsx import repeated_text, xlsx_marks
from joe_desktop.model import InputError

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_NOT_FINITE = Unreadable("#NUM!", "The cell does not hold a finite number. Enter one.")


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((local.ZIP_SIGNATURE, compound.SIGNATURE))


def read_spreadsheet(data: bytes, file: str) -> tuple[Sheet, ...]:
    try:
        marks = (_old_marks if data.startswith(compound.SIGNATURE) else _zipped_marks)(data, file)
    except (InputError, MemoryError):
        raise
    except Exception:
        # Damage shows as any error of zip, zlib or XML.
        raise local.damaged(file) from None
    for name, each in marks.items():
        require_room(each.rows, each.columns, f"{file}, sheet {name}")
    require_room(sum(each.rows * each.columns for each in marks.values()), 1, file)
    try:
        return _sheets(data, file, marks)
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except Exception as error:
        raise local.reader_failed(file, "python-calamine", error) from error
    except BaseException:
        # Some damage makes calamine panic, and a Rust panic is no Exception.
        raise local.damaged(file) from None


def _sheets(data: bytes, file: str, marks: dict[str, Marks]) -> tuple[Sheet, ...]:
    import python_calamine as calamine

    sheets = []
    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in workbook.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                its = marks.get(about.name, Marks())
                sheet = Sheet(
                    file,
                    about.name,
                    _rows(workbook.get_sheet_by_name(about.name), its),
                    hidden=about.visible != calamine.SheetVisibleEnum.Visible,
                    hidden_rows=tuple(its.hidden_rows),
                    hidden_columns=tuple(its.hidden_columns),
                    suffixes=its.suffixes,
                )
                sheets.append(sheet)
    except calamine.PasswordError:
        raise local.locked(file) from None
    except (calamine.CalamineError, OSError, OverflowError, ValueError):
        raise local.damaged(file) from None
    return tuple(sheets)


def _old_marks(data: bytes, file: str) -> dict[str, Marks]:
    # A newer workbook that has a password is kept in the old container too.
    if _ENCRYPTED in data:
        raise local.locked(file)
    stream = compound.read_stream(data, ("Workbook", "Book"))
    if stream is None:
        raise _not_a_workbook(file)
    if xls.is_locked(stream):
        raise local.locked(file)
    return xls.xls_marks(stream)


def _not_a_workbook(file: str) -> InputError:
    return InputError(
        f"{file}: This is not a workbook that can be read. Save it as .xlsx, .ods or CSV; "
        "if it is a zip file of tables, unpack it first."
    )


def _zipped_marks(data: bytes, file: str) -> dict[str, Marks]:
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
        local.require_within_size(repeated_text(parts), file)
        return xlsx_marks(parts)
    if b"spreadsheet" in parts.get("mimetype", b""):
        return ods_marks(parts["content.xml"], file)
    raise _not_a_workbook(file)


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
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or marks.merged:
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
