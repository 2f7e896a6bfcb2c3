"""What an action or a scenario does for the selected watershed: the first thing the room reads."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QFrame, QSizePolicy

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import stage
from joe_desktop.analysis.recovery.change import RecoveryChange, compare
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import BASELINE, Project, Settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import column, link_button, row
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.translation import tr

MOST_PROJECTED = 40
"""With more watersheds than this, only the selected one is projected, to keep the answer quick."""


def recovery_changes(
    project: Project, scenario: str, against: str, only: tuple[int, ...] | None, progress: Progress
) -> dict[str, RecoveryChange]:
    """By watershed id."""
    before = recover(project, against, stage(progress, 0, 2), only)
    after = recover(project, scenario, stage(progress, 1, 2), only)
    return {change.location_id: change for change in compare(before, after)}


@dataclass(frozen=True)
class Subject:
    """What a card is about: `scenario` of `project`, which may exist for the card alone."""

    caption: str
    project: Project
    scenario: str
    against: str = BASELINE


def _capacity_headline(gain: float, settings: Settings) -> str:
    if math.isnan(gain):
        return tr("No score here yet")
    if abs(gain) <= SLACK:
        return tr("No change here")
    return tr("{change} of capacity").format(change=format_change(gain, settings)).capitalize()


def _promise(change: RecoveryChange) -> tuple[float, int]:
    """For ranking: years gained, and then any other gain, such as coming within reach."""
    return change.years_gained or 0, change.direction


def _recovery_headline(change: RecoveryChange) -> str:
    timed = change.years_gained or change.headline.startswith(("now ", "possible"))
    return (tr("Recovery {0}") if timed else tr("Recovery: {0}")).format(change.headline)


class EffectCard(LivePane):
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
        going = tr("Go to the watershed that changes most")
        self.go = link_button(tr("Go there"), going, lambda: document.select_watershed(self._best))
        self.go.setFixedHeight(18)
        lines = (self.caption, self.headline, self.detail, row((self.recovery, 1), self.go))
        frame = QFrame()
        frame.setProperty("role", "card")
        inside = column(*lines, gap=0)
        frame.setLayout(inside)
        inside.setContentsMargins(theme.MARGIN, 5, theme.GAP, 5)
        self.setLayout(column(frame))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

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
        headline = _capacity_headline(gain, project.settings)
        self.go.hide()
        if project.profile is None:
            self.job.clear()
            self._head(headline, gain)
            self.recovery.show_text(tr("Choose a species under Recovery to see years gained."))
        else:
            only = None if len(project.watersheds) <= MOST_PROJECTED else (w,)
            self.job.request(recovery_changes, project, subject.scenario, subject.against, only)
            self._show_recovery(headline, gain)
        if not abs(gain) > SLACK and self.go.isHidden():
            self._point_to_largest(project, after.capacity - before.capacity)

    def _point_to_largest(self, project: Project, changes: Floats) -> None:
        sizes = np.nan_to_num(np.abs(changes))
        w = int(sizes.argmax())
        if sizes[w] > SLACK:
            change, watershed = format_change(changes[w], project.settings), project.watersheds[w]
            self._point_to(
                watershed.id, tr("{gain} in {name}").format(gain=change, name=watershed.label)
            )

    def _point_to(self, watershed_id: str, text: str) -> None:
        self._best = watershed_id
        self.recovery.show_text(text)
        self.go.show()

    def _show_recovery(self, fallback: str, gain: float) -> None:
        changes: dict[str, RecoveryChange] = self.job.result or {}
        here = changes.get(self.document.watershed_id)
        if here is None or self.job.stale:
            self._head(fallback, gain)
            self.recovery.show_text(self.job.error or tr("Working out the years to recovery…"))
            return
        if here.direction:
            self._head(_recovery_headline(here), here.direction)
        else:
            self._head(fallback, gain)
        self.headline.setToolTip(tip(here.sentence))
        best = max(changes.values(), key=_promise)
        if here.direction or best.direction <= 0:
            first = here.sentence.split(". ")[0].rstrip(".")
            if here.years_gained:  # The headline has said by how much.
                first = tr("From {} years").format(first.rpartition(" from ")[2])
            profile = self.document.project.profile
            hopeful = here.years_gained and profile and not profile.density_dependent
            self.recovery.show_text(
                first + (tr(" (best case).") if hopeful else "."), here.sentence
            )
            return
        text = tr("{gain} in {name}")
        name = best.name or best.location_id
        self._point_to(best.location_id, text.format(gain=_recovery_headline(best), name=name))

    def _head(self, text: str, direction: float) -> None:
        colours = theme.colours
        colour = (
            colours.good if direction > 0 else colours.danger if direction < 0 else colours.text
        )
        self.headline.show_text(text)
        self.headline.setStyleSheet(f"color: {colour}")
