"""A worksheet written from the top down, which knows where its printed pages end."""

import math
from collections.abc import Sequence
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break

from joe_desktop.files.exports.workbook.cells import Cells, Entry
from joe_desktop.files.exports.workbook.grid import Grid
from joe_desktop.files.exports.workbook.styles import CHARACTER_POINTS, ROW_POINTS

Row = tuple[list[Entry], float]
"""With its height."""

# What can be printed on a Letter page inside the margins, in points.
PORTRAIT = (540, 690)
LANDSCAPE = (720, 510)
SMALLEST_SCALE = 0.5
UPRIGHT_SCALE = 0.68
"""The least at which a wide table is still printed upright."""
SQUEEZE = 1.2
"""A sheet of up to this many pages is shrunk to one."""


class Rows:
    def __init__(self, sheet: Any, grid: Grid, footer: str) -> None:
        self.sheet = sheet
        self.count = 0
        self.breaks_by_itself = False
        """For a lone table, whose pages should follow its filter."""
        self.cells = Cells(sheet, len(grid.widths))
        self._on_page = self._total = self._repeated = 0.0
        self._breaks: list[int] = []
        for index, width in enumerate(grid.widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_format.defaultRowHeight = ROW_POINTS
        sheet.sheet_format.customHeight = True
        self._set_up_printing(sum(grid.widths) * CHARACTER_POINTS, footer)

    def _set_up_printing(self, width: float, footer: str) -> None:
        sheet, upright = self.sheet, width * UPRIGHT_SCALE <= PORTRAIT[0]
        page_width, page_height = PORTRAIT if upright else LANDSCAPE
        self.pages_across = math.ceil(width * SMALLEST_SCALE / page_width)
        self._page_height = page_height * max(width / self.pages_across / page_width, 1)
        sheet.page_setup.orientation = "portrait" if upright else "landscape"
        sheet.page_setup.paperSize = 1
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = self.pages_across, 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_margins = PageMargins(0.5, 0.5, 0.5, 0.7, 0.3, 0.35)
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = footer, "&A, page &P of &N"
        sheet.oddFooter.left.size = sheet.oddFooter.right.size = 8

    @property
    def left_on_page(self) -> float:
        return self._page_height - self._on_page

    def keep_together(self, height: float) -> None:
        """Start a new printed page if this much would not fit on the present one."""
        # Excel takes only so many breaks.
        if self.breaks_by_itself or len(self._breaks) >= 1_000:
            return
        if self._on_page > self._repeated and self._on_page + height > self._page_height:
            self._breaks.append(self.count)
            self._on_page = self._repeated

    def add(self, entries: Sequence[Entry] = (), height: float = ROW_POINTS) -> None:
        self.keep_together(height)
        self.count += 1
        self._on_page += height
        self._total += height
        self.cells.add_row(self.count, entries, None if height == ROW_POINTS else height)

    def repeat_last(self, height: float) -> None:
        """Print the last row again at the top of each later page."""
        self.sheet.print_title_rows = f"{self.count}:{self.count}"
        self._repeated = height

    def finish(self) -> None:
        if self._total <= self._page_height * SQUEEZE and self.pages_across == 1:
            self.sheet.page_setup.fitToHeight = 1
        else:
            for row in self._breaks:
                self.sheet.row_breaks.append(Break(row))

    def skip(self, height: float) -> None:
        for _ in range(math.ceil(height / ROW_POINTS)):
            self.add()

    def anchor(self) -> str:
        """The next row's first cell."""
        return f"A{self.count + 1}"
