"""The tables under the plan: its watersheds, the least action for each, and the best value."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.least_action import LeastAction, least_action
from joe_desktop.analysis.actions.plan import Plan
from joe_desktop.analysis.actions.ranking import Option, cost_against_gain
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits import with_settings
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import LiveJob
from joe_desktop.ui.scenarios import columns as common
from joe_desktop.ui.scenarios.problems import first_few, unreported
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, panel, row, say
from joe_desktop.ui.widgets.columns import name_column
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.sheet import Sheet, WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording import plan as words
from joe_desktop.wording.capacity import full_scale
from joe_desktop.wording.translation import tr


def _ranked(project: Project, start: str, progress: Progress) -> list[Option]:
    return cost_against_gain(project, start)


class PlanTables(QWidget):
    """Its page lends the jobs, and calls `display`."""

    def __init__(self, document: Document, least: LiveJob, ranked: LiveJob) -> None:
        super().__init__()
        self._document, self._least, self._ranked = document, least, ranked
        titles = {
            "plan": tr("The plan, by watershed"),
            "least": tr("Least action for each objective"),
            "value": tr("Each action alone, best value first"),
        }
        self.kind = Choice(tr("Table"), None, titles.items(), width=26)
        name = tr("Chance of meeting the objective")
        self.confidence = NumberField(name, self._set_confidence, scale=100)
        self.confidence.setFixedWidth(44)
        self._asked = panel(
            row(label(tr("with a chance of"), "muted"), self.confidence, label("%"))
        )
        self.tally, self.finding = label(role="muted", wrap=True), banner("")
        self.sheet = WatershedSheet(document, tr("Actions by watershed"))
        self.ranking = Sheet(document, tr("Actions ranked by gain for their cost"))
        self.ranking.row_chosen.connect(self._select)
        top = row(self.kind, self._asked, (self.tally, 1))
        self.setLayout(column(top, self.finding, (self.sheet, 1), (self.ranking, 1), gap=4))

    def display(self, project: Project, start: str, planned: tuple[Project, Plan] | None) -> None:
        """`project` has no budget, so that moving the slider restarts nothing."""
        kind = self.kind.value
        self._asked.setVisible(kind == "least")
        self.sheet.setVisible(kind != "value")
        self.ranking.setVisible(kind == "value")
        jobs = (("least", self._least, least_action), ("value", self._ranked, _ranked))
        for key, job, work in jobs:
            if key == kind:
                job.request(work, project, start)
            else:
                job.clear()
        tally = finding = ""
        if kind == "least":
            tally, finding = self._show_least()
        elif kind == "value":
            tally = self._show_ranking()
        elif planned:
            self.sheet.show_watersheds(planned[0], _plan_columns(*planned))
            tally = words.plan_caution()
        else:
            self.sheet.show_rows([], [])
        self.tally.setText(tally)
        say(self.finding, finding)
        for widget in (self.sheet, self.ranking, self.finding):
            dim(widget, self._least.stale or self._ranked.stale)

    def _show_least(self) -> tuple[str, str]:
        self.confidence.display_number(self._document.project.settings.confidence)
        found: LeastAction | None = self._least.result
        if found is None:
            self.sheet.show_rows([], [])
            return "", self._least.error or tr("Trying every set of actions…")
        project = self._least.arguments[0]
        self.sheet.show_watersheds(project, _least_columns(project, found))
        w = positions(project.watersheds).get(self._document.watershed_id, 0)
        own = tuple(notice for notice in found.warnings if not notice.action)
        notes = first_few(unreported(project, own), 3)
        sentence = words.remedy_sentence(project, found.plans[w], w)
        return words.remedy_tally(found.plans), f"{sentence} {notes}".strip()

    def _show_ranking(self) -> str:
        options: list[Option] | None = self._ranked.result
        if options is None:
            self.ranking.show_rows([], [])
            return self._ranked.error
        keys = [(option.watershed, option.action.id) for option in options]
        self.ranking.show_rows(keys, _ranking_columns(self._ranked.arguments[0], options))
        return words.ranking_note()

    def _select(self, place: int) -> None:
        watersheds = self._ranked.arguments[0].watersheds
        self._document.select_watershed(watersheds[self._ranked.result[place].watershed].id)

    def _set_confidence(self, chance: float) -> None:
        if not 0 <= chance <= 1:
            raise InputError(tr("A chance is from 0 to 100 %."))
        project = with_settings(self._document.committed, confidence=chance)
        self._document.edit(tr("Change the chance of meeting the objective"), project)


def _plan_columns(project: Project, plan: Plan) -> list[Column]:
    change = tr("Change\n{units}").format(units=common.change_units(project.settings))
    adults = Column(
        tr("Room for\nmore adults"),
        lambda w: float(np.round(plan.adults_gained[w])) if plan.acted[w] else None,
    )
    return [
        name_column(project),
        Column(
            tr("Actions"),
            lambda w: common.lettered(project, plan.actions_in(w)),
            note=lambda w: words.actions_in(plan, w),
        ),
        common.cost_column(project, lambda w: float(plan.cost[w]) if plan.acted[w] else None),
        common.capacity_column(project, tr("Capacity\nwithout it"), plan.before),
        common.capacity_column(project, tr("Capacity\nwith it"), plan.capacity),
        common.change_column(change, plan.change, project.settings),
        *([adults] if plan.in_adults else []),
        Column(tr("Objective, at the\nbest estimate"), lambda w: words.objective_cell(plan, w)),
    ]


def _least_columns(project: Project, found: LeastAction) -> list[Column]:
    remedies, aims, gone = found.plans, objectives(project), extirpated(project)

    def needed(w: int) -> str:
        letters = common.lettered(project, remedies[w].actions)
        return words.remedy_text(remedies[w], bool(gone[w]), letters)

    capacity = np.array([remedy.capacity for remedy in remedies])
    return [
        name_column(project),
        Column(tr("Objective\n(FSA)"), lambda w: int(aims[w]), fsa=lambda w: int(aims[w])),
        Column(
            tr("Least action needed"),
            needed,
            note=lambda w: words.remedy_sentence(project, remedies[w], w),
        ),
        common.cost_column(
            project, lambda w: remedies[w].cost if remedies[w].outcome == "found" else None
        ),
        common.capacity_column(project, tr("Capacity\nreached"), capacity),
        common.chance_column(
            tr("Chance that\nit is enough"),
            np.array([remedy.chance for remedy in remedies], dtype=float),
            tr("Where the actions are not enough, this is with all of them."),
        ),
    ]


def _ranking_columns(project: Project, options: list[Option]) -> list[Column]:
    settings = project.settings

    def price(n: int) -> float | None:
        rate = options[n].gain_per_cost
        return float(f"{1 / (rate * full_scale(settings)):.3g}") if rate and rate > 0 else None

    each = tr("Cost for\n1 of 5") if settings.five_point_scale else tr("Cost for\neach point")
    gain = tr("Gain\n{units}").format(units=common.change_units(settings))
    return [
        Column(tr("Rank"), lambda n: n + 1),
        common.through(name_column(project), [option.watershed for option in options]),
        Column(tr("Action"), lambda n: options[n].action.name),
        common.change_column(gain, np.array([option.gain for option in options]), settings),
        common.cost_column(project, lambda n: options[n].cost),
        replace(common.cost_column(project, price), title=each),
    ]
