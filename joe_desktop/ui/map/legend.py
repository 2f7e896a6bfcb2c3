"""The map's key, with the number of watersheds in each class."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.wording.translation import tr

CENTRE = Qt.AlignmentFlag.AlignCenter
MOST_NAMES = 12


class MapLegend(QWidget):
    def __init__(self, text_pixels: int = 12) -> None:
        super().__init__()
        self.setAccessibleName(tr("Map key"))
        self.swatches: Sequence[Swatch] = ()
        self._notes: list[str] = []
        self._named = False
        self._shown: object = None
        self._pixels = text_pixels
        self._line = round(text_pixels * 1.45)

    def show_key(self, colouring: Colouring, notes: Sequence[str] = ()) -> None:
        shown = (colouring.key, colouring.caption, notes, theme.colours)
        if shown == self._shown:
            return
        self._shown = shown
        self.swatches, self._named = colouring.key, colouring.named_key
        self._notes = [note for note in (colouring.caption, " · ".join(notes)) if note]
        if self._named:
            self.swatches = sorted(self.swatches, key=lambda s: -(s.count or 0))[:MOST_NAMES]
        self.setFixedHeight(self._line * (self._key_lines() + len(self._notes)) + 2)
        self.setAccessibleDescription("; ".join(f"{s.text}: {s.count}" for s in self.swatches))
        self.update()

    def _key_lines(self) -> int:
        if self._named:
            return (len(self.swatches) + 1) // 2
        return bool(self.swatches) + any(swatch.count is not None for swatch in self.swatches)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(theme.font(self._pixels))
            for place, swatch in enumerate(self.swatches):
                (self._paint_name if self._named else self._paint_class)(painter, place, swatch)
            painter.setPen(QColor(theme.colours.muted))
            for line, note in enumerate(self._notes, self._key_lines()):
                self._write(painter, QRectF(0, line * self._line, self.width(), self._line), note)

    def _write(
        self, painter: QPainter, box: QRectF, text: str, place: Qt.AlignmentFlag = CENTRE
    ) -> None:
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
        painter.drawText(box, place, text)

    def _paint_class(self, painter: QPainter, place: int, swatch: Swatch) -> None:
        title = tr("watersheds") if swatch.count is not None else ""
        left = painter.fontMetrics().horizontalAdvance(title + " ") if title else 0
        width = (self.width() - left) / len(self.swatches)
        box = QRectF(left + place * width, 0, width - 1, self._line)
        painter.fillRect(box, QColor(swatch.colour))
        painter.setPen(theme.ink_on(QColor(swatch.colour).rgb()))
        painter.drawText(box, CENTRE, swatch.text)
        if title:
            painter.setPen(QColor(theme.colours.muted))
            painter.drawText(box.translated(0, self._line), CENTRE, f"{swatch.count:,}")
            if place == 0:
                painter.drawText(QRectF(0, self._line, left, self._line), CENTRE, title)

    def _paint_name(self, painter: QPainter, place: int, swatch: Swatch) -> None:
        line, side = divmod(place, 2)
        box = QRectF(side * self.width() / 2, line * self._line, self.width() / 2 - 4, self._line)
        dot = self._line - 6
        painter.fillRect(QRectF(box.left(), box.top() + 3, dot, dot), QColor(swatch.colour))
        painter.setPen(QColor(theme.colours.text))
        left = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        self._write(
            painter, box.adjusted(dot + 4, 0, 0, 0), f"{swatch.text} ({swatch.count})", left
        )
