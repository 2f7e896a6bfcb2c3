"""The plan for a budget: the actions, in each watershed, that gain the most at the best estimate.

`Planner` does the slow part once. After that each budget, with either goal, is quick.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.actions.knapsack import ROUNDING, Knapsack
from joe_desktop.analysis.actions.proposals import not_locked_out, on_natural_limit
from joe_desktop.analysis.actions.ranking import counts_withheld, fishless
from joe_desktop.analysis.actions.subsets import (
    ActionChoice,
    batches,
    choice_of,
    subset_capacity,
    subset_totals,
)
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.adults import reference_adults, surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import objectives, score
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import BASELINE, Action, InputError, Project
from joe_desktop.model.base import require_not_negative
from joe_desktop.model.edits.actions import with_plan_scenario

Goal = Literal["adults", "objectives"]
CURVE_POINTS = 60
ENOUGH = 0.9
"""More money has mostly stopped helping once this share of the possible gain is bought."""


@dataclass(frozen=True)
class Plan:
    """Arrays have a value for each watershed."""

    scenario: str
    """What the plan is added to."""
    goal: Goal
    budget: float | None
    """None for no limit."""
    actions: tuple[Action, ...]
    """Those on offer: costed, not locked out, and on no natural limit unless locked in."""
    taken: Flags
    """[action, watershed]"""
    cost: Floats
    before: Floats
    capacity: Floats
    reference: Floats
    """Reference adults; NaN where there are none."""
    counted: Flags
    """It has a score, and fish or a stocking. Gains count nowhere else."""
    met_before: Flags
    met: Flags
    """It is counted, and its capacity meets its objective."""
    gap: float
    """The best plan gains at most this share more; 0 where this one is proved the best."""
    warnings: Notices

    def actions_in(self, watershed: int) -> tuple[Action, ...]:
        return tuple(self.actions[index] for index in np.flatnonzero(self.taken[:, watershed]))

    @cached_property
    def change(self) -> Floats:
        change = self.capacity - self.before
        return np.where(np.abs(change) < ROUNDING, 0.0, change)

    @cached_property
    def adults_gained(self) -> Floats:
        """Room for adults: 0 where there are no fish, and NaN with no reference."""
        return np.where(self.counted, self.change, 0) * self.reference

    @cached_property
    def acted(self) -> Flags:
        return np.asarray(self.taken.any(axis=0))

    @property
    def spent(self) -> float:
        return math.fsum(self.cost)

    @property
    def in_adults(self) -> bool:
        """False where no references are given, so that plain capacity is summed."""
        return bool((self.counted & ~np.isnan(self.reference)).any())

    @property
    def capacity_gained(self) -> float:
        """Summed over the counted watersheds; in adults, if `in_adults`."""
        return float(
            np.nansum((self.adults_gained if self.in_adults else self.change)[self.counted])
        )

    @property
    def gain(self) -> float:
        """In the goal's own terms."""
        if self.goal == "objectives":
            return float(self.met.sum() - self.met_before.sum())
        return self.capacity_gained


class GainCurve(NamedTuple):
    """The cost and the gain of best plans, from the cheapest to the one that leaves no gain."""

    spent: Floats
    gain: Floats

    @property
    def enough(self) -> float:
        """The least of these costs that buys ENOUGH of all that the choice can add."""
        added = self.gain - self.gain[0]
        return float(self.spent[np.argmax(added >= ENOUGH * added[-1] * (1 - ROUNDING))])


class _Sets(NamedTuple):
    """A watershed's undominated sets of actions, cheapest first."""

    cost: Floats
    capacity: Floats
    taken: Flags
    """[set, optional action]"""


