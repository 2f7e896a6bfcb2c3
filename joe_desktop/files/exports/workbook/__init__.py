"""The Excel summary. XlsxWriter sends each row to disk as it comes, so memory stays level."""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.files.exports.report.blocks import Report
from joe_desktop.files.exports.text import writable
from joe_desktop.files.exports.workbook.charts import Charts
from joe_desktop.files.exports.workbook.page import Page
from joe_desktop.files.exports.workbook.pictures import Pictures
from joe_desktop.files.exports.workbook.styles import FONT, SIZE, Formats

# Column widths are counted in the default font, so it must be one that every system has.
_OPTIONS = {
    "constant_memory": True,
    "default_format_properties": {"font_name": FONT, "font_size": SIZE},
}


def write_workbook(report: Report, file: Path, progress: Progress = None) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = Workbook(file, _OPTIONS | {"tmpdir": folder})
        try:
            _write_sheets(book, report, progress)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            # After a cancelled export, Windows could not delete the rows while they are open.
            for sheet in book.worksheets():
                sheet.row_data_fh.close()


def _write_sheets(book: Workbook, report: Report, progress: Progress) -> None:
    book.set_properties({"author": "Joe Desktop", "title": writable(report.title)[:255]})
    sheets = [book.add_worksheet(section.name) for section in report.sections]
    formats = Formats(book)
    charts = Charts(book, formats)
    with ThreadPoolExecutor(1) as pool:
        pictures = Pictures(pool)
        for index, (sheet, section) in enumerate(zip(sheets, report.sections, strict=True)):
            step = part_of(progress, index / len(sheets), (index + 1) / len(sheets))
            Page(sheet, formats, report, section, charts, pictures, step).write()
        pictures.insert()
