"""All that moves in a drag, as one graphics item: lines, ribbon, points, handles and caption."""

from collections.abc import Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from joe_desktop.ui import theme

MANY_POINTS = 25
"""With more than this, points are drawn small."""


class Trace(NamedTuple):
    places: QPolygonF
    colour: str
    width: float
    style: Qt.PenStyle = Qt.PenStyle.SolidLine


class CurveItem(pg.GraphicsObject):
    """Places are in the plot's own units. Set them, then call `redraw`."""

    def __init__(self, view: pg.ViewBox, text_pixels: int) -> None:
        super().__init__()
        self.lines: Sequence[Trace] = ()
        self.ribbon = QPolygonF()
        self.points = QPolygonF()
        self.handles = QPolygonF()
        self.selected: int | None = None
        self.caption = ""
        self.stamp = ""
        """A few words, such as that the curve is not drawn yet."""
        self.marker: QPointF | None = None
        """Where the selected watershed is on the curve."""
        self.colour = theme.colours.accent
        self._view, self._size = view, text_pixels / 12
        self._font = theme.font(text_pixels * 1.15, bold=True)
        self._bounds = self._last_caption = QRectF()
        self._before: tuple[object, ...] = ()
        self.setFlag(self.GraphicsItemFlag.ItemUsesExtendedStyleOption)
        # A child of the view, and not of its contents, so that it paints in pixels.
        self.setParentItem(view)
        self.setZValue(1)
        view.sigResized.connect(self._resized)

    def _resized(self) -> None:
        self.prepareGeometryChange()
        # Just inside the axes, so that they are not painted again in every frame.
        self._bounds = self._view.rect().adjusted(3, 0, -3, -3)

    def boundingRect(self) -> QRectF:
        return self._bounds

    def redraw(self, dragging: bool) -> None:
        """A dragged point changes only its caption, and the curve as far as its neighbours."""
        before, self._before = self._before, (dragging, self.selected, len(self.lines), self.stamp)
        if not dragging or self.selected is None or self.stamp or before != self._before:
            self.update()
            return
        points = self._view.childTransform().map(self.points).toList()
        edges = [self._bounds.left(), *(point.x() for point in points), self._bounds.right()]
        strip, reach = QRectF(self._bounds), 12 * self._size
        strip.setLeft(edges[self.selected] - reach)
        strip.setRight(edges[self.selected + 2] + reach)
        size = QFontMetrics(self._font).size(0, self.caption)
        captions = self._last_caption | self.caption_box(size, points[self.selected])
        self.update((strip | captions.adjusted(-2, 0, 2, 0)) & self._bounds)

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, _: QWidget | None) -> None:
        pixels: QTransform = self._view.childTransform()
        painter.setClipRect(self._bounds)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.faded(self.colour, 0.2))
        painter.drawPolygon(pixels.map(self.ribbon))
        for places, colour, width, style in self.lines:
            painter.setPen(self._pen(colour, width, style))
            painter.drawPolyline(pixels.map(places))
        if self.marker is not None:
            self._paint_marker(painter, pixels.map(self.marker))
        points = pixels.map(self.points).toList()
        if self.selected is not None:
            self._paint_handles(painter, points[self.selected], pixels.map(self.handles).toList())
        radius = (8 if len(points) <= MANY_POINTS else 4) * self._size
        painter.setPen(self._pen(self.colour, 2.5))
        exposed = option.exposedRect.adjusted(-2 * radius, -2 * radius, 2 * radius, 2 * radius)
        for index, point in enumerate(points):
            if not exposed.contains(point):
                continue
            painter.setBrush(
                QColor(self.colour if index == self.selected else theme.colours.surface)
            )
            painter.drawEllipse(point, radius, radius)
        if self.stamp:
            self._paint_stamp(painter, points, pixels)
        if self.selected is not None:
            self._paint_caption(painter, points[self.selected])

    def _pen(self, colour: str, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
        return QPen(QColor(colour), width * self._size, style, Qt.PenCapStyle.FlatCap)

    def _paint_stamp(self, painter: QPainter, points: list[QPointF], pixels: QTransform) -> None:
        """As near the top and the middle as is clear of the points and the lines."""
        painter.setFont(self._font)
        painter.setPen(QColor(theme.colours.muted))
        box = self.stamp_box(painter.fontMetrics().size(0, self.stamp), points, pixels)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.stamp)

    def stamp_box(self, size: QSize, points: list[QPointF], pixels: QTransform) -> QRectF:
        reach, bounds = 10 * self._size, self._bounds
        spare = bounds.size() - QSizeF(size)
        boxes = [
            QRectF(bounds.topLeft() + QPointF(spare.width() * x, spare.height() * y), size)
            for y in (0, 0.15, 0.4, 0.7)
            for x in (0.5, 0.97, 0.03)
        ]
        drawn = [*points, *(at for line in self.lines for at in pixels.map(line.places).toList())]

        def is_clear(box: QRectF) -> bool:
            return not any(map(box.adjusted(-reach, -reach, reach, reach).contains, drawn))

        return next(filter(is_clear, boxes), boxes[0])

    def _paint_marker(self, painter: QPainter, at: QPointF) -> None:
        x, reach = round(at.x()) + 0.5, 6 * self._size
        painter.setPen(QPen(QColor(theme.colours.text), 1, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(x, self._bounds.bottom()), QPointF(x, at.y()))
        painter.setPen(QColor(theme.colours.surface))
        painter.setBrush(QColor(theme.colours.text))
        corners = ((0, -reach), (reach, 0), (0, reach), (-reach, 0))
        painter.drawPolygon([QPointF(x + across, at.y() + down) for across, down in corners])

    def _paint_handles(self, painter: QPainter, point: QPointF, handles: list[QPointF]) -> None:
        painter.setPen(self._pen(self.colour, 1.5))
        painter.setBrush(QColor(theme.colours.surface))
        box = QRectF(0, 0, 9 * self._size, 9 * self._size)
        for handle in handles:
            painter.drawLine(point, handle)
            box.moveCenter(handle)
            painter.drawRect(box)

    def caption_box(self, size: QSize, point: QPointF) -> QRectF:
        """Beside the point, on the side with more space, and always inside the plot."""
        bounds, gap = self._bounds, 14 * self._size
        box = QRectF(0, 0, size.width() + gap, size.height() + 6)
        beside = (
            point.x() - gap - box.width() if point.x() > bounds.center().x() else point.x() + gap
        )
        box.moveLeft(max(min(beside, bounds.right() - box.width()), bounds.left()))
        above = point.y() - gap - box.height()
        box.moveTop(above if above > 0 else point.y() + gap)
        return box

    def _paint_caption(self, painter: QPainter, point: QPointF) -> None:
        painter.setFont(self._font)
        box = self.caption_box(painter.fontMetrics().size(0, self.caption), point)
        self._last_caption = box
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.colours.text))
        painter.drawRoundedRect(box, 4, 4)
        painter.setPen(QColor(theme.colours.surface))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.caption)
