"""A line for advice or a warning, whose height never changes."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFontMetrics, QMouseEvent

from joe_desktop.ui import theme
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.wording.translation import tr

SMALL_PIXELS = 11
"""Two lines of this size are as tall as a button."""


class NoticeLine(ElidedLabel):
    """A banner that came and went would move what is under the pointer. This keeps its place.

    A long text takes two smaller lines. What still does not fit is in the tooltip, and a click
    shows a warning whole. Of several notices, one to a line, it shows the first.
    """

    def __init__(self) -> None:
        super().__init__("hint")
        self.warning = ""
        self.setFixedHeight(2 * QFontMetrics(theme.font(SMALL_PIXELS)).lineSpacing())

    def display(self, warning: str, advice: str = "") -> None:
        """The advice shows while there is nothing to warn of."""
        if bool(warning) != bool(self.warning):
            self.setProperty("role", "caution" if warning else "hint")
            self.style().unpolish(self)
            self.style().polish(self)
        self.warning = warning
        self.show_text(warning or advice)

    def _fit(self) -> None:
        self.ensurePolished()
        room, text = self.contentsRect().width() - 8, self.whole
        text, *others = text.split("\n")
        if others:
            text = tr("{first} (Click for {count} more.)").format(first=text, count=len(others))
        long = QFontMetrics(theme.font()).horizontalAdvance(text) > room
        font = theme.font(SMALL_PIXELS if long else theme.TEXT_PIXELS)
        metrics, wrapped = QFontMetrics(font), Qt.TextFlag.TextWordWrap
        if metrics.boundingRect(QRect(0, 0, room, 0), wrapped, text).height() > self.height():
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, round(1.7 * room))
        self.setFont(font)
        self.setWordWrap(long)
        self.setText(text)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if "\n" in self.whole or (self.warning and self.text() != self.warning):
            complain(self, tr("Things to check"), self.whole.replace("\n", "\n\n"))
