"""When a plan's work can start, and what it costs in fish if a trial makes it wait."""

from datetime import date
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.declines import halting_years
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.proposals import stands_for_scenario
from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.arrays import Flags, Ints
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.learning.trial import outcome
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.model import Action, Project, find


class Schedule(NamedTuple):
    """Each is [action, watershed], and says nothing where the plan takes no such job."""

    years: Ints
    """The calendar year in which the job can start; 0 if it can start now."""
    delayed: Flags
    """A trial holds it back beyond its action's own start."""


def calendar_year(action: Action) -> int:
    return date.today().year + action.start_year


def years_from_now(typed: int) -> int:
    """People give a start in either way: as 5, or as 2032."""
    return typed - date.today().year if typed >= date.today().year else typed


def schedule(project: Project, plan: Plan) -> Schedule:
    own = np.array([action.start_year for action in plan.actions], dtype=int)[:, None]
    waits = _years_to_wait(project)
    ahead = np.maximum(own, waits) * plan.taken
    return Schedule((date.today().year + ahead) * (ahead > 0), plan.taken & (waits > own))


class LateWork(NamedTuple):
    """In one watershed."""

    action: Action | None
    """The last to start, unless all start now."""
    held_until: int
    """The year until which a trial holds some of the work back; 0 if none does."""


def late_work(project: Project, scenario_id: str) -> dict[str, LateWork]:
    """By id, the watersheds in which some of a scenario's work does not start now."""
    scenario = find(project.scenarios, scenario_id)
    taken = scenario.takes(project.actions) if scenario else ()
    work = sorted((a for a in taken if not stands_for_scenario(project, a)), key=calendar_year)
    waits, found = _years_to_wait(project), dict[str, LateWork]()
    for action in work:
        late = action if action.start_year else None
        for row in np.flatnonzero(where_taken(project, action) & (bool(late) | (waits > 0))):
            key, wait = project.watersheds[row].id, int(waits[row])
            held = (date.today().year + wait) * (wait > action.start_year)
            found[key] = LateWork(late, found[key].held_until if key in found else held)
    return found


def _years_to_wait(project: Project) -> Ints:
    """By watershed, until the trials allow work there."""
    years: list[tuple[str, int]] = []
    for trial in project.trials:
        phase = outcome(project, trial).phase
        years += [(key, trial.start) for key in trial.treated if phase == "ahead"]
        years += [(key, trial.last_year + 1) for key in trial.controls if phase != "finished"]
    # In two trials, a watershed waits for the later.
    until, now = dict(sorted(years)), date.today().year
    return np.array([max(until.get(each.id, now) - now, 0) for each in project.watersheds], int)


def lost_while_waiting(project: Project, plan: Plan) -> tuple[float, int]:
    """The adults and the objectives that fall away while the plan's work waits for a trial."""
    longer = np.maximum(_years_to_wait(project) - halting_years(plan.actions, plan.taken.T), 0)
    kept = (1 + trends_of(project, project.settings.recovery.trend) / 100) ** longer
    lost = np.where(plan.counts_on_halting, np.fmin(plan.long_run * (1 - kept), plan.gains), 0)
    short = plan.long_run - lost < objective_capacity(project) * plan.reference
    return float(lost.sum()), int((plan.met & short & (lost > 0)).sum())
