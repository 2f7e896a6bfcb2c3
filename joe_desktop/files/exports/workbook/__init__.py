"""The Excel summary."""

from contextlib import ExitStack, closing
from pathlib import Path

from openpyxl import Workbook

from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.files.exports.books import describe
from joe_desktop.files.exports.report.blocks import Report
from joe_desktop.files.exports.workbook.cells import save_with_cells
from joe_desktop.files.exports.workbook.charts import DATA_SHEET, Charts
from joe_desktop.files.exports.workbook.page import Page
from joe_desktop.files.exports.workbook.styles import set_default_font


def write_workbook(report: Report, file: Path, progress: Progress = None) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    describe(book, report.title)
    set_default_font(book)
    sheets = [book.create_sheet(section.name) for section in report.sections]
    charts = Charts(book)
    with ExitStack() as stack:
        cells = {DATA_SHEET: stack.enter_context(closing(charts.cells))}
        for index, (sheet, section) in enumerate(zip(sheets, report.sections, strict=True)):
            step = part_of(progress, index / len(sheets), (index + 1) / len(sheets))
            page = Page(sheet, report, section, charts, step)
            cells[sheet.title] = stack.enter_context(closing(page.cells))
            page.write()
        save_with_cells(book, cells, file)
