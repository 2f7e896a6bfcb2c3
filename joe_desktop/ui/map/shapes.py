"""What the map draws for each watershed: its outline, simplified once, in plain coordinates."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, get_args

import numpy as np
from pyqtgraph import arrayToQPath
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Boundaries

Kind = Literal["point", "line", "area", "tile"]
KINDS: tuple[Kind, ...] = get_args(Kind)
"""In order of their dimensions."""

DETAIL = 4_000
"""Outlines keep what shows on a map this many pixels wide."""


@dataclass(frozen=True)
class Shape:
    path: QPainterPath
    kind: Kind
    anchor: QPointF
    room: float
    """The width of the space for a label at the anchor."""


@dataclass(frozen=True)
class Shapes:
    by_row: dict[int, Shape]
    """By the watershed's place in the project. Y runs down the screen."""
    headings: list[tuple[QRectF, str]] = field(default_factory=list)

    @cached_property
    def bounds(self) -> QRectF:
        boxes = [shape.path.controlPointRect() for shape in self.by_row.values()]
        boxes += [box for box, _ in self.headings]
        corners = np.array([box.getCoords() for box in boxes] or [(0, 0, 1, 1)])
        return QRectF(QPointF(*corners[:, :2].min(axis=0)), QPointF(*corners[:, 2:].max(axis=0)))


def _outlines(boundaries: Boundaries) -> dict[str, Shape]:
    import shapely

    geometries = shapely.from_geojson(list(boundaries.geometries.values()), on_invalid="ignore")
    present = ~(shapely.is_missing(geometries) | shapely.is_empty(geometries))
    if not present.any():
        return {}
    geometries = geometries[present]
    west, south, east, north = shapely.total_bounds(geometries)
    squeeze = max(math.cos(math.radians((south + north) / 2)), 0.05) if boundaries.geographic else 1
    scale = DETAIL / (max((east - west) * squeeze, north - south) or 1)
    placed = shapely.transform(
        geometries, lambda xy: (xy - (west, north)) * (scale * squeeze, -scale)
    )
    simple = shapely.simplify(placed, 0.7, preserve_topology=False)
    # Simplifying swallows an outline that is smaller than the tolerance.
    simple = np.where(shapely.is_empty(simple), placed, simple)
    keys = (key for key, kept in zip(boundaries.geometries, present, strict=True) if kept)
    return {key: _shape(geometry) for key, geometry in zip(keys, simple, strict=True)}


def _runs(geometry: Any) -> list[Any]:
    """Every ring, line and point of a geometry."""
    if hasattr(geometry, "geoms"):
        return [run for part in geometry.geoms for run in _runs(part)]
    if geometry.geom_type == "Polygon":
        return [geometry.exterior, *geometry.interiors]
    return [geometry]


def _shape(geometry: Any) -> Shape:
    import shapely

    path, dimensions = QPainterPath(), shapely.get_dimensions(geometry)
    for run in _runs(geometry):
        xy = shapely.get_coordinates(run)
        if len(xy) == 1:
            # A hair of a line, which a wide round pen draws as a dot.
            xy = np.array([xy[0], xy[0] + 0.01])
        path.addPath(arrayToQPath(xy[:, 0], xy[:, 1], finiteCheck=False))
    anchor = geometry.representative_point()
    kind = KINDS[dimensions]
    room = math.sqrt(geometry.area) if kind == "area" else geometry.length / 2
    return Shape(path, kind, QPointF(anchor.x, anchor.y), room)


outlines = Reused(_outlines, batches=2)
