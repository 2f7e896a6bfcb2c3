"""Material Design icons, from the font that QtAwesome ships.

QtAwesome itself is never imported: on Windows it copies twelve fonts into the user's profile and
registry, and fails where that is forbidden. Here one font is read into this process alone.
"""

import json
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QIconEngine, QPainter, QPixmap

FONT_FILES = "materialdesignicons6-webfont*"


def icon(name: str, colour: Callable[[], str]) -> QIcon:
    """Blank if the system refuses the font, as a managed laptop may."""
    family, characters = _font()
    if not family:
        return QIcon()
    return QIcon(_Glyph(family, chr(int(characters[name], 16)), colour))


def font_files() -> list[Path]:
    """The font and its table of names."""
    found = find_spec("qtawesome")
    folders = found.submodule_search_locations if found else None
    return [path for folder in folders or () for path in Path(folder, "fonts").glob(FONT_FILES)]


@cache
def _font() -> tuple[str, dict[str, str]]:
    files = {path.suffix: path for path in font_files()}
    try:
        loaded = QFontDatabase.addApplicationFontFromData(files[".ttf"].read_bytes())
        characters = json.loads(files[".json"].read_bytes())
    except (KeyError, OSError):
        return "", {}
    return next(iter(QFontDatabase.applicationFontFamilies(loaded)), ""), characters


class _Glyph(QIconEngine):
    """Drawn afresh at each size, so that it is sharp at any scaling and follows the theme."""

    def __init__(self, family: str, character: str, colour: Callable[[], str]) -> None:
        super().__init__()
        self._family, self._character, self._colour = family, character, colour

    def clone(self) -> QIconEngine:
        return _Glyph(self._family, self._character, self._colour)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        font, colour = QFont(self._family), QColor(self._colour())
        font.setPixelSize(max(min(rect.width(), rect.height()), 1))
        colour.setAlphaF(0.4 if mode == QIcon.Mode.Disabled else 1)
        painter.save()
        painter.setFont(font)
        painter.setPen(colour)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, self._character)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        picture = QPixmap(size)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return picture
