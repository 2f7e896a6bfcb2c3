"""Links, barriers, rivers, places and letters, on the picture of a map."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import shapely
from PIL import ImageFont
from PIL.ImageDraw import ImageDraw

from joe_desktop.files.exports.report import look
from joe_desktop.files.resources import resource
from joe_desktop.model.watershed import Landmark

WATER = "#0b4f8a"
MOST_NAMES = 20
FONT_FILES = ("NotoSans-Regular.ttf", "NotoSansCanadianAboriginal-Regular.ttf")
NO_CHARACTER = "\u0378"
"""Unassigned, so every font draws its box."""
MOST_COVERED = 0.3
"""The share of a watershed that its letter may hide."""
WAYS = np.exp(2j * np.pi * np.arange(16) / 16)
LETTER_DISTANCES = np.arange(2, 8, 0.5)
"""In radii of a letter's disc."""
Spot = tuple[float, float]


def write_name(
    draw: ImageDraw, at: Spot, name: str, font: Any, ink: str, anchor: str, halo: str = "white"
) -> None:
    """No name is better than a row of boxes, or than marks on the wrong letter."""
    name = unicodedata.normalize("NFC", name)
    if not name.isprintable() or any(map(unicodedata.combining, name)):
        return
    if not name.isascii():  # The built-in font has nothing else.
        font = next((each for each in _wider_fonts(font.size) if _has_all(each, name)), None)
    if font:
        draw.text(at, name, ink, font, anchor, stroke_width=3, stroke_fill=halo)


@cache
def _wider_fonts(size: float) -> list[Any]:
    return [ImageFont.truetype(resource("fonts") / name, size) for name in FONT_FILES]


def _has_all(font: Any, text: str) -> bool:
    box = bytes(font.getmask(NO_CHARACTER))
    return all(letter.isspace() or bytes(font.getmask(letter)) != box for letter in set(text))


def draw_landmarks(
    draw: ImageDraw,
    landmarks: Sequence[Landmark],
    fit: Callable[[Any], Any],
    size: tuple[int, int],
    font: Any,
) -> None:
    frame, names = shapely.box(0, 0, *size), {}
    for landmark in landmarks:
        shape = shapely.from_geojson(landmark.geometry, on_invalid="ignore")
        if shape is None or shape.is_empty:
            continue
        shape = fit(shape.boundary if shapely.get_dimensions(shape) == 2 else shape)
        for part in shapely.get_parts(shapely.clip_by_rect(shape, *frame.bounds)):
            points = shapely.get_coordinates(part)
            if len(points) == 1:
                draw.circle(tuple(points[0]), 8, look.INK, "white", 2)
            elif len(points):
                for colour, width in (("white", 7), (WATER, 4)):
                    draw.line(points.ravel().tolist(), colour, width, "curve")
            if len(points) and landmark.name:
                names[landmark.name] = points[len(points) // 2]
    taken: list[Any] = []
    for name, (x, y) in list(names.items())[:MOST_NAMES]:
        half = font.getlength(name) / 2
        at = float(np.clip(x, half, size[0] - half)), y + font.size
        box = shapely.box(at[0] - half, y, at[0] + half, y + font.size * 1.2)
        if not any(map(box.intersects, taken)):
            taken.append(box)
            write_name(draw, at, name, font, WATER, "mm")


def draw_links(
    draw: ImageDraw, links: Sequence[tuple[str, str, float]], spots: Mapping[str, Spot], text: float
) -> None:
    """An arrow downstream, which stops short of the labels; a barrier is a bar across it."""

    def stroke(points: Sequence[Any], colour: str, width: int) -> None:
        draw.line([tuple(point) for point in points], colour, width, "curve")

    for above, below, passability in links:
        if above not in spots or below not in spots or spots[above] == spots[below]:
            continue
        start, end = np.array(spots[above]), np.array(spots[below])
        length = float(np.hypot(*(end - start)))
        along = (end - start) / length
        across = np.array((-along[1], along[0]))
        gap, size = min(text * 1.9, length * 0.3), min(text * 0.55, length * 0.18)
        tip, middle = end - along * gap, (start + end) / 2
        head = [tip - (along - side * across * 0.55) * size for side in (1, -1)]
        for colour, width in (("white", 6), (look.INK, 3)):
            stroke([start + along * gap, tip], colour, width)
            stroke([head[0], tip, head[1]], colour, width)
        if passability < 1:
            opening = 0.3 * (passability > 0)
            for way in (across * text, -across * text):
                stroke([middle + way * opening, middle + way * 0.8], "white", 17)
                stroke([middle + way * opening, middle + way * 0.75], look.INK, 11)


def draw_letters(
    draw: ImageDraw,
    lettered: Sequence[tuple[str, str, Spot, float]],
    coloured: Sequence[Any],
    size: tuple[int, int],
    font: Any,
) -> None:
    """Each has its letter, fill, spot and area. One that would hide its watershed stands aside.

    Where there is no room aside, its disc has the watershed's colour.
    """
    radius, ground = font.size * 0.68, shapely.STRtree(coloured)
    inside = shapely.box(radius, radius, size[0] - radius, size[1] - radius)
    small = [np.pi * radius**2 > MOST_COVERED * area for *_, area in lettered]
    places = [shapely.Point(spot) for _, _, spot, _ in lettered]
    leaders: list[Any] = []
    for index in np.flatnonzero(small).tolist():
        spot, others = lettered[index][2], places[:index] + places[index + 1 :]
        ends = (complex(*spot) + radius * np.outer(LETTER_DISTANCES, WAYS)).ravel()
        for end in shapely.points(ends.real, ends.imag):
            leader = shapely.LineString([spot, end.coords[0]])
            if (
                inside.contains(end)
                and not ground.query(end.buffer(radius * 1.1), "intersects").size
                and (shapely.distance(end, others) > 2.3 * radius).all()
                and (shapely.distance(leader, others) > radius * 0.8).all()
                and (shapely.distance(end, leaders) > 1.2 * radius).all()
                and not shapely.intersects(leader, leaders).any()
            ):
                places[index] = end
                leaders.append(leader)
                draw.line(list(leader.coords), look.INK, 3)
                draw.circle(spot, 3, look.INK)
                break
    for (letter, fill, spot, _), place in zip(lettered, places, strict=True):
        at = place.x, place.y
        fill = fill if at == spot else "#ffffff"
        draw.circle(at, radius, fill, look.ink_on(fill), 2)
        draw.text(at, letter, look.ink_on(fill), font, "mm")
