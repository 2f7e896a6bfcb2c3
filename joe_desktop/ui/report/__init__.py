"""The PDF report. It needs Qt's fonts, but no window and no display."""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QApplication

from joe_desktop.analysis.progress import Progress
from joe_desktop.files.exports.report.blocks import Report
from joe_desktop.ui.fonts import font_warning
from joe_desktop.ui.report.contents import Entry, bound, draw_contents
from joe_desktop.ui.report.paper import Paper
from joe_desktop.ui.report.sections import draw_section

FEWEST_LISTED = 3
"""A report with fewer sections needs no list of contents."""


def draw_pdf(
    report: Report, progress: Progress = None, warn: Callable[[str], None] | None = None
) -> bytes:
    _start_qt()
    file = QBuffer()
    file.open(QBuffer.OpenModeFlag.WriteOnly)
    sections = [section for section in report.sections if not section.detail]
    with Paper(file, report.title, f"Joe Desktop. For the {report.audience}.") as paper:
        entries = [Entry(sections[0], *draw_section(paper, report, sections[0]))]
        # The list of contents follows the brief, but is drawn last, once its pages are known.
        contents = paper.number + 1
        listed = len(sections) >= FEWEST_LISTED
        paper.turn(contents + listed)
        for index, section in enumerate(sections[1:], 1):
            paper.progress = partial(progress, index / len(sections)) if progress else None
            entries.append(Entry(section, *draw_section(paper, report, section)))
        if listed:
            paper.turn(contents)
            links = draw_contents(paper, report, entries)
    if warn and (warning := font_warning(paper.characters)):
        warn(warning)
    drawn = bytes(file.data().data())
    return bound(drawn, paper, entries, links, contents) if listed else drawn


def _start_qt() -> None:
    if QApplication.instance() is not None:
        return
    # Windows and macOS always have a display, and find their fonts only through it.
    headless = sys.platform not in ("win32", "darwin")
    platform = ["-platform", "offscreen"] if headless else []
    QApplication(["joe-model", *platform])
