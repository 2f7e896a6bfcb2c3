"""What the map draws for each watershed: its outline, simplified once, in plain coordinates."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any, Literal, get_args

import numpy as np
from pyqtgraph import arrayToQPath
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Boundaries
from joe_desktop.model.watershed import Landmark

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
    tiled: bool = False

    @cached_property
    def bounds(self) -> QRectF:
        boxes = [shape.path.controlPointRect() for shape in self.by_row.values()]
        boxes += [box for box, _ in self.headings]
        corners = np.array([box.getCoords() for box in boxes] or [(0, 0, 1, 1)])
        return QRectF(QPointF(*corners[:, :2].min(axis=0)), QPointF(*corners[:, 2:].max(axis=0)))


@dataclass(frozen=True)
class Placement:
    """From the map file's coordinates to ours."""

    corner: tuple[float, float] = (0, 0)
    scales: tuple[float, float] = (1, -1)

    def shapes(self, geometries: Any) -> list[Shape]:
        import shapely

        placed = shapely.transform(geometries, lambda xy: (xy - self.corner) * self.scales)
        simple = shapely.simplify(placed, 0.7, preserve_topology=False)
        # Simplifying swallows an outline that is smaller than the tolerance.
        return [_shape(each) for each in np.where(shapely.is_empty(simple), placed, simple)]


def _read(texts: Iterable[str]) -> tuple[Any, list[bool]]:
    """The geometries that can be drawn, and which those are."""
    import shapely

    geometries = shapely.from_geojson(np.array(list(texts), dtype=object), on_invalid="ignore")
    present = ~(shapely.is_missing(geometries) | shapely.is_empty(geometries))
    return geometries[present], present.tolist()


def _outlines(boundaries: Boundaries) -> tuple[dict[str, Shape], Placement]:
    import shapely

    geometries, present = _read(boundaries.geometries.values())
    if not any(present):
        return {}, Placement()
    west, south, east, north = shapely.total_bounds(geometries)
    squeeze = max(math.cos(math.radians((south + north) / 2)), 0.05) if boundaries.geographic else 1
    scale = DETAIL / (max((east - west) * squeeze, north - south) or 1)
    placement = Placement((west, north), (scale * squeeze, -scale))
    keys = compress(boundaries.geometries, present)
    return dict(zip(keys, placement.shapes(geometries), strict=True)), placement


def _landmarks(boundaries: Boundaries, landmarks: tuple[Landmark, ...]) -> list[tuple[str, Shape]]:
    geometries, present = _read(landmark.geometry for landmark in landmarks)
    names = (landmark.name for landmark in compress(landmarks, present))
    return list(zip(names, outlines(boundaries)[1].shapes(geometries), strict=True))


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
    kind, anchor = KINDS[dimensions], geometry.representative_point()
    if kind == "area" and geometry.is_valid and geometry.contains(middle := geometry.centroid):
        anchor = middle
    room = math.sqrt(geometry.area) if kind == "area" else geometry.length / 2
    return Shape(path, kind, QPointF(anchor.x, anchor.y), room)


outlines = Reused(_outlines, batches=2)
landmark_shapes = Reused(_landmarks, batches=2)
