"""The map at one size and zoom, as pixels.

Shapes are painted once, each in its own index. Recolouring is then one table look-up a pixel,
however many watersheds there are, and the same pixels say what is under the pointer.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QTransform

from joe_desktop.ui import theme
from joe_desktop.ui.map.shapes import Shape, Shapes

MOST_LABELS = 300
NOWHERE = -1
"""In place of a row, for the paper around the watersheds."""
STROKES = {"line": 4.0, "point": 15.0}
"""Pixels across, for shapes that have no area."""
_CLEAR = 12
"""Pixels of paper that tell the edge of the map from a gap between two watersheds."""


def pen(colour: QColor | str, width: float) -> QPen:
    result = QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    result.setCosmetic(True)
    return result


def fill_shape(painter: QPainter, shape: Shape, colour: QColor, ratio: float = 1) -> None:
    if shape.kind in STROKES:
        painter.strokePath(shape.path, pen(colour, STROKES[shape.kind] * ratio))
    else:
        painter.fillPath(shape.path, colour)


class Layers:
    def __init__(self, shapes: Shapes, view: QTransform, size: QSize, ratio: float) -> None:
        self.shapes, self.view, self.ratio = shapes, view, ratio
        self.size, self.frame = size * ratio, QRectF(QPointF(), size)
        self._reaches: dict[int, QRectF] = {}
        self._places: dict[float, list[tuple[int, QPointF, float]]] = {}
        self._seen = view.inverted()[0].mapRect(QRectF(QPointF(), size).adjusted(-9, -9, 9, 9))
        self.visible = {row: shape for row, shape in shapes.by_row.items() if self.sees(shape)}
        self._indices = self._paint_indices()
        stripe = max(1, round(2 * ratio))
        down, across = np.ogrid[: self.size.height(), : self.size.width()]
        self._striped = self._indices * 2 + ((down + across) // stripe % 4 == 0)
        self.borders = self._paint_borders()

    def sees(self, shape: Shape) -> bool:
        return self._seen.intersects(shape.path.controlPointRect().adjusted(0, 0, 0.01, 0.01))

    def _painting(self, image: QImage) -> QPainter:
        image.fill(0)
        painter = QPainter(image)
        painter.setTransform(self.view * QTransform.fromScale(self.ratio, self.ratio))
        return painter

    def _paint_indices(self) -> NDArray[np.intp]:
        image = QImage(self.size, QImage.Format.Format_RGB32)
        with self._painting(image) as painter:
            for row, shape in self.in_order():
                fill_shape(painter, shape, QColor(row + 1), self.ratio)
        pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), image.width())
        return (pixels & 0xFFFFFF).astype(np.intp)

    def in_order(self) -> Iterator[tuple[int, Shape]]:
        """Large areas first, so that they hide nothing."""
        return iter(sorted(self.visible.items(), key=lambda e: (e[1].kind in STROKES, -e[1].room)))

    def _paint_borders(self) -> QImage:
        image = QImage(self.size, QImage.Format.Format_ARGB32_Premultiplied)
        with self._painting(image) as painter:
            self.paint_borders(painter)
        image.setDevicePixelRatio(self.ratio)
        return image

    def paint_borders(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        between_areas = pen(
            theme.faded(theme.LIGHT.text, 0.4 if len(self.visible) < 600 else 0.2), 1
        )
        around_tiles = pen(theme.colours.surface, 1.5)
        for shape in self.visible.values():
            if shape.kind not in STROKES:
                painter.strokePath(
                    shape.path, between_areas if shape.kind == "area" else around_tiles
                )

    def reach(self, row: int, text_pixels: int) -> QRectF:
        """The pixels that a visible shape can touch, with its label and its highlight."""
        if row not in self._reaches:
            box = self.view.mapRect(self.visible[row].path.controlPointRect())
            self._reaches[row] = box.adjusted(-text_pixels, -text_pixels, text_pixels, text_pixels)
        return self._reaches[row]

    def label_places(self, least: float) -> list[tuple[int, QPointF, float]]:
        """Row, anchor and room, in pixels, for each shape with room for a label this large."""
        if least not in self._places:
            scale, places = self.view.m11(), self._places.setdefault(least, [])
            roomy = [
                e for e in self.in_order() if e[1].room * scale >= least or e[1].kind == "point"
            ]
            for row, shape in roomy if len(roomy) <= MOST_LABELS else ():
                anchor = QPointF(self.view.map(shape.anchor).toPoint())
                gaps = (anchor - taken for _, taken, _ in places)
                if all(abs(gap.x()) > least * 0.7 or abs(gap.y()) > least * 0.9 for gap in gaps):
                    places.append((row, anchor, shape.room * scale))
        return self._places[least]

    def coloured(self, fills: NDArray[np.uint32], hatched: NDArray[np.bool_]) -> QImage:
        table = np.empty((len(fills) + 1, 2), np.uint32)
        table[0] = QColor(theme.colours.surface).rgb()
        table[1:, 0] = fills
        table[1:, 1] = np.where(hatched, (fills >> 1 & 0x7F7F7F) + 0xFF7F7F7F, fills)
        image = QImage(self.size, QImage.Format.Format_RGB32)
        pixels = np.frombuffer(image.bits(), np.uint32).reshape(self._striped.shape)
        np.take(table.ravel(), self._striped, out=pixels, mode="clip")
        image.setDevicePixelRatio(self.ratio)
        return image

    def share_of(self, row: int, box: QRectF) -> float:
        """How much of a box, in pixels, lies on this watershed. None, if it starts off the map."""
        edges = box.left(), box.top(), box.right(), box.bottom()
        left, top, right, bottom = [round(edge * self.ratio) for edge in edges]
        if left < 0 or top < 0:
            return 0.0
        covered = np.count_nonzero(self._indices[top:bottom, left:right] == row + 1)
        return float(covered / max((right - left) * (bottom - top), 1))

    def is_on(self, rows: NDArray[np.bool_], box: QRectF) -> bool:
        """Whether a box within the frame touches any of the watersheds that are flagged."""
        edges = box.left(), box.top(), box.right(), box.bottom()
        left, top, right, bottom = [round(edge * self.ratio) for edge in edges]
        return bool(np.append(False, rows)[self._indices[top:bottom, left:right]].any())

    def rows_along(self, line: QLineF) -> set[int]:
        """The watersheds that a line within the frame runs over."""
        start, end = (line.y1(), line.x1()), (line.y2(), line.x2())
        places = np.linspace(start, end, int(line.length()) + 2) * self.ratio
        down, across = np.clip(places.astype(int), 0, np.array(self._indices.shape) - 1).T
        return set((self._indices[down, across] - 1).tolist())

    def ways_out(
        self, row: int, start: QPointF, ways: NDArray[np.complex128]
    ) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        """For each direction: the pixels to this watershed's edge, and if paper lies beyond."""
        box = self.view.mapRect(self.visible[row].path.controlPointRect()) & self.frame
        steps = np.arange(int(np.hypot(box.width(), box.height())) + 2 * _CLEAR)
        places = (complex(start.x(), start.y()) + ways[:, None] * steps) * self.ratio
        down = np.clip(places.imag.astype(int), 0, self._indices.shape[0] - 1)
        across = np.clip(places.real.astype(int), 0, self._indices.shape[1] - 1)
        rows = self._indices[down, across] - 1
        edges = (rows != row).argmax(axis=1)
        beyond = (steps >= edges[:, None]) & (steps < edges[:, None] + _CLEAR)
        return edges, ((rows == NOWHERE) | ~beyond).all(axis=1)

    def row_at(self, position: QPointF) -> int | None:
        """The watershed under the pointer, or else one within a few pixels: rivers are thin."""
        x, y = int(position.x() * self.ratio), int(position.y() * self.ratio)
        for reach in (0, round(2 * self.ratio), round(5 * self.ratio)):
            rows = slice(max(y - reach, 0), max(y + reach + 1, 0))
            near = self._indices[rows, max(x - reach, 0) : max(x + reach + 1, 0)]
            if near.any():
                return int(near.max()) - 1
        return None
