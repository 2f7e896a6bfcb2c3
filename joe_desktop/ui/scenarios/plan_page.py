"""The best plan for a budget. The slow part runs once, so the map follows the slider."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from joe_desktop.analysis.actions.choosing import Goal
from joe_desktop.analysis.actions.plan import GainCurve, Plan, Planner, as_scenario, plan_start
from joe_desktop.analysis.actions.sureness import Sureness, sureness
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.actions import twin_of, with_plan
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import blank
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.budget import BudgetControl, GainPlot
from joe_desktop.ui.scenarios.locks import Locks
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.plan_map import plan_colouring, standing_colouring
from joe_desktop.ui.scenarios.plan_tables import PlanTables
from joe_desktop.ui.scenarios.plan_work import SurePane, WorkPane
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.notice_line import NoticeLine
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.subpages import Need, Page, Switch
from joe_desktop.wording import plan as words
from joe_desktop.wording import sureness as sure_words
from joe_desktop.wording import trial
from joe_desktop.wording.actions import hidden_actions, money
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr

_without_budget = Reused(partial(with_plan, budget=None, goal="adults"), batches=1)


class Prepared(NamedTuple):
    planner: Planner
    curves: dict[Goal, GainCurve]


def prepare(project: Project, progress: Progress) -> Prepared:
    planner = Planner(project, progress=progress)
    return Prepared(planner, {goal: planner.curve(goal) for goal in words.goal_names()})


def how_sure(planner: Planner, budget: float | None, goal: Goal, progress: Progress) -> Sureness:
    return sureness(planner, planner.plan(budget, goal), progress)


def _to_mend(notice: Notice) -> bool:
    return bool(notice.action) or notice.code in ("plan_uncosted", "plan_partly_costed")


class PlanPage(Page):
    def __init__(self, document: Document, map_pixels: int = 12) -> None:
        super().__init__(document)
        self.job, self.sure_job = self.live_job(tr("Plan")), self.live_job(tr("How sure"))
        self.plan: Plan | None = None
        self.budget = BudgetControl(self.refresh_if_visible, self._set_budget)
        self.goal = Choice(tr("Goal"), self._set_goal, words.goal_names().items(), width=16)
        self.start = Choice(tr("Starting from"), self._set_start, width=12)
        self.adopt = basics.button(tr("Make it a scenario"), self._adopt, primary=True)
        self.test = basics.button(trial.question(), self._plan_trial)
        self.finding, self.figures = label(role="lead", wrap=True), LargeFigures()
        # Two lines always, so that nothing jumps while the slider moves.
        self.finding.setMinimumHeight(2 * self.finding.fontMetrics().lineSpacing() + 8)
        self.map = MapPane(document, map_pixels, controls=False)
        self.notes = NoticeLine()
        self.views = QStackedWidget()
        self.switch = self._views()
        asked = (label(tr("Goal"), "muted"), self.goal, label(tr("From"), "muted"), self.start)
        self.controls = panel(row(*asked, self.adopt, self.test))
        right = column(self.finding, self.figures, row(self.switch, None), (self.views, 1))
        body = row((self.map, 2), (right, 3), gap=14)
        self.lay_out(column(row((self.budget, 1), self.controls), (body, 1), self.notes))
        self.open("work")

    def _views(self) -> Switch:
        document = self.document
        self.work, self.sure = WorkPane(document), SurePane(document)
        self.locks = Locks(document)
        self.plot, self.enough = GainPlot(), label(wrap=True)
        # The plot takes what height there is, and never asks the page to scroll for more.
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.chart = panel(column((self.plot, 1), self.enough, gap=0))
        self.chart.setAccessibleName(self.plot.accessibleName())
        Picture(self.chart, document, totals_only)
        jobs = self.live_job(tr("Least action")), self.live_job(tr("Best value"))
        self.tables = PlanTables(document, *jobs)
        self.tables.kind.activated.connect(self.refresh_if_visible)
        spending = panel(row((self.chart, 1), (basics.scrolling(self.locks), 1), gap=12))
        self._panes: dict[str, tuple[str, QWidget]] = {
            "work": (tr("What is done where"), self.work),
            "sure": (sure_words.sure_title(), self.sure),
            "money": (tr("More money, and locks"), spending),
            "alone": (tr("Each watershed alone"), self.tables),
        }
        for _, pane in self._panes.values():
            self.views.addWidget(pane)
        return Switch({key: title for key, (title, _) in self._panes.items()}, self._turn_to)

    def open(self, view: str) -> None:
        if view in self._panes:
            self.switch.choose(view)

    def _turn_to(self, view: str) -> None:
        self.views.setCurrentWidget(self._panes[view][1])
        self.refresh_if_visible()

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        project, wanted = self.document.project, self.document.project.settings.plan
        self.start.offer(scenario_options(project))
        self.start.choose(plan_start(project))
        self.job.request(prepare, _without_budget(project))
        found: Prepared | None = self.job.result
        budget = wanted.budget if self.budget.dragged is None else self.budget.dragged
        curve = found.curves[wanted.goal] if found else None
        self.budget.display(budget, project.settings.cost_units, curve)
        self.plan, trouble = None, self.job.error or tr("Weighing up the actions…")
        try:
            self.plan = found.planner.plan(budget, wanted.goal) if found else None
        except InputError as error:
            trouble = str(error)
        planned = (found.planner.project, self.plan) if found and self.plan else None
        sure = self._sureness(found)
        notes = [hidden_actions(len(self.document.shared.closed))]
        if planned and curve:
            notes += self._show(*planned, curve, sure)
        else:
            self.finding.setText(trouble)
            self.figures.show_figures([("–", "")])
            self.map.show_colouring(blank(project, ""))
        said = " ".join(filter(None, notes))
        # A missing cost or a faulty action is for the room to mend. The rest only informs.
        self.notes.display(said if any(map(_to_mend, self._notices())) else "", said)
        self.goal.choose(wanted.goal)
        rising = bool(planned and curve and len(curve.spent) > 1)
        self.plot.setVisible(rising)
        self.enough.setVisible(rising)
        self.locks.display(bool(self.plan and self.plan.falling.any()))
        for each in (self.adopt, self.test):
            each.setEnabled(bool(self.plan and self.plan.acted.any()) and not self.job.stale)
        self.work.display(planned)
        waiting = self.sure_job.error or sure_words.waiting()
        self.sure.display((planned[0], sure) if planned and sure else None, waiting * bool(planned))
        self.tables.display(_without_budget(project), self.switch.value == "alone")
        for widget in (self.finding, self.figures, self.map, self.views):
            dim(widget, self.job.stale)

    def _sureness(self, found: Prepared | None) -> Sureness | None:
        """Of the plan that is shown, and never of an earlier one."""
        if found is None or self.plan is None or self.job.stale or self.budget.dragged is not None:
            self.sure_job.clear()
            return None
        self.sure_job.request(how_sure, found.planner, self.plan.budget, self.plan.goal)
        return None if self.sure_job.stale else self.sure_job.result

    def _show(
        self, project: Project, plan: Plan, curve: GainCurve, sure: Sureness | None
    ) -> list[str]:
        """Returns the notes that go with it."""
        self.goal.offer(words.goal_names(plan.in_adults).items())
        self.show_answer(project, plan, sure)
        self.plot.display(curve, plan, project.settings.cost_units)
        self.enough.setText(words.enough_sentence(project, curve))
        return [*notice_texts(project, self._notices()), words.gap_note(plan)]

    def show_answer(self, project: Project, plan: Plan, sure: Sureness | None) -> None:
        """The sentence, the figures and the map."""
        self.finding.setText(words.work_sentence(project, plan))
        chance = sure_words.chance_figure(sure) if sure else words.Figure("…", tr("how sure"))
        self.figures.show_figures([*words.plan_figures(project, plan), chance])
        colouring = plan_colouring(project, plan)
        if sure and self.switch.value == "sure":
            colouring = standing_colouring(colouring, sure)
        self.map.show_colouring(colouring, plan.scenario)

    def _notices(self) -> list[Notice]:
        """About the plan and the actions that it takes; those to mend come first."""
        if self.plan is None:
            return []
        bought = {"", *(each.action.id for each in self.plan.purchases)}
        shown = self.document.shared.notices(self.plan.warnings)
        return sorted((n for n in shown if n.action in bought), key=_to_mend, reverse=True)

    def _set_budget(self, budget: float | None, merge: object) -> None:
        project = with_plan(self.document.committed, budget=budget)
        self.document.edit(tr("Change the budget"), project, merge)

    def _set_goal(self, goal: Goal) -> None:
        project = with_plan(self.document.committed, goal=goal)
        self.document.edit(tr("Change the plan's goal"), project)

    def _set_start(self, start: str) -> None:
        project = with_plan(self.document.committed, start=start)
        self.document.edit(tr("Change what the plan starts from"), project)

    def _adopt(self) -> bool:
        """Whether the plan is now the active scenario."""
        document, plan = self.document, self.plan
        if plan is None or self.job.stale:
            return False
        name = tr("Plan for {cost}").format(cost=money(document.committed, plan.spent))
        project, _ = as_scenario(document.committed, plan, name)
        made = project.scenarios[-1]
        if twin := twin_of(document.committed, made):
            made, said = twin, tr("This plan is already the scenario {name}.")
        elif document.edit(tr("Make the plan a scenario"), project):
            said = tr("Made the scenario {name}. Compare and Recovery now judge it.")
        else:
            return False
        document.select_scenario(made.id)
        document.announced.emit(said.format(name=made.name))
        return True

    def _plan_trial(self) -> None:
        """A trial tests a scenario, so the plan becomes one first."""
        if self._adopt():
            self.document.page_requested.emit(f"decisions:{self.document.scenario}")
