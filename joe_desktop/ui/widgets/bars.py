"""Labelled horizontal bars, painted directly so that they keep up with a drag."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import column, panel, scrolling

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    """Where the bar ends. NaN draws none."""
    text: str
    colour: str
    start: float = 0.0
    key: str = ""
    """Sent by `clicked`."""
    tooltip: str = ""
    bold: bool = False


@lru_cache(maxsize=2_048)
def _width(text: str, pixels: int) -> int:
    return QFontMetrics(theme.font(pixels, bold=True)).horizontalAdvance(text)


class BarChart(QWidget):
    """As tall as its bars, so put a long one in `BarScroller`."""

    clicked = Signal(str)

    def __init__(self, name: str, text_pixels: int = theme.TEXT_PIXELS) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.bars: Sequence[Bar] = ()
        self._span = (0.0, 1.0)
        self._widths = (0, 0)
        self._colours = theme.colours
        self._text_pixels = text_pixels
        self.pitch = round(text_pixels * 1.7)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def show_bars(
        self, bars: Sequence[Bar], low: float = 0.0, high: float = 1.0, beside: Sequence[Bar] = ()
    ) -> None:
        """`beside` are the bars of a neighbouring chart, to line up with."""
        every = [*bars, *beside]
        before, layout = self.bars, (len(self.bars), self._span, self._widths, self._colours)
        self.bars, self._span = bars, (low, high if high > low else low + 1)
        self._colours = theme.colours
        self._widths = (
            max((_width(bar.label, self._text_pixels) for bar in every), default=0) + 10,
            max(_width(text, self._text_pixels) for text in ("100 %", *(b.text for b in every)))
            + 8,
        )
        self.setAccessibleDescription("; ".join(f"{bar.label} {bar.text}" for bar in bars))
        if layout != (len(bars), self._span, self._widths, self._colours):
            self.updateGeometry()
            self.update()
            return
        for index, (old, new) in enumerate(zip(before, bars, strict=True)):
            if old != new:
                self.update(0, index * self.pitch, self.width(), self.pitch)

    def sizeHint(self) -> QSize:
        return QSize(240, self.pitch * len(self.bars))

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.bars:
            return
        fonts = theme.font(self._text_pixels), theme.font(self._text_pixels, bold=True)
        names, figures = min(self._widths[0], self.width() * 11 // 20), self._widths[1]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, bar in enumerate(self.bars):
                line = QRectF(0, index * self.pitch, self.width(), self.pitch)
                if not line.intersects(QRectF(event.rect())):
                    continue
                painter.setFont(fonts[bar.bold])
                painter.setPen(QColor(theme.colours.text))
                name = painter.fontMetrics().elidedText(
                    bar.label, Qt.TextElideMode.ElideRight, names - 6
                )
                painter.drawText(line, _LEFT, name)
                painter.drawText(line, _RIGHT, bar.text)
                inset = self.pitch * 0.22
                self._paint_bar(painter, bar, line.adjusted(names, inset, -figures, -inset))

    def _paint_bar(self, painter: QPainter, bar: Bar, track: QRectF) -> None:
        low, high = self._span

        def x(value: float) -> float:
            return track.left() + track.width() * min(max((value - low) / (high - low), 0), 1)

        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.faded(theme.colours.muted, 0.14))
        painter.drawRoundedRect(track, 3, 3)
        if bar.value == bar.value:
            left, right = sorted((x(bar.start), x(bar.value)))
            painter.setBrush(QColor(bar.colour))
            painter.drawRoundedRect(QRectF(left, track.top(), right - left, track.height()), 3, 3)
        if low < 0 < high:
            zero = QRectF(x(0) - 0.5, track.top() - 3, 1, track.height() + 6)
            painter.fillRect(zero, QColor(theme.colours.text))

    def _bar_at(self, y: float) -> Bar | None:
        index = int(y // self.pitch)
        return self.bars[index] if 0 <= index < len(self.bars) else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        bar = self._bar_at(event.position().y())
        if bar and bar.key and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(bar.key)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (bar := self._bar_at(event.pos().y())):
            text = bar.tooltip or f"{bar.label}: {bar.text}"
            QToolTip.showText(event.globalPos(), tip(text), self)
            return True
        return super().event(event)


class BarScroller(QWidget):
    """Shows a whole number of a chart's bars, so that no line is cut in half."""

    def __init__(self, chart: BarChart) -> None:
        super().__init__()
        self._pitch = chart.pitch
        self.area = scrolling(panel(column(chart, None)))
        self.area.setParent(self)
        self.area.verticalScrollBar().setSingleStep(chart.pitch)
        self.setMinimumHeight(2 * chart.pitch)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.area.resize(self.width(), self.height() - self.height() % self._pitch)
