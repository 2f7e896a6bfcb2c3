"""Each tested factor's strength with its interval, against a line for the curve as drawn."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.learning.calibration import Strength
from joe_desktop.ui import theme
from joe_desktop.wording.calibration import curve_name, finding_name, format_strength
from joe_desktop.wording.translation import tr

Align = Qt.AlignmentFlag
ROW, TALLEST_ROW, AXIS = 36, 60, 44
"""In pixels."""


class StrengthChart(QWidget):
    clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__(accessibleName=tr("The strength of each curve"))
        self.strengths: Sequence[Strength] = ()

    def show_strengths(self, strengths: Sequence[Strength]) -> None:
        self.strengths = strengths
        self.setMinimumHeight(AXIS + ROW * len(strengths))
        self.setAccessibleDescription(
            "; ".join(f"{curve_name(s)} {format_strength(s)}: {finding_name(s)}" for s in strengths)
        )
        self.update()

    def line(self, index: int) -> QRectF:
        pitch = min((self.height() - AXIS) / max(len(self.strengths), 1), TALLEST_ROW)
        return QRectF(0, AXIS + index * pitch, self.width(), pitch)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for index in range(len(self.strengths)):
            if self.line(index).contains(event.position()):
                self.clicked.emit(index)

    def _x(self, strength: float) -> float:
        low = min(0, *(each.low for each in self.strengths))
        high = max(2, *(math.ceil(each.high) for each in self.strengths))
        left, right = self.width() * 0.3, self.width() - 165
        return left + (right - left) * (strength - low) / (high - low)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.strengths:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axis(painter)
            for index, strength in enumerate(self.strengths):
                self._paint_row(painter, strength, self.line(index))

    def _paint_axis(self, painter: QPainter) -> None:
        colours, bottom = theme.colours, self.line(len(self.strengths)).top()
        painter.setFont(theme.font(12))
        painter.setPen(QColor(colours.muted))
        title = tr("Times the harm that we drew, with its 95 % interval")
        painter.drawText(QRectF(0, 0, self.width(), 20), Align.AlignCenter, title)
        highest = max(2, *(math.ceil(each.high) for each in self.strengths))
        for tick in range(0, highest + 1, math.ceil(highest / 8)):
            x = self._x(tick)
            painter.setPen(QColor(colours.muted))
            painter.drawText(QRectF(x - 20, 22, 40, 18), Align.AlignCenter, str(tick))
            painter.setPen(QColor(colours.border))
            painter.drawLine(QPointF(x, AXIS), QPointF(x, bottom))
        painter.setPen(QPen(QColor(colours.text), 1.5))
        painter.drawLine(QPointF(self._x(1), AXIS), QPointF(self._x(1), bottom))

    def _paint_row(self, painter: QPainter, strength: Strength, line: QRectF) -> None:
        colours, y = theme.colours, line.center().y()
        as_drawn = strength.finding == "as_drawn" and not strength.contradicted
        ink = colours.accent if as_drawn else colours.danger
        painter.setFont(theme.font(14, bold=not as_drawn))
        painter.setPen(QColor(colours.text))
        room = round(self.width() * 0.3) - 10
        name = painter.fontMetrics().elidedText(
            curve_name(strength), Qt.TextElideMode.ElideRight, room
        )
        painter.drawText(line, Align.AlignVCenter, name)
        painter.setPen(QColor(ink))
        painter.setFont(theme.font(12))
        words = finding_name(strength) + f"\n{format_strength(strength)}"
        painter.drawText(line.adjusted(self.width() - 150, 0, 0, 0), Align.AlignVCenter, words)
        bar = QColor(theme.blend(ink, 0.55))
        painter.setPen(QPen(bar, 7, c=Qt.PenCapStyle.RoundCap))
        painter.drawLine(QPointF(self._x(strength.low), y), QPointF(self._x(strength.high), y))
        painter.setPen(QColor(colours.surface))
        painter.setBrush(QColor(ink))
        painter.drawEllipse(QPointF(self._x(strength.mean), y), 7, 7)
