"""Workbooks: .xlsx, .xls and .ods."""

import io
import zipfile

from joe_desktop.files.tables import local, xls
from joe_desktop.files.tables.marks import Marks, as_cell
from joe_desktop.files.tables.ods import ods_marks
from joe_desktop.files.tables.sheet import Sheet, require_room
from joe_desktop.files.tables.xlsx import repeated_text, xlsx_marks
from joe_desktop.model import InputError


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((local.ZIP_SIGNATURE, xls.SIGNATURE))


def read_spreadsheet(data: bytes, file: str) -> tuple[Sheet, ...]:
    try:
        if data.startswith(xls.SIGNATURE):
            return xls.xls_sheets(data, file)
        marks = _zipped_marks(data, file)
    except (InputError, MemoryError):
        raise
    except Exception:
        # Damage shows as any error of zip, zlib or XML.
        raise local.damaged(file) from None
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
                sheet = workbook.get_sheet_by_name(about.name)
                its.merged += sheet.merged_cell_ranges or []
                rows = [list(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
                hidden = about.visible != calamine.SheetVisibleEnum.Visible
                sheets.append(its.sheet(file, about.name, rows, hidden))
    except calamine.PasswordError:
        raise local.locked(file) from None
    except (calamine.CalamineError, OSError, OverflowError, ValueError):
        raise local.damaged(file) from None
    return tuple(sheets)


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
        return xlsx_marks(data, parts, file)
    if b"spreadsheet" in parts.get("mimetype", b""):
        return ods_marks(parts["content.xml"], file)
    raise local.not_a_workbook(file)


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as part:
        return part.read(member.file_size + 1)
