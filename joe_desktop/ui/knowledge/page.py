"""What the panes beside the curve share: they say so when the curve is hidden from the room."""

from PySide6.QtWidgets import QLayout

from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column, label, panel
from joe_desktop.ui.widgets.stressor_page import StressorPage
from joe_desktop.ui.workshop.room import enlarge
from joe_desktop.wording.sharing import hidden_curve


class KnowledgePage(StressorPage):
    """With `text_pixels` it is for Present."""

    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document)
        if text_pixels:
            enlarge(self, text_pixels)

    def set_body(self, layout: QLayout) -> None:
        self._open = panel(layout)
        self._closed = panel(column(label(hidden_curve(), "note", wrap=True), None))
        super().set_body(column(self._open, self._closed))

    def refresh(self) -> None:
        super().refresh()
        self._open.setVisible(not self.document.curve_hidden)
        self._closed.setVisible(self.document.curve_hidden)
