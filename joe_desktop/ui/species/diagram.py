"""The life cycle as a graph: a box a stage, births above, and an arrow for each survival."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.species.places import StagePlace, places
from joe_desktop.ui.text import number, tip
from joe_desktop.wording.translation import tr
from rpa_engine import LifeCycle

GROUP_SERIES = {"young": 5, "juvenile": 2, "adult": 0}
BIRTH_SERIES = 1
_NARROWEST_COLUMN, _WIDEST_BOX, _ARROW = 88, 104, 34
_BOX_HEIGHT, _LANE, _ABOVE = 36, 64, 38
_PLAIN, _LOOPS, _ARCS = 6, 30, 54  # the room that is needed below the stages
_CENTRED = Qt.AlignmentFlag.AlignCenter


class LifeCycleDiagram(QWidget):
    chosen = Signal(int)
    linked = Signal(int, int)
    """A drag from one stage to another."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Life cycle diagram"))
        self.setToolTip(tip(tr("Drag from one stage to another to link them.")))
        self.cycle: LifeCycle | None = None
        self.places: list[StagePlace] = []
        self._below = _PLAIN
        self.current: int | None = None
        self._drag: tuple[int, QPointF] | None = None

    def show_cycle(self, cycle: LifeCycle) -> None:
        self.cycle, self.places, self._drag = cycle, places(cycle), None
        links = np.argwhere(cycle.survival > 0).tolist()
        steps = {self.places[to].column - self.places[source].column for to, source in links}
        self._below = _ARCS if steps - {0, 1} else _LOOPS if 0 in steps else _PLAIN
        self.setMinimumSize(_NARROWEST_COLUMN * self._columns(), self._height())
        self.setAccessibleDescription(", ".join(cycle.stages))
        self.update()

    def mark(self, stage: int | None) -> None:
        self.current = stage
        self.update()

    def box(self, stage: int) -> QRectF:
        column, lane = self.places[stage]
        pitch = self.width() / self._columns()
        width = min(pitch - _ARROW, _WIDEST_BOX)
        top = (self.height() - self._height()) / 2 + _ABOVE + lane * _LANE
        return QRectF(pitch * (column + 0.5) - width / 2, top, width, _BOX_HEIGHT)

    def _columns(self) -> int:
        return max(place.column for place in self.places) + 1

    def _height(self) -> int:
        return _ABOVE + max(place.lane for place in self.places) * _LANE + _BOX_HEIGHT + self._below

    def _stage_at(self, point: QPointF) -> int | None:
        return next((s for s in range(len(self.places)) if self.box(s).contains(point)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        stage = self._stage_at(event.position())
        if stage is not None and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(stage)
            self._drag = stage, event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self._drag = self._drag[0], event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag, to = self._drag, None, self._stage_at(event.position())
        self.update()
        if drag and to is not None and to != drag[0]:
            self.linked.emit(drag[0], to)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(theme.colours.surface))
            if self.cycle:
                painter.setFont(theme.font(11))
                self._paint_births(painter, self.cycle)
                self._paint_survival(painter, self.cycle)
                self._paint_stages(painter, self.cycle)
            if self._drag and not self.box(self._drag[0]).contains(self._drag[1]):
                path = QPainterPath(self.box(self._drag[0]).center())
                path.lineTo(self._drag[1])
                _arrow(painter, path, theme.colours.accent)

    def _door(self, stage: int, side: int) -> list[QPointF]:
        """The way up from a stage to the births' line, around any stage that is above it."""
        box, (column, lane) = self.box(stage), self.places[stage]
        start = QPointF(box.center().x() + side * box.width() / 4, box.top())
        if not any(other.column == column and other.lane < lane for other in self.places):
            return [start]
        around = box.center().x() + side * (box.width() / 2 + 7)
        return [start, start - QPointF(0, 8), QPointF(around, start.y() - 8)]

    def _paint_births(self, painter: QPainter, cycle: LifeCycle) -> None:
        """Births share one line back; arcs would cross in a long life."""
        level = (self.height() - self._height()) / 2 + 6
        captions = {}
        for to, parent in np.argwhere(cycle.fertility > 0).tolist():
            up, down = self._door(parent, 1), self._door(to, -1)[::-1]
            path = QPainterPath(up[0])
            for point in (*up[1:], QPointF(up[-1].x(), level), QPointF(down[0].x(), level), *down):
                path.lineTo(point)
            _arrow(painter, path, theme.series(BIRTH_SERIES))
            captions[parent] = QPointF(up[-1].x(), level + 16)
        for parent, point in captions.items():
            _write(painter, point, number(cycle.fertility[:, parent].sum(), 3))

    def _paint_survival(self, painter: QPainter, cycle: LifeCycle) -> None:
        captions = []
        for to, source in np.argwhere(cycle.survival > 0).tolist():
            path, caption = self._link(source, to)
            _arrow(painter, path, theme.colours.muted)
            captions.append((caption, number(cycle.survival[to, source], 2)))
        for caption, text in captions:
            _write(painter, caption, text)

    def _link(self, source: int, to: int) -> tuple[QPainterPath, QPointF]:
        """The arrow, and where its number goes."""
        here, there = self.box(source), self.box(to)
        step = self.places[to].column - self.places[source].column
        if to == source:
            foot = QPointF(here.center().x(), here.bottom())
            path = QPainterPath(foot + QPointF(7, 0))
            path.cubicTo(foot + QPointF(18, 20), foot + QPointF(-18, 20), foot + QPointF(-7, 1))
            return path, foot + QPointF(0, 21)
        if step == 1:
            rise = float(np.sign(there.top() - here.top())) * 10
            path = QPainterPath(QPointF(here.right(), here.center().y() + rise))
            path.lineTo(there.left() - 1, there.center().y() - rise)
            return path, path.pointAtPercent(0.5) - QPointF(0, 0 if rise else 11)
        inset = (here.width() / 2 - 6) * (1 if step > 0 else -1)
        start = QPointF(here.center().x() + inset, here.bottom())
        end = QPointF(there.center().x() - inset, there.bottom() + 1)
        depth = max(start.y(), end.y()) + (52 if step > 0 or step < -1 else 24)
        path = QPainterPath(start)
        path.cubicTo(QPointF(start.x(), depth), QPointF(end.x(), depth), end)
        return path, path.pointAtPercent(0.5) + QPointF(0, 8)

    def _paint_stages(self, painter: QPainter, cycle: LifeCycle) -> None:
        for stage, (name, group) in enumerate(zip(cycle.stages, cycle.groups, strict=True)):
            colour, box = theme.series(GROUP_SERIES[group]), self.box(stage)
            painter.setPen(QPen(QColor(colour), 3.5 if stage == self.current else 1.5))
            for fill in (QColor(theme.colours.surface), theme.faded(colour, 0.2)):
                painter.setBrush(fill)
                painter.drawRoundedRect(box, 8, 8)
            painter.setPen(QColor(theme.colours.text))
            painter.drawText(box.adjusted(2, 0, -2, 0), _CENTRED | Qt.TextFlag.TextWordWrap, name)


def _arrow(painter: QPainter, path: QPainterPath, colour: str) -> None:
    painter.strokePath(path, QPen(QColor(colour), 1.4))
    tip = path.currentPosition()
    shaft = QLineF(tip, path.pointAtPercent(path.percentAtLength(max(path.length() - 5, 0))))
    barbs = [tip + QLineF.fromPolar(8, shaft.angle() + turn).p2() for turn in (-24, 24)]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawPolygon(QPolygonF([tip, *barbs]))


def _write(painter: QPainter, centre: QPointF, text: str) -> None:
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 2, 12)
    box.moveCenter(centre)
    painter.fillRect(box, QColor(theme.colours.surface))
    painter.setPen(QColor(theme.colours.text))
    painter.drawText(box, _CENTRED | Qt.TextFlag.TextDontClip, text)
