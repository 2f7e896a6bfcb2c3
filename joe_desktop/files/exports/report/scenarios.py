"""Scenarios, actions and their combinations."""

import numpy as np

from joe_desktop.analysis.actions.costs import Total, total_cost
from joe_desktop.analysis.actions.proposals import rooms_first
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.plan import best_value
from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.exports.results import MOST_ACTIONS_TABULATED, Results
from joe_desktop.model import Project
from joe_desktop.model.colours import scenario_colours
from joe_desktop.results.combinations import changes_table
from joe_desktop.results.scenarios import scenario_table
from joe_desktop.wording.actions import what_it_does, what_it_holds, where
from joe_desktop.wording.costs import total_of_work
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import tr

MOST_NAMED = 12


def scenarios(results: Results) -> Section:
    project, now = results.project, results.baseline
    name, purpose = (
        tr("Scenarios"),
        tr("What each scenario would change, against things as they are."),
    )
    if len(results.outcomes) == 1:
        return Section(name, purpose, [Text(tr("There are no scenarios to show."))])
    each = (scenario_table(project, now, outcome.totals) for outcome in results.outcomes[1:])
    return Section(name, purpose, [report_table(*each)])


def actions(results: Results) -> Section | None:
    project = results.project
    blocks: list[Block] = [
        *_actions(project),
        *_scenarios(project),
        *_years(results),
        *best_value(results),
    ]
    purpose = tr("What each action and scenario does, and where an action gains most.")
    return Section(tr("Actions"), purpose, blocks) if blocks else None


def _scenarios(project: Project) -> list[ReportTable]:
    every = project.scenarios
    contents = table(
        column(tr("Scenario"), (scenario.name for scenario in every)),
        column(tr("What it holds"), (what_it_holds(project, each) for each in every), "words"),
        *_total_columns(project, [total_of_work(project, each.id) for each in every]),
        if_any(column(tr("Notes"), (scenario.notes for scenario in every), "words")),
        title=tr("The scenarios"),
    )
    return [contents] if every else []


def _total_columns(project: Project, totals: list[Total | None]) -> list[Column | None]:
    """A total that leaves something out is never shown without saying so."""
    title = tr("Cost in all ({units})").format(units=project.settings.cost_units)
    sums = (t.known if t and (t.known or not t.uncosted) else None for t in totals)
    gaps = (listed([action.name for action in t.uncosted]) if t else "" for t in totals)
    return [
        if_any(column(title, sums, "number")),
        if_any(column(tr("A cost is missing for"), gaps, "words")),
    ]


def _actions(project: Project) -> list[ReportTable]:
    every = rooms_first(project)
    fixed = tr("Cost in each watershed ({units})").format(units=project.settings.cost_units)
    by_area = tr("Cost for each hectare ({units})").format(units=project.settings.cost_units)
    own = (len(action.own_costs) or None for action in every)
    contents = table(
        column(tr("Action"), (action.name for action in every)),
        column(tr("What it does"), (what_it_does(project, action) for action in every), "words"),
        column(tr("Where"), (where(project, action, MOST_NAMED) for action in every)),
        if_any(column(fixed, (action.cost for action in every), "number")),
        if_any(column(by_area, (action.cost_per_ha for action in every), "number")),
        if_any(column(tr("Watersheds with their own cost"), own, "count")),
        *_total_columns(project, [total_cost(project, [a]) if a.costed else None for a in every]),
        if_any(column(tr("Halts a decline"), (tr("yes") * a.halts_decline for a in every))),
        if_any(column(tr("Starts in year"), (a.start_year or None for a in every), "count")),
        title=tr("The actions"),
    )
    return [contents] if every else []


def _years(results: Results) -> list[Chart]:
    series = tuple(
        Series(
            each.totals.name,
            each.over_time.tolist(),
            range(len(each.over_time)),
            scenario_colours(results.project)[each.totals.scenario],
        )
        for each in results.outcomes
        if each.over_time is not None and np.isfinite(each.over_time).all()
    )
    title = tr("Over time, with pulses and delays (mean of the watersheds)")
    chart = Chart(
        title, series, tr("Adults, as a share of the reference"), tr("Year"), percent=True
    )
    return [chart] if series else []


def combinations(results: Results) -> Section | None:
    project, found = results.project, results.combinations
    name, purpose = tr("Combinations"), tr("The gain in capacity from every set of actions.")
    if sum(bool(action.changes) for action in project.actions) < 2:
        return None
    if found is None:
        text = tr(
            "With more than {most} actions the table is too wide for a sheet. The command "
            "joe-model combinations writes it as a CSV file."
        )
        return Section(name, purpose, [Text(text.format(most=MOST_ACTIONS_TABULATED))], detail=True)
    # Work at a barrier changes no capacity, so it would only repeat every column.
    sets = [
        index
        for index, subset in enumerate(found.subsets)
        if subset and all(found.actions[member].changes for member in subset)
    ]
    changes = changes_table(project, found, results.baseline.cautions, sets)
    return Section(name, purpose, [report_table(changes)], detail=True)
