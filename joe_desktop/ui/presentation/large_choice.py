"""A drop-down that reads as a heading from the back of a hall."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent

from joe_desktop.ui import theme
from joe_desktop.ui.widgets.search_choice import SearchChoice


class LargeChoice(SearchChoice):
    """Painted, since the style's arrow and padding do not grow with the type."""

    def __init__(self, name: str, chosen: Callable[[str], object], size: int, font: QFont) -> None:
        super().__init__(name, chosen, width=4)
        self._size, self._font = size, font
        self._mark = ""
        self.setFont(theme.font(size))
        self.setFixedHeight(round(size * 2.3))

    def mark(self, words: str) -> None:
        """Colour it as a scenario, with these words before the choice. Empty for plain."""
        self._mark = words
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        size, colours = self._size, theme.colours
        arrow = QRect(self.width() - size * 3 // 2, (self.height() - size) // 2, size, size)
        words = self.rect().adjusted(size * 2 // 3, 0, -size * 2, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.accent if self.hasFocus() else colours.border))
            painter.setBrush(QColor(colours.scenario_fill if self._mark else colours.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
            theme.icon("chevron-down").paint(painter, arrow)
            painter.setFont(self._font)
            painter.setPen(QColor(colours.scenario if self._mark else colours.text))
            if self._mark:
                painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, self._mark)
                words.adjust(painter.fontMetrics().horizontalAdvance(f"{self._mark} "), 0, 0, 0)
            elide = painter.fontMetrics().elidedText
            text = elide(self.currentText(), Qt.TextElideMode.ElideRight, words.width())
            painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, text)
