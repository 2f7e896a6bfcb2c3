"""The map of scores: a picture of the outlines, or labelled tiles when there are none."""

import io
import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw, ImageFont

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Map, Place
from joe_desktop.model import Settings
from joe_desktop.model.colours import FSA_COLOURS, FSA_INKS, NO_SCORE_COLOUR
from joe_desktop.wording.capacity import EXTIRPATED_MARK, format_capacity, rank_name

MOST_TILES = 200
PIXELS_A_POINT = 4
LEGEND_POINTS = 140
FILLS = (*FSA_COLOURS, NO_SCORE_COLOUR)
INKS = (*FSA_INKS, look.INK)


def as_tiles(block: Map) -> bool:
    return block.boundaries is None and len(block.places) <= MOST_TILES


def tile_rows(block: Map, across: int) -> Iterator[tuple[str, list[Place]]]:
    """Rows of tiles. A row that begins a parent HUC has its heading, if the parents are large."""
    places = sorted(block.places, key=lambda place: place.parent)
    parents = {place.parent for place in places}
    grouped = len(parents) > 1 and len(places) >= 3 * len(parents)
    for parent, members in groupby(places, lambda place: place.parent if grouped else ""):
        group = list(members)
        for start in range(0, len(group), across):
            yield f"HUC {parent}" if parent and not start else "", group[start : start + across]


def tile_label(place: Place, settings: Settings) -> str:
    name = place.label if len(place.label) <= 40 else f"{place.label[:39]}…"
    score = f"FSA {place.fsa}  ·  {format_capacity(place.capacity, settings)}"
    return f"{name}\n{score if place.fsa >= 0 else 'No score'}{place.marks}"


def picture(block: Map, width: float, height: float) -> bytes:
    """A PNG for a space of that many points, with its legend."""
    image = Image.new("RGB", (int(width * PIXELS_A_POINT), int(height * PIXELS_A_POINT)), "white")
    draw = ImageDraw.Draw(image)
    places, shapes = _outlines(block)
    shapes = _fitted(shapes, image.width - LEGEND_POINTS * PIXELS_A_POINT, image.height)
    # Larger shapes first, so that a hole is painted before whatever lies in it.
    order = np.argsort(-shapely.area(shapely.envelope(shapes)), kind="stable")
    for index in order:
        _paint(draw, shapes[index], FILLS[places[index].fsa], crowded=len(places) > 1_000)
    font = ImageFont.load_default(7 * PIXELS_A_POINT)
    for place, shape in zip(places, shapes, strict=True):
        _label(draw, place, shape, font, always=len(places) <= 80)
    _legend(draw, block, image.width - (LEGEND_POINTS - 8) * PIXELS_A_POINT)
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _outlines(block: Map) -> tuple[list[Place], Any]:
    if block.boundaries is None:
        places = sorted(block.places, key=lambda place: place.parent)
        row, column = np.divmod(np.arange(len(places)), math.ceil(math.sqrt(len(places) * 1.25)))
        return places, shapely.box(column, -row, column + 1, 1 - row)
    texts = block.boundaries.geometries
    places = [place for place in block.places if place.id in texts]
    shapes = shapely.from_geojson([texts[place.id] for place in places])
    if block.boundaries.geographic:
        _, south, _, north = np.nan_to_num(shapely.total_bounds(shapes))
        narrowing = max(math.cos(math.radians((south + north) / 2)), 0.05)
        shapes = shapely.transform(shapes, lambda xy: xy * (narrowing, 1))
    return places, shapes


def _fitted(shapes: Any, width: int, height: int) -> Any:
    """In pixels, centred, with north up."""
    west, south, east, north = np.nan_to_num(shapely.total_bounds(shapes))
    margin = 16 * PIXELS_A_POINT
    extent = max((east - west) / (width - margin), (north - south) / (height - margin)) or 1.0
    centre = np.array((west + east, south + north)) / 2
    middle = (width / 2, height / 2)
    return shapely.transform(shapes, lambda xy: (xy - centre) / (extent, -extent) + middle)


def _paint(draw: ImageDraw.ImageDraw, shape: Any, fill: str, crowded: bool) -> None:
    def points(line: Any) -> list[float]:
        return list(shapely.get_coordinates(line).ravel().tolist())

    if shape.is_empty:
        return
    if hasattr(shape, "geoms"):
        for part in shape.geoms:
            _paint(draw, part, fill, crowded)
    elif shape.geom_type == "Polygon":
        for ring, colour in ((shape.exterior, fill), *((h, "white") for h in shape.interiors)):
            draw.polygon(points(ring), colour)
            if not crowded:
                draw.line(points(ring), look.MUTED, 2)
    elif shape.geom_type == "Point":
        x, y, radius = shape.x, shape.y, (2 if crowded else 6) * PIXELS_A_POINT
        draw.ellipse((x - radius, y - radius, x + radius, y + radius), fill, look.MUTED, 2)
    else:
        for colour, width in ((look.MUTED, 14), (fill, 11)):
            draw.line(points(shape), colour, width // 3 if crowded else width, "curve")


def _label(draw: ImageDraw.ImageDraw, place: Place, shape: Any, font: Any, always: bool) -> None:
    """The score is written as well as coloured, wherever there is room."""
    room = shape.area > (9 * PIXELS_A_POINT) ** 2
    if shape.is_empty or not (room or always):
        return
    inside = shape.area and shapely.contains_xy(shape, *shape.centroid.coords[0])
    spot = (shape.centroid if inside else shapely.point_on_surface(shape)).coords[0]
    text = f"{place.fsa if place.fsa >= 0 else '?'}{'*' * ('*' in place.marks)}"
    halo = 0 if room else 2 * PIXELS_A_POINT
    ink, fill = INKS[place.fsa], FILLS[place.fsa]
    draw.text(spot[:2], text, ink, font, "mm", stroke_width=halo, stroke_fill=fill)
    if EXTIRPATED_MARK in place.marks:  # The built-in font has no dagger.
        x, y = spot[0] + font.getlength(text) / 2 + 7, spot[1]
        draw.line((x, y - 13, x, y + 9), ink, 2)
        draw.line((x - 5, y - 6, x + 5, y - 6), ink, 2)


def _legend(draw: ImageDraw.ImageDraw, block: Map, left: float) -> None:
    counts = Counter(place.fsa for place in block.places)
    font, side = ImageFont.load_default(8 * PIXELS_A_POINT), 13 * PIXELS_A_POINT
    for row, fsa in enumerate([5, 4, 3, 2, 1, 0, *([-1] if counts[-1] else [])]):
        top = side * (1 + 1.3 * row)
        draw.rectangle((left, top, left + side, top + side), FILLS[fsa])
        middle = top + side / 2
        draw.text((left + side / 2, middle), "?" if fsa < 0 else str(fsa), INKS[fsa], font, "mm")
        words = f"{rank_name(fsa)} ({counts[fsa]:,})"
        draw.text((left + side * 1.35, middle), words, look.INK, font, "lm")
