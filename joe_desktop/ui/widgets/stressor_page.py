"""The base of every page that works on the selected stressor."""

from PySide6.QtWidgets import QLayout

from joe_desktop.model import Curve, Stressor
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import drawn_curve, with_drawn_curve
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import EmptyState, column, panel, scrolling
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class StressorPage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._empty = EmptyState(tr("No stressor yet"), tr("Add a stressor to begin."))

    def set_body(self, layout: QLayout) -> None:
        self._body = scrolling(panel(layout))
        self.setLayout(column(self._empty, self._body))

    def refresh(self) -> None:
        stressor = self.document.stressor
        self._empty.setVisible(stressor is None)
        self._body.setVisible(stressor is not None)
        if stressor:
            self.display(stressor)

    def display(self, stressor: Stressor) -> None:
        raise NotImplementedError

    @property
    def stressor(self) -> Stressor:
        """The selected stressor, without any drag in progress. With none, the body is hidden."""
        stressor = self.document.committed.stressor(self.document.stressor_id)
        assert stressor is not None
        return stressor

    @property
    def curve(self) -> Curve | None:
        return drawn_curve(self.stressor, self.document.view)

    def change(self, text: str, stressor: Stressor, merge: object = None) -> None:
        self.document.edit(text, put_stressor(self.document.committed, stressor), merge)

    def redraw(self, text: str, curve: Curve) -> None:
        self.change(text, with_drawn_curve(self.stressor, self.document.view, curve))