class Planner:
    """What could be bought in each watershed, given the project's locks."""

    def __init__(self, project: Project, scenario: str = BASELINE, progress: Progress = None):
        self.project, self.scenario = project, scenario
        locks, count = project.settings.plan, len(project.watersheds)
        allowed = [
            action
            for action in not_locked_out(project)
            if action.id in locks.locked_in or not on_natural_limit(project, action)
        ]
        choice = choice_of(project, scenario, [a.id for a in allowed if a.cost is not None])
        self.actions = choice.optional
        self._before = best_estimate(project, scenario).capacity
        self._reference = reference_adults(project)
        self._fishless = fishless(project)
        self._counted = ~self._fishless & ~np.isnan(self._before)
        self._objectives = objectives(project)
        self._doubts = _doubtful_fish(project)

        locked = np.array([action.id in locks.locked_in for action in self.actions], dtype=bool)
        self._free = np.flatnonzero(~locked)
        self._locked = choice.applies(count) & locked[:, None]
        self._prices = np.array([action.cost for action in self.actions], dtype=float)
        self.least_budget = math.fsum(self._prices * self._locked.sum(axis=1))
        """What the locked-in actions cost."""
        steps = [
            step._replace(optional=False)
            if step.action.id in locks.locked_in
            else step._replace(where=step.where & (self._counted | (not step.optional)))
            for step in choice.steps
        ]
        sets = _undominated_sets(project, choice._replace(steps=steps), progress)
        self._starts = np.cumsum([0, *(len(each.cost) for each in sets)])
        self._watershed = np.repeat(np.arange(count), np.diff(self._starts))
        empty = _Sets(np.zeros(0), np.zeros(0), np.zeros((0, len(self._free)), dtype=bool))
        self._sets = _Sets(*map(np.concatenate, zip(empty, *sets, strict=True)))
        uncosted = choice_of(project, scenario, [a.id for a in allowed if a.cost is None]).optional
        self.warnings = (*self._notices(uncosted), *choice.warnings)

    def plan(self, budget: float | None, goal: Goal = "adults") -> Plan:
        require_not_negative(budget, "The budget")
        if budget is not None and budget * (1 + ROUNDING) < self.least_budget:
            names = [a.name for a, w in zip(self.actions, self._locked, strict=True) if w.any()]
            raise InputError(
                f"The actions that are locked in ({', '.join(names)}) cost "
                f"{self.least_budget:,.12g}, which is more than the budget of {budget:,.12g}. "
                "Raise the budget, or unlock one."
            )
        spare = math.inf if budget is None else max(budget - self.least_budget, 0)
        chosen, gap = self._starts[:-1].copy(), 0.0
        if goal == "objectives":
            rising = self._cheapest_to_meet
            bought = rising[np.cumsum(self._sets.cost[rising]) <= spare * (1 + ROUNDING)]
            chosen[self._watershed[bought]] = bought
        else:
            knapsack, offered = self._knapsack
            solution = knapsack.solve(spare)
            chosen, gap = offered[solution.chosen], solution.gap
        taken = self._locked.copy()
        taken[self._free] = self._sets.taken[chosen].T
        capacity = self._sets.capacity[chosen]
        warnings = [n for n in self.warnings if goal == "adults" or n.code != "plan_no_reference"]
        gaining = self._counted & (capacity > self._before + ROUNDING)
        doubts = [
            Notice(code, watersheds=ids_where(self.project, where & gaining))
            for code, where in self._doubts.items()
            if (where & gaining).any()
        ]
        return Plan(
            scenario=self.scenario,
            goal=goal,
            budget=budget,
            actions=self.actions,
            taken=taken,
            cost=(self._prices[:, None] * taken).sum(axis=0),
            before=self._before,
            capacity=capacity,
            reference=self._reference,
            counted=self._counted,
            met_before=self._meets(self._before, slice(None)),
            met=self._meets(capacity, slice(None)),
            gap=gap,
            warnings=(*doubts, *warnings),
        )

    def curve(self, goal: Goal = "adults") -> GainCurve:
        start = self.plan(self.least_budget, goal).gain
        if goal == "objectives":
            spent = np.cumsum([0, *self._sets.cost[self._cheapest_to_meet]])
            free = np.count_nonzero(spent == 0) - 1
            spent = spent[free:]
            return GainCurve(self.least_budget + spent, start + np.arange(len(spent)))
        knapsack = self._knapsack[0]
        spent, gain = self.least_budget + knapsack.spent, start + knapsack.gained
        if len(spent) < CURVE_POINTS:
            # With few corners, the best plans between them lie well below the straight line.
            between = [self.plan(each) for each in np.linspace(spent[0], spent[-1], CURVE_POINTS)]
            spent = np.append(spent, [each.spent for each in between])
            gain = np.append(gain, [each.gain for each in between])
        spent, first = np.unique(spent, return_index=True)
        return GainCurve(spent, gain[first])

    def _meets(self, capacity: Floats, rows: Ints | slice) -> Flags:
        scores = score(capacity, self.project.settings.thresholds)
        return self._counted[rows] & (scores >= self._objectives[rows])

    @cached_property
    def _weights(self) -> Floats:
        """Adults cannot be added to shares, so plain capacity serves only with no references."""
        known = self._counted & ~np.isnan(self._reference)
        return np.where(known, self._reference, 0) if known.any() else self._counted * 1.0

    def _gains(self) -> Floats:
        """Of every set, over its watershed's cheapest."""
        rows, capacity = self._watershed, np.nan_to_num(self._sets.capacity)
        return (capacity - capacity[self._starts[rows]]) * self._weights[rows]

    @cached_property
    def _knapsack(self) -> tuple[Knapsack, Ints]:
        """And which set each of its options is."""
        gains = self._gains()
        offered = np.flatnonzero((gains > 0) | (self._sets.cost == 0))
        starts = np.searchsorted(offered, self._starts)
        return Knapsack(starts, self._sets.cost[offered], gains[offered]), offered

    @cached_property
    def _cheapest_to_meet(self) -> Ints:
        """A set for each watershed that money can bring to its objective; cheapest first."""
        meeting = np.flatnonzero(self._meets(self._sets.capacity, self._watershed))
        firsts = meeting[np.unique(self._watershed[meeting], return_index=True)[1]]
        firsts = firsts[self._sets.cost[firsts] > 0]
        return firsts[np.lexsort((-self._gains()[firsts], self._sets.cost[firsts]))]

    def _notices(self, uncosted: tuple[Action, ...]) -> Iterator[Notice]:
        project, locked_in = self.project, self.project.settings.plan.locked_in
        natural = [a.id for a in not_locked_out(project) if on_natural_limit(project, a)]
        unoffered = [key for key in natural if key not in locked_in]
        named = {
            "plan_uncosted": uncosted,
            "plan_no_natural": choice_of(project, self.scenario, unoffered).optional,
            "plan_natural_limit": [a for a in self.actions if a.id in natural],
            "plan_barrier_unseen": [
                a for a in self.actions if a.passages and a.id not in locked_in
            ],
        }
        for code, actions in named.items():
            if actions:
                yield Notice(code, names=tuple(action.name for action in actions))
        unweighted = self._counted & np.isnan(self._reference)
        if not (self._counted & ~unweighted).any():
            unweighted = np.zeros_like(unweighted)
        left_out = {
            "plan_no_fish": self._fishless & ~counts_withheld(self.project),
            "plan_counts_withheld": self._fishless & counts_withheld(self.project),
            "plan_no_score": np.isnan(self._before) & ~self._fishless,
            "plan_no_reference": unweighted,
        }
        for code, where in left_out.items():
            if where.any():
                yield Notice(code, watersheds=ids_where(self.project, where))


