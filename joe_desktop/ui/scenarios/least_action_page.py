"""For each watershed, the cheapest set of actions that meets its objective."""

import numpy as np
from PySide6.QtWidgets import QHeaderView

from joe_desktop.analysis.actions.least_action import LeastAction, Plan, least_action
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits import remove_watersheds, with_settings
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.scenarios.candidates import Candidates
from joe_desktop.ui.scenarios.columns import capacity_column, chance_column, cost_column
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.problems import unreported
from joe_desktop.ui.widgets.basics import banner, column, label, row, say
from joe_desktop.ui.widgets.columns import name_column
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.findings import EXTIRPATED, plan_sentence
from joe_desktop.wording.translation import tr

MANY_WATERSHEDS = 40
"""With more than this the search takes a while, so the selected one is answered first."""


def _answer_for(
    project: Project, watershed_id: str, start: str, actions: tuple[str, ...], progress: Progress
) -> str:
    """A watershed's draws do not depend on which others are there, so this is its row's answer."""
    alone = remove_watersheds(project, [w.id for w in project.watersheds if w.id != watershed_id])
    return _sentence(alone, least_action(alone, start, actions, progress).plans[0], 0)


class LeastActionPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Least action"))
        self.first = self.live_job(tr("Least action"))
        self.candidates = Candidates(document, self.refresh_if_visible)
        name = tr("Chance of meeting the objective")
        self.confidence = NumberField(name, self._set_confidence, scale=100)
        self.confidence.setFixedWidth(44)
        self.finding = label(role="lead", wrap=True)
        # Two lines always, so that the table does not jump as the selection moves.
        self.finding.setMinimumHeight(42)
        self.notice = banner("note")
        self.sheet = WatershedSheet(document, tr("Least action needed"))
        self.tally = label(role="muted", wrap=True)
        asked = (
            label(tr("Meet the objective with a chance of"), "muted"),
            self.confidence,
            label("%"),
        )
        self.lay_out(
            column(
                row(self.candidates, None, *asked),
                self.notice,
                self.finding,
                (self.sheet, 1),
                self.tally,
            )
        )

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        document = self.document
        start, actions, notice = self.candidates.settle()
        self.job.request(least_action, document.project, start, actions)
        if self.job.stale and len(document.project.watersheds) > MANY_WATERSHEDS:
            self.first.request(_answer_for, document.project, document.watershed_id, start, actions)
        else:
            self.first.clear()
        self.confidence.display_number(document.project.settings.confidence)
        result: LeastAction | None = self.job.result
        warnings = unreported(self.job.arguments[0], result.warnings) if result else []
        say(self.notice, " ".join(filter(None, [self.job.error, notice, *warnings])))
        if result is None:
            self.finding.setText("" if self.job.error else tr("Trying every set of actions…"))
            self.tally.clear()
            self.sheet.show_rows([], [])
        else:
            self._show(self.job.arguments[0], result)
        answered = bool(self.first.result) and not self.first.stale
        if answered:
            self.finding.setText(self.first.result)
            self.tally.setText(tr("Still searching the other watersheds…"))
        dim(self.sheet, self.job.stale)
        for widget in (self.finding, self.tally):
            dim(widget, self.job.stale and not answered)

    def _show(self, project: Project, result: LeastAction) -> None:
        plans = result.plans
        self.sheet.show_watersheds(project, _columns(project, result))
        self.sheet.view.horizontalHeader().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.sheet.view.setColumnWidth(0, min(self.sheet.view.columnWidth(0), 170))
        w = positions(project.watersheds).get(self.document.watershed_id)
        self.finding.setText("" if w is None else _sentence(project, plans[w], w))
        counts = [sum(plan.outcome == kind for plan in plans) for kind in ("met", "found", "none")]
        tally = tr("Watersheds: {0:,} have the capacity, {1:,} can reach it, {2:,} cannot.")
        self.tally.setText(tally.format(*counts))

    def _set_confidence(self, chance: float) -> None:
        if not 0 <= chance <= 1:
            raise InputError(tr("A chance is from 0 to 100 %."))
        project = with_settings(self.document.committed, confidence=chance)
        self.document.edit(tr("Change the chance of meeting the objective"), project)


def _needed(plan: Plan, gone: bool) -> str:
    words = {
        "met": tr("Reintroduction") if gone else tr("None: capacity is enough"),
        "none": tr("These actions are not enough"),
        "no score": tr("No score"),
    }
    steps = [action.name for action in plan.actions] + [tr("reintroduction")] * gone
    return words.get(plan.outcome) or " + ".join(steps)


def _sentence(project: Project, plan: Plan, w: int) -> str:
    caution = f" {tr(EXTIRPATED)}" if extirpated(project)[w] else ""
    return plan_sentence(project, plan, w) + caution


def _columns(project: Project, result: LeastAction) -> list[Column]:
    plans, aims, gone = result.plans, objectives(project), extirpated(project)
    return [
        name_column(project),
        Column(tr("Objective"), lambda w: int(aims[w]), fsa=lambda w: int(aims[w])),
        Column(
            tr("Least action needed"),
            lambda w: _needed(plans[w], bool(gone[w])),
            note=lambda w: _sentence(project, plans[w], w),
        ),
        cost_column(project, lambda w: plans[w].cost if plans[w].outcome == "found" else None),
        capacity_column(project, tr("Capacity\nreached"), np.array([p.capacity for p in plans])),
        chance_column(
            tr("Chance of\nobjective"),
            np.array([plan.chance for plan in plans], dtype=float),
            tr("Where the actions are not enough, this is with all of them."),
        ),
    ]
