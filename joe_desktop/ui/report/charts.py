"""Bars, lines and points, drawn as vectors."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Chart, Series
from joe_desktop.files.exports.report.descriptions import describe_chart
from joe_desktop.files.exports.report.figures import ticks
from joe_desktop.ui.report.paper import Align, Paper, Type, Words
from joe_desktop.wording.figures import number, shortened

SMALL = Type(7, ink=look.MUTED)
CENTRED = SMALL._replace(align=Align.AlignHCenter)
RIGHT = SMALL._replace(align=Align.AlignRight)
BAR_POINTS = 14
AXIS_POINTS = 24
MOST_IN_LEGEND = 12


class Axis(NamedTuple):
    ticks: list[float]
    percent: bool = False
    log: bool = False

    def share(self, value: float) -> float:
        low, high, at = (
            math.log(x) if self.log else x for x in (self.ticks[0], self.ticks[-1], value)
        )
        return (at - low) / (high - low)

    def label(self, value: float) -> str:
        return f"{number(value * 100)} %" if self.percent else number(value)


def _log_ticks(low: float, high: float) -> list[float]:
    first = math.floor(math.log10(low))
    decades = max(math.ceil(math.log10(high)) - first, 1)
    step = math.ceil(decades / 6)
    return [10.0 ** min(first + n, 308) for n in range(0, decades + step, step)]


def bars_height(chart: Chart) -> float:
    return len(chart.categories) * BAR_POINTS + AXIS_POINTS


def draw_chart(paper: Paper, chart: Chart, area: QRectF) -> None:
    paper.describe(area, describe_chart(chart))
    values = Axis(ticks(0, chart.highest, int(chart.counts)), chart.percent)
    if chart.categories:
        _bars(paper, chart, values, area)
    else:
        _lines(paper, chart, values, area)


def draw_bare_bars(paper: Paper, chart: Chart, rows: list[QRectF]) -> None:
    """Bars with no axes, which continue the rows of a table."""
    paper.describe(rows[0].united(rows[-1]), describe_chart(chart))
    (series,) = chart.series
    colours = chart.bar_colours or [series.colour] * len(rows)
    for row, value, colour in zip(rows, series.y, colours, strict=True):
        length = row.width() * value / (chart.highest or 1)
        paper.fill(QRectF(row.left(), row.center().y() - 4.5, length, 9), colour)


def _short(text: str, longest: int) -> str:
    return shortened(" ".join(text.split()), longest)


def _across(paper: Paper, axis: Axis, title: str, plot: QRectF) -> None:
    for tick in axis.ticks:
        x = plot.left() + axis.share(tick) * plot.width()
        paper.line((x, plot.top()), (x, plot.bottom()))
        paper.put(Words(axis.label(tick), CENTRED, 60), x - 30, plot.bottom() + 2)
    paper.put(
        Words(_short(title, 60), CENTRED, plot.width() + 40), plot.left() - 20, plot.bottom() + 12
    )


def _bars(paper: Paper, chart: Chart, axis: Axis, area: QRectF) -> None:
    names = [Words(_short(name, int(area.width() / 9)), SMALL) for name in chart.categories]
    plot = area.adjusted(max(name.width for name in names) + 5, 0, -14, -AXIS_POINTS)
    _across(paper, axis, chart.value_title, plot)
    (series,) = chart.series
    colours = chart.bar_colours or [series.colour] * len(names)
    for row, (name, value, colour) in enumerate(zip(names, series.y, colours, strict=True)):
        top = plot.top() + row * BAR_POINTS
        paper.put(name, plot.left() - name.width - 4, top + 2)
        paper.fill(QRectF(plot.left(), top + 2, axis.share(value) * plot.width(), 10), colour)


def _lines(paper: Paper, chart: Chart, up: Axis, area: QRectF) -> None:
    low, high = chart.x_range
    across = Axis((_log_ticks if chart.log_x else ticks)(low, high), chart.x_percent, chart.log_x)
    plot = area.adjusted(38, 5, -12, -AXIS_POINTS - _legend(paper, chart, area))
    _across(paper, across, chart.x_title, plot)
    for tick in up.ticks:
        y = plot.bottom() - up.share(tick) * plot.height()
        paper.line((plot.left(), y), (plot.right(), y))
        paper.put(Words(up.label(tick), RIGHT, 34), plot.left() - 37, y - 5)
    paper.painter.save()
    paper.painter.translate(area.left(), plot.bottom())
    paper.painter.rotate(-90)
    paper.put(Words(chart.value_title, CENTRED, plot.height()), 0, 0)
    paper.painter.restore()
    for series in chart.series:
        points = [
            QPointF(
                plot.left() + across.share(x) * plot.width(),
                plot.bottom() - up.share(y) * plot.height(),
            )
            for x, y in zip(series.x, series.y, strict=True)
        ]
        _trace(paper, series, points)


def _trace(paper: Paper, series: Series, points: list[QPointF]) -> None:
    painter, colour = paper.painter, QColor(series.colour)
    if series.style == "points" or len(points) == 1:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        radius = 3.2 if len(points) == 1 else 1.6
        for point in points:
            painter.drawEllipse(point, radius, radius)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        return
    dashed = series.style == "dashed"
    pen = QPen(colour, 0.6, Qt.PenStyle.DashLine) if dashed else QPen(colour, 1.5)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setPen(pen)
    painter.drawPolyline(points)


def _legend(paper: Paper, chart: Chart, area: QRectF) -> float:
    """Along the bottom, growing upwards. Returns its height."""
    named = [series for series in chart.series if series.in_legend][:MOST_IN_LEGEND]
    if len(named) < 2:
        return 0
    placed: list[tuple[Series, Words, float, int]] = []
    x, line = 38.0, 0
    for series in named:
        words = Words(_short(series.name, 45), SMALL)
        if placed and x + words.width + 14 > area.width():
            x, line = 38.0, line + 1
        placed.append((series, words, area.left() + x, line))
        x += words.width + 24
    height = (line + 1) * 10
    for series, words, left, row in placed:
        y = area.bottom() - height + row * 10
        ends = (5,) if series.style == "points" else (0, 10)
        _trace(paper, series, [QPointF(left + end, y + 4.5) for end in ends])
        paper.put(words, left + 14, y)
    return height + 2
