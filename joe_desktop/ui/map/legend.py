"""The map's key, with the number of watersheds in each class. It wraps, and cuts no word."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.wording.translation import tr

CENTRE = Qt.AlignmentFlag.AlignCenter
WRAP = Qt.TextFlag.TextWordWrap
MOST_NAMES = 12
WIDEST_CLASS = 7
"""In text heights."""


class MapLegend(QWidget):
    def __init__(self, text_pixels: int = 12) -> None:
        super().__init__()
        self.setAccessibleName(tr("Map key"))
        self.swatches: Sequence[Swatch] = ()
        self.notes = ""
        self._named = False
        self._shown: object = None
        self._pixels = text_pixels
        self._line = round(text_pixels * 1.45)
        self._name_boxes: list[QRectF] = []
        self._notes_top = 0.0

    def show_key(self, colouring: Colouring, notes: Sequence[str] = ()) -> None:
        shown = (colouring.key, colouring.caption, notes, theme.colours)
        if shown == self._shown:
            return
        self._shown = shown
        self.swatches, self._named = colouring.key, colouring.named_key
        if self._named and len(self.swatches) > MOST_NAMES:
            commonest = sorted(self.swatches, key=lambda s: -(s.count or 0))[:MOST_NAMES]
            self.swatches = [swatch for swatch in self.swatches if swatch in commonest]
            notes = [tr("point at a watershed for the rest"), *notes]
        unbroken = (note.replace(" ", "\N{NO-BREAK SPACE}") for note in notes)
        # Only space parts them, since a dot would be read as one more of the map's marks.
        self.notes = "\N{EN SPACE} ".join(filter(None, (colouring.caption, *unbroken)))
        self.setAccessibleDescription("; ".join(map(_named, self.swatches)))
        height = self.height()
        self._arrange()
        # Otherwise the key is drawn in its old space first, and on a busy laptop stays so a while.
        if (
            self.height() != height
            and (parent := self.parentWidget())
            and (layout := parent.layout())
        ):
            layout.activate()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        self._name_boxes = self._flow() if self._named else []
        if self._named:
            self._notes_top = max((box.bottom() for box in self._name_boxes), default=0)
        else:
            counted = any(swatch.count is not None for swatch in self.swatches)
            self._notes_top = self._line * (bool(self.swatches) + counted)
        notes = self._measure(self.notes, self.width()).height() if self.notes else 0
        self.setFixedHeight(math.ceil(self._notes_top) + notes + 2)

    def _measure(self, text: str, width: int) -> QRect:
        metrics = QFontMetrics(theme.font(self._pixels))
        return metrics.boundingRect(QRect(0, 0, max(width, 40), 0), WRAP, text)

    def _flow(self) -> list[QRectF]:
        """The entries follow one another as words do."""
        boxes: list[QRectF] = []
        left = top = bottom = 0.0
        for swatch in self.swatches:
            size = self._measure(_named(swatch), self.width() - self._line - 2)
            width = size.width() + self._line + 2
            if left + width > self.width():
                left, top = 0, bottom
            boxes.append(QRectF(left, top, width, max(size.height(), self._line)))
            left, bottom = left + width + self._pixels, max(bottom, boxes[-1].bottom())
        return boxes

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(theme.font(self._pixels))
            for place, swatch in enumerate(self.swatches):
                (self._paint_name if self._named else self._paint_class)(painter, place, swatch)
            painter.setPen(QColor(theme.colours.muted))
            box = QRectF(self.rect()).adjusted(0, self._notes_top, 0, 0)
            painter.drawText(box, WRAP | (0 if self._named else CENTRE), self.notes)

    def _paint_class(self, painter: QPainter, place: int, swatch: Swatch) -> None:
        title = tr("watersheds") if swatch.count is not None else ""
        indent = painter.fontMetrics().horizontalAdvance(title + " ") if title else 0
        width = min((self.width() - indent) / len(self.swatches), WIDEST_CLASS * self._pixels)
        left = (self.width() + indent - width * len(self.swatches)) / 2
        box = QRectF(left + place * width, 0, width - 1, self._line)
        painter.fillRect(box, QColor(swatch.colour))
        painter.setPen(theme.ink_on(QColor(swatch.colour).rgb()))
        painter.drawText(box, CENTRE, swatch.text)
        if title:
            painter.setPen(QColor(theme.colours.muted))
            painter.drawText(box.translated(0, self._line), CENTRE, f"{swatch.count:,}")
            if place == 0:
                painter.drawText(
                    QRectF(left - indent, self._line, indent, self._line), CENTRE, title
                )

    def _paint_name(self, painter: QPainter, place: int, swatch: Swatch) -> None:
        box = self._name_boxes[place]
        chip = QRectF(box.left(), box.top() + 1, self._line - 2, self._line - 2)
        painter.fillRect(chip, QColor(swatch.colour))
        painter.setPen(theme.ink_on(QColor(swatch.colour).rgb()))
        painter.drawText(chip, CENTRE | Qt.TextFlag.TextDontClip, swatch.mark)
        painter.setPen(QColor(theme.colours.text))
        painter.drawText(box.adjusted(self._line + 2, 0, 2, 0), WRAP, _named(swatch))


def _named(swatch: Swatch) -> str:
    return swatch.text if swatch.count is None else f"{swatch.text} ({swatch.count:,})"
