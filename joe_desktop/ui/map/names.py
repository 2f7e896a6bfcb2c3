"""Where the watersheds' names go: on their own ground, or else at the end of a line from it."""

import textwrap
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF, QPainterPath

from joe_desktop.analysis.arrays import Flags
from joe_desktop.ui.map.layers import NOWHERE, Layers
from joe_desktop.wording.names import map_names

LEAST_INSIDE = 0.5
"""The share of a name that must lie on its own watershed, so that it is not taken for another's."""
LEAST_NAMED = 0.1
"""The share of watersheds whose names must fit. One or two names would seem to mean something."""
CLEARANCE = 0.4
"""In text heights, between a name and another's mark. Its halo would run into a nearer one."""
CROWD = 30
"""On a map of more watersheds, names of those that it is not about would bury those that it is."""
WAYS = np.exp(2j * np.pi * np.arange(16) / 16)
"""Directions in which to look for space, as complex numbers of length 1."""
LEADERS = (0.4, 1.2, 2.4)
"""In text heights: how far beyond its watershed's edge a name may stand."""
TAG_DISTANCES = (0.3, 1.5, 3, 5, 8, 11, 15, 20)
"""The same, for the name of the selected watershed."""
CALLOUT_DISTANCES = (0.5, 1.2, 2, 3, 4.5, 6)
"""The same, for a watershed that the map is about."""
LEAST_CALLOUT_WIDTH = 22
"""In text heights. Names would bury a narrower map."""
MOST_CALLOUTS, FIRST_CALLOUTS = 25, 10
"""More lines would be a tangle, so of more watersheds only the first few have one."""


class PlacedName(NamedTuple):
    box: QRectF
    lines: Sequence[str]
    leader: QLineF | None = None
    """From the watershed to a name that stands off it."""


def place_names(
    layers: Layers,
    labels: Sequence[str],
    marks: dict[int, QRectF],
    metrics: QFontMetricsF,
    around: bool,
    only: Collection[int] = (),
) -> dict[int, PlacedName]:
    """By row. No name touches a mark or another name. `around` also uses the empty margins."""
    chosen = [row for row in only if row in layers.visible]
    wordings = _wordings(tuple(labels)) if marks or chosen else []
    whole, short = slice(1), slice(1, None)
    tries = [(_inside, whole), *[(_outside, slice(None))] * around, (_inside, short)]
    about = set(chosen)
    rows, placed = sorted(marks, key=lambda row: row not in about), dict[int, PlacedName]()
    taken, gap = list(marks.values()), CLEARANCE * metrics.ascent()
    if only and len(layers.visible) > CROWD:
        width = layers.view.mapRect(layers.shapes.bounds).width()
        if width >= LEAST_CALLOUT_WIDTH * metrics.ascent():
            placed = _callouts(layers, chosen, wordings, metrics)
        rows = [row for row in rows if row in about]
        taken = [marks[row] for row in rows]
        for name in placed.values():
            taken += [name.box.adjusted(-8, -1, 8, 1), _box_of(name.leader or QLineF())]
    for places, which in tries:
        for row in (row for row in rows if row not in placed):
            for name in places(layers, row, marks[row], wordings[row][which], metrics):
                if not (layers.frame.contains(name.box) and is_clear(name.box, taken)):
                    continue
                others = (mark for other, mark in marks.items() if other != row)
                if not (name.leader or is_clear(name.box.adjusted(-gap, -gap, gap, gap), others)):
                    continue
                line = [_box_of(name.leader)] if name.leader else []
                if not line or is_clear(line[0], [each.box for each in placed.values()]):
                    placed[row] = name
                    taken += [name.box.adjusted(-8, -1, 8, 1), *line]
                    break
    return placed if only or len(placed) >= LEAST_NAMED * len(rows) else {}


