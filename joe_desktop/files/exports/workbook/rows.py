"""A worksheet written from the top down, which knows where its printed pages end."""

import math
from collections.abc import Sequence
from typing import Any

from joe_desktop.files.exports.workbook.cells import Entry, write_row
from joe_desktop.files.exports.workbook.grid import Grid, Span
from joe_desktop.files.exports.workbook.styles import (
    CHARACTER_POINTS,
    PIXELS_PER_POINT,
    ROW_POINTS,
    Formats,
)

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
_LETTER = 1


class Rows:
    def __init__(self, sheet: Any, formats: Formats, grid: Grid, footer: str) -> None:
        self.sheet, self._formats, self._grid = sheet, formats, grid
        self.count = 0
        self.breaks_by_itself = False
        """For a lone table, whose pages should follow its filter."""
        self._heights: list[float] = []
        self._on_page = self._total = self._repeated = 0.0
        self._breaks: list[int] = []
        self._turned = False
        for index, width in enumerate(grid.widths):
            sheet.set_column_pixels(
                index, index, round(width * CHARACTER_POINTS * PIXELS_PER_POINT)
            )
        sheet.hide_gridlines(2)
        sheet.set_default_row(ROW_POINTS)
        self._set_up_printing(sum(grid.widths) * CHARACTER_POINTS, footer)

    def _set_up_printing(self, width: float, footer: str) -> None:
        sheet, upright = self.sheet, width * UPRIGHT_SCALE <= PORTRAIT[0]
        page_width, page_height = PORTRAIT if upright else LANDSCAPE
        self.pages_across = math.ceil(width * SMALLEST_SCALE / page_width)
        self._page_height = page_height * max(width / self.pages_across / page_width, 1)
        if not upright:
            sheet.set_landscape()
        sheet.set_paper(_LETTER)
        sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        sheet.set_footer(f"&L&8{footer}&R&8&A, page &P of &N", {"margin": 0.35})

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

    def turn(self) -> None:
        self.keep_together(math.inf)
        self._turned = True

    def add(self, entries: Sequence[Entry] = (), height: float = ROW_POINTS) -> None:
        self.keep_together(height)
        self.count += 1
        self._on_page += height
        self._total += height
        self._heights.append(height)
        if height != ROW_POINTS:
            self.sheet.set_row(self.count - 1, height)
        write_row(self.sheet, self._formats, self.count - 1, entries)

    def repeat_last(self, height: float) -> None:
        """Print the last row again at the top of each later page."""
        self.sheet.repeat_rows(self.count - 1)
        self._repeated = height

    def finish(self) -> None:
        if (
            self._total <= self._page_height * SQUEEZE
            and self.pages_across == 1
            and not self._turned
        ):
            self.sheet.fit_to_pages(1, 1)
        else:
            self.sheet.fit_to_pages(self.pages_across, 0)
            self.sheet.set_h_pagebreaks(self._breaks)

    def skip(self, height: float) -> None:
        for _ in range(math.ceil(height / ROW_POINTS)):
            self.add()

    def place(self, chart: Any, description: str, columns: Span, top: int, count: int) -> None:
        """Put a chart over those columns, for `count` rows after the first `top`."""
        written = self._heights[top : top + count]
        height = sum(written) + (count - len(written)) * ROW_POINTS
        gap = 8 * bool(columns[0])
        width = self._grid.width(columns) * CHARACTER_POINTS - gap
        chart.set_size({"width": width * PIXELS_PER_POINT, "height": height * PIXELS_PER_POINT})
        where = {"x_offset": round(gap * PIXELS_PER_POINT), "object_position": 2}
        self.sheet.insert_chart(top, columns[0], chart, where | {"description": description})
