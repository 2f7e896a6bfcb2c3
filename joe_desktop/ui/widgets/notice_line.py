"""A line for advice or a warning, whose height never changes."""

from PySide6.QtGui import QMouseEvent

from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.wording.translation import tr


class NoticeLine(ElidedLabel):
    """A banner that came and went would move what is under the pointer. This keeps its place.

    What does not fit is in the tooltip, and a click shows a warning whole.
    """

    def __init__(self) -> None:
        super().__init__("hint")
        self.warning = ""

    def display(self, warning: str, advice: str = "") -> None:
        """The advice shows while there is nothing to warn of."""
        if bool(warning) != bool(self.warning):
            self.setProperty("role", "caution" if warning else "hint")
            self.style().unpolish(self)
            self.style().polish(self)
        self.warning = warning
        self.show_text(warning or advice)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.warning and self.text() != self.warning:
            complain(self, tr("Things to check"), self.warning)