def _callouts(
    layers: Layers, rows: Sequence[int], wordings: Sequence[Sequence[str]], metrics: QFontMetricsF
) -> dict[int, PlacedName]:
    """The names of a few watersheds stand on the ground of the others, and leave theirs in sight.

    A line runs over another of the few only if there is no other way.
    """
    few, placed = np.zeros(len(wordings), dtype=bool), dict[int, PlacedName]()
    few[list(rows)] = True
    first = rows if len(rows) <= MOST_CALLOUTS else rows[:FIRST_CALLOUTS]
    anchors = {row: layers.view.map(layers.visible[row].anchor) for row in first}
    anchors = {row: at for row, at in anchors.items() if layers.frame.contains(at)}
    taken, leaders, height = list[QRectF](), list[QLineF](), metrics.ascent()

    def options(row: int, crossing: bool) -> Iterator[PlacedName]:
        anchor, others = anchors[row], set(rows) - {row}
        edges = layers.ways_out(row, anchor, WAYS)[0].tolist()
        forms = [lines for words in wordings[row][:2] for lines in layouts(words)[:2]]
        sizes = [size_of(lines, metrics) for lines in forms]
        reaches = [
            (edge + gap * height, edge, way)
            for way, edge in zip(WAYS.tolist(), edges, strict=True)
            for gap in CALLOUT_DISTANCES
        ]
        for reach, edge, way in sorted(reaches, key=lambda each: each[0]):
            # It starts clear of the watershed's mark, if there is room.
            start = _along(anchor, way, min(edge / 2, height * 0.6))
            leader = QLineF(start, _along(anchor, way, reach))
            if struck(leader, taken) or any(_cross(leader, other) for other in leaders):
                continue
            if not (crossing or others.isdisjoint(layers.rows_along(leader))):
                continue
            for lines, size in zip(forms, sizes, strict=True):
                box = _beyond(leader.p2(), way, size)
                free = layers.frame.contains(box) and is_clear(box, taken)
                # Just above or below another of the few, it would seem to be that one's name.
                free = free and not layers.is_on(few, box.adjusted(0, -height / 2, 0, height / 2))
                if free and not any(struck(other, [box]) for other in leaders):
                    yield PlacedName(box, lines, leader)

    for crossing in (False, True):
        for row in (row for row in anchors if row not in placed):
            if (name := next(options(row, crossing), None)) and name.leader:
                placed[row] = name
                taken.append(name.box.adjusted(-6, -2, 6, 2))
                leaders.append(name.leader)
    return placed


def _cross(one: QLineF, other: QLineF) -> bool:
    return one.intersects(other)[0] == QLineF.IntersectionType.BoundedIntersection


def place_tag(
    layers: Layers,
    row: int,
    size: QSizeF,
    names: Collection[QRectF],
    marks: Collection[QRectF],
    few: Flags | None = None,
) -> tuple[QRectF, QLineF]:
    """For a name that must be shown: the nearest place that hides least, and a line to it.

    On a map that is about a `few`, it may stand on the ground of the others.
    """
    shape, frame = layers.visible[row], layers.frame
    anchor, own = layers.view.map(shape.anchor), layers.view.mapRect(shape.path.controlPointRect())
    line = min(size.height(), size.width())
    options = []
    for way, edge in zip(WAYS.tolist(), layers.ways_out(row, anchor, WAYS)[0], strict=True):
        for distance in TAG_DISTANCES:
            box = _beyond(_along(anchor, way, edge + distance * line / 2), way, size)
            box.moveLeft(max(min(box.left(), frame.right() - size.width()), 0))
            box.moveTop(max(min(box.top(), frame.bottom() - size.height()), 0))
            hidden = 30 * sum(map(box.intersects, names)) + 50 * sum(map(box.intersects, marks))
            # A longer line is better than hiding a watershed's colour.
            colour = 1 - layers.share_of(NOWHERE, box) if few is None else layers.is_on(few, box)
            hidden += round(40 * colour)
            cost = hidden + distance + 3 * box.intersects(own) + 100 * box.contains(anchor)
            leader = line_to(_along(anchor, way, edge * 0.8), box)
            options.append((cost + 30 * struck(leader, names), box, leader))
    return min(options, key=lambda option: option[0])[1:]


