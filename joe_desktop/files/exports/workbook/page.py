"""One section of a report as one worksheet."""

import io
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.utils import get_column_letter

from joe_desktop.files.exports.report import maps
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    Map,
    Report,
    Section,
    Table,
    Text,
    Value,
    paragraphs,
)
from joe_desktop.files.exports.report.figures import number_format
from joe_desktop.files.exports.workbook.charts import Charts
from joe_desktop.files.exports.workbook.grid import (
    WIDEST_LETTER,
    Grid,
    Span,
    height,
    lines,
    wanted_width,
)
from joe_desktop.files.exports.workbook.rows import Entry, Rows
from joe_desktop.files.exports.workbook.styles import (
    BODY,
    CHARACTER_POINTS,
    HEADER,
    ROW_POINTS,
    TITLE,
    TONES,
    Style,
    scored,
)

TEXT_WIDTH = 102
CHART_WIDTH = 42
"""The least, beside a table."""
CHART_POINTS = 12 * ROW_POINTS
WIDE_CHART_POINTS = 18 * ROW_POINTS
MAP_POINTS = 21 * ROW_POINTS
LONG_TABLE_ROWS = 25
TILES_ACROSS = 6


class Page:
    def __init__(
        self,
        sheet: Any,
        report: Report,
        section: Section,
        charts: Charts,
        progress: Callable[[float], None],
    ) -> None:
        self._sheet, self._section, self._charts, self._progress = sheet, section, charts, progress
        self._settings = report.settings
        self._tables = [block for block in section.blocks if isinstance(block, Table)]
        self._first = section is report.sections[0]
        self._title = report.title if self._first else section.name
        self._main = next((t for t in self._tables[:1] if not t.title), None)
        self._lay_out()
        self._rows = Rows(sheet, self._grid, f"Joe Desktop. For the {report.audience}.")

    def _lay_out(self) -> None:
        """A sheet's columns must be settled before its first row is written."""
        leading = [] if self._first else self._tables[:1]
        alike = [t for t in self._tables if leading and _titles(t) == _titles(leading[0])]
        widths = [
            max(wanted_width(column, self._settings) for column in same)
            for same in zip(*(table.columns for table in alike), strict=True)
        ]
        grid = self._grid = Grid(widths, TEXT_WIDTH)
        self._text = grid.span(0, TEXT_WIDTH)
        room = max(sum(grid.widths), 0 if self._first else 165)
        self._spans: dict[int, list[Span]] = {}
        for table in self._tables:
            if alike and _titles(table) == _titles(alike[0]):
                spans = [(index, index) for index in range(len(widths))]
            else:
                spans = grid.place(table, self._settings, room - CHART_WIDTH * bool(table.chart))
            self._spans[id(table)] = spans
            if table.chart and not self._first:
                grid.span(spans[-1][1] + 1, CHART_WIDTH + 22)

    def write(self) -> None:
        self._progress(0)
        opening = [*self._paragraphs(self._title, TITLE)]
        opening += self._paragraphs(self._section.purpose, TONES["muted"])
        blocks = list(self._section.blocks)
        while blocks and isinstance(blocks[0], Text):
            opening += self._text_rows(blocks[0])
            del blocks[0]
        if self._main:
            opening += self._paragraphs(self._main.note, TONES["muted"])
            self._freeze(self._main, header=len(opening) + 1)
        for row in opening:
            self._rows.add(*row)
        for block in blocks:
            self._block(block)

    def _freeze(self, main: Table, header: int) -> None:
        sheet, last = self._sheet, get_column_letter(len(main.columns))
        if main.columns[0].title == "Item":
            return
        sheet.auto_filter.ref = f"A{header}:{last}{header + len(main)}"
        alone = self._section.blocks[-1] is main
        named = 2 if main.columns[1].title == "Watershed" else 1
        # Over a short table that others follow, a fixed header would title the wrong columns.
        if alone or len(main) > LONG_TABLE_ROWS:
            sheet.freeze_panes = f"{get_column_letter(named + 1)}{header + 1}"
        else:
            sheet.freeze_panes = "A2"
        # It would be printed above the later tables too, so they must be a small part of the sheet.
        if alone or len(main) > max(LONG_TABLE_ROWS, 2 * sum(map(len, self._tables[1:]))):
            sheet.print_title_rows = f"{header}:{header}"
            self._rows.repeated = self._header(main, self._spans[id(main)])[1]
        self._rows.breaks_by_itself = alone
        if self._rows.pages_across > 1:
            sheet.print_title_cols = f"A:{get_column_letter(named)}"

    def _block(self, block: Block) -> None:
        if isinstance(block, Text):
            self._say(block, 3 * ROW_POINTS if block.tone == "heading" else 0)
        elif isinstance(block, Table):
            self._table(block)
        elif isinstance(block, Chart):
            self._rows.add()
            self._rows.keep_together(WIDE_CHART_POINTS)
            self._chart(block, self._text, WIDE_CHART_POINTS)
            self._rows.skip(WIDE_CHART_POINTS)
        else:
            self._map(block)

    def _paragraphs(self, text: str, style: Style) -> Iterator[tuple[list[Entry], float]]:
        width = self._grid.width(self._text) - 2 * style.indent
        for piece in paragraphs(text):
            count = lines(piece, width / (1.08 if style.bold else 1), style.size)
            yield [(self._text, piece, style)], height(count, style.size) + 4 * bool(style.paper)

    def _text_rows(self, text: Text) -> list[tuple[list[Entry], float]]:
        words = f"•  {text.text}" if text.tone == "point" else text.text
        rows = list(self._paragraphs(words, TONES[text.tone]))
        if rows and text.tone == "heading":
            rows[0] = rows[0][0], rows[0][1] + 6
        return rows

    def _say(self, text: Text, with_next: float = 0) -> None:
        rows = self._text_rows(text)
        self._rows.keep_together(sum(height for _, height in rows[:3]) + with_next)
        for row in rows:
            self._rows.add(*row)

    def _table(self, table: Table) -> None:
        spans, rows = self._spans[id(table)], self._rows
        header, header_height = self._header(table, spans)
        chart_height = self._chart_height(table)
        if table is not self._main:
            body = max(min(len(table), LONG_TABLE_ROWS) * ROW_POINTS + header_height, chart_height)
            self._say(Text(table.title, "heading"), body + 2 * ROW_POINTS * bool(table.note))
            self._say(Text(table.note, "muted"))
        if table.chart:
            beside = spans[-1][1] + 1, len(self._grid.widths) - 1
            self._chart(table.chart, beside, chart_height, gap=8)
        rows.add(header, header_height)
        top, used = rows.count + 1, header_height
        widths = [self._grid.width(span) - 2 for span in spans]
        for index, values in enumerate(zip(*(c.values for c in table.columns), strict=True)):
            if index % 500 == 499:
                self._progress(index / len(table))
            entries, row_height = self._row(table.columns, values, spans, widths)
            rows.add(entries, row_height)
            used += row_height
        rows.skip(chart_height - used)
        self._shade_responses(table, spans, top)

    def _chart_height(self, table: Table) -> float:
        if table.chart is None:
            return 0
        bars = len(table.chart.categories)
        return (bars + 3) * ROW_POINTS if bars else CHART_POINTS

    def _header(self, table: Table, spans: list[Span]) -> tuple[list[Entry], float]:
        entries: list[Entry] = []
        count = 1
        for span, column in zip(spans, table.columns, strict=True):
            style = HEADER if column.is_text else HEADER._replace(align="right", indent=0)
            if column.kind == "score":
                style = HEADER._replace(align="center", indent=0)
            entries.append((span, column.title, style._replace(vertical="top")))
            count = max(count, lines(column.title, (self._grid.width(span) - 2) / 1.08))
        # The filter's button sits in the bottom corner.
        return entries, height(count) + (12 if self._main is table else 0)

    def _row(
        self,
        columns: Sequence[Column],
        values: Sequence[Value],
        spans: list[Span],
        widths: list[float],
    ) -> tuple[list[Entry], float]:
        entries: list[Entry] = []
        count = 1
        for column, value, span, width in zip(columns, values, spans, widths, strict=True):
            if isinstance(value, str) and (len(value) * WIDEST_LETTER > width or "\n" in value):
                count = max(count, lines(value, width))
            entries.append((span, value, self._style(column, value)))
        return entries, height(count)

    def _style(self, column: Column, value: Value) -> Style:
        if value is None:
            return BODY
        if isinstance(value, str):
            align = "left" if column.is_text else "right"
            return _cell_style(align, "@" if column.kind == "id" else "General", True)
        if column.kind == "score":
            return scored(BODY._replace(bold=True, format="0"), int(value))
        if column.is_text:
            return _cell_style("left", "0")
        return _cell_style("right", number_format(value, column, self._settings))

    def _shade_responses(self, table: Table, spans: list[Span], top: int) -> None:
        shaded = [s for s, c in zip(spans, table.columns, strict=True) if c.kind == "response"]
        if shaded and len(table):
            first, last = get_column_letter(shaded[0][0] + 1), get_column_letter(shaded[-1][1] + 1)
            scale = ColorScaleRule("num", 0, "FFF0A070", None, None, None, "num", 1, "FFFFFFFF")
            self._sheet.conditional_formatting.add(f"{first}{top}:{last}{self._rows.count}", scale)

    def _chart(self, chart: Chart, span: Span, points: float, gap: float = 0) -> None:
        drawing = self._charts.draw(chart, span, self._rows.count, round(points / ROW_POINTS), gap)
        self._sheet.add_chart(drawing)

    def _map(self, block: Map) -> None:
        rows = self._rows
        if maps.as_tiles(block):
            self._tiles(block)
        else:
            width = self._grid.width(self._text) * CHARACTER_POINTS - 6
            self._say(Text(block.title, "heading"), MAP_POINTS + ROW_POINTS)
            image = Image(io.BytesIO(maps.picture(block, width, MAP_POINTS)))
            image.width, image.height = round(width * 4 / 3), round(MAP_POINTS * 4 / 3)
            self._sheet.add_image(image, rows.anchor())
            rows.skip(MAP_POINTS + 1)
        self._say(Text(block.note, "muted"))

    def _tiles(self, block: Map) -> None:
        self._say(Text(block.title, "heading"), 6 * ROW_POINTS)
        each = (self._text[1] + 1) // TILES_ACROSS
        spans = [(index * each, (index + 1) * each - 1) for index in range(TILES_ACROSS)]
        style = Style(size=8, wrap=True, boxed=True)
        for heading, places in maps.tile_rows(block, TILES_ACROSS):
            self._say(Text(heading, "muted"), 3 * ROW_POINTS)
            labels = [maps.tile_label(place, self._settings) for place in places]
            entries: list[Entry] = [
                (span, label, scored(style, place.fsa))
                for span, label, place in zip(spans, labels, places, strict=False)
            ]
            count = max(lines(label, self._grid.width(spans[0]) - 1, 8) for label in labels)
            self._rows.add(entries, height(count, 8) + 8)


def _titles(table: Table) -> list[str]:
    return [column.title for column in table.columns]


@cache
def _cell_style(align: str, format: str, wrap: bool = False) -> Style:
    if align == "left":
        return BODY._replace(format=format, wrap=wrap)
    # LibreOffice indents from the right unevenly, so the format leaves the space.
    padded = format if wrap else ";".join(f"{part}_)" for part in format.split(";"))
    return BODY._replace(align=align, indent=0, format=padded, wrap=wrap)
