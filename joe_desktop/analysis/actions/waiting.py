"""When a plan's work can start, and what it costs in fish if a trial makes it wait."""

from datetime import date
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.declines import halting_years
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.arrays import Flags, Ints
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.learning.trial import outcome
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.model import Project


class Schedule(NamedTuple):
    """Each is [action, watershed], and says nothing where the plan takes no such job."""

    years: Ints
    """The calendar year in which the job can start; 0 if it can start now."""
    delayed: Flags
    """A trial holds it back beyond its action's own start."""


def schedule(project: Project, plan: Plan) -> Schedule:
    own = np.array([action.start_year for action in plan.actions], dtype=int)[:, None]
    waits = _years_to_wait(project)
    ahead = np.maximum(own, waits) * plan.taken
    return Schedule((date.today().year + ahead) * (ahead > 0), plan.taken & (waits > own))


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
