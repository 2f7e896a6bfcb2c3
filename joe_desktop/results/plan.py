"""A row a watershed: what the plan for a budget does there, and what that gains."""

from collections.abc import Callable

import numpy as np

from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.waiting import schedule
from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import (
    Cautions,
    added_column,
    capacity_column,
    caution_columns,
    change_column,
    cost_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording import plan as words
from joe_desktop.wording.translation import tr

FIRST = (
    "location_id", "name", "actions", "cost", "capacity", "change", "adults_gained",
    "meets_objective", "gap", "incomplete", "extirpated", "adults_expected", "settles_at",
)  # fmt: skip


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    plan = best_plan(shared.counted, scenario, progress)
    return plan_table(shared.project, plan, Cautions.of(shared.estimate(scenario)))


def plan_table(
    project: Project, plan: Plan, cautions: Cautions, rows: Ints | None = None
) -> ResultTable:
    """`rows` picks the watersheds, and their order."""
    rows = np.arange(len(project.watersheds)) if rows is None else rows
    settings, cautions, places = project.settings, cautions.at(rows), rows.tolist()
    acted, in_capacity = plan.acted[rows], Where.DETAIL if plan.in_adults else Where.ALL

    changed, when = plan.changed[rows], schedule(project, plan)
    noted = (plan.falling | plan.saved | when.years.any(axis=0))[rows].any()

    def if_acted(values: Floats) -> Callable[[int], float | None]:
        return lambda row: values[rows[row]] if acted[row] else None

    def capacity(key: str, title: str, values: Floats, where: Where) -> ResultColumn:
        return capacity_column(key, title, values[rows], cautions, settings, 1, where=where)

    def adults(key: str, title: str, values: Floats, where: Where) -> ResultColumn:
        where = where if plan.in_adults else where & Where.CSV
        return ResultColumn(key, title, values[rows], "count", where=where)

    columns = [
        *watershed_columns(project, rows),
        ResultColumn(
            "actions",
            tr("Actions"),
            [words.actions_in(plan, w) for w in places],
            "words",
            text=lambda row: (
                words.actions_in(plan, places[row])
                or ("" if plan.counted[places[row]] else tr("No gain counted"))
            ),
        ),
        cost_column(plan.cost[rows], settings, cell=if_acted(plan.cost)),
        added_column(
            plan.adults_added[rows],
            where=Where.ALL if plan.in_adults else Where.CSV,
            cell=lambda row: plan.adults_added[rows[row]] if changed[row] else None,
        ),
        adults("adults_expected", "", plan.adults_expected, Where.CSV),
        adults("settles_at", "", plan.settles_at, Where.CSV),
        adults("settles_at_with_trend", tr("Long-run level"), plan.long_run, Where.FILES),
        capacity("before", tr("Capacity without it"), plan.before, in_capacity & ~Where.CSV),
        capacity("capacity", tr("Capacity with it"), plan.capacity, in_capacity),
        change_column("change", plan.change[rows], settings, where=in_capacity),
        adults("adults_gained", "", plan.adults_gained, Where.CSV),
        ResultColumn(
            "meets_objective",
            words.reach_title(plan),
            plan.met_with_no_trend[rows],
            meaning=tr("At the best estimate. Recovery gives the chance that the fish get there."),
            where=Where.ALL if plan.goal == "objectives" or not plan.in_adults else Where.FILES,
            cell=lambda row: words.objective_cell(plan, places[row]),
        ),
        ResultColumn(
            "decline",
            "",
            np.where(plan.halted, "halted", np.where(plan.falling, "falling", ""))[rows].tolist(),
        ),
        ResultColumn(
            "note",
            tr("Note"),
            places,
            "words",
            meaning=tr("Work that starts late, the part that waits for a trial, and falling fish."),
            where=Where.READERS if noted else Where(0),
            cell=lambda row: words.note_cell(project, plan, when, places[row]),
        ),
        ResultColumn("gap", "", [plan.gap] * len(rows), "number"),
        *caution_columns(cautions),
    ]
    title = tr("What is done where")
    return ResultTable(columns, settings, title=title, first_keys=FIRST, notices=plan.warnings)
