"""The one line of the closed dock: the selected watershed's verdict, and why."""

from typing import Any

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
        self._plan_page: Any = None
        self._without_chance = False
        """The page above gives the chance of enough capacity, and a second would seem to clash."""
        self.setLayout(row(self.verdict, (self.reason, 1), gap=8))

    def sit_under(self, page: Any) -> None:
        """Under one of the plan's pages it speaks of the plan, and not of the active scenario."""
        own_chance = getattr(page, "gives_chance_of_capacity", False)
        page = page if hasattr(page, "replanned") else None
        if (page, own_chance) == (self._plan_page, self._without_chance):
            return
        self._without_chance = own_chance
        if self._plan_page:
            self._plan_page.replanned.disconnect(self.refresh_if_visible)
        if page:
            page.replanned.connect(self.refresh_if_visible)
        self._plan_page = page
        self.job.clear()
        self.refresh_if_visible()

    def refresh(self) -> None:
        document, job = self.document, self.job
        page, subject = self._plan_page, (document.project, document.scenario)
        of_plan = page is not None and page.need() is None and not page.failed
        if why := obstacle(document):
            job.clear()
        elif of_plan and page.supposed is None:
            job.clear()
            why = tr("Waiting for the plan…")
        else:
            job.request(verdict_of, *(page.supposed if of_plan else subject), document.watershed_id)
            # In a drag, the pointer has already rested: the verdict can be ready for its release.
            if job.result:
                job.hurry()
        found: Outlook | None = job.result
        selected = found.active.row(document.watershed_id) if found else None
        self.verdict.display(selected, document.project.settings.confidence)
        if found and selected:
            name, words = selected.name or selected.location_id, found.words
            whole = " ".join([words.reason(selected), *words.caveats(selected)])
            if self._without_chance and not selected.needs_data:
                whole = words.adults(selected)
            # The name goes before any caveat does: the top of the window has it too.
            self._texts = [f"{name}: {whole}", whole]
            if of_plan:
                text = tr("{name}, with the plan: {whole}").format(name=name, whole=whole)
                self._texts = [text, tr("With the plan: {whole}").format(whole=whole)]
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
