"""CEMPRA's scenario table: each row multiplies one column of one stressor's values."""

from collections import defaultdict

from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.cempra.multipliers import read_multipliers
from joe_desktop.files.imports.matching import match_watersheds
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, listed
from joe_desktop.files.imports.tables import remarks
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.tidying import tidy
from joe_desktop.files.tables import cells
from joe_desktop.model import Action, Change, Project, Scenario, edits, new_id, replace
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.wording.translation import plural, tr

_MAX_ROWS = 10_000
Rows = list[tuple[str, Change]]
"""A watershed ("" for all of them) and what changes there."""


def read_scenarios(project: Project, layout: Layout, choices: Choices) -> Imported:
    report = ImportReport()
    layout = tidy(layout, layout.required("scenario", "the scenarios' names", "Scenario"), report)
    where = layout.table.sheet.where()
    if len(layout.table.rows) > _MAX_ROWS:
        raise layout.table.sheet.error(f"The limit is {_MAX_ROWS:,} rows in a scenario table.")
    scenarios = _rows(project, layout, choices, report)
    changes = [change for rows in scenarios.values() for _, change in rows]
    if unknown := list(dict.fromkeys(c.target_name for c in changes if c.target_name)):
        report.unmatched.append(
            f"{where}: Not in the project, so these changes have no effect: {listed(unknown)}."
        )
        remarks.suggest(project, unknown, (), report)
    existing = {item.name for items in (project.scenarios, project.actions) for item in items}
    if replaced := [name for name in scenarios if name in existing]:
        report.warnings.append(f"{where}: These replace the project's: {listed(replaced)}.")
    for name, rows in scenarios.items():
        project = _with_scenario(project, name, rows)
    sizes = tr("{scenarios} with {changes}.").format(
        scenarios=plural(len(scenarios), "{count} scenario", "{count} scenarios"),
        changes=plural(len(changes), "{count} change", "{count} changes"),
    )
    report.read.append(f"{where}: {sizes}")
    return Imported(project, report)


def _rows(
    project: Project, layout: Layout, choices: Choices, report: ImportReport
) -> dict[str, Rows]:
    table = layout.table
    changes = _changes(project, layout, choices, report)
    ids = ["" if cells.is_blank(each) else each for each in table.ids(layout.column("id"))]
    matches = match_watersheds(filter(None, ids), project.watersheds)
    if unknown := [each for each in dict.fromkeys(ids) if each and each not in matches]:
        report.unmatched.append(f"{table.sheet.where()}: No such watersheds: {listed(unknown)}.")
    scenarios: dict[str, Rows] = defaultdict(list)
    spellings: dict[str, str] = {}
    seen: dict[tuple[str, ...], int] = {}
    column = layout.column("scenario")
    for index, (name, change) in enumerate(zip(table.names(column), changes, strict=True)):
        if not name:
            raise table.error("The row names no scenario. Enter one on every row.", index, column)
        name = spellings.setdefault(cells.key(name), name)
        first = seen.setdefault((name, ids[index], change.target, change.column), index)
        if changes[first] != change:
            problem = f"Row {table.rows[first] + 1} has another multiplier for this. Delete one."
            raise table.error(problem, index, layout.column("multiplier"))
        is_baseline = cells.key(name) == cells.key(BASELINE_NAME)
        if is_baseline and change.amount != 1:
            problem = f"The name {name} is kept for things as they are. Rename this scenario."
            raise table.error(problem, index, column)
        if is_baseline or first != index:
            report.skipped.append(f"{table.sheet.where(table.rows[index])}: It adds nothing.")
        else:
            scenarios[name].append((matches.get(ids[index], ids[index]), change))
    for (name, watershed, *what), index in seen.items():
        everywhere = seen.get((name, "", *what), index)
        if changes[everywhere] != changes[index]:
            problem = (
                f"Row {table.rows[everywhere] + 1} multiplies this in every watershed, so both or "
                f"only one could be meant for {watershed}. Give each watershed a row of its own."
            )
            raise table.error(problem, index, layout.column("multiplier"))
    return scenarios


def _changes(
    project: Project, layout: Layout, choices: Choices, report: ImportReport
) -> list[Change]:
    table, targets = layout.table, Targets(project, choices.names)
    stressors = layout.required("stressor", "the stressors' names", "Stressor")
    metrics = layout.required("metric", "what is multiplied (Mean or SD)", "Metric")
    amounts = layout.required("multiplier", "the multipliers", "Multiplier")
    content = (
        table.names(stressors),
        table.names(metrics),
        read_multipliers(table, amounts, layout.column("units"), report),
    )
    changes = []
    for index, (name, metric, amount) in enumerate(zip(*content, strict=True)):
        if not name:
            raise table.error("The row names no stressor. Enter one.", index, stressors)
        column = vocabulary.METRIC.read(metric, table.sheet, table.rows[index], metrics)
        if found := targets.get(name):
            changes.append(Change((found[1] or found[0]).id, "multiply", amount, column))
        else:
            # Kept, like a change to a deleted stressor, so that results keep reporting it.
            changes.append(Change(new_id(name, project.ids), "multiply", amount, column, name))
    return changes


def _with_scenario(project: Project, name: str, rows: Rows) -> Project:
    """One action for each set of watersheds that share their changes: usually just one."""
    places: dict[Change, list[str]] = defaultdict(list)
    for watershed, change in rows:
        places[change].append(watershed)
    sets: dict[tuple[str, ...] | None, list[Change]] = defaultdict(list)
    for change, watersheds in places.items():
        sets[None if "" in watersheds else tuple(watersheds)].append(change)
    action_ids = []
    for number, (chosen, changes) in enumerate(sets.items(), start=1):
        title = name if len(sets) == 1 else f"{name} ({number})"
        action = next((action for action in project.actions if action.name == title), None)
        action = action or Action(new_id(f"action {title}", project.ids), title)
        action = replace(action, changes=tuple(changes), watersheds=chosen)
        project = replace(project, actions=edits.put(project.actions, action))
        action_ids.append(action.id)
    scenario = next((scenario for scenario in project.scenarios if scenario.name == name), None)
    scenario = replace(
        scenario or Scenario(new_id(name, project.ids), name), actions=tuple(action_ids)
    )
    return replace(project, scenarios=edits.put(project.scenarios, scenario))
