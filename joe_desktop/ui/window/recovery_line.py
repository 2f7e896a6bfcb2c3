"""The selected watershed's recovery, in the one line of the closed dock."""

from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery import words
from joe_desktop.ui.recovery.outlook import outlook
from joe_desktop.ui.widgets.basics import row
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.wording.translation import tr


class RecoveryLine(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.verdict = ElidedLabel()
        self.setLayout(row(self.verdict))

    def refresh(self) -> None:
        self.verdict.show_text(self._words())
        dim(self.verdict, self.job.stale)

    def outdated(self) -> None:
        dim(self.verdict, True)

    def _words(self) -> str:
        document, watershed = self.document, self.document.watershed
        if document.other_views_hidden:
            self.job.clear()
            return tr("Hidden while a group draws its view.")
        if watershed is None or document.project.profile is None:
            self.job.clear()
            return tr("Add watersheds and choose a species to see whether the fish come back.")
        self.job.request(outlook, document.project, document.scenario)
        result = self.job.result
        selected = result.active.row(watershed.id) if result else None
        if selected is None:
            return self.job.error or tr("Projecting populations…")
        return f"{watershed.label}: {words.headline(selected, result.active)}"
