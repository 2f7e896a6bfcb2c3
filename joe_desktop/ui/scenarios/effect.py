"""What an action or a scenario does for the selected watershed: the first thing the room reads."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtWidgets import QFrame

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.recovery.difference import Difference, differences
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, column, label, link_button, row, say
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.actions import before_and_after, gain_headline
from joe_desktop.wording.capacity import format_change
from joe_desktop.wording.costs import scenario_cost_sentence
from joe_desktop.wording.names import label_of
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.recovery.differences import difference_lines
from joe_desktop.wording.translation import tr


class RecoveryEffects(NamedTuple):
    words: RecoveryWords
    rows: tuple[Difference, ...]


def recovery_effects(
    project: Project, scenario: str, against: str, only: tuple[int, ...] | None, progress: Progress
) -> RecoveryEffects:
    before = recover(project, against, stage(progress, 0, 2), only)
    after = recover(project, scenario, stage(progress, 1, 2), only)
    return RecoveryEffects(RecoveryWords(project, after), differences(before, after))


@dataclass(frozen=True)
class Subject:
    """What a card is about: `scenario` of `project`, which may exist for the card alone."""

    caption: str
    project: Project
    scenario: str
    against: str = BASELINE
    costed: bool = True
    """False where the cost stands beside the card already."""


class EffectCard(LivePane):
    """Its owner calls `display`. It redraws by itself only when its own result arrives."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document)
        document.changed.disconnect(self._document_changed)
        self.setAccessibleName(name)
        self.job = self.live_job(tr("Recovery"))
        self._subject: Subject | None = None
        self._largest = ""
        self.caption = label(role="muted", wrap=True)
        self.headline = label(role="title", wrap=True)
        self.detail, self.recovery = label(wrap=True), label(wrap=True)
        self.cost = banner("")
        self.elsewhere = label(role="muted", wrap=True)
        going = tr("Go to the watershed that changes most")
        self.go = link_button(
            tr("Go there"), going, lambda: document.select_watershed(self._largest)
        )
        capacity = column(self.caption, self.headline, self.detail, gap=0)
        inside = column(
            capacity, self.recovery, self.cost, row((self.elsewhere, 1), self.go), None, gap=4
        )
        inside.setContentsMargins(theme.MARGIN, theme.GAP, theme.GAP, theme.GAP)
        frame = QFrame()
        frame.setProperty("role", "card")
        frame.setLayout(inside)
        self.setLayout(column(frame))

    def display(self, subject: Subject | None) -> None:
        self._subject = subject if self.document.row is not None else None
        self.setVisible(self._subject is not None)
        self.refresh_if_visible()

    def refresh(self) -> None:
        subject, w = self._subject, self.document.row
        if subject is None or w is None or w >= len(subject.project.watersheds):
            return
        project = subject.project
        before, after = (best_estimate(project, s) for s in (subject.against, subject.scenario))
        self.caption.setText(subject.caption)
        say(self.cost, scenario_cost_sentence(project, subject.scenario) * subject.costed)
        gain = after.capacity[w] - before.capacity[w]
        self.headline.setText(gain_headline(gain, project.settings))
        self.detail.setText(before_and_after(before, after, w) + capacity_marks(after, w))
        self.recovery.setText(self._recovery(subject, w))
        self._point_to_largest(project, before.capacity, after.capacity, w)

    def _recovery(self, subject: Subject, w: int) -> str:
        if subject.project.profile is None:
            self.job.clear()
            return tr("Choose a species under Recovery to see whether the fish come back.")
        self.job.request(recovery_effects, subject.project, subject.scenario, subject.against, (w,))
        found: RecoveryEffects | None = self.job.result
        if self.job.stale or found is None:
            return tr("Working out recovery…") if self.job.stale else self.job.error
        return difference_lines(found.words, found.rows[0])

    def _point_to_largest(self, project: Project, before: Floats, after: Floats, w: int) -> None:
        sizes = np.nan_to_num(np.abs(after - before))
        largest = int(sizes.argmax())
        place, pointing = project.watersheds[largest], bool(sizes[w] <= SLACK < sizes[largest])
        self._largest = place.id
        settings = project.settings
        change = format_change(after[largest] - before[largest], settings)
        text = tr("Largest change: {change} in {place}")
        self.elsewhere.setText(text.format(change=change, place=label_of(project, place)))
        self.elsewhere.setVisible(pointing)
        self.go.setVisible(pointing)
