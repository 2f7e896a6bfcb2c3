"""A row a watershed: what the plan for a budget does there, and what that gains."""

from joe_desktop.analysis.actions.plan import Plan, best_plan
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import (
    Cautions,
    capacity_column,
    caution_columns,
    change_column,
    cost_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording import plan as words
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    plan = best_plan(shared.counted, scenario, progress)
    return plan_table(shared.project, plan, Cautions.of(shared.estimate(scenario)))


def plan_table(project: Project, plan: Plan, cautions: Cautions) -> ResultTable:
    settings, rows = project.settings, range(len(project.watersheds))
    columns = [
        *watershed_columns(project),
        ResultColumn("actions", tr("Actions"), [words.actions_in(plan, w) for w in rows], "words"),
        cost_column(plan.cost, settings, cell=lambda w: plan.cost[w] if plan.acted[w] else None),
        capacity_column(
            "before",
            tr("Capacity without it"),
            plan.before,
            cautions,
            settings,
            where=Where.READERS,
        ),
        capacity_column("capacity", tr("Capacity with it"), plan.capacity, cautions, settings),
        change_column("change", plan.change, settings),
        ResultColumn(
            "adults_gained",
            tr("Room for more adults"),
            plan.adults_gained,
            "count",
            where=Where.ALL if plan.in_adults else Where.FILES,
            cell=lambda w: plan.adults_gained[w] if plan.acted[w] else None,
        ),
        ResultColumn(
            "meets_objective",
            tr("Objective, at the best estimate"),
            plan.met,
            cell=lambda w: words.objective_cell(plan, w),
        ),
        ResultColumn("gap", "", [plan.gap] * len(rows), "number"),
        *caution_columns(cautions),
    ]
    return ResultTable(columns, settings, title=tr("What is done where"), notices=plan.warnings)
