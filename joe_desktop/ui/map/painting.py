"""Painting one frame of the map: fills, borders, labels and highlights."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetrics, QImage, QPaintEngine, QPainter

from joe_desktop.analysis.arrays import Flags
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring
from joe_desktop.ui.map.layers import STROKES, Layers, fill_shape, pen
from joe_desktop.ui.map.overlay import MapLink, Overlay
from joe_desktop.ui.map.shapes import Shape, Shapes
from joe_desktop.wording.capacity import EXTIRPATED_MARK

Align = Qt.AlignmentFlag
BARRIER_MARK = "▮"


@dataclass
class MapPainting:
    shapes: Shapes
    layers: Layers
    overlay: Overlay
    colouring: Colouring
    incomplete: Flags
    extirpated: Flags
    text_pixels: int
    exposed: QRectF
    """The part of the map that needs painting, in pixels."""

    def paint(
        self, painter: QPainter, highlights: Sequence[tuple[int, str]], tagged: Sequence[int] = ()
    ) -> None:
        as_vectors = painter.paintEngine().type() == QPaintEngine.Type.SVG
        if not as_vectors:
            painter.drawImage(0, 0, self.layers.coloured(self.colouring.fills, self.incomplete))
            painter.drawImage(0, 0, self.layers.borders)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setTransform(self.layers.view, combine=True)
        if as_vectors:
            self._paint_vectors(painter)
        for row, colour in highlights:
            if (shape := self.layers.visible.get(row)) and self._is_exposed(row):
                self._paint_highlight(painter, row, shape, colour)
        painter.restore()
        self.overlay.paint(painter, self.layers, as_vectors, tagged)
        self._paint_labels(painter, as_vectors, {row for row, _ in highlights})
        self.overlay.paint_tags(painter)

    def _is_exposed(self, row: int) -> bool:
        return self.exposed.intersects(self.layers.reach(row, self.text_pixels))

    def _fill(self, row: int) -> QColor:
        return QColor.fromRgb(int(self.colouring.fills[row]))

    def _paint_vectors(self, painter: QPainter) -> None:
        hatch = QBrush(QColor(theme.LIGHT.surface), Qt.BrushStyle.BDiagPattern)
        for row, shape in self.layers.in_order():
            fill_shape(painter, shape, self._fill(row))
            if self.incomplete[row] and shape.kind not in STROKES:
                painter.fillPath(shape.path, hatch)
        self.layers.paint_borders(painter)

    def _paint_highlight(self, painter: QPainter, row: int, shape: Shape, colour: str) -> None:
        ratio = self.layers.ratio
        width = self.text_pixels / 5 + STROKES.get(shape.kind, 0) + 2 * (shape.kind in STROKES)
        painter.strokePath(shape.path, pen(theme.colours.surface, (width + 2.5) * ratio))
        painter.strokePath(shape.path, pen(colour, width * ratio))
        if shape.kind in STROKES:
            fill_shape(painter, shape, self._fill(row), ratio)

    def _paint_labels(self, painter: QPainter, as_vectors: bool, outlined: set[int]) -> None:
        """A mark has a patch of its fill behind it where a hatch or an outline would hide it."""
        view, size = self.layers.view, self.text_pixels
        painter.setFont(theme.font(size * 0.85))
        painter.setPen(QColor(theme.colours.muted))
        for box, heading in self.shapes.headings:
            if view.mapRect(box).height() >= size * 0.8:
                place = Align.AlignLeft | Align.AlignVCenter | Qt.TextFlag.TextDontClip
                painter.drawText(view.mapRect(box), place, heading)
        labelled = self.layers.label_places(size * 1.1)
        sharpness = max(painter.device().devicePixelRatioF(), 4 * as_vectors)
        fills, gone = self.colouring.fills.tolist(), self.extirpated.tolist()
        covered = [box.adjusted(-4, -4, 4, 4) for box in self.overlay.covers]
        crowded = self._crowded(labelled)
        for row, anchor, room in labelled:
            if row in crowded or not self._is_exposed(row):
                continue
            if any(box.contains(anchor) for box in covered):
                continue
            mark = self.colouring.mark(row) + EXTIRPATED_MARK * gone[row]
            shape, ink = self.layers.visible[row], theme.ink_on(fills[row])
            if shape.kind == "tile" and room > size * 2.4:
                painter.setPen(ink)
                self._paint_tile(painter, view.mapRect(shape.path.boundingRect()), row, mark)
            elif mark and len(mark) * size * 0.6 <= max(room, size):
                stamp, middle = _stamp(mark, ink, size, sharpness)
                if shape.kind == "line" or self.incomplete[row] or row in outlined:
                    painter.fillRect(QRectF(anchor - middle, anchor + middle), self._fill(row))
                painter.drawImage(anchor - middle, stamp)

    def _crowded(self, labelled: Sequence[tuple[int, QPointF, float]]) -> set[int]:
        """Rows whose mark would run into a larger neighbour's, and read as one number with it."""
        if self.colouring.marks_follow_fills or self.shapes.tiled:
            return set()
        size, taken, crowded = self.text_pixels, list[QRectF](), set()
        for row, anchor, _ in labelled:
            if mark := self.colouring.mark(row):
                box = QRectF(0, 0, (len(mark) * 0.6 + 0.3) * size, size)
                box.moveCenter(anchor)
                if any(map(box.intersects, taken)):
                    crowded.add(row)
                else:
                    taken.append(box)
        return crowded

    @cached_property
    def _links(self) -> dict[int, MapLink]:
        return {link.upstream: link for link in self.overlay.links}

    def _paint_tile(self, painter: QPainter, box: QRectF, row: int, mark: str) -> None:
        """Neighbours' tiles do not touch, so a link is written and not drawn."""
        small = float(np.clip(box.height() * 0.25, self.text_pixels * 0.8, self.text_pixels * 1.2))
        inner = box.adjusted(3, 2, -3, -2)

        def write(text: str, pixels: float, place: Qt.AlignmentFlag) -> None:
            painter.setFont(theme.font(pixels))
            elide = painter.fontMetrics().elidedText
            text = elide(text, Qt.TextElideMode.ElideRight, int(inner.width()))
            painter.drawText(inner, Align.AlignHCenter | place, text)

        write(self.overlay.labels[row], small, Align.AlignTop)
        with_links = bool(self._links) and inner.height() >= 3.3 * small
        if with_links and (link := self._links.get(row)):
            below = self.overlay.labels[link.downstream]
            write(
                f"{BARRIER_MARK * (link.passability < 1)}→ {below}", small * 0.85, Align.AlignBottom
            )
        painter.setFont(theme.font(small * 1.45, bold=True))
        place = Align.AlignCenter | Qt.TextFlag.TextDontClip
        painter.drawText(inner.adjusted(0, 0 if with_links else small * 1.1, 0, 0), place, mark)


@lru_cache(maxsize=512)
def _stamp(mark: str, ink: str, pixels: int, ratio: float) -> tuple[QImage, QPointF]:
    """A label as a small picture, and its middle. Laying out text is too slow for every frame."""
    font = theme.font(pixels, bold=True)
    size = QSize(QFontMetrics(font).horizontalAdvance(mark) + 2, round(pixels * 1.2))
    image = QImage(size * ratio, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setFont(font)
        painter.setPen(ink)
        painter.drawText(QRectF(QPointF(), size), Align.AlignCenter, mark)
    return image, QPointF(size.width() // 2, size.height() // 2)