def _doubtful_fish(project: Project) -> dict[str, Flags]:
    """By the code of its warning: where a gain is counted for fish that may not be there."""
    now, profile = surveyed(project), project.profile
    stocked = np.array([bool(w.stocked_adults) for w in project.watersheds], dtype=bool)
    unsurveyed = np.array([not source for source in now.source], dtype=bool)
    no_room = best_estimate(project, BASELINE).capacity == 0
    least = (project.settings.recovery.threshold or profile.threshold) if profile else 0
    return {
        "plan_unsurveyed": no_room & unsurveyed & ~stocked,
        "plan_too_few": (now.adults > 0) & (np.fmax(now.adults, now.high) < least),
        "plan_stocked": (now.adults == 0) & stocked,
    }


def _undominated_sets(project: Project, choice: ActionChoice, progress: Progress) -> list[_Sets]:
    """For each watershed, the sets that give more capacity than every cheaper or smaller one."""
    found: dict[int, _Sets] = {}
    for rows, columns, here in batches(project, choice, "Lock some in or out."):
        cost = subset_totals([action.cost or 0 for action in here.optional])
        order = np.lexsort((subset_totals([1] * len(columns)), cost))
        members = np.zeros((len(order), len(choice.optional)), dtype=bool)
        members[:, columns] = order[:, None] >> np.arange(len(columns))[::-1] & 1
        cost, capacity = cost[order], subset_capacity(project, here, len(rows))[order].T
        better = np.ones(capacity.shape, dtype=bool)
        better[:, 1:] = capacity[:, 1:] > np.fmax.accumulate(capacity, axis=1)[:, :-1] + ROUNDING
        for row, values, flags in zip(rows.tolist(), capacity, better, strict=True):
            kept = np.flatnonzero(flags)
            kept = kept[np.append(np.diff(cost[kept]) > ROUNDING * cost[kept[1:]], True)]
            found[row] = _Sets(cost[kept], values[kept], members[kept])
        if progress:
            progress(len(found) / len(project.watersheds))
    return [found[row] for row in range(len(found))]


def best_plan(project: Project, scenario: str = BASELINE, progress: Progress = None) -> Plan:
    """For the budget, the goal and the locks in `project.settings.plan`."""
    settings = project.settings.plan
    return Planner(project, scenario, progress).plan(settings.budget, settings.goal)


def as_scenario(project: Project, plan: Plan, name: str = "Plan") -> tuple[Project, str]:
    """The project with the plan as a new, ordinary scenario; and that scenario's id."""
    places = {
        action.id: ids_where(project, where)
        for action, where in zip(plan.actions, plan.taken, strict=True)
        if where.any()
    }
    project = with_plan_scenario(project, name, places, plan.scenario)
    return project, project.scenarios[-1].id
