"""Scenarios, actions and their combinations."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.actions.least_action import Plan
from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    if_any,
    points,
    table,
)
from joe_desktop.files.exports.report.watersheds import mark, marks, naming, sheet_table
from joe_desktop.files.exports.results import MOST_ACTIONS_TABULATED, Outcome, Results
from joe_desktop.files.exports.totals import Totals
from joe_desktop.model import Action, Change, Project, Scenario
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.wording.figures import format_chance, number
from joe_desktop.wording.names import listed

MOST_OPTIONS = 15


def meeting(project: Project, totals: Totals) -> Flags:
    return totals.fsa >= objectives(project)


def outcome_colour(index: int) -> str:
    return SERIES_COLOURS[(index - 1) % len(SERIES_COLOURS)] if index else "#4a5563"


def stacked(results: Results, outcomes: Sequence[Outcome]) -> tuple[list[int], list[Outcome]]:
    """For a table with a row for each watershed and outcome: the watershed and outcome of each."""
    count = len(results.project.watersheds)
    return [row for row in range(count) for _ in outcomes], list(outcomes) * count


def scenarios(results: Results) -> Section:
    project, now = results.project, results.baseline
    purpose = "What each scenario would change, against things as they are."
    if len(results.outcomes) == 1:
        return Section("Scenarios", purpose, [Text("No scenarios were made.")])
    rows, outcomes = stacked(results, results.outcomes[1:])
    then = [(row, outcome.totals) for row, outcome in zip(rows, outcomes, strict=True)]
    capacity = np.array([totals.capacity[row] for row, totals in then])
    caution = (mark(totals, row) for row, totals in then)
    compared = sheet_table(
        *naming(project, rows),
        column("Scenario", (totals.name for _, totals in then)),
        column("Baseline capacity", now.capacity[rows], "capacity"),
        column("Baseline score", now.fsa[rows], "score"),
        column("Scenario capacity", capacity, "capacity"),
        column("Scenario score", (int(totals.fsa[row]) for row, totals in then), "score"),
        points("Change (points)", capacity - now.capacity[rows]),
        if_any(column("Caution", caution)),
        column("Most limiting then", (totals.limiting[row] for row, totals in then), detail=True),
        note="Going from a capacity of 40 % to 55 % is a change of +15 points.",
    )
    return Section("Scenarios", purpose, [compared])


def actions(results: Results) -> Section | None:
    project = results.project
    blocks = [*_actions(project), *_scenarios(project), *_years(results), *_value_for_cost(results)]
    purpose = "What each action and scenario does, and where an action gains most."
    return Section("Actions", purpose, blocks) if blocks else None


def _scenarios(project: Project) -> list[ReportTable]:
    contents = table(
        column("Scenario", (scenario.name for scenario in project.scenarios)),
        column("What it holds", (_contents(project, s) for s in project.scenarios), "words"),
        if_any(column("Notes", (scenario.notes for scenario in project.scenarios), "words")),
        title="The scenarios",
    )
    return [contents] if project.scenarios else []


def _contents(project: Project, scenario: Scenario) -> str:
    parts = [action.name for action in project.actions if action.id in scenario.actions]
    if scenario.replacements:
        parts.insert(0, f"Values from {listed([each.name for each in scenario.replacements], 6)}")
    return "; ".join(parts) or "No changes"


def _actions(project: Project) -> list[ReportTable]:
    actions = project.actions
    if not actions:
        return []
    changes = ("; ".join(_change(project, c) for c in action.changes) for action in actions)
    cost = f"Cost in each watershed ({project.settings.cost_units})"
    return [
        table(
            column("Action", (action.name for action in actions)),
            column("What it does", changes, "words"),
            column("Where", (_where(project, action) for action in actions)),
            if_any(column(cost, (action.cost for action in actions), "number")),
            if_any(column("Starts in year", (a.start_year or None for a in actions), "count")),
            title="The actions",
        )
    ]


def _change(project: Project, change: Change) -> str:
    found = project.target(change.target)
    name = (found[1] or found[0]).name if found else f"{change.target_name} (deleted)"
    aspects = {"mean": "mean", "sd": "SD", "low": "lower limit", "high": "upper limit"}
    if change.column in aspects:
        name = f"{name} ({aspects[change.column]})"
    amount = number(change.amount)
    return {
        "set": f"{name} set to {amount}",
        "add": f"{name} {'lowered' if change.amount < 0 else 'raised'} by {amount.lstrip('-')}",
        "multiply": f"{name} × {amount}",
        "restore": f"{name} restored to its best",
    }[change.operation]


def _where(project: Project, action: Action) -> str:
    if action.watersheds is None:
        return "Everywhere"
    labels = {watershed.id: watershed.label for watershed in project.watersheds}
    return listed([labels.get(key, key) for key in action.watersheds], 12) or "Nowhere"


def _years(results: Results) -> list[Chart]:
    series = tuple(
        Series(
            each.totals.name, each.over_time.tolist(), range(len(each.over_time)), outcome_colour(i)
        )
        for i, each in enumerate(results.outcomes)
        if each.over_time is not None and np.isfinite(each.over_time).all()
    )
    title = "Over time, with pulses and delays (Dynamic Joe, mean of the watersheds)"
    chart = Chart(title, series, "Adults, as a share of the reference", "Year", percent=True)
    return [chart] if series else []


def priorities(results: Results) -> Section | None:
    project, plans, now = results.project, results.plans, results.baseline
    purpose = "The least action that each watershed needs."
    if not project.actions or not project.watersheds:
        return None
    if not plans:
        text = "There are too many actions to try every combination."
        return Section("Priorities", purpose, [Text(text, "notice")])
    settings, rows = project.settings, range(len(plans))
    sure = (
        f", with a chance of at least {format_chance(settings.confidence)}"
        if settings.draws
        else ""
    )
    costs = column(f"Cost ({settings.cost_units})", (plan.cost for plan in plans), "number")
    least = sheet_table(
        *naming(project, rows),
        column("Capacity now", now.capacity[rows], "capacity"),
        marks(now, rows),
        column("Least action needed", map(_plan, plans), "words"),
        costs if any(costs.values) else None,
        column("Capacity then", (plan.capacity for plan in plans), "capacity"),
        if_any(column("Chance of meeting the objective", (p.chance for p in plans), "chance")),
        note=f"The {'cheapest' if any(costs.values) else 'smallest'} set of actions that gives "
        f"enough capacity for the objective{sure}.",
    )
    notices = [Text(text, "notice") for text in [cut_short(results)] if text]
    return Section("Priorities", purpose, [*notices, least])


def cut_short(results: Results) -> str:
    searched, total = len(results.plans), len(results.project.watersheds)
    if searched in (0, total):
        return ""
    return (
        f"The search for the least action was stopped after {searched:,} of the {total:,} "
        "watersheds, to keep the export quick. The Scenarios tab of Joe Desktop searches them all."
    )


def _plan(plan: Plan) -> str:
    return {
        "met": "None: capacity is enough",
        "found": " + ".join(action.name for action in plan.actions),
        "none": "Out of reach, even with every action" if plan.actions else "No action applies",
        "no score": "No score",
    }[plan.outcome]


def _value_for_cost(results: Results) -> list[Block]:
    project, units = results.project, results.project.settings.cost_units
    useful = [option for option in results.options if option.gain > 0]
    best = useful[:MOST_OPTIONS]
    if not best:
        return []
    rows = [option.watershed for option in best]
    ranked = sheet_table(
        *naming(project, rows),
        column("Action", (option.action.name for option in best)),
        points("Gain in capacity (points)", (option.gain for option in best)),
        if_any(column(f"Cost ({units})", (option.cost for option in best), "number")),
        marks(results.baseline, rows),
        title="Where one action gains most",
        note=f"The best {len(best):,} of {len(useful):,}. " * (len(useful) > len(best))
        + ("Most gain for the cost comes first." if best[0].cost else "The largest comes first."),
    )
    series = []
    for index, action in enumerate(project.actions, 1):
        if own := [o for o in useful if o.action.id == action.id and o.cost is not None][:200]:
            gains, costs = [o.gain * 100 for o in own], [o.cost or 0.0 for o in own]
            series.append(Series(action.name, gains, costs, outcome_colour(index), "points"))
    title = "Cost against gain: a point for each watershed and action"
    chart = Chart(title, tuple(series), "Gain in capacity (points)", f"Cost ({units})")
    return [ranked, chart] if series else [ranked]


def combinations(results: Results) -> Section | None:
    project, found = results.project, results.combinations
    purpose = "The gain in capacity from every set of actions."
    if len(project.actions) < 2:
        return None
    if found is None:
        text = (
            f"With more than {MOST_ACTIONS_TABULATED} actions the table is too wide for a sheet. "
            "The command joe-model combinations writes it as a CSV file."
        )
        return Section("Combinations", purpose, [Text(text)], detail=True)
    sets = range(1, len(found.subsets))
    rows = sheet_table(
        *naming(project),
        column("Capacity now", results.baseline.capacity, "capacity"),
        marks(results.baseline),
        *(points(found.label(index), found.change[index]) for index in sets),
        note="Gains are in percentage points. Responses multiply, so actions together can gain "
        "more than the sum of each alone.",
    )
    return Section("Combinations", purpose, [rows], detail=True)
