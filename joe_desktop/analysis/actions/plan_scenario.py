"""A plan as an ordinary scenario, and how it compares with the scenarios that the room has kept."""

import numpy as np

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Action, Project, Scenario, find
from joe_desktop.model.edits.actions import with_plan_scenario


def as_scenario(project: Project, plan: Plan, name: str = "Plan") -> tuple[Project, str]:
    """The project with the plan as a new, ordinary scenario; and that scenario's id."""
    return with_work(project, plan.actions, plan.taken, plan.scenario, name)


def earlier_plans(project: Project, plan: Plan) -> list[Scenario]:
    """The scenarios that were made from a plan, and whose work is not this plan's."""
    work = as_scenario(project, plan)[0].scenarios[-1].takes(project.actions)
    made = (each for each in project.scenarios if each.is_plan and each.id != plan.scenario)
    return [each for each in made if each.takes(project.actions) != work]


def where_work_differs(project: Project, plan: Plan, scenario_id: str) -> Flags:
    cases = as_scenario(project, plan), (project, scenario_id)
    ours, theirs = ({a.id: where_taken(project, a) for a in taken_by(*case)} for case in cases)
    nowhere = np.zeros_like(plan.acted)
    unlike = (ours.get(key, nowhere) != theirs.get(key, nowhere) for key in {*ours, *theirs})
    return np.asarray(np.any([nowhere, *unlike], axis=0))


def is_this_plan(project: Project, plan: Plan, scenario_id: str) -> bool:
    """It has the plan's work and values, though it may stock fish too."""
    other, start = (find(project.scenarios, key) for key in (scenario_id, plan.scenario))
    if other is None or other.replacements != (start.replacements if start else ()):
        return False
    return not where_work_differs(project, plan, scenario_id).any()


def with_work(
    project: Project, actions: tuple[Action, ...], taken: Flags, start: str, name: str
) -> tuple[Project, str]:
    places = {
        action.id: ids_where(project, where)
        for action, where in zip(actions, taken, strict=True)
        if where.any()
    }
    project = with_plan_scenario(project, name, places, start)
    return project, project.scenarios[-1].id


def taken_by(project: Project, scenario_id: str) -> list[Action]:
    scenario = find(project.scenarios, scenario_id)
    return scenario.takes(project.actions) if scenario else []
