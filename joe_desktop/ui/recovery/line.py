"""The one line of the closed dock: the selected watershed's verdict, and why."""

from PySide6.QtGui import QResizeEvent

from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.outlook import Outlook, obstacle, verdict_of
from joe_desktop.ui.recovery.verdict_chip import VerdictChip
from joe_desktop.ui.widgets.basics import row
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.wording.translation import tr


class RecoveryLine(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.verdict, self.reason = VerdictChip(), ElidedLabel()
        self._texts = [""]
        """From the fullest to the shortest."""
        self.setLayout(row(self.verdict, (self.reason, 1), gap=8))

    def refresh(self) -> None:
        document, job = self.document, self.job
        if why := obstacle(document):
            job.clear()
        else:
            job.request(verdict_of, document.project, document.scenario, document.watershed_id)
            # In a drag, the pointer has already rested: the verdict can be ready for its release.
            if job.result:
                job.hurry()
        found: Outlook | None = job.result
        selected = found.active.row(document.watershed_id) if found else None
        self.verdict.display(selected, document.project.settings.confidence)
        if found and selected:
            name, words = selected.name or selected.location_id, found.words
            whole = " ".join([words.reason(selected), *words.caveats(selected)])
            # The name goes before any caveat does: the top of the window has it too.
            self._texts = [f"{name}: {whole}", whole]
        else:
            self._texts = [why or job.error or tr("Projecting…")]
        self._fit()
        dim(self, job.stale and selected is not None)

    def outdated(self) -> None:
        dim(self, not self.verdict.isHidden())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        space = self.width() - (
            0 if self.verdict.isHidden() else self.verdict.sizeHint().width() + 8
        )
        width = self.reason.fontMetrics().horizontalAdvance
        text = next((text for text in self._texts if width(text) < space - 2), self._texts[-1])
        self.reason.show_text(text, self._texts[0])
