"""Native Excel charts. Their figures are on one sheet, so sorting a table cannot scramble them."""

import math
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference, ScatterChart
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.marker import DataPoint, Marker
from openpyxl.chart.series import Series as BarSeries
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Font,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)
from openpyxl.xml.functions import Element

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Chart, Series, Value
from joe_desktop.files.exports.report.figures import ticks
from joe_desktop.files.exports.text import writable
from joe_desktop.files.exports.workbook.cells import Cells
from joe_desktop.files.exports.workbook.grid import Span
from joe_desktop.files.exports.workbook.styles import FONT, Style

DATA_SHEET = "Chart data"
POINT = 12_700
"""In the units that drawings use."""
MOST_SERIES = 255
"""Excel takes no more in one chart."""


class _Untitled:
    """A chart's title is the heading above it. Excel would make one up from a lone series."""

    def _write(self) -> Any:
        space = super()._write()  # type: ignore[misc]
        chart = next(child for child in space if child.tag == "chart")
        chart.insert(0, Element("autoTitleDeleted", val="1"))
        return space


class _Bars(_Untitled, BarChart):
    __elements__, __nested__ = BarChart.__elements__, BarChart.__nested__


class _Lines(_Untitled, ScatterChart):
    __elements__, __nested__ = ScatterChart.__elements__, ScatterChart.__nested__


class Charts:
    def __init__(self, book: Workbook) -> None:
        self._sheet = book.create_sheet(DATA_SHEET)
        self.cells = Cells(self._sheet, 2)
        self._sheet.sheet_state = "hidden"
        self._count = 0

    def draw(self, chart: Chart, columns: Span, top: int, rows: int, bare: bool = False) -> Any:
        """A chart that fills those columns, for `rows` rows after the first `top`.

        `bare` bars have no axes: they continue the rows of a table.
        """
        drawing = self._bars(chart) if chart.categories else self._lines(chart)
        drawing.roundedCorners = False
        drawing.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
        for axis in (drawing.x_axis, drawing.y_axis):
            axis.delete = bare
            axis.txPr = _lettering()
            axis.graphicalProperties = _stroke("#aab2bb", 0.75)
            axis.majorTickMark = "none"
        drawing.x_axis.majorGridlines = None
        values = drawing.y_axis
        values.majorGridlines.spPr = _stroke(look.RULE, 0.5)
        _scale(values, ticks(0, chart.highest, int(chart.counts)))
        if bare:
            values.majorGridlines = values.title = None
            values.scaling.max = chart.highest or 1
            whole = ManualLayout("inner", "edge", "edge", x=0, y=0, w=1, h=1)
            drawing.layout = Layout(whole)
        drawing.anchor = TwoCellAnchor(
            "oneCell",
            AnchorMarker(columns[0], 8 * POINT * bool(columns[0]), top),
            AnchorMarker(columns[1] + 1, 0, top + rows),
        )
        return drawing

    def _store(
        self, name: str, x: Sequence[Value], y: Sequence[float]
    ) -> tuple[AxDataSource, NumDataSource]:
        """References to the two columns. Each has a copy of its figures, since Protected View and
        previews draw only that."""
        known = [value if math.isfinite(value) else None for value in y]
        first = self._count + 2
        for row in [(name, None), *zip(x, known, strict=True)]:
            self._count += 1
            self.cells.add_row(self._count, [((c, c), v, Style()) for c, v in enumerate(row)])
        across, up = (str(Reference(self._sheet, c, first, c, self._count)) for c in (1, 2))
        if any(isinstance(value, str) for value in x):
            return AxDataSource(strRef=_words(across, x)), NumDataSource(_numbers(up, known))
        return AxDataSource(numRef=_numbers(across, x)), NumDataSource(_numbers(up, known))

    def _bars(self, chart: Chart) -> Any:
        drawing: Any = _Bars(barDir="bar", gapWidth=40, varyColors=False)
        (source,) = chart.series
        names, values = self._store(source.name, chart.categories, source.y)
        series: Any = BarSeries(tx=_name(source), cat=names, val=values)
        series.graphicalProperties = _solid(source.colour or look.ACCENT)
        series.invertIfNegative = False
        series.dPt = [
            DataPoint(index, invertIfNegative=False, spPr=_solid(colour))
            for index, colour in enumerate(chart.bar_colours)
        ]
        drawing.series.append(series)
        drawing.legend = None
        drawing.x_axis.scaling.orientation = "maxMin"
        drawing.x_axis.tickLblSkip = 1
        drawing.y_axis.crosses, drawing.y_axis.crossBetween = "max", "between"
        drawing.y_axis.title = _title(chart.value_title)
        drawing.y_axis.number_format = _axis_format(chart)
        return drawing

    def _lines(self, chart: Chart) -> Any:
        drawing: Any = _Lines(scatterStyle="lineMarker", varyColors=False)
        for source in chart.series[:MOST_SERIES]:
            x, y = self._store(source.name, source.x, source.y)
            series = XYSeries(tx=_name(source), xVal=x, yVal=y)
            drawing.series.append(_styled(series, source))
        drawing.x_axis.title, drawing.y_axis.title = (
            _title(chart.x_title),
            _title(chart.value_title),
        )
        ends = chart.x_range
        plain = "[>=1000]#,##0;General" if ends[1] >= 1_000 else "General"
        drawing.x_axis.number_format = "0%" if chart.x_percent else plain
        drawing.y_axis.number_format = _axis_format(chart)
        drawing.y_axis.crosses = "min"
        if chart.log_x:
            drawing.x_axis.scaling.logBase = 10
            drawing.x_axis.scaling.min = 10.0 ** math.floor(math.log10(ends[0]))
        else:
            _scale(drawing.x_axis, ticks(*ends))
        drawing.legend.position, drawing.legend.txPr = "b", _lettering()
        drawing.legend.overlay = False  # Office reads its absence as lying on the plot.
        drawing.legend.legendEntry = [
            LegendEntry(index, delete=True)
            for index, s in enumerate(chart.series[:MOST_SERIES])
            if not s.in_legend
        ]
        if len(chart.series) == 1:
            drawing.legend = None
        return drawing


