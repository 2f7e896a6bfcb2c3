"""One section of a report as one worksheet."""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain, dropwhile, pairwise, takewhile
from typing import Any

from joe_desktop.files.exports.books import MAX_ROWS
from joe_desktop.files.exports.report import look, maps
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    Figures,
    Map,
    PageBreak,
    Report,
    ReportTable,
    Section,
    Text,
    Value,
    paragraphs,
)
from joe_desktop.files.exports.report.descriptions import describe_chart, describe_map
from joe_desktop.files.exports.report.figures import number_format
from joe_desktop.files.exports.text import writable
from joe_desktop.files.exports.workbook import brief
from joe_desktop.files.exports.workbook.cells import Entry
from joe_desktop.files.exports.workbook.charts import Charts
from joe_desktop.files.exports.workbook.grid import (
    BOLD,
    MOST_LINES,
    PADDING,
    STEP,
    WIDEST_LETTER,
    Grid,
    Span,
    fitted,
    height,
    lines,
    pieces,
    wanted_width,
)
from joe_desktop.files.exports.workbook.pictures import Pictures
from joe_desktop.files.exports.workbook.rows import Row, Rows
from joe_desktop.files.exports.workbook.styles import (
    BODY,
    CHARACTER_POINTS,
    HEADER,
    ID,
    ROW_POINTS,
    TITLE,
    TONES,
    WORDS,
    WRAPPED,
    Formats,
    Style,
    flush_right,
    scored,
)

