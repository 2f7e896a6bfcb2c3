"""What it means for a plan that a trial makes some of its work wait."""

from datetime import date

import numpy as np

from joe_desktop.analysis.actions.declines import halting_years
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.learning.trial import waits
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.model import Project


def _years_to_wait(project: Project) -> Ints:
    until, now = waits(project), date.today().year
    return np.array([until.get(each.id, now) - now for each in project.watersheds])


def delayed_costs(project: Project, plan: Plan) -> Floats:
    """By watershed, the cost of the work that a trial holds back beyond its own start."""
    starts = np.array([action.start_year for action in plan.actions])
    return np.asarray((plan.paid * (_years_to_wait(project) > starts[:, None])).sum(axis=0))


def lost_while_waiting(project: Project, plan: Plan) -> tuple[float, int]:
    """The adults and the objectives that fall away while the plan's work waits for a trial."""
    longer = np.maximum(_years_to_wait(project) - halting_years(plan.actions, plan.taken.T), 0)
    kept = (1 + trends_of(project, project.settings.recovery.trend) / 100) ** longer
    lost = np.where(plan.counts_on_halting, np.fmin(plan.long_run * (1 - kept), plan.gains), 0)
    short = plan.long_run - lost < objective_capacity(project) * plan.reference
    return float(lost.sum()), int((plan.met & short & (lost > 0)).sum())