def _name(source: Series) -> SeriesLabel:
    return SeriesLabel(v=writable(source.name)[:200])


def _numbers(cells: str, values: Sequence[Value]) -> NumRef:
    points = [
        NumVal(index, v=f"{value:.16g}") for index, value in enumerate(values) if value is not None
    ]
    return NumRef(cells, NumData("General", len(values), points))


def _words(cells: str, values: Sequence[Value]) -> StrRef:
    points = [StrVal(index, writable(str(value))) for index, value in enumerate(values)]
    return StrRef(cells, StrData(len(values), points))


def _axis_format(chart: Chart) -> str:
    if not chart.percent:
        return "#,##0" if chart.counts or chart.highest >= 1_000 else "General"
    return "0%" if chart.highest > 0.04 else "0.0#%"


def _scale(axis: Any, marks: list[float]) -> None:
    axis.scaling.min, axis.scaling.max, axis.majorUnit = marks[0], marks[-1], marks[1] - marks[0]


def _styled(series: Any, source: Series) -> Any:
    series.smooth = False
    if source.style == "points":
        series.graphicalProperties = GraphicalProperties(ln=LineProperties(noFill=True))
        series.marker = Marker("circle", 4, _solid(source.colour))
        return series
    series.marker = Marker("none")
    series.graphicalProperties = _stroke(source.colour, 2 if source.style == "line" else 0.75)
    if source.style == "dashed":
        series.graphicalProperties.line.prstDash = "dash"
    return series


def _solid(colour: str) -> GraphicalProperties:
    return GraphicalProperties(solidFill=colour[1:], ln=LineProperties(noFill=True))


def _stroke(colour: str, points: float) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour[1:], w=int(points * POINT)))


def _font() -> CharacterProperties:
    return CharacterProperties(sz=900, b=False, solidFill=look.MUTED[1:], latin=Font(FONT))


def _lettering() -> RichText:
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=_font()), _font(), r=[])])


def _title(text: str) -> Title | None:
    if not text:
        return None
    run = RegularTextRun(_font(), writable(text)[:200])
    paragraph = Paragraph(ParagraphProperties(defRPr=_font()), r=[run])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)
