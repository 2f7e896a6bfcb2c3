"""The plan for a budget: the actions, in each watershed, that gain the most at the best estimate.

It reports its gain in the long-run level, as Recovery does. It chooses by `settles_at`, which has
no trend, unless the room asks it to weigh declines. `Planner` does the slow part once. After that
each budget is quick.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from joe_desktop.analysis.actions import declines
from joe_desktop.analysis.actions.choosing import Chooser, Goal
from joe_desktop.analysis.actions.costs import costs
from joe_desktop.analysis.actions.knapsack import ROUNDING
from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario, taken_by, with_work
from joe_desktop.analysis.actions.proposals import on_natural_limit, plan_candidates
from joe_desktop.analysis.actions.ranking import counts_withheld, fishless
from joe_desktop.analysis.actions.sets import undominated_sets
from joe_desktop.analysis.actions.subsets import ActionChoice, PlacedAction, choice_of
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.adults import reference_adults, surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import objectives, score
from joe_desktop.analysis.learning.trial import unfinished
from joe_desktop.analysis.notices import Notice, ids_where
from joe_desktop.analysis.progress import Progress, part_of, stage
from joe_desktop.analysis.recovery.decline import decline
from joe_desktop.analysis.recovery.levels import (
    founded,
    levels,
    predicted_adults,
    settles_at,
    threshold,
)
from joe_desktop.analysis.recovery.long_run import long_run_levels
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.model import BASELINE, Action, InputError, Project, find
from joe_desktop.model.base import require_not_negative
from joe_desktop.model.edits.actions import with_plan

CURVE_POINTS = 60


def plan_start(project: Project) -> str:
    """The scenario that the room starts its plan from; the baseline if that one is not there."""
    start = project.settings.plan.start
    return start if find(project.scenarios, start) else BASELINE


class Planner:
    """What could be bought in each watershed, given the project's locks.

    With no `scenario`, it starts from the one that the project has saved.
    """

    def __init__(self, project: Project, scenario: str | None = None, progress: Progress = None):
        self.project = project
        self.scenario = scenario = plan_start(project) if scenario is None else scenario
        locks, count = project.settings.plan, len(project.watersheds)
        insisted = (*locks.locked_in, *locks.locked_where_falling)
        allowed = [
            action
            for action in plan_candidates(project)
            if action.id not in locks.locked_out
            if action.id in insisted or not on_natural_limit(project, action)
        ]
        choice = choice_of(project, scenario, [action.id for action in allowed if action.costed])
        self.actions, self.prices = choice.optional, costs(project, choice.optional)
        self._falling = declines.falling(project)
        self._halted = declines.halted(project, taken_by(project, scenario))
        offered = choice.applies(count) & ~np.isnan(self.prices)
        # A decline that is assumed everywhere must not spread a lock over the whole basin.
        self._known_falling = declines.falling(project, assumed=False)
        self.locked = np.zeros_like(offered)
        for where, action in zip(self.locked, self.actions, strict=True):
            where |= action.id in locks.locked_in
            where |= self._known_falling & (action.id in locks.locked_where_falling)
        self.locked &= offered
        self.least_budget = math.fsum(self.prices[self.locked])
        """What the locked-in actions cost."""

        self._levels, self._reference = levels(project), reference_adults(project)
        self._before = best_estimate(project, scenario).capacity
        self._settles_before = settles_at(project, scenario)
        self._objectives = objectives(project)
        self._founded = self._founded_with(self.locked)
        self._lost = (self._levels.now.adults >= 0) & ~self._levels.established
        self._lost = (self._lost | fishless(project, scenario)) & ~self._founded
        self.counted = ~self._lost & ~np.isnan(self._before)
        self.in_adults = bool((self.counted & ~np.isnan(self._settles_before)).any())

        natural = np.array([on_natural_limit(project, a) for a in self.actions], dtype=bool)
        self.open = offered & ~self.locked & self.counted & ~natural[:, None]
        """[action, watershed]: where the plan may choose."""
        self.choice = self._narrowed(choice)
        searching = part_of(progress, 0, 0.5 if self._weighs_declines else 1)
        self.sets = undominated_sets(project, self.choice, self.prices, self.in_adults, searching)
        self._decline = decline(project, scenario, np.ones(count), project.settings.recovery.trend)
        self._with_no_limit: Floats = np.ones(count)
        """The long-run level with all that helps; only whether it is above 0 is used."""
        self._chooser, self._foreseen = self._own_chooser(), False
        unpriced = np.asarray((choice.applies(count) & ~offered).any(axis=0))
        self.warnings = (*self._notices(allowed, unpriced), *choice.warnings)
        self._doubts = _doubtful_fish(project, scenario)
        controls = {key for trial in unfinished(project) for key in trial.controls}
        self._controls = np.array([w.id in controls for w in project.watersheds], dtype=bool)
        ids = [action.id for action in plan_candidates(project)]
        self._numbers = tuple(ids.index(action.id) for action in self.actions)

        predicted, no_work = predicted_adults(project, scenario), np.zeros_like(offered.T)
        self._long_run_before = self._with_trend(self._settles_before, predicted, no_work)
        if self._weighs_declines:
            self.foresee_losses(part_of(progress, 0.5, 1))

    @property
    def _weighs_declines(self) -> bool:
        return self.in_adults and self.project.settings.plan.weighs_declines

    def _own_chooser(self) -> Chooser:
        return self.chooser(
            self.sets.watershed, self.sets.taken, self.sets.cost, self.sets.predicted
        )

    def foresee_losses(self, progress: Progress = None) -> None:
        """Learn where the fish are lost whatever is spent, so that `plan` counts no gain there.

        A plan that weighs declines then spends nothing there either.
        """
        if not self._foreseen:
            most = self.projected(self.plan(None), progress)
            self._long_run_before, self._with_no_limit = most.long_run_before, most.long_run
            self._chooser, self._foreseen = self._own_chooser(), True

    def projected(self, plan: Plan, progress: Progress = None) -> Plan:
        """The same plan with Recovery's long-run levels, which take a projection."""
        if plan.projected or not plan.in_adults:
            return plan
        before = long_run_levels(self.project, self.scenario, stage(progress, 0, 2))
        after = long_run_levels(*as_scenario(self.project, plan), stage(progress, 1, 2))
        return replace(
            plan,
            long_run_before=before,
            long_run=after,
            met_before=self._met(plan.counted, before, plan.before),
            met=self._met(plan.counted, after, plan.capacity),
            projected=True,
        )

    def plan(self, budget: float | None, goal: Goal = "adults") -> Plan:
        chosen, gap = self._chooser.choose(self.spare(budget), goal)
        taken = self.locked | self.sets.taken[chosen].T
        capacity, predicted = self.sets.capacity[chosen], self.sets.predicted[chosen]
        # Settlers may spread further than before, once the plan has raised their source.
        founded_now = self._founded_with(taken) if self._lost.any() else self._founded
        settles = self._levels.after(predicted * self._reference, founded_now)
        counted = self.counted | (founded_now & (settles > 0))
        long_run = self._with_trend(settles, predicted * self._reference, taken.T)
        long_run = np.where(self._with_no_limit > 0, long_run, self._with_no_limit)
        untouched = ~taken.any(axis=0) & np.isclose(settles, self._settles_before)
        long_run = np.where(untouched, self._long_run_before, long_run)
        halts = np.isfinite(declines.halting_years(self.actions, taken.T))
        warnings = [n for n in self.warnings if goal == "adults" or n.code != "plan_no_reference"]
        gaining = self.counted & (capacity > self._before + ROUNDING)
        doubts = [
            Notice(code, watersheds=ids_where(self.project, where & gaining))
            for code, where in self._doubts.items()
            if (where & gaining).any()
        ]
        if (spoiled := self._controls & taken.any(axis=0)).any():
            doubts.insert(0, Notice("plan_in_control", watersheds=ids_where(self.project, spoiled)))
        return Plan(
            scenario=self.scenario,
            goal=goal,
            budget=budget,
            actions=self.actions,
            action_numbers=self._numbers,
            taken=taken,
            locked=self.locked,
            paid=np.where(taken, self.prices, 0),
            before=self._before,
            capacity=capacity,
            reference=self._reference,
            settles_before=self._settles_before,
            settles_at=settles,
            long_run_before=self._long_run_before,
            long_run=long_run,
            counted=counted,
            in_adults=self.in_adults,
            met_before=self._met(counted, self._long_run_before, self._before),
            met=self._met(counted, long_run, capacity),
            met_with_no_trend=counted & self._meets(settles, capacity, slice(None)),
            falling=self._falling,
            known_falling=self._known_falling,
            halted=self._falling & (self._halted | halts),
            declining=self._falling & (self._decline.trend < 0) & self.in_adults,
            weighs_declines=self.project.settings.plan.weighs_declines,
            gap=gap,
            warnings=(*doubts, *warnings),
        )

    def curve(self, goal: Goal = "adults") -> GainCurve:
        start, chooser = self.plan(self.least_budget, goal).gain, self._chooser
        if goal == "objectives":
            spent = np.cumsum([0, *chooser.cost[chooser.cheapest_to_meet]])
            spent = spent[np.count_nonzero(spent == 0) - 1 :]
            gain = np.arange(len(spent), dtype=float)
        else:
            spent, gain = chooser.knapsack.spent, chooser.knapsack.gained
        spent, gain = self.least_budget + spent, start + gain
        budgets = []
        if goal == "adults" and len(spent) < CURVE_POINTS:
            # With few corners, the best plans between them lie well below the straight line.
            budgets = np.linspace(spent[0], spent[-1], CURVE_POINTS).tolist()
        lost = (self._long_run_before == 0) & (self._settles_before > 0)
        if self.in_adults and (self._decline.trend.any() or lost.any()):
            # The search may know nothing of trends, and never of losses, so its gains will not do.
            budgets += spent[
                np.unique(np.linspace(0, len(spent) - 1, CURVE_POINTS, dtype=int))
            ].tolist()
            spent = gain = np.zeros(0)
        curve = GainCurve(spent, gain).including(self.plan(each, goal) for each in budgets)
        return curve.sharpened(self.plan) if goal == "adults" else curve

    def spare(self, budget: float | None) -> float:
        """What is left to choose with, once the locked-in actions are paid for."""
        require_not_negative(budget, "The budget")
        if budget is not None and budget * (1 + ROUNDING) < self.least_budget:
            names = [a.name for a, w in zip(self.actions, self.locked, strict=True) if w.any()]
            raise InputError(
                f"The actions that are locked in ({', '.join(names)}) cost "
                f"{self.least_budget:,.12g}, which is more than the budget of {budget:,.12g}. "
                "Raise the budget, or unlock one."
            )
        return math.inf if budget is None else max(budget - self.least_budget, 0)

    def worth(self, predicted: Floats, rows: Ints) -> Floats:
        """What the plan sums, for predicted shares given as [row] or [row, anything]."""
        shape = (-1, *[1] * (predicted.ndim - 1))
        if not self.in_adults:
            return predicted * self.counted[rows].reshape(shape)
        adults = predicted * self._reference[rows].reshape(shape)
        return self._levels.after(adults, self._founded, rows)

    def chooser(self, rows: Ints, taken: Flags, cost: Floats, predicted: Floats) -> Chooser:
        """For sets of actions in these watersheds, as [set, action], beside what is locked in."""
        worth = self.worth(predicted, rows)
        if self._weighs_declines:
            predicted_there, work = predicted * self._reference[rows], taken | self.locked.T[rows]
            worth = self._with_trend(worth, predicted_there, work, rows)
            worth = np.where(self._with_no_limit[rows] == 0, 0, worth)
        adults = worth if self.in_adults else np.full(len(rows), np.nan)
        meets = self.counted[rows] & self._meets(adults, predicted, rows)
        return Chooser(rows, cost, worth, meets)

    def _with_trend(
        self, settles: Floats, predicted: Floats, taken: Flags, rows: Ints | slice = slice(None)
    ) -> Floats:
        """The level in the last year, for work given as [row, action]."""
        falling = self._decline.halted_from(declines.halting_years(self.actions, taken), rows)
        falling = falling._replace(most=np.fmax(ratio(predicted, settles), 1))
        years = self.project.settings.recovery.years
        return falling.applied(settles, years, threshold(self.project))

    def _met(self, counted: Flags, long_run: Floats, capacity: Floats) -> Flags:
        return counted & self._meets(long_run, capacity, slice(None))

    def _meets(self, adults: Floats, capacity: Floats, rows: Ints | slice) -> Flags:
        share = np.where(np.isnan(adults), capacity, ratio(adults, self._reference[rows]))
        return np.asarray(score(share, self.project.settings.thresholds) >= self._objectives[rows])

    def _founded_with(self, taken: Flags) -> Flags:
        if not self.project.settings.basin.movement:
            return founded(self.project, self.scenario)
        return founded(*with_work(self.project, self.actions, taken, self.scenario, "Plan"))

    def _narrowed(self, choice: ActionChoice) -> ActionChoice:
        """Each action is taken where it is locked in, and optional where the plan may choose."""
        steps: list[PlacedAction] = []
        places = iter(zip(self.locked, self.open, strict=True))
        for step in choice.steps:
            if step.optional:
                steps += map(PlacedAction, [step.action] * 2, next(places), (False, True))
            else:
                steps.append(step)
        return choice._replace(steps=steps)

    def _notices(self, allowed: list[Action], unpriced: Flags) -> Iterator[Notice]:
        project, locks = self.project, self.project.settings.plan
        wanted = [a for a in plan_candidates(project) if a.id not in locks.locked_out]

        def still_open(actions: list[Action]) -> tuple[Action, ...]:
            return choice_of(project, self.scenario, [action.id for action in actions]).optional

        unlocked = [a for a, w in zip(self.actions, self.locked, strict=True) if not w.any()]
        named = {
            "plan_uncosted": still_open([a for a in allowed if not a.costed]),
            "plan_no_natural": still_open([a for a in wanted if a not in allowed]),
            "plan_natural_limit": [
                a for a in self.actions if a not in unlocked and on_natural_limit(project, a)
            ],
            "plan_barrier_unseen": [action for action in unlocked if action.passages],
        }
        for code, actions in named.items():
            if actions:
                yield Notice(code, names=tuple(action.name for action in actions))
        withheld, gone = counts_withheld(project), fishless(project, self.scenario)
        left_out = {
            "plan_partly_costed": unpriced & self.counted,
            "plan_no_fish": self._lost & gone & ~withheld,
            "plan_too_few": self._lost & ~gone,
            "plan_counts_withheld": self._lost & withheld,
            "plan_no_score": np.isnan(self._before) & ~self._lost,
            "plan_no_reference": self.counted & np.isnan(self._reference) & self.in_adults,
        }
        for code, where in left_out.items():
            if where.any():
                yield Notice(code, watersheds=ids_where(project, where))


def _doubtful_fish(project: Project, scenario: str) -> dict[str, Flags]:
    """By the code of its warning: where a gain is counted for fish that may not be there."""
    today = levels(project)
    stocked = releases(project, scenario).adults > 0
    unsurveyed = np.array([not source for source in surveyed(project).source], dtype=bool)
    no_room = best_estimate(project, BASELINE).capacity == 0
    return {
        "plan_unsurveyed": no_room & unsurveyed & ~stocked & np.isnan(today.level),
        "plan_stocked": (today.now.adults >= 0) & ~today.established & stocked,
    }


def best_plan(project: Project, scenario: str | None = None, progress: Progress = None) -> Plan:
    """For the budget, the goal, the locks and, unless one is given, the start that are saved."""
    settings = project.settings.plan
    planner = Planner(project, scenario, stage(progress, 0, 2))
    return planner.projected(planner.plan(settings.budget, settings.goal), stage(progress, 1, 2))


def if_weighed(
    project: Project, budget: float | None, goal: Goal, progress: Progress = None
) -> Plan:
    """The plan that the room would get by ticking Weigh declines."""
    weighing = with_plan(project, budget=budget, goal=goal, weighs_declines=True)
    return best_plan(weighing, progress=progress)
