"""With no boundaries, the map is a tile for each watershed, grouped by parent HUC."""

import math
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

from joe_desktop.model import Watershed
from joe_desktop.ui.map.shapes import Shape, Shapes

WIDTH, HEIGHT, GUTTER, HEADING = 100.0, 62.0, 4.0, 18.0
FEWEST_COLUMNS = 2
Groups = dict[str, list[int]]


def tiles(watersheds: Sequence[Watershed], aspect: float) -> Shapes:
    """The arrangement with the largest tiles in a space of this width over height."""
    groups: Groups = {}
    for row, watershed in enumerate(watersheds):
        groups.setdefault(watershed.parent_huc, []).append(row)
    if not 1 < len(groups) <= len(watersheds) / 2:
        groups = {"": list(range(len(watersheds)))}
    square = math.sqrt(len(watersheds) * aspect * HEIGHT / WIDTH)
    options = range(max(FEWEST_COLUMNS, int(square)), int(square * 1.6) + 3)

    def width_needed(columns: int) -> float:
        return max(columns * WIDTH, aspect * max(b.bottom() for b in _blocks(groups, columns)))

    columns = min(options, key=width_needed)
    shapes = Shapes({}, tiled=True)
    for (parent, rows), block in zip(groups.items(), _blocks(groups, columns), strict=True):
        top = block.top() + HEADING * (len(groups) > 1)
        if parent:
            shapes.headings.append((QRectF(block.left(), block.top(), WIDTH, HEADING), parent))
        for place, row in enumerate(rows):
            down, across = divmod(place, columns)
            shapes.by_row[row] = _tile(block.left() + across * WIDTH, top + down * HEIGHT)
    return shapes


def _blocks(groups: Groups, columns: int) -> Iterator[QRectF]:
    """Groups flow like words: side by side while they fit."""
    used, top, bottom = 0, 0.0, 0.0
    for rows in groups.values():
        across = min(len(rows), columns)
        if used + across > columns:
            used, top = 0, bottom
        height = math.ceil(len(rows) / columns) * HEIGHT + HEADING * (len(groups) > 1)
        yield QRectF(used * WIDTH, top, across * WIDTH, height)
        used, bottom = used + across, max(bottom, top + height)


def _tile(left: float, top: float) -> Shape:
    box, path = QRectF(left, top, WIDTH - GUTTER, HEIGHT - GUTTER), QPainterPath()
    path.addRoundedRect(box, 5, 5)
    return Shape(path, "tile", box.center(), box.height())
