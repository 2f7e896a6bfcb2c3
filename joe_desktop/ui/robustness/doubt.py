"""What a page offers when there is no uncertainty to work with."""

from functools import partial

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Settings
from joe_desktop.model.edits import with_settings
from joe_desktop.model.settings import GUIDE_CV
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button, column, label, row
from joe_desktop.ui.widgets.subpages import Need, need_scores
from joe_desktop.wording.translation import tr


def _switch_on(document: Document) -> None:
    project = with_settings(document.committed, draws=Settings().draws)
    document.edit(tr("Switch uncertainty on"), project)


def need_draws(document: Document) -> Need | None:
    advice = tr("The number of draws is 0, so there are best estimates only.")
    off = Need(
        tr("Uncertainty is switched off"), advice, tr("Switch it on"), partial(_switch_on, document)
    )
    return need_scores(document) or (None if document.project.settings.draws else off)


class NoDoubt(QWidget):
    """Show it when every draw is the same."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._text = label(role="note", wrap=True)
        self._assume = button(tr("Assume 25 %, as the guide does"), self._assume_cv)
        self._draw = button(tr("Switch it on"), partial(_switch_on, document))
        self.setLayout(column(self._text, row(self._assume, self._draw, None), gap=4))
        self.hide()

    def display(self, certain: bool) -> None:
        settings = self._document.project.settings
        self.setVisible(certain)
        self._text.setText(
            tr("No uncertainty changes the result here. Give the values or curves an SD.")
            if settings.draws
            else tr("Uncertainty is switched off.")
        )
        self._assume.setVisible(bool(settings.draws) and not settings.default_cv)
        self._draw.setVisible(not settings.draws)

    def _assume_cv(self) -> None:
        project = with_settings(self._document.committed, default_cv=GUIDE_CV)
        self._document.edit(tr("Give every value with no SD a CV of 25 %"), project)
