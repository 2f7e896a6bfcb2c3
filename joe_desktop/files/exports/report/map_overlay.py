"""Links, barriers, rivers and places, on the picture of a map."""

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
