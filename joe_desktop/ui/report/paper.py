"""Pages that are filled from the top down. Lengths are in points, and all text is plain text."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple, Self

from PySide6.QtCore import QIODevice, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QPageSize,
    QPainter,
    QPdfWriter,
    QPen,
    QTextLayout,
    QTextOption,
    QTransform,
)

from joe_desktop import __version__
from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.text import writable
from joe_desktop.ui.fonts import text_font

PAGE = (612, 792)
MARGIN = 48
LEFT, TOP = MARGIN, MARGIN
WIDTH, BOTTOM = PAGE[0] - 2 * MARGIN, PAGE[1] - MARGIN - 8
FINE = 10
"""Text is laid out this many times larger, as font sizes and advances come in whole pixels."""

Align = Qt.AlignmentFlag


class Type(NamedTuple):
    size: float = 9.5
    bold: bool = False
    ink: str = look.INK
    align: Align = Align.AlignLeft


class Words:
    """Text broken into lines of a given width. Qt finds a font for each script."""

    def __init__(self, text: str, style: Type, width: float = 10_000) -> None:
        font = text_font()
        font.setPixelSize(round(style.size * FINE))
        font.setBold(style.bold)
        font.setFeature(QFont.Tag("liga"), 0)  # A search for "fish" must find it.
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        # A figure stays with its sign, and a line break stays inside the one paragraph.
        text = writable(text).replace(" %", "\u00a0%").replace("\n", "\u2028").replace("\t", " ")
        self.layout, self.ink = QTextLayout(text, font), style.ink
        option = QTextOption(style.align)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.layout.setTextOption(option)
        self.layout.setCacheEnabled(True)
        self.height = self.width = 0.0
        self.layout.beginLayout()
        while (line := self.layout.createLine()).isValid():
            line.setLineWidth(width * FINE)
            line.setPosition(QPointF(0, (self.height + style.size) * FINE - line.ascent()))
            self.height += style.size * 1.35
            self.width = max(self.width, line.naturalTextWidth() / FINE)
        self.layout.endLayout()


@dataclass
class Held:
    """A heading, and where it stands for now."""

    words: Words
    page: int
    y: float


class Paper:
    def __init__(self, file: QIODevice, title: str, footer: str) -> None:
        self._writer = QPdfWriter(file)
        self._writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
        self._writer.setPageMargins(QMarginsF())
        self._writer.setResolution(72 * FINE)
        self._writer.setTitle(writable(title))
        self._writer.setCreator(f"Joe Desktop {__version__}")
        self._footer = footer
        self.characters: set[str] = set()
        """All that have been put on a page."""
        self.descriptions: list[tuple[int, QRectF, str]] = []
        """Each picture's page, place and alternative text."""
        self.number = 1
        self.y: float = TOP
        self.bottom: float = BOTTOM
        self.width: float = WIDTH
        self.needed: float = TOP
        """The furthest down any page that room has been asked for."""
        self.progress: Callable[[], object] | None = None
        self._held: list[Held] = []

    def __enter__(self) -> Self:
        self.painter = QPainter(self._writer)
        self.painter.setRenderHints(
            QPainter.RenderHint.Antialiasing | QPainter.RenderHint.LosslessImageRendering
        )
        self.painter.scale(FINE, FINE)
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._sign()
        finally:  # Qt crashes if the writer is freed while it is being painted on.
            self.painter.end()

    def need(self, height: float) -> bool:
        """Turn the page if this much does not fit on it, and say whether it was turned."""
        turned = self._make_room(height)
        self.release()
        return turned

    def hold(self, words: Words, with_next: float = 0) -> Held:
        """A heading is drawn only once what follows has found room, and turns the page with it."""
        self._make_room(words.height + 3 + with_next)
        self._held.append(Held(words, self.number, self.y))
        self.y += words.height + 3
        return self._held[-1]

    def release(self) -> None:
        """Draw the headings where they stand."""
        while self._held:
            held = self._held.pop(0)
            self.put(held.words, LEFT, held.y)

    def _make_room(self, height: float) -> bool:
        self.needed = max(self.needed, self.y + height)
        if self.y == TOP or self.y + height <= self.bottom:
            return False
        moved, end = list[Held](), self.y
        if self._held and self._held[0].y > TOP:
            moved, self._held = self._held, []
        self.turn()
        if moved:
            rise = moved[0].y - TOP
            for held in moved:
                held.page, held.y = self.number, held.y - rise
            self._held, self.y = moved, end - rise
        return True

    def turn(self, to: int | None = None) -> None:
        """To the next page, or to one that is to bear the number `to`."""
        if self.progress:
            self.progress()
        self._sign()
        self._writer.newPage()
        self.number, self.y = to or self.number + 1, TOP

    @contextmanager
    def shrunk(self, scale: float) -> Iterator[None]:
        """Draws the rest of this page smaller, so that it holds more. It never turns the page."""
        self.release()
        top = self.y
        self.painter.save()
        self.painter.translate(LEFT * (1 - scale), top * (1 - scale))
        self.painter.scale(scale, scale)
        self.bottom, self.width = math.inf, WIDTH / scale
        try:
            yield
            self.release()
        finally:
            self.painter.restore()
            self.bottom, self.width, self.y = BOTTOM, WIDTH, top + (self.y - top) * scale

    def describe(self, area: QRectF, text: str) -> None:
        on_page = self.painter.transform() * QTransform.fromScale(1 / FINE, 1 / FINE)
        area = on_page.mapRect(area)
        self.descriptions.append((self.number, area, text))

    def _sign(self) -> None:
        self.release()
        small = Type(7.5, ink=look.MUTED)
        self.put(Words(self._footer, small), LEFT, BOTTOM + 14)
        self.put(
            Words(str(self.number), small._replace(align=Align.AlignRight), WIDTH),
            LEFT,
            BOTTOM + 14,
        )

    def put(self, words: Words, x: float, y: float) -> None:
        self.characters.update(words.layout.text())
        self.painter.save()
        self.painter.translate(x, y)
        self.painter.scale(1 / FINE, 1 / FINE)
        self.painter.setPen(QColor(words.ink))
        words.layout.draw(self.painter, QPointF())
        self.painter.restore()

    def fill(self, area: QRectF, colour: str) -> None:
        self.painter.fillRect(area, QColor(colour))

    def line(
        self, start: tuple[float, float], end: tuple[float, float], colour: str = look.RULE
    ) -> None:
        self.painter.setPen(QPen(QColor(colour), 0.5))
        self.painter.drawLine(QPointF(*start), QPointF(*end))
