"""A workbook's pictures, which another core compresses while the sheets are written."""

import io
from concurrent.futures import Executor, Future
from typing import Any

from PIL import Image

from joe_desktop.files.exports.workbook.styles import PIXELS_PER_POINT


class Pictures:
    def __init__(self, pool: Executor) -> None:
        self._pool = pool
        self._waiting: list[tuple[Any, int, Future[io.BytesIO], dict[str, Any]]] = []

    def add(self, sheet: Any, row: int, image: Image.Image, points: float, about: str) -> None:
        """It will be so many points wide."""
        scale = points * PIXELS_PER_POINT / image.width
        options = {"x_scale": scale, "y_scale": scale, "description": about}
        self._waiting.append((sheet, row, self._pool.submit(_png, image), options))

    def insert(self) -> None:
        for sheet, row, png, options in self._waiting:
            sheet.insert_image(row, 0, "map.png", options | {"image_data": png.result()})


def _png(image: Image.Image) -> io.BytesIO:
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file
