"""The best plan for a budget. The slow part runs once, so the map follows the slider."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.choosing import Goal
from joe_desktop.analysis.actions.plan import Planner, if_weighed, plan_start
from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario, earlier_plans, is_this_plan
from joe_desktop.analysis.actions.proposals import first_to_compare
from joe_desktop.analysis.actions.sureness import Sureness, sureness
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import InputError, Project, find
from joe_desktop.model.edits.actions import twin_of, with_lock, with_plan
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import Colouring, blank
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.budget import BudgetControl
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.plan_map import plan_colouring
from joe_desktop.ui.scenarios.plan_work import WorkPane
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.notice_line import NoticeLine
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.ui.window.pages import entry
from joe_desktop.wording import plan as words
from joe_desktop.wording import sureness as sure_words
from joe_desktop.wording import trial
from joe_desktop.wording.actions import hidden_actions, money
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr

without_budget = Reused(partial(with_plan, budget=None, goal="adults"), batches=1)


class Prepared(NamedTuple):
    planner: Planner
    curves: dict[Goal, GainCurve]


def prepare(project: Project, progress: Progress) -> Prepared:
    planner = Planner(project, progress=stage(progress, 0, 2))
    planner.foresee_losses(stage(progress, 1, 2))
    return Prepared(planner, {goal: planner.curve(goal) for goal in words.goal_names()})


def projected(planner: Planner, budget: float | None, goal: Goal, progress: Progress) -> Plan:
    return planner.projected(planner.plan(budget, goal), progress)


def how_sure(planner: Planner, budget: float | None, goal: Goal, progress: Progress) -> Sureness:
    return sureness(planner, planner.plan(budget, goal), progress)


def _to_mend(notice: Notice) -> bool:
    return bool(notice.action) or notice.code in ("plan_uncosted", "plan_partly_costed")


class PlanFrame(Page):
    """The budget, the answer and the map. Each of the plan's pages puts its own part `beside`."""

    replanned = Signal()

    def __init__(self, document: Document, map_pixels: int = 12) -> None:
        super().__init__(document)
        self.job, self.sure_job = self.live_job(tr("Plan")), self.live_job(tr("How sure"))
        self._projection = self.live_job(tr("The plan's gain"))
        self._weighing = self.live_job(tr("Weighing declines"))
        self.plan: Plan | None = None
        self.supposed: tuple[Project, str] | None = None
        """The plan as a scenario of a copy of the project. None while it is changing."""
        self._supposed_for: object = None
        self.failed = False
        """No plan is coming, as when the locks cost more than the budget."""
        self.unlock = basics.button(tr("Unlock it"), self._unlock, "lock-open-outline")
        self.unlock.hide()
        self.budget = BudgetControl(self.refresh_if_visible, self._set_budget)
        self.goal = Choice(tr("Goal"), self._set_goal, words.goal_names().items())
        self.goal.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.start = Choice(tr("Starting from"), self._set_start, width=12)
        self.adopt = basics.button(tr("Make it a scenario"), self._adopt, primary=True)
        self.test = basics.button(trial.question(), self._plan_trial)
        self.finding, self.figures = label(role="lead", wrap=True), LargeFigures()
        # Two lines always, so that nothing jumps while the slider moves.
        self.finding.setMinimumHeight(2 * self.finding.fontMetrics().lineSpacing() + 8)
        self.map = MapPane(document, map_pixels, controls=False)
        self.notes = NoticeLine()
        self._side = column()
        self._beside = panel(self._side)
        asked = (label(tr("Goal"), "muted"), self.goal, label(tr("From"), "muted"), self.start)
        self.controls = panel(row(*asked, self.adopt, self.test))
        right = column(self.finding, row(self.unlock, None), self.figures, (self._beside, 1))
        body = row((self.map, 2), (right, 3), gap=14)
        self.lay_out(column(row((self.budget, 1), self.controls), (body, 1), self.notes))

    def beside(self, widget: QWidget) -> None:
        self._side.addWidget(widget, 1)

    def back_button(self) -> QWidget:
        going = partial(self.document.page_requested.emit, "plan")
        return basics.button(tr("Back to the plan"), going, "arrow-left")

    def show_beside(
        self, planned: tuple[Project, Plan] | None, curve: GainCurve | None, sure: Sureness | None
    ) -> None:
        raise NotImplementedError

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        project, wanted = self.document.project, self.document.project.settings.plan
        self.start.offer(scenario_options(project))
        self.start.choose(plan_start(project))
        self.job.request(prepare, without_budget(project))
        found: Prepared | None = self.job.result
        budget = wanted.budget if self.budget.dragged is None else self.budget.dragged
        curve = found.curves[wanted.goal] if found else None
        self.budget.display(budget, project.settings.cost_units, curve)
        self.plan, trouble = None, self.job.error or tr("Weighing up the actions…")
        try:
            self.plan = found.planner.plan(budget, wanted.goal) if found else None
        except InputError as error:
            trouble = str(error)
        over = bool(found and self.plan is None and budget is not None)
        if over and found and budget is not None:
            trouble = words.over_budget_sentence(found.planner.project, found.planner, budget)
        self.unlock.setVisible(over)
        self.unlock.setEnabled(not self.job.stale)
        if self.failed != (failed := over or bool(self.job.error)):
            self.failed = failed
            self.replanned.emit()
        sure = self._follow_up(found)
        self._suppose(found)
        planned = (found.planner.project, self.plan) if found and self.plan else None
        notes = [hidden_actions(len(self.document.shared.closed))]
        if planned and curve:
            notes += self._show(*planned, sure)
        else:
            self.finding.setText(trouble)
            self.figures.show_figures([("" if over else "–", "")])
            self.map.show_colouring(blank(project, ""))
        said = "\n".join(filter(None, notes))
        # A missing cost or a faulty action is for the room to mend. The rest only informs.
        self.notes.display(said if any(map(_to_mend, self._notices())) else "", said)
        self.goal.choose(wanted.goal)
        for each in (self.adopt, self.test):
            each.setEnabled(bool(self.plan and self.plan.acted.any()) and not self.job.stale)
        self.show_beside(planned, curve, sure)
        for widget in (self.finding, self.figures, self.map, self._beside):
            dim(widget, self.job.stale)

    def _suppose(self, found: Prepared | None) -> None:
        asked, plan = None, self.plan
        if found and plan and not self.job.stale and self.budget.dragged is None:
            asked = found.planner, plan.budget, plan.goal
        if asked != self._supposed_for:
            self._supposed_for = asked
            self.supposed = as_scenario(asked[0].project, plan) if asked and plan else None
            self.replanned.emit()

    def _follow_up(self, found: Prepared | None) -> Sureness | None:
        """Once the slider rests, project the plan that is shown, and then test it."""
        if found is None or self.plan is None or self.job.stale or self.budget.dragged is not None:
            self._projection.clear()
            self.sure_job.clear()
            return None
        asked = found.planner, self.plan.budget, self.plan.goal
        self._projection.request(projected, *asked)
        if self._projection.stale:
            self.sure_job.clear()
            return None
        self.plan = self._projection.result or self.plan
        self.sure_job.request(how_sure, *asked)
        self.sure_job.hurry()
        sure: Sureness | None = None if self.sure_job.stale else self.sure_job.result
        return sure and self.document.shared.sureness(sure)

    def if_weighed(self) -> str:
        """What weighing declines would add, once that has been worked out."""
        plan, job = self.plan, self._weighing
        ready = self.supposed is not None and not self._projection.stale
        if not (ready and plan and plan.overlooks_declines):
            job.clear()
            return ""
        job.request(if_weighed, self.job.result.planner.project, plan.budget, plan.goal)
        return words.weighing_sentence(plan, job.result) if job.result and not job.stale else ""

    def _show(self, project: Project, plan: Plan, sure: Sureness | None) -> list[str]:
        """Returns the notes that go with it."""
        self.goal.offer(words.goal_names(plan.in_adults).items())
        self.show_answer(project, plan, sure)
        notices = notice_texts(project, self._notices())
        return [self.unlike_scenario(project, plan), *notices, words.gap_note(plan)]

    def unlike_scenario(self, project: Project, plan: Plan) -> str:
        """Where the active scenario, or else the latest plan's, could pass for this plan."""
        dragging = self.budget.dragged is not None
        other = self.document.scenario or first_to_compare(project)
        return "" if dragging else words.unlike_sentence(project, plan, other)

    def show_answer(self, project: Project, plan: Plan, sure: Sureness | None) -> None:
        """The sentence, the figures and the map."""
        self.finding.setText(words.work_sentence(project, plan))
        waiting = words.Figure("…", tr("how sure"))
        chance = sure_words.chance_figure(project, sure) if sure else waiting
        self.figures.show_figures([*words.plan_figures(project, plan), chance])
        self.map.show_colouring(self.colouring(project, plan, sure), plan.scenario)

    def colouring(self, project: Project, plan: Plan, sure: Sureness | None) -> Colouring:
        return plan_colouring(project, plan)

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

    def _unlock(self) -> None:
        planner, project = self.job.result.planner, self.document.committed
        for action, where in zip(planner.actions, planner.locked, strict=True):
            if where.any():
                project = with_lock(project, action.id, "open")
        self.document.edit(tr("Unlock the plan's actions"), project)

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
        name = tr("{start} + plan for {cost}") if plan.scenario else tr("Plan for {cost}")
        start = document.committed.scenario_name(plan.scenario)
        name = name.format(start=start, cost=money(document.committed, plan.spent))
        if namesake := next((s for s in document.committed.scenarios if s.name == name), None):
            revised = namesake in earlier_plans(document.committed, plan) or not namesake.stocking
            text = tr("{name}, revised") if revised else tr("{name}, without stocking")
            name = text.format(name=name)
        project, _ = as_scenario(document.committed, plan, name)
        made, active = project.scenarios[-1], find(project.scenarios, document.scenario)
        if twin := twin_of(document.committed, made):
            made, said = twin, tr("This plan is already the scenario {name}.")
        elif document.edit(tr("Make the plan a scenario"), project):
            said = tr("Made the scenario {name}. Compare and Recovery now judge it.")
            if active and active.stocking and active.stocking != made.stocking:
                said += " " + tr("It leaves out the stocking of the one before.")
        else:
            return False
        document.select_scenario(made.id)
        document.announced.emit(said.format(name=made.name))
        return True

    def _plan_trial(self) -> None:
        """A trial tests a scenario, so the plan becomes one first."""
        project, active, plan = self.document.project, self.document.scenario, self.plan
        # The active scenario may be this plan with stocking added, which is then the one to test.
        if (plan and is_this_plan(project, plan, active)) or self._adopt():
            self.document.page_requested.emit(f"decisions:{self.document.scenario}")


class PlanPage(PlanFrame):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.work = WorkPane(document)
        links = (
            basics.button(entry(key).title, partial(document.page_requested.emit, key))
            for key in ("sure", "money")
        )
        self.beside(panel(column((self.work, 1), row(*links, None))))

    def show_beside(
        self, planned: tuple[Project, Plan] | None, curve: GainCurve | None, sure: Sureness | None
    ) -> None:
        self.work.display(planned, self.if_weighed())