PAGE_WIDTH = 120
BESIDE_BARS = 66
BESIDE_CURVE = 54
BULLET = (STEP, PAGE_WIDTH - 3 * STEP, 2 * STEP)
TILES = (PAGE_WIDTH // 6,) * 6
CURVE_ROWS = 11
CHART_ROWS = 16
MAP_ROWS = (16, 25)
"""The least and the most, with two for its note. It takes what is left of the page."""
BRIEF_MAP_ROWS = (8, 18)
"""The least and the most. It gives way to the rest of its page."""
PAIRED_MAP_ROWS = 22
UNDER_MAP_POINTS = 6
SHORT_TABLE_ROWS = 25
MOST_TABLE_ROWS = MAX_ROWS - 100
RESPONSE_SHADES = {
    "type": "2_color_scale",
    "min_type": "num",
    "min_value": 0,
    "min_color": "#f0a070",
    "max_type": "num",
    "max_value": 1,
    "max_color": "#ffffff",
}


class Page:
    """A lone table has the sheet's own columns. Other sheets are a page wide, and merge cells."""

    def __init__(
        self,
        sheet: Any,
        formats: Formats,
        report: Report,
        section: Section,
        charts: Charts,
        pictures: Pictures,
        progress: Callable[[float], None],
    ) -> None:
        self._sheet, self._section, self._charts, self._progress = sheet, section, charts, progress
        self._settings, self._pictures = report.settings, pictures
        tables = sum(isinstance(block, ReportTable) for block in section.blocks)
        self._formats, self._is_brief = formats, section is report.sections[0]
        self._others = report.sections[1:]
        self._lone = section.lone_table if tables == 1 and not self._is_brief else None
        self._title = report.title if self._is_brief else section.name
        self._opening_rows: dict[int, list[list[Row]]] = {}
        self._lay_out()
        self._rows = Rows(sheet, formats, self._grid, f"Joe Desktop. For the {report.audience}.")

    def _lay_out(self) -> None:
        """A sheet's columns must be settled before its first row is written."""
        blocks = self._section.blocks
        wanted: dict[tuple[str, ...], list[int]] = {}
        tables = [block for block in blocks if isinstance(block, ReportTable)]
        for table in tables:
            own = [wanted_width(column, self._settings) for column in table.columns]
            wanted[_titles(table)] = list(map(max, own, wanted.get(_titles(table), own)))
        if self._lone is None:
            self._widths = {_titles(t): fitted(t, wanted[_titles(t)], _room(t)) for t in tables}
            text = PAGE_WIDTH
        else:
            self._widths, edges = wanted, list(accumulate(wanted[_titles(self._lone)]))
            text = next((edge for edge in edges if edge >= PAGE_WIDTH), max(edges[-1], 80))
        layouts: list[Sequence[int]] = [[text], *self._widths.values()]
        # A bullet's margin would split a lone table's columns, which could then not be sorted.
        if self._lone is None:
            layouts += [BULLET for b in blocks if isinstance(b, Text) and b.tone == "point"]
        layouts += [TILES for b in blocks if isinstance(b, Map) and maps.as_tiles(b)]
        layouts += brief.LAYOUTS * self._is_brief
        self._grid = Grid(layouts)
        (self._text,) = self._grid.spans([text])

    def write(self) -> None:
        self._progress(0)
        opening = self._paragraphs(self._title, TITLE)
        opening += self._text_rows(Text(self._section.purpose, "muted"))
        blocks = self._section.blocks
        if (table := self._lone) is not None:
            note = table.note if len(table) else "There are no watersheds yet."
            for block in (*blocks[:-1], Text(note, "muted")):
                opening += self._text_rows(block) if isinstance(block, Text) else []
            if len(table) > MOST_TABLE_ROWS:
                text = f"A sheet has room for only the first {MOST_TABLE_ROWS:,} rows."
                opening += self._text_rows(Text(text, "notice"))
            self._freeze(table, header=len(opening) + 1)
        for row in opening:
            self._rows.add(*row)
        for block, following in pairwise([*(blocks if table is None else [table]), Text("")]):
            self._block(block, following)
        if self._is_brief:
            self._say(Text("The other sheets", "heading"), len(self._others) * ROW_POINTS)
            brief.add_links(self._rows, self._grid, self._formats, self._others)
        self._rows.finish()

    def _freeze(self, table: ReportTable, header: int) -> None:
        sheet = self._sheet
        named = 2 if _titles(table)[:2] == ("ID", "Watershed") else 1
        sheet.freeze_panes(header, named)
        self._rows.breaks_by_itself = True
        if self._rows.pages_across > 1:
            sheet.repeat_columns(0, named - 1)

    def _block(self, block: Block, following: Block) -> None:
        if isinstance(block, Text):
            below = self._text_rows(following)[:3] if isinstance(following, Text) else []
            kept = max(3 * ROW_POINTS, sum(points for _, points in below))
            self._say(block, kept if block.tone == "heading" else 0)
        elif isinstance(block, ReportTable):
            self._table(block)
        elif isinstance(block, Chart):
            count = len(block.categories) * 3 // 2 + 4 if block.categories else CHART_ROWS
            self._say(Text(block.title, "heading"), count * ROW_POINTS)
            self._chart(block, self._text, self._rows.count, count)
            self._rows.skip(count * ROW_POINTS)
        elif isinstance(block, Figures):
            for row in brief.figure_rows(block, self._grid):
                self._rows.add(*row)
        elif isinstance(block, PageBreak):
            self._rows.turn()
        else:
            self._map(block)

    def _paragraphs(self, text: str, style: Style, span: Span | None = None) -> list[Row]:
        span = span or self._text
        width = (self._grid.width(span) - 0.5 - 2 * style.indent) / (BOLD if style.bold else 1)
        return [
            (
                [(span, piece, style)],
                height(lines(piece, width, style.size), style.size) + style.air,
            )
            for piece in paragraphs(text)
        ]

    def _text_rows(self, text: Text) -> list[Row]:
        style = TONES[text.tone]
        if text.tone != "point" or self._lone is not None:
            return self._paragraphs(text.text, style)
        margin, narrow, spare = self._grid.spans(BULLET)
        # Text that might or might not wrap would leave a gap, so it gets less room, and does.
        full = sum(BULLET[1:])
        sure = lines(text.text, full - 1) == lines(text.text, full * 1.04)
        rows = self._paragraphs(text.text, style, (narrow[0], spare[1]) if sure else narrow)
        for entries, _ in rows[:1]:
            entries.insert(0, (margin, "•", style._replace(align="center")))
        return rows

    def _say(self, text: Text, with_next: float = 0) -> None:
        rows = self._text_rows(text)
        self._rows.keep_together(sum(height for _, height in rows[:3]) + with_next)
        for row in rows:
            self._rows.add(*row)

    def _table(self, table: ReportTable) -> None:
        rows, spans = self._rows, self._grid.spans(self._widths[_titles(table)])
        header, opening = self._header(table, spans), self._opening(table, spans)
        if table is not self._lone:
            note = Text(table.note, "muted")
            body = list(chain.from_iterable(opening))
            first = body if len(table) <= SHORT_TABLE_ROWS else body[:8]
            needed = sum(points for _, points in (*self._text_rows(note), header, *first))
            curve = table.chart and not table.chart.categories
            self._say(
                Text(table.title, "heading"),
                max(needed, (CURVE_ROWS + 1) * ROW_POINTS * bool(curve)),
            )
            self._say(note)
        rows.add(*header)
        top = rows.count
        # Printed again on every later page, so it suits only a table that ends the sheet.
        if table is self._section.blocks[-1] and not table.chart and not self._is_brief:
            rows.repeat_last(header[1])
        for index in range(min(len(table), MOST_TABLE_ROWS)):
            if index % 500 == 499:
                self._progress(index / len(table))
            laid_out = (
                opening[index] if index < len(opening) else self._rows_of(table, index, spans)
            )
            for row in laid_out:
                if rows.count < MAX_ROWS:
                    rows.add(*row)
        if table is self._lone:
            self._sheet.autofilter(top - 1, 0, rows.count - 1, len(spans) - 1)
        self._shade_responses(table, spans, top)
        if table.chart:
            self._beside(table.chart, (spans[-1][1] + 1, self._text[1]), top)

    def _opening(self, table: ReportTable, spans: list[Span]) -> list[list[Row]]:
        """Its first rows, which are measured before they are written."""
        if id(table) not in self._opening_rows:
            first = range(len(table))[:SHORT_TABLE_ROWS]
            self._opening_rows[id(table)] = [self._rows_of(table, n, spans) for n in first]
        return self._opening_rows[id(table)]

    def _beside(self, chart: Chart, span: Span, header: int) -> None:
        """Bars run on from their table's rows. A curve starts level with the header."""
        if chart.categories:
            self._chart(chart, span, header, len(chart.categories), bare=True)
        else:
            self._chart(chart, span, header - 1, CURVE_ROWS)
            self._rows.skip((header - 1 + CURVE_ROWS - self._rows.count) * ROW_POINTS)

    def _chart(self, chart: Chart, span: Span, top: int, rows: int, bare: bool = False) -> None:
        description = writable(describe_chart(chart))
        self._rows.place(self._charts.draw(chart, bare), description, span, top, rows)

    def _header(self, table: ReportTable, spans: list[Span]) -> Row:
        entries: list[Entry] = []
        count = 1
        for span, column in zip(spans, table.columns, strict=True):
            own = lines(column.title, (self._grid.width(span) - PADDING) / BOLD)
            style = HEADER if column.is_text else HEADER._replace(align="right")
            if column.kind == "score":
                style = HEADER._replace(align="center", indent=0)
            elif own == 1 and not column.is_text:
                style = flush_right(HEADER._replace(wrap=False), WORDS)
            if table is self._lone:  # The filter's button sits in the bottom corner.
                style = style._replace(vertical="top")
            entries.append((span, column.title, style))
            count = max(count, own)
        return entries, height(count) + (12 if table is self._lone else 0)

    def _rows_of(self, table: ReportTable, index: int, spans: list[Span]) -> list[Row]:
        entries: list[Entry] = []
        count = 1
        for column, span in zip(table.columns, spans, strict=True):
            value = column.values[index]
            if isinstance(value, str):
                width = self._grid.width(span) - PADDING
                if len(value) * WIDEST_LETTER > width or "\n" in value:
                    count = max(count, lines(value, width))
            style = self._style(column, value)
            if table.ends_in_total and index == len(table) - 1:
                style = style._replace(bold=True, paper=look.PANEL)
            entries.append((span, value, style))
        return [(entries, height(count))] if count <= MOST_LINES else self._continued(entries)

    def _continued(self, entries: list[Entry]) -> list[Row]:
        """Text too tall for one row runs on in the next. Short labels repeat, for the filter."""
        columns: list[list[Entry]] = []
        repeated: list[Entry] = []
        for span, value, style in entries:
            style, width = style._replace(vertical="top"), self._grid.width(span) - PADDING
            parts = pieces(value, width) if isinstance(value, str) else [value]
            columns.append([(span, part, style) for part in parts])
            is_label = isinstance(value, str) and lines(value, width) <= 2
            repeated.append((span, value if is_label else None, style._replace(ink=look.MUTED)))
        rows = []
        for index in range(max(map(len, columns))):
            row = [
                own[index] if index < len(own) else again
                for own, again in zip(columns, repeated, strict=True)
            ]
            texts = [
                (text, self._grid.width(span)) for span, text, _ in row if isinstance(text, str)
            ]
            rows.append((row, height(max(lines(text, width - PADDING) for text, width in texts))))
        return rows

    def _style(self, column: Column, value: Value) -> Style:
        if value is None:
            return BODY
        if isinstance(value, str) and (fill := column.fills.get(value)):
            return WRAPPED._replace(paper=fill, ink=look.ink_on(fill))
        if column.is_text:
            return ID if column.kind == "id" else WRAPPED
        if isinstance(value, str):
            return flush_right(BODY, WORDS)
        if column.kind == "score":
            return scored(BODY._replace(bold=True, format="0"), int(value))
        return flush_right(BODY, number_format(value, column, self._settings))

    def _shade_responses(self, table: ReportTable, spans: list[Span], top: int) -> None:
        shaded = [s for s, c in zip(spans, table.columns, strict=True) if c.kind == "response"]
        if shaded and len(table):
            first, last, bottom = shaded[0][0], shaded[-1][1], self._rows.count - 1
            self._sheet.conditional_format(top, first, bottom, last, dict(RESPONSE_SHADES))

    def _map(self, block: Map) -> None:
        rows = self._rows
        if maps.as_tiles(block):
            self._tiles(block)
        else:
            across = brief.KEY[0] if block.key else self._grid.width(self._text)
            width = across * CHARACTER_POINTS - 6
            self._say(Text(block.title, "heading"), MAP_ROWS[0] * ROW_POINTS)
            most = PAIRED_MAP_ROWS if block.paired else MAP_ROWS[1]
            points = (min(rows.left_on_page // ROW_POINTS, most) - 2) * ROW_POINTS
            points = self._brief_map_points(block) if self._is_brief else points
            picture = maps.picture(block, width, points - UNDER_MAP_POINTS, self._progress)
            description = writable(describe_map(block))
            self._pictures.add(self._sheet, rows.count, picture, width, description)
            for entries, taken in [([], ROW_POINTS), *brief.key_rows(block.key, self._grid)]:
                rows.add(entries, taken)
                points -= taken
            rows.skip(points)
        self._say(Text(block.note, "muted"))

    def _brief_map_points(self, drawn: Map) -> float:
        later = dropwhile(lambda block: block is not drawn, self._section.blocks)
        below = self._text_rows(Text(drawn.note, "muted"))
        for block in takewhile(lambda block: not isinstance(block, PageBreak), later):
            if isinstance(block, Text):
                below += self._text_rows(block)
            elif isinstance(block, ReportTable):
                spans = self._grid.spans(self._widths[_titles(block)])
                below += self._text_rows(Text(block.title, "heading"))
                below += [*self._text_rows(Text(block.note, "muted")), self._header(block, spans)]
                below += chain.from_iterable(self._opening(block, spans))
        spare = (self._rows.left_on_page - sum(points for _, points in below)) // ROW_POINTS - 1
        return min(max(spare, BRIEF_MAP_ROWS[0]), BRIEF_MAP_ROWS[1]) * ROW_POINTS

    def _tiles(self, block: Map) -> None:
        self._say(Text(block.title, "heading"), 6 * ROW_POINTS)
        spans = self._grid.spans(TILES)
        style = Style(size=9, wrap=True, boxed=True)
        for heading, places in maps.tile_rows(block, len(TILES)):
            self._say(Text(heading, "muted"), 3 * ROW_POINTS)
            labels = [maps.tile_label(place, self._settings) for place in places]
            entries: list[Entry] = [
                (span, label, scored(style, place.fsa))
                for span, label, place in zip(spans, labels, places, strict=False)
            ]
            count = max(lines(label, self._grid.width(spans[0]) - 1, 9) for label in labels)
            self._rows.add(entries, height(count, 9) + 8)


def _titles(table: ReportTable) -> tuple[str, ...]:
    return tuple(column.title for column in table.columns)


def _room(table: ReportTable) -> int:
    if table.chart is None:
        return PAGE_WIDTH
    return BESIDE_BARS if table.chart.categories else BESIDE_CURVE