def line_to(start: QPointF, box: QRectF) -> QLineF:
    """The shortest."""
    end = QPointF(
        min(max(start.x(), box.left()), box.right()), min(max(start.y(), box.top()), box.bottom())
    )
    return QLineF(start, end)


def struck(line: QLineF, boxes: Collection[QRectF]) -> int:
    """How many of them it runs through."""
    path = QPainterPath(line.p1())
    path.lineTo(line.p2())
    return sum(map(path.intersects, filter(_box_of(line).intersects, boxes)))


def size_of(lines: Sequence[str], metrics: QFontMetricsF) -> QSizeF:
    return QSizeF(max(map(metrics.horizontalAdvance, lines)), metrics.ascent() * len(lines))


def is_clear(box: QRectF, taken: Iterable[QRectF]) -> bool:
    return not any(map(box.intersects, taken))


@lru_cache(maxsize=2_048)
def layouts(name: str) -> list[tuple[str, ...]]:
    """On one line, on two, and on three, as evenly as its words allow."""
    words = name.split()
    longest = max(map(len, words), default=1)
    return [
        tuple(textwrap.wrap(name, max(longest, len(name) // lines + 3 * (lines > 1))))
        for lines in range(1, min(len(words), 3) + 1)
    ]


@lru_cache(maxsize=2)
def _wordings(labels: tuple[str, ...]) -> list[list[str]]:
    return map_names(labels)


def _inside(
    layers: Layers, row: int, mark: QRectF, wordings: Sequence[str], metrics: QFontMetricsF
) -> Iterator[PlacedName]:
    """Above or below its mark."""
    widest = layers.view.mapRect(layers.visible[row].path.controlPointRect()).width()
    for lines in chain.from_iterable(map(layouts, wordings)):
        size = size_of(lines, metrics)
        if size.width() * LEAST_INSIDE > widest:
            continue
        for top in (mark.top() - size.height(), mark.bottom()):
            box = QRectF(QPointF(mark.center().x() - size.width() / 2, top), size)
            if layers.share_of(row, box) >= LEAST_INSIDE:
                yield PlacedName(box, lines)


def _outside(
    layers: Layers, row: int, mark: QRectF, wordings: Sequence[str], metrics: QFontMetricsF
) -> Iterator[PlacedName]:
    """On the empty paper beside it, with a line that crosses no other watershed."""
    anchor = mark.center()
    edges, open_ended = layers.ways_out(row, anchor, WAYS)
    ways = [way for way in np.argsort(edges, kind="stable") if open_ended[way]]
    forms = [lines for words in wordings for lines in layouts(words)[:2]] if ways else []
    sizes = [size_of(lines, metrics) for lines in forms]
    for gap in LEADERS:
        for way in ways:
            towards, edge = complex(WAYS[way]), int(edges[way])
            start = _along(anchor, towards, max(edge - 3, mark.width() / 2))
            end = _along(anchor, towards, edge + gap * mark.height())
            for lines, size in zip(forms, sizes, strict=True):
                box = _beyond(end, towards, size)
                if layers.share_of(NOWHERE, box) > 0.97:
                    yield PlacedName(box, lines, QLineF(start, end))


def _box_of(line: QLineF) -> QRectF:
    return QRectF(line.p1(), line.p2()).normalized().adjusted(-0.5, -0.5, 0.5, 0.5)


def _along(start: QPointF, way: complex, distance: float) -> QPointF:
    return start + QPointF(way.real * distance, way.imag * distance)


def _beyond(end: QPointF, way: complex, size: QSizeF) -> QRectF:
    """The box whose near side or corner is at the end of a line that runs this way."""
    across, down = ((part >= 0.5) - (part <= -0.5) for part in (way.real, way.imag))
    box = QRectF(QPointF(), size)
    box.moveCenter(end + QPointF(across * (size.width() / 2 + 2), down * (size.height() / 2 + 1)))
    return box
