"""A watershed's predicted score and capacity, large."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.text import unbroken
from joe_desktop.wording.translation import tr

Align = Qt.AlignmentFlag


class Headline(QWidget):
    """Painted, since labels would lay the window out again in every frame of a drag."""

    def __init__(self, text_pixels: int) -> None:
        super().__init__()
        self.setAccessibleName(tr("Predicted score"))
        self.capacity = self.change = self.standing = ""
        self.score = -1
        self._pixels = text_pixels
        self.setFixedHeight(round(text_pixels * 5))

    @property
    def badge(self) -> str:
        return tr("FSA {score}").format(score=self.score if self.score >= 0 else "–")

    def show_score(self, score: int, capacity: str, change: str, standing: str) -> None:
        self.score, self.capacity, self.change, self.standing = score, capacity, change, standing
        self.setAccessibleDescription(f"{self.badge}; {capacity} {change}; {standing}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        size, colours = self._pixels, theme.colours
        badge = QRectF(0, 0, size * 5.8, self.height())
        words = QRectF(self.rect()).adjusted(badge.width() + size * 0.7, 0, 0, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.fsa_fill(self.score)))
            painter.drawRoundedRect(badge, size / 2, size / 2)

            def write(box: QRectF, place: int, text: str, scale: float, colour: str) -> int:
                painter.setFont(theme.font(size * scale, bold=scale > 1))
                painter.setPen(QColor(colour))
                painter.drawText(box, place, text)
                return painter.fontMetrics().horizontalAdvance(text)

            ink, centred = theme.fsa_ink(self.score), Align.AlignHCenter
            write(badge.adjusted(0, size * 0.7, 0, 0), centred, tr("Predicted"), 0.92, ink)
            write(badge.adjusted(0, size * 1.9, 0, 0), centred, self.badge, 1.6, ink)
            top = words.adjusted(0, -size * 0.2, 0, 0)
            used = write(top, Align.AlignLeft, self.capacity, 1.7, colours.text)
            beside = words.adjusted(used + size / 2, size * 0.6, 0, 0)
            write(beside, Align.AlignLeft, self.change, 0.92, colours.muted)
            below, wrapped = words.adjusted(0, size * 2.2, 0, 0), Qt.TextFlag.TextWordWrap
            write(below, wrapped, unbroken(self.standing), 0.96, colours.text)
