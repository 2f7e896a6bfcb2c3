"""The one line of the closed dock: the selected watershed's verdict, and why."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.outlook import Outlook, obstacle, verdict_of
from joe_desktop.ui.recovery.verdict_chip import VerdictChip
from joe_desktop.ui.widgets.basics import row
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.translation import tr

NAME_SHARE = 0.5
"""Of the line. Only a name that is longer than this is ever cut short."""


class RecoveryLine(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.verdict, self.reason = VerdictChip(), ElidedLabel()
        self._name, self._frame, self._texts = "", "{why}", [""]
        """The texts go in the frame with the name, and run from the fullest to the shortest."""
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
            self._name = distinct_labels(found.project)[selected.location_id]
            self._frame = tr("{name}, with the plan: {why}") if of_plan else "{name}: {why}"
            self._texts = _reasons(found.words, selected)
            if self._without_chance and not selected.needs_data:
                self._texts = [found.words.adults(selected)]
        else:
            self._frame, self._texts = "{why}", [why or job.error or tr("Projecting…")]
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
        metrics, frame = self.reason.fontMetrics(), self._frame.format
        whole = frame(name=self._name, why=self._texts[0])
        name = metrics.elidedText(self._name, Qt.TextElideMode.ElideRight, int(space * NAME_SHARE))
        texts = [whole, *(frame(name=name, why=why) for why in self._texts)]
        fitting = (text for text in texts if metrics.horizontalAdvance(text) < space - 2)
        self.reason.show_text(next(fitting, texts[-1]), whole)


def _reasons(words: RecoveryWords, row: WatershedRecovery) -> list[str]:
    """Each caveat gives way in turn, from the last."""
    reason, caveats = words.reason(row), words.caveats(row)
    fewer = ([reason, *caveats[:kept], tr("More…")] for kept in reversed(range(len(caveats))))
    return [" ".join(parts) for parts in ([reason, *caveats], *fewer)]
