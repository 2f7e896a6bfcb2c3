"""What lies over the watersheds: their names, links and barriers, and rivers and places."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
)

from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.model import Action, Project, find
from joe_desktop.ui import theme
from joe_desktop.ui.map.layers import Layers, pen
from joe_desktop.ui.map.names import PlacedName, is_clear, layouts, place_names, place_tag, struck
from joe_desktop.ui.map.shapes import Shape
from joe_desktop.wording.names import in_mixed_case

INK, HALO, WATER = theme.LIGHT.text, theme.LIGHT.surface, "#0b4f8a"
"""The same in both themes, as the fills beneath are."""
MOST_NAMES, MOST_COVERING = 60, 6
LONGEST_TAG = 20
"""In letters. A longer name of a selected watershed takes two lines."""
SHORTEST_LINK = 14
"""In pixels. Shorter arrows would be a blur, and appear on zooming in."""
LEAST_NAMED_WIDTH = 28
"""In text heights. On a smaller map, names of rivers and names in the margin would crowd it."""


class MapLink(NamedTuple):
    upstream: int
    downstream: int
    passability: float


class Tag(NamedTuple):
    """The whole name of a selected or hovered watershed."""

    name: PlacedName
    in_place: bool
    """It stands where the map would have written that name anyway."""


def links_of(project: Project, scenario: str, more: Sequence[Action] = ()) -> list[MapLink]:
    """Once every action of the scenario, and these others, have started."""
    linked = [(row, w) for row, w in enumerate(project.watersheds) if w.downstream]
    if not linked:
        return []
    chosen, rows = find(project.scenarios, scenario), positions(project.watersheds)
    taken = chosen.takes(project.actions) if chosen else ()
    actions = sorted((*taken, *more), key=lambda action: action.start_year)
    changed = {p.watershed: p.passability for action in actions for p in action.passages}
    return [MapLink(row, rows[w.downstream], changed.get(w.id, w.passability)) for row, w in linked]


@dataclass
class Overlay:
    links: Sequence[MapLink] = ()
    landmarks: Sequence[tuple[str, Shape]] = ()
    labels: Sequence[str] = ()
    """Of the watersheds, by row."""
    text_pixels: int = 12
    about: Collection[int] = ()
    """If any are given, a crowded map names only these watersheds, and the first before others."""
    edited: int | None = None
    """The watershed whose link is being edited, and so stands out."""
    lettered: bool = False
    """The watersheds that it is about have marks, at which their lines can end."""
    covers: list[QRectF] = field(default_factory=list, compare=False)
    """Names that found no free space, and take the place of the marks beneath."""
    named: dict[int, PlacedName] = field(default_factory=dict, compare=False)
    """The watersheds whose names fit."""
    tags: dict[tuple[object, ...], tuple[QRectF, QLineF]] = field(
        default_factory=dict, compare=False
    )
    """The places found for whole names, by row and by the tags that were there before."""
    written: dict[int, PlacedName] = field(default_factory=dict, compare=False)
    """Those of `named` that no tag repeats or touches."""
    _tagged: tuple[Sequence[int], list[Tag]] | None = field(default=None, compare=False)
    _marks: dict[int, QRectF] = field(default_factory=dict, compare=False)
    _painted: tuple[Layers, QImage] | None = field(default=None, compare=False)

    def paint(
        self, painter: QPainter, layers: Layers, as_vectors: bool, tagged: Sequence[int] = ()
    ) -> None:
        """It is kept as a picture, since no frame of a drag changes it. Tiles have none.

        The whole names of the `tagged` watersheds are left for `paint_tags`, fit or not.
        """
        if layers.shapes.tiled:
            self._tagged = None
            return
        if as_vectors or self._painted is None or self._painted[0] is not layers:
            self._place_names(layers)
        if self._tagged is None or self._tagged[0] != tagged:
            self._place_tags(layers, tagged)
        if as_vectors:
            self._paint(painter, layers)
            return
        if self._painted is None:
            image = QImage(layers.size, QImage.Format.Format_ARGB32_Premultiplied)
            image.setDevicePixelRatio(layers.ratio)
            image.fill(0)
            with QPainter(image) as own:
                self._paint(own, layers)
            self._painted = layers, image
        painter.drawImage(0, 0, self._painted[1])

    def _is_large(self, layers: Layers) -> bool:
        width = layers.view.mapRect(layers.shapes.bounds).width()
        return width >= LEAST_NAMED_WIDTH * self.text_pixels

    def _place_names(self, layers: Layers) -> None:
        size = self.text_pixels
        places = layers.label_places(size * 1.1)
        self._marks = {row: _around(anchor, size * 0.5) for row, anchor, _ in places}
        metrics, around = QFontMetricsF(self._name_font), self._is_large(layers)
        self.named = place_names(layers, self.labels, self._marks, metrics, around, self.about)
        self.tags, self._tagged, self._painted = {}, None, None

    def _place_tags(self, layers: Layers, rows: Sequence[int]) -> None:
        shown: list[Tag] = []
        for row in (row for row in dict.fromkeys(rows) if row in layers.visible):
            name = in_mixed_case(self.labels[row])
            if row in self.named and " ".join(self.named[row].lines) == name:
                shown.append(Tag(self.named[row], in_place=True))
                continue
            lines = layouts(name)[:2][-1] if len(name) > LONGEST_TAG else (name,)
            before = [tag.name.box for tag in shown]
            if (key := (row, *map(QRectF.getRect, before))) not in self.tags:
                size = QFontMetricsF(self._tag_font).size(0, "\n".join(lines)) + QSizeF(10, 2)
                names = [each.box for other, each in self.named.items() if other != row]
                marked = self._marks.keys() & (self.about or self._marks)
                marks = [self._marks[other] for other in marked - {row}]
                few = np.isin(np.arange(len(self.labels)), list(self.about)) if self.about else None
                self.tags[key] = place_tag(layers, row, size, names + before * 5, marks, few)
            box, leader = self.tags[key]
            shown.append(Tag(PlacedName(box, lines, leader), in_place=False))
        boxes = [tag.name.box for tag in shown]
        leaders = [tag.name.leader for tag in shown if tag.name.leader]
        kept = {
            row: name
            for row, name in self.named.items()
            if row not in rows
            and is_clear(name.box, boxes)
            # Written across a tagged watershed, it would be taken for that one's name.
            and not (name.leader and any(layers.share_of(each, name.box) > 0.2 for each in rows))
            and not any(struck(leader, [name.box]) for leader in leaders)
        }
        if kept.keys() != self.written.keys():
            self._painted = None
        self.written, self._tagged = kept, (rows, shown)

    def _paint(self, painter: QPainter, layers: Layers) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        shapes, view = layers.shapes.by_row, layers.view
        self.covers = []
        seen = [each for each in self.landmarks if layers.sees(each[1])]
        for _, shape in seen:
            _paint_landmark(painter, layers, shape)
        for name in self.written.values():
            self._paint_name(painter, name)
        # The space that each mark takes, with its name if that is beside it.
        beside = {row: self._marks[row] | n.box for row, n in self.named.items() if not n.leader}
        labels = self._marks | beside
        taken = [*labels.values(), *(name.box for name in self.named.values())]
        for above, below, passability in self.links:
            in_sight = above in layers.visible or below in layers.visible
            if not (in_sight and above in shapes and below in shapes):
                continue
            line = QLineF(view.map(shapes[above].anchor), view.map(shapes[below].anchor))
            edited = above == self.edited
            if line.length() >= SHORTEST_LINK or passability < 1 or edited:
                clear = _between(line, labels.get(above), labels.get(below))
                line = line if edited and clear.length() < 2 * self.text_pixels else clear
                self._paint_link(painter, line, passability, edited)
            if passability < 1:
                taken.append(_around(line.center(), self.text_pixels))
        if self._is_large(layers):
            self._paint_landmark_names(painter, layers, seen, taken)

    def paint_tags(self, painter: QPainter) -> None:
        """Call it after `paint`, and after the marks."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for name, in_place in self._tagged[1] if self._tagged else ():
            if in_place or name.leader is None:
                self._paint_name(painter, name, tagged=True)
                continue
            for colour, width in ((HALO, 3.5), (INK, 1.5)):
                painter.setPen(QPen(QColor(colour), width))
                painter.drawLine(name.leader)
            _paint_tag(painter, name.box)
            painter.setFont(self._tag_font)
            painter.drawText(name.box, Qt.AlignmentFlag.AlignCenter, "\n".join(name.lines))

    @property
    def _tag_font(self) -> QFont:
        return theme.font(self.text_pixels * 0.92, bold=True)

    @property
    def _name_font(self) -> QFont:
        return theme.font(self.text_pixels * 0.85)

    def _paint_name(self, painter: QPainter, name: PlacedName, tagged: bool = False) -> None:
        font, (box, lines, leader) = self._name_font, name
        metrics = QFontMetricsF(font)
        ink = theme.colours.text
        if leader and self.about:
            _paint_pointer(painter, leader, dot=not self.lettered)
        elif leader:
            painter.setPen(QPen(QColor(ink if tagged else theme.colours.muted), 1 + tagged / 2))
            painter.drawLine(leader)
        if tagged:
            _paint_tag(painter, box.adjusted(-3, -1, 3, 2))
        painter.setPen(QColor(HALO if tagged else ink))
        painter.setFont(font)
        for place, line in enumerate(lines):
            left = box.center().x() - metrics.horizontalAdvance(line) / 2
            top = box.top() + place * metrics.ascent() - 1.5
            if tagged or (leader and not self.about):
                painter.drawText(QPointF(left, top + metrics.ascent()), line)
            else:
                _write(painter, QRectF(left, top, 0, 0), font, line, ink)

    def _paint_link(self, painter: QPainter, line: QLineF, passability: float, bold: bool) -> None:
        length = line.length()
        if length == 0:
            return
        along = (line.p2() - line.p1()) / length
        across = QPointF(-along.y(), along.x())
        usual = min(self.text_pixels * 0.55, length * 0.45)
        size = self.text_pixels * 0.9 if bold else usual
        tip, ratio = line.p2(), painter.device().devicePixelRatioF()
        arrow = QPainterPath(line.p1())
        arrow.lineTo(tip)
        back, side = tip - along * size, across * size * 0.55
        arrow.addPolygon(QPolygonF([back + side, tip, back - side]))
        weight = max(size / 4.5, 0.9) * ratio
        painter.strokePath(arrow, pen(theme.faded(HALO, 1 if bold else 0.65), weight + 2 * ratio))
        painter.strokePath(arrow, pen(theme.PICKED if bold else INK, weight))
        if passability < 1:
            reach, middle = across * max(usual * 1.4, 5), line.center()
            # Broken in the middle where some fish get past.
            gap = reach * 0.7 * (passability > 0)
            bar = QPainterPath()
            for way in (1, -1):
                bar.moveTo(middle + gap * way)
                bar.lineTo(middle + (reach + gap / 2) * way)
            thick = self.text_pixels * 0.42 * ratio
            painter.strokePath(bar, pen(HALO, thick + 2.5 * ratio))
            painter.strokePath(bar, pen(INK, thick))

    def _paint_landmark_names(
        self,
        painter: QPainter,
        layers: Layers,
        landmarks: list[tuple[str, Shape]],
        taken: list[QRectF],
    ) -> None:
        """Places, then the longest rivers. Each name once, clear of other writing if it can be."""
        font = theme.font(self.text_pixels * 0.95)
        font.setItalic(True)
        metrics, written = QFontMetricsF(font), dict[str, QRectF]()
        named = sorted(
            (e for e in landmarks if e[0]), key=lambda e: (e[1].kind != "point", -e[1].room)
        )
        for name, shape in named[:MOST_NAMES]:
            if name in written:
                continue
            width, height = metrics.horizontalAdvance(name), metrics.height()
            spots = [shape.anchor]
            if shape.kind == "line":
                spots += [shape.path.pointAtPercent(share) for share in (0.9, 0.7, 0.3, 0.1)]
            boxes = [
                QRectF(layers.view.map(spot) + QPointF(x, y), QRectF(0, 0, width, height).size())
                for spot in spots
                for y in (-height / 2, 3, -height - 3)
                for x in (6, -width - 6)
            ]
            boxes = [box for box in boxes if layers.frame.contains(box)]
            box = _first_clear(boxes, taken)
            crowded = box is None and len(self.covers) < MOST_COVERING
            if crowded and (box := _first_clear(boxes, written.values())) is not None:
                self.covers.append(box)
            if box is not None:
                taken.append(box)
                written[name] = box
                ink = theme.colours.text if shape.kind == "point" else theme.on_paper(WATER)
                _write(painter, box, font, name, ink)


