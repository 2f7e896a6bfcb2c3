"""Plain text that never widens its pane."""

import re

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from joe_desktop.ui.text import tip


def in_lines(name: str, metrics: QFontMetrics, width: int) -> list[str]:
    """A name on one line, or on two. Workbooks join their words with underscores."""
    if metrics.horizontalAdvance(name) <= width:
        return [name]
    breaks = [gap.end() for gap in re.finditer(r"[\s_/-]+", name)]
    end = max((at for at in breaks if metrics.horizontalAdvance(name[:at]) <= width), default=0)
    rest = metrics.elidedText(name[end:], Qt.TextElideMode.ElideRight, width)
    return [name[:end].rstrip(), rest] if end else [rest]


class ElidedLabel(QLabel):
    """What does not fit ends in an ellipsis, and is whole in the tooltip."""

    def __init__(self, role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.whole = ""
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str, tooltip: str = "") -> None:
        self.whole = text
        self.setToolTip(tip(tooltip or text))
        self.setAccessibleDescription(text)
        self._fit()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.ensurePolished()
        room = self.contentsRect().width()
        self.setText(self.fontMetrics().elidedText(self.whole, Qt.TextElideMode.ElideRight, room))
