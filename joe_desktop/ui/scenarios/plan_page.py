"""The best plan for a budget. The slow part runs once, so the map follows the slider."""

from functools import partial
from typing import NamedTuple

from joe_desktop.analysis.actions.plan import GainCurve, Goal, Plan, Planner, as_scenario
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, InputError, Project
from joe_desktop.model.edits.actions import twin_of, with_plan
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import blank
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.budget import BudgetControl, GainPlot
from joe_desktop.ui.scenarios.locks import Locks
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.plan_map import plan_colouring
from joe_desktop.ui.scenarios.plan_tables import PlanTables
from joe_desktop.ui.scenarios.problems import ProblemBanner, first_few, unreported
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording import plan as words
from joe_desktop.wording.actions import hidden_actions, money
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trial import question

LOCKS_WIDTH = 400
MOST_NOTES = 3

_without_budget = Reused(partial(with_plan, budget=None, goal="adults"), batches=1)


class Prepared(NamedTuple):
    planner: Planner
    curves: dict[Goal, GainCurve]


def prepare(project: Project, start: str, progress: Progress) -> Prepared:
    planner = Planner(project, start, progress)
    return Prepared(planner, {goal: planner.curve(goal) for goal in words.goal_names()})


class PlanPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Plan"))
        self.plan: Plan | None = None
        self.budget = BudgetControl(self.refresh_if_visible, self._set_budget)
        self.goal = Choice(tr("Goal"), self._set_goal, words.goal_names().items(), width=19)
        self.start = Choice(tr("Starting from"), lambda _: self.refresh_if_visible(), width=14)
        self.adopt = basics.button(tr("Make it a scenario"), self._adopt, primary=True)
        self.know = basics.button(question(), self._plan_a_trial)
        self.problems = ProblemBanner(document)
        self.finding = label(role="lead", wrap=True)
        # Two lines always, so that the map does not jump while the slider moves.
        self.finding.setMinimumHeight(42)
        self.map = MapPane(document, controls=False)
        self.plot, self.enough = GainPlot(), label(role="muted", wrap=True)
        self.chart = panel(column((self.plot, 1), self.enough, gap=0))
        self.chart.setAccessibleName(self.plot.accessibleName())
        Picture(self.chart, document, totals_only)
        self.locks, self.notes = Locks(document), basics.banner("muted")
        side = basics.scrolling(self.locks)
        side.setFixedWidth(LOCKS_WIDTH)
        jobs = self.live_job(tr("Least action")), self.live_job(tr("Best value"))
        self.tables = PlanTables(document, *jobs)
        self.tables.kind.activated.connect(self.refresh_if_visible)
        asked = (label(tr("Goal"), "muted"), self.goal, label(tr("From"), "muted"), self.start)
        right = column((row((self.chart, 1), side, gap=12), 1), (self.tables, 1))
        body = row((column((self.map, 1), self.notes), 1), (right, 2), gap=14)
        top = row((self.budget, 1), *asked, self.adopt)
        self.lay_out(column(top, self.problems, row((self.finding, 1), self.know), (body, 1)))
        document.replaced.connect(lambda: self.start.choose(BASELINE))

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        project, wanted = self.document.project, self.document.project.settings.plan
        self.start.offer(scenario_options(project))
        self.job.request(prepare, _without_budget(project), self.start.value)
        found: Prepared | None = self.job.result
        curve = found.curves[wanted.goal] if found else None
        budget = wanted.budget if self.budget.dragged is None else self.budget.dragged
        self.budget.display(budget, project.settings.cost_units, curve)
        self.problems.display()
        self.locks.display()
        self.plan, trouble = None, self.job.error or tr("Weighing up the actions…")
        try:
            self.plan = found.planner.plan(budget, wanted.goal) if found else None
        except InputError as error:
            trouble = str(error)
        planned = (found.planner.project, self.plan) if found and self.plan else None
        notes = [hidden_actions(len(self.document.shared.closed))]
        if planned and curve:
            notes += self._show(*planned, curve)
        else:
            self.finding.setText(trouble)
            self.map.show_colouring(blank(project, ""))
        notes = list(filter(None, notes))
        basics.say(self.notes, first_few(notes, MOST_NOTES))
        self.notes.setToolTip(tip("\n".join(notes[MOST_NOTES:])))
        self.goal.choose(wanted.goal)
        rising = bool(planned and curve and len(curve.spent) > 1)
        self.plot.setVisible(rising)
        self.enough.setVisible(rising)
        self.adopt.setEnabled(bool(self.plan and self.plan.acted.any()) and not self.job.stale)
        self.know.setEnabled(self.adopt.isEnabled())
        self.tables.display(_without_budget(project), self.start.value, planned)
        for widget in (self.finding, self.map, self.chart, self.tables):
            dim(widget, self.job.stale)

    def _show(self, project: Project, plan: Plan, curve: GainCurve) -> list[str]:
        """Returns the notes that go with it."""
        self.goal.offer(words.goal_names(plan.in_adults).items())
        self.finding.setText(words.plan_sentence(project, plan))
        self.map.show_colouring(plan_colouring(project, plan), plan.scenario)
        self.plot.display(curve, plan, project.settings.cost_units)
        self.enough.setText(words.enough_sentence(project, curve))
        notes = unreported(project, self.document.shared.notices(plan.warnings))
        return [words.gap_note(plan), *notes]

    def _set_budget(self, budget: float | None, merge: object) -> None:
        project = with_plan(self.document.committed, budget=budget)
        self.document.edit(tr("Change the budget"), project, merge)

    def _set_goal(self, goal: Goal) -> None:
        self.document.edit(
            tr("Change the plan's goal"), with_plan(self.document.committed, goal=goal)
        )

    def _plan_a_trial(self) -> None:
        if scenario := self._adopt():
            self.document.page_requested.emit(f"decisions:{scenario}")

    def _adopt(self) -> str:
        """Returns the scenario's id; empty if none was made."""
        document, plan = self.document, self.plan
        if plan is None or self.job.stale:
            return ""
        name = tr("Plan for {cost}").format(cost=money(document.committed, plan.spent))
        project, _ = as_scenario(document.committed, plan, name)
        made = project.scenarios[-1]
        if twin := twin_of(document.committed, made):
            made, said = twin, tr("This plan is already the scenario {name}.")
        elif document.edit(tr("Make the plan a scenario"), project):
            said = tr("Made the scenario {name}. Compare and Recovery now judge it.")
        else:
            return ""
        document.select_scenario(made.id)
        document.announced.emit(said.format(name=made.name))
        return made.id