def _paint_pointer(painter: QPainter, leader: QLineF, dot: bool) -> None:
    """With a halo and a dot, or it would pass for one more border."""
    for colour, width in ((HALO, 2.6), (INK, 1.0)):
        painter.setPen(QPen(QColor(colour), width))
        painter.drawLine(leader)
        if dot:
            painter.setBrush(QColor(colour))
            painter.drawEllipse(leader.p1(), 1.8, 1.8)


def _paint_tag(painter: QPainter, box: QRectF) -> None:
    painter.setPen(QColor(HALO))
    painter.setBrush(QColor(INK))
    painter.drawRoundedRect(box, 4, 4)


def _first_clear(boxes: Sequence[QRectF], taken: Collection[QRectF]) -> QRectF | None:
    return next((box for box in boxes if is_clear(box, taken)), None)


def _write(painter: QPainter, box: QRectF, font: QFont, text: str, colour: str) -> None:
    """With a halo of the theme's paper, so that it reads on any fill."""
    letters = QPainterPath()
    letters.addText(box.left(), box.top() + QFontMetricsF(font).ascent(), font, text)
    painter.strokePath(
        letters, pen(theme.colours.surface, 4 * painter.device().devicePixelRatioF())
    )
    painter.fillPath(letters, QColor(colour))


def _between(line: QLineF, first: QRectF | None, last: QRectF | None) -> QLineF:
    """The part of a line that is clear of the labels at its ends; at least its middle fifth."""
    shares = [step / 50 for step in range(21)]

    def clear(box: QRectF | None, way: QLineF) -> QPointF:
        points = map(way.pointAt, shares)
        return next((p for p in points if not (box and box.contains(p))), way.pointAt(shares[-1]))

    return QLineF(clear(first, line), clear(last, QLineF(line.p2(), line.p1())))


def _around(middle: QPointF, reach: float) -> QRectF:
    return QRectF(middle.x() - reach, middle.y() - reach, 2 * reach, 2 * reach)


def _paint_landmark(painter: QPainter, layers: Layers, shape: Shape) -> None:
    path, ratio = layers.view.map(shape.path), painter.device().devicePixelRatioF()
    colour, width = (INK, 6.0) if shape.kind == "point" else (WATER, 1.3)
    if shape.kind == "area":
        painter.fillPath(path, theme.faded(WATER, 0.12))
    painter.strokePath(path, pen(theme.faded(HALO, 0.7), (width + 1.8) * ratio))
    painter.strokePath(path, pen(colour, width * ratio))
