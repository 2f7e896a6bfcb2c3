"""A verdict, in its colour."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel, QSizePolicy

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.ui import theme
from joe_desktop.ui.text import tip
from joe_desktop.wording.recovery import verdict_colour, verdict_label, verdict_meaning
from joe_desktop.wording.translation import tr


class VerdictChip(QLabel):
    def __init__(self, text_pixels: float = theme.TEXT_PIXELS) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setAccessibleName(tr("Verdict"))
        self.setFont(theme.font(text_pixels, bold=True))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.hide()

    def display(self, row: WatershedRecovery | None, confidence: float = 0.0) -> None:
        self.setVisible(row is not None)
        self.setText(verdict_label(row) if row else "")
        if row:
            self.setToolTip(tip(verdict_meaning(row.verdict, confidence)))
            fill = verdict_colour(row.verdict)
            style = (
                f"QLabel {{ background: {fill}; color: {theme.ink_on(QColor(fill).rgb())};"
                " border-radius: 5px; padding: 2px 7px; }"
            )
            if style != self.styleSheet():
                self.setStyleSheet(style)
