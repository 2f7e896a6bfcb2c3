"""What an action or a scenario does for the selected watershed: the first thing the room reads."""

from dataclasses import dataclass

from PySide6.QtWidgets import QFrame, QSizePolicy

from joe_desktop.analysis.capacity import best_estimate
from joe_desktop.analysis.fsa import format_capacity, format_change
from joe_desktop.analysis.recovery import recover
from joe_desktop.analysis.recovery_change import RecoveryChange, compare
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.scenarios.wording import capacity_marks
from joe_desktop.ui.text import tip, tr
from joe_desktop.ui.widgets.basics import column, row, tool_button
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_view import LiveView

MOST_PROJECTED = 40
"""With more watersheds than this, only the selected one is projected, to keep the answer quick."""


def recovery_changes(
    project: Project, scenario: str, against: str, only: tuple[int, ...] | None, progress: Progress
) -> dict[str, RecoveryChange]:
    """By watershed id."""
    before = recover(project, against, lambda done: progress(done / 2), only)
    after = recover(project, scenario, lambda done: progress(0.5 + done / 2), only)
    return {change.location_id: change for change in compare(before, after)}


@dataclass(frozen=True)
class Subject:
    """What a card is about: `scenario` of `project`, which may exist for the card alone."""

    caption: str
    project: Project
    scenario: str
    against: str = BASELINE


class EffectCard(LiveView):
    """Its owner calls `display`. It redraws by itself only when its own result arrives."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document)
        document.changed.disconnect(self._document_changed)
        self.setAccessibleName(name)
        self.job = self.live_job(tr("Recovery"))
        self._subject: Subject | None = None
        self._best = ""
        self.caption = ElidedLabel("muted")
        self.headline = ElidedLabel("title")
        self.detail = ElidedLabel()
        self.recovery = ElidedLabel("muted")
        self.go = tool_button("arrow-right", "", lambda: document.select_watershed(self._best))
        self.go.setAccessibleName(tr("Go to the watershed that gains most"))
        self.go.setFixedSize(24, 18)
        lines = (self.caption, self.headline, self.detail, row((self.recovery, 1), self.go))
        frame = QFrame()
        frame.setProperty("role", "card")
        frame.setLayout(column(*lines, gap=0))
        frame.layout().setContentsMargins(theme.MARGIN, 5, theme.GAP, 5)
        self.setLayout(column(frame))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def display(self, subject: Subject | None) -> None:
        self._subject = subject if self.document.row is not None else None
        self.setVisible(self._subject is not None)
        self.refresh_if_visible()

    def refresh(self) -> None:
        subject, w = self._subject, self.document.row
        if subject is None or w is None or subject.project.watersheds is not self._watersheds:
            return
        project = subject.project
        before, after = (best_estimate(project, s) for s in (subject.against, subject.scenario))
        gain = after.capacity[w] - before.capacity[w]
        self.caption.show_text(subject.caption)
        detail = tr("Capacity {before} → {after}").format(
            before=format_capacity(before.capacity[w], project.settings),
            after=format_capacity(after.capacity[w], project.settings),
        )
        if after.fsa[w] >= 0 and before.fsa[w] >= 0:
            scores = tr("FSA {0} → {1}") if after.fsa[w] != before.fsa[w] else tr("still FSA {0}")
            detail += ", " + scores.format(before.fsa[w], after.fsa[w])
        self.detail.show_text(detail + capacity_marks(after, w))
        headline = tr("Capacity: {change}").format(change=format_change(gain, project.settings))
        self.go.hide()
        if project.profile is None:
            self.job.clear()
            self._head(headline, gain)
            self.recovery.show_text(tr("Choose a species under Recovery to see years gained."))
        else:
            only = None if len(project.watersheds) <= MOST_PROJECTED else (w,)
            self.job.request(recovery_changes, project, subject.scenario, subject.against, only)
            self._show_recovery(headline, gain)

    @property
    def _watersheds(self) -> object:
        return self.document.project.watersheds

    def _show_recovery(self, fallback: str, gain: float) -> None:
        changes: dict[str, RecoveryChange] = self.job.result or {}
        here = changes.get(self.document.watershed_id)
        if here is None or self.job.stale:
            self._head(fallback, gain)
            self.recovery.show_text(self.job.error or tr("Working out the years to recovery…"))
            return
        if here.years_gained:
            self._head(tr("Recovery {sooner}").format(sooner=here.headline), here.direction)
        elif here.direction:
            self._head(tr("Recovery: {change}").format(change=here.headline), here.direction)
        else:
            self._head(fallback, gain)
        self.headline.setToolTip(tip(here.sentence))
        best = max(changes.values(), key=lambda change: change.years_gained or 0)
        if here.years_gained or (best.years_gained or 0) <= 0:
            self.recovery.show_text(here.sentence.split(". ")[0].rstrip(".") + ".", here.sentence)
            return
        self._best = best.location_id
        text = tr("Recovery {sooner} in {name}")
        text = text.format(sooner=best.headline, name=best.name or best.location_id)
        self.recovery.show_text(text, f"{here.sentence}\n{text}.")
        self.go.show()

    def _head(self, text: str, direction: float) -> None:
        colours = theme.colours
        colour = (
            colours.good if direction > 0 else colours.danger if direction < 0 else colours.text
        )
        self.headline.show_text(text)
        self.headline.setStyleSheet(f"color: {colour}")
