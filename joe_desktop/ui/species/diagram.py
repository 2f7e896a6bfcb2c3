"""The life cycle as a graph: a circle a stage, births above and survival below."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.text import number
from joe_desktop.wording.translation import tr
from rpa_engine import LifeCycle

RADIUS = 25
NARROWEST_STAGE = 80
GROUP_SERIES = {"young": 5, "juvenile": 2, "adult": 0}
_CENTRED = Qt.AlignmentFlag.AlignCenter


class LifeCycleDiagram(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Life cycle diagram"))
        self.cycle: LifeCycle | None = None
        self.setMinimumHeight(176)

    def show_cycle(self, cycle: LifeCycle | None) -> None:
        self.cycle = cycle
        self.setMinimumWidth(NARROWEST_STAGE * len(cycle.stages) if cycle else 0)
        self.setAccessibleDescription(", ".join(cycle.stages) if cycle else "")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(theme.colours.surface))
            if self.cycle:
                painter.setFont(theme.font(11))
                self._paint_births(painter, self.cycle)
                self._paint_survival(painter, self.cycle)
                self._paint_stages(painter, self.cycle)

    def _centre(self, stage: int) -> QPointF:
        assert self.cycle
        pitch = self.width() / len(self.cycle.stages)
        return QPointF(pitch * (stage + 0.5), self.height() / 2 - 6)

    def _paint_births(self, painter: QPainter, cycle: LifeCycle) -> None:
        """Births share one line back to the first stage; arcs would cross in a long life."""
        colour = theme.series(1)
        births = cycle.fertility.sum(axis=0)
        level = self._centre(0).y() - RADIUS - 42
        end = self._centre(0) + QPointF(-10, -RADIUS + 2)
        for stage in np.flatnonzero(births).tolist():
            start = self._centre(stage) + QPointF(10 * (stage == 0), -RADIUS + 2 * (stage == 0))
            path = QPainterPath(start)
            path.lineTo(start.x(), level + 8)
            path.quadTo(start.x(), level, start.x() - 8, level)
            path.lineTo(end.x() + 8, level)
            path.quadTo(end.x(), level, end.x(), level + 8)
            path.lineTo(end)
            _arrow(painter, path, colour)
            _write(painter, QPointF(start.x(), level + 20), number(births[stage], 3), boxed=True)

    def _paint_survival(self, painter: QPainter, cycle: LifeCycle) -> None:
        for to, source in np.argwhere(cycle.survival > 0).tolist():
            here, there = self._centre(source), self._centre(to)
            if to == source + 1:
                path = QPainterPath(here + QPointF(RADIUS, 0))
                path.lineTo(there - QPointF(RADIUS + 1, 0))
                caption = path.pointAtPercent(0.5) - QPointF(0, 12)
            elif to == source:
                path = QPainterPath(here + QPointF(8, RADIUS - 1))
                ends = QPointF(22, RADIUS + 24), QPointF(-22, RADIUS + 24), QPointF(-8, RADIUS)
                path.cubicTo(*(here + end for end in ends))
                caption = path.pointAtPercent(0.5) + QPointF(0, 8)
            else:
                path = QPainterPath(here + QPointF(18, 18))
                dip = QPointF(36, RADIUS + 60), QPointF(-36, RADIUS + 60)
                path.cubicTo(here + dip[0], there + dip[1], there + QPointF(-18, 18))
                caption = path.pointAtPercent(0.5) + QPointF(0, 8)
            _arrow(painter, path, theme.colours.muted)
            _write(painter, caption, f"{cycle.survival[to, source]:.2g}")

    def _paint_stages(self, painter: QPainter, cycle: LifeCycle) -> None:
        painter.setFont(theme.font(10))
        for stage, (name, group) in enumerate(zip(cycle.stages, cycle.groups, strict=True)):
            colour, centre = theme.series(GROUP_SERIES[group]), self._centre(stage)
            painter.setPen(QPen(QColor(colour), 2))
            painter.setBrush(theme.faded(colour, 0.2))
            painter.drawEllipse(centre, RADIUS, RADIUS)
            painter.setPen(QColor(theme.colours.text))
            box = QRectF(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS).translated(centre)
            painter.drawText(box, _CENTRED | Qt.TextFlag.TextWordWrap, name)


def _arrow(painter: QPainter, path: QPainterPath, colour: str) -> None:
    painter.strokePath(path, QPen(QColor(colour), 1.4))
    tip = path.currentPosition()
    shaft = QLineF(tip, path.pointAtPercent(path.percentAtLength(max(path.length() - 5, 0))))
    barbs = [tip + QLineF.fromPolar(8, shaft.angle() + turn).p2() for turn in (-24, 24)]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawPolygon(QPolygonF([tip, *barbs]))


def _write(painter: QPainter, centre: QPointF, text: str, boxed: bool = False) -> None:
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, 14)
    box.moveCenter(centre)
    if boxed:
        painter.fillRect(box, QColor(theme.colours.surface))
    painter.setPen(QColor(theme.colours.text))
    painter.drawText(box, _CENTRED, text)
