"""The predicted scores beside a map of any survey, or of how reliable it is."""

from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import status_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.status.ratings import aspects, metrics
from joe_desktop.ui.widgets.basics import Choice, column, label, row
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class SurveyMaps(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.predicted, self.observed = (MapPane(document, controls=False) for _ in range(2))
        self.predicted.show_scenario(BASELINE)
        self.predicted.show_title(tr("Predicted, as things are"))
        subjects = [(metric.key, metric.title) for metric in metrics()]
        subjects += [("objective", tr("Objective")), ("gap", tr("Gap to the objective"))]
        self.subject = Choice(tr("Survey on the map"), self._turned, subjects, width=15)
        sides = [("", tr("FSA score")), *((aspect.key, aspect.title) for aspect in aspects())]
        self.aspect = Choice(tr("Its score or its reliability"), self._turned, sides)
        top = row(None, label(tr("Second map"), "muted"), self.subject, self.aspect)
        maps = row((self.predicted, 1), (self.observed, 1), gap=theme.MARGIN)
        self.setLayout(column(top, (maps, 1)))

    def _turned(self, _: str) -> None:
        self.refresh_if_visible()

    def refresh(self) -> None:
        subject = self.subject.value
        surveyed = subject not in ("objective", "gap")
        self.aspect.setEnabled(surveyed)
        key = f"{subject}_{self.aspect.value}" if surveyed and self.aspect.value else subject
        self.observed.show_colouring(status_colouring(self.document.project, key), BASELINE)
        title = tr("{subject}: {side}") if surveyed else "{subject}"
        title = title.format(subject=self.subject.currentText(), side=self.aspect.currentText())
        self.observed.show_title(tr("Observed") if key == "adult" else title)
