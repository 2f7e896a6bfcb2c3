"""The Excel summary."""

from pathlib import Path

from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.files.exports.books import workbook
from joe_desktop.files.exports.report.blocks import Report
from joe_desktop.files.exports.workbook.charts import Charts
from joe_desktop.files.exports.workbook.page import Page
from joe_desktop.files.exports.workbook.styles import set_default_font


def write_workbook(report: Report, file: Path, progress: Progress = None) -> None:
    with workbook(file, report.title) as book:
        set_default_font(book)
        sheets = [book.create_sheet(section.name) for section in report.sections]
        charts = Charts(book)
        for index, (sheet, section) in enumerate(zip(sheets, report.sections, strict=True)):
            step = part_of(progress, index / len(sheets), (index + 1) / len(sheets))
            Page(sheet, report, section, charts, step).write()
