"""A map of scores or verdicts: a picture of the outlines, or labelled tiles when there are none."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw, ImageFont

from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import OTHERS_MARK, Map, Place
from joe_desktop.files.exports.report.map_overlay import (
    draw_landmarks,
    draw_letters,
    draw_links,
    write_name,
)
from joe_desktop.model import Settings
from joe_desktop.model.colours import FSA_COLOURS, FSA_INKS, NO_SCORE_COLOUR
from joe_desktop.wording.capacity import EXTIRPATED_MARK, format_capacity, predicted_rank
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.recovery import VERDICT_MARKS, verdict_colour, verdict_name

MOST_TILES = 200
BATCH = 500
"""Outlines read or painted between two chances to cancel."""
PIXELS_A_POINT = 4
LEGEND_POINTS = 140
FILLS = (*FSA_COLOURS, NO_SCORE_COLOUR)
INKS = (*FSA_INKS, look.INK)
PLAIN_MARKS = str.maketrans("×−✓", "x-=")
"""For the signs that the built-in font lacks."""


def as_tiles(block: Map) -> bool:
    """Tiles of scores, as text. A map with a key of its own is always a picture."""
    return block.boundaries is None and not block.key and len(block.places) <= MOST_TILES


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
    name = shortened(place.label, 40)
    score = f"Predicted FSA {place.fsa}\n{format_capacity(place.capacity, settings)}"
    return f"{name}\n{score if place.fsa >= 0 else 'No score'}{place.marks}"


def picture(block: Map, width: float, height: float, progress: Progress = None) -> Image.Image:
    """For a space of that many points, with its legend unless it has a key of its own."""
    image = Image.new("RGB", (int(width * PIXELS_A_POINT), int(height * PIXELS_A_POINT)), "white")
    draw = ImageDraw.Draw(image)
    report = part_of(progress, 0, 1)
    places, shapes = _outlines(block, report)
    geographic = bool(block.boundaries and block.boundaries.geographic)
    room = image.width - (0 if block.key else LEGEND_POINTS * PIXELS_A_POINT)
    fit = _fitting(shapes, geographic, room, image.height)
    shapes = fit(shapes)
    # Larger shapes first, so that a hole is painted before whatever lies in it.
    order = np.argsort(-shapely.area(shapely.envelope(shapes)), kind="stable")
    for done, index in enumerate(order):
        if done % BATCH == 0:
            report(0.5 + done / len(order) / 2)
        _paint(draw, shapes[index], _look(places[index])[0], crowded=len(places) > 1_000)
    font: Any = ImageFont.load_default((9 if len(places) <= 20 else 7) * PIXELS_A_POINT)
    if block.boundaries:
        draw_landmarks(draw, block.landmarks, fit, (room, image.height), font)
        spots = {p.id: _spot(s) for p, s in zip(places, shapes, strict=True) if not s.is_empty}
        draw_links(draw, block.links, spots, font.size)
    for place, shape in zip(places, shapes, strict=True):
        _label(draw, place, shape, font, always=len(places) <= 80 or bool(place.letter))
    drawn = [(p, s) for p, s in zip(places, shapes, strict=True) if not s.is_empty]
    lettered = [
        (p.letter, p.fill, _spot(s), s.area) for p, s in drawn if p.letter not in ("", OTHERS_MARK)
    ]
    coloured = [s for p, s in drawn if p.letter or p.fill not in ("", NO_SCORE_COLOUR)]
    draw_letters(draw, lettered, coloured, (room, image.height), font)
    if not block.key:
        _legend(draw, block, image.width - (LEGEND_POINTS - 8) * PIXELS_A_POINT)
    return image


def _outlines(block: Map, report: Callable[[float], None]) -> tuple[list[Place], Any]:
    if block.boundaries is None:
        places = sorted(block.places, key=lambda place: place.parent)
        row, column = np.divmod(np.arange(len(places)), math.ceil(math.sqrt(len(places) * 1.25)))
        return places, shapely.box(column, -row, column + 1, 1 - row)
    texts = block.boundaries.geometries
    places = [place for place in block.places if place.id in texts]
    shapes = np.empty(len(places), dtype=object)
    for start in range(0, len(places), BATCH):
        report(start / len(places) / 2)
        batch = slice(start, start + BATCH)
        shapes[batch] = shapely.from_geojson([texts[place.id] for place in places[batch]])
    return places, shapes


def _fitting(shapes: Any, geographic: bool, width: int, height: int) -> Callable[[Any], Any]:
    """What puts geometries in pixels, with these shapes centred and north up."""
    west, south, east, north = np.nan_to_num(shapely.total_bounds(shapes))
    narrowing = max(math.cos(math.radians((south + north) / 2)), 0.05) if geographic else 1
    margin = 14 * PIXELS_A_POINT
    spans = (east - west) * narrowing / (width - margin), (north - south) / (height - margin)
    scales = np.array((narrowing, -1)) / (max(spans) or 1.0)
    centre, middle = np.array((west + east, south + north)) / 2, (width / 2, height / 2)
    return lambda each: shapely.transform(each, lambda xy: (xy - centre) * scales + middle)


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


def _look(place: Place) -> tuple[str, str, str]:
    """Its fill, its mark, and what they mean."""
    if place.fill:
        return place.fill, place.letter, ""
    if verdict := place.verdict:
        mark = VERDICT_MARKS[verdict].translate(PLAIN_MARKS)
        return verdict_colour(verdict), mark, verdict_name(verdict)
    return FILLS[place.fsa], str(place.fsa) if place.fsa >= 0 else "?", predicted_rank(place.fsa)


def _spot(shape: Any) -> tuple[float, float]:
    inside = shape.area and shapely.contains_xy(shape, *shape.centroid.coords[0])
    point = shape.centroid if inside else shapely.point_on_surface(shape)
    return point.x, point.y


def _label(draw: ImageDraw.ImageDraw, place: Place, shape: Any, font: Any, always: bool) -> None:
    """The score is written as well as coloured, wherever there is room."""
    room = shape.area > (9 * PIXELS_A_POINT) ** 2
    if shape.is_empty or not (room or always):
        return
    spot, (fill, mark, _) = _spot(shape), _look(place)
    text, ink = f"{mark}{'*' * ('*' in place.marks)}", look.ink_on(fill)
    if math.sqrt(shape.area) >= max(font.getlength(place.label), 5 * font.size):
        write_name(draw, (spot[0], spot[1] - font.size * 1.35), place.label, font, ink, "mm", fill)
    if place.letter == OTHERS_MARK:
        draw.circle(spot, font.size * 0.2, look.INK, "white", 1)
        return
    if place.letter:  # Its other marks stand clear of the letter's disc.
        text, spot = text.removeprefix(mark), (spot[0] + font.size * 0.9, spot[1])
    halo = 0 if room else 2 * PIXELS_A_POINT
    draw.text(spot, text, ink, font, "mm", stroke_width=halo, stroke_fill=fill)
    if EXTIRPATED_MARK in place.marks:  # The built-in font has no dagger.
        x, y = spot[0] + font.getlength(text) / 2 + 7, spot[1]
        draw.line((x, y - 13, x, y + 9), ink, 2)
        draw.line((x - 5, y - 6, x + 5, y - 6), ink, 2)


def _legend(draw: ImageDraw.ImageDraw, block: Map, left: float) -> None:
    counts, blank = Counter(map(_look, block.places)), Place("", "", "", 0, -1, "")
    if any(place.verdict for place in block.places):
        looks = [_look(replace(blank, verdict=verdict)) for verdict in reversed(VERDICT_MARKS)]
        looks = [each for each in looks if counts[each]]
    else:
        looks = [_look(replace(blank, fsa=fsa)) for fsa in range(5, -1, -1)]
        looks += [_look(blank)] if counts[_look(blank)] else []
    font, side = ImageFont.load_default(8 * PIXELS_A_POINT), 13 * PIXELS_A_POINT
    for row, (fill, mark, name) in enumerate(looks):
        top = side * (1 + 1.3 * row)
        draw.rectangle((left, top, left + side, top + side), fill)
        middle = top + side / 2
        draw.text((left + side / 2, middle), mark, look.ink_on(fill), font, "mm")
        words = f"{name} ({counts[fill, mark, name]:,})"
        draw.text((left + side * 1.35, middle), words, look.INK, font, "lm")
