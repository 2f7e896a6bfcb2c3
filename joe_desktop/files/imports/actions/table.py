"""A table of actions, with a row for each change, as the project's actions and scenarios."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from joe_desktop.analysis.actions.costs import costs
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.files.imports.actions.rows import Row, columns_of, read_rows
from joe_desktop.files.imports.matching import Names
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, listed
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.model import Action, Change, Project, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.wording.translation import plural

EVERYWHERE = ""
_FIGURES = ("cost", "cost_per_ha", "start_year", "halts_decline")


class Work(NamedTuple):
    """What an action does in one place. Places with the same work share one action."""

    changes: tuple[Change, ...]
    start_year: int
    halts_decline: bool


Said = dict[str, Any]
"""What the rows about one place say: a figure by its column, and a change by its target's id."""


def read_actions(project: Project, table: InputTable, choices: Choices) -> Imported:
    report, where = ImportReport(), table.sheet.where()
    by_name: dict[str, list[Row]] = defaultdict(list)
    for row in read_rows(project, table, choices, report):
        by_name[cells.key(row.action)].append(row)
    if not by_name:
        raise table.sheet.error("No row names an action. Fill in the column titled action.")
    before, made = project, list[Action]()
    for rows in by_name.values():
        actions = _actions(project, table, rows)
        if len(actions) > 1:
            report.notes.append(
                f"{where}: {rows[0].action} differs between watersheds, so it becomes "
                f"{len(actions)} actions."
            )
        for action in actions:
            made.append(named_action(project, action))
            project = edits.put_action(project, made[-1])
        project = _with_scenarios(project, table, rows, made[-len(actions) :], report)
    report_actions(before, made, where, report)
    return Imported(project, report)


def existing(project: Project, name: str) -> Action | None:
    return Names((action.name, action) for action in project.actions).get(name)


def named_action(project: Project, action: Action) -> Action:
    """With an identity, if it is new to the project."""
    return action if action.id else edits.copy_of_action(project, action)


def report_actions(
    before: Project, actions: Sequence[Action], where: str, report: ImportReport
) -> None:
    report.read.append(f"{where}: {plural(len(actions), '{count} action.', '{count} actions.')}")
    old = {action.id: action for action in before.actions}
    if changed := [a.name for a in actions if old.get(a.id, a) != a]:
        report.warnings.append(f"{where}: These update the project's actions: {listed(changed)}.")
    if idle := [a.name for a in actions if not (a.changes or a.passages or a.halts_decline)]:
        report.warnings.append(
            f"{where}: These change no stressor yet, so they gain nothing: {listed(idle)}. "
            "Give each its change under Actions."
        )


def _by_place(table: InputTable, rows: Sequence[Row]) -> dict[str, Said]:
    """A figure that is repeated on each of an action's rows counts once."""
    places: dict[str, Said] = defaultdict(dict)
    columns = columns_of(table)
    for row in rows:
        figures = [(role, role, getattr(row, role)) for role in _FIGURES]
        changes = [(row.change.target, "stressor", row.change)] if row.change else []
        said = places[row.watershed]
        for key, role, value in figures + changes:
            if value is not None and said.setdefault(key, value) != value:
                what = "change to this stressor" if role == "stressor" else role
                problem = (
                    f"An earlier row gives {row.action} another {what} in the same place. "
                    "Give it once, or the same on each row."
                )
                raise table.error(problem, row.number, columns[role])
    return dict(places)


def _work(said: Said) -> Work:
    changes = (value for value in said.values() if isinstance(value, Change))
    return Work(tuple(changes), said.get("start_year", 0), said.get("halts_decline", False))


def _actions(project: Project, table: InputTable, rows: Sequence[Row]) -> list[Action]:
    """A watershed's own rows outrank those for everywhere."""
    name, places = rows[0].action, _by_place(table, rows)
    general, old = places.get(EVERYWHERE, {}), existing(project, name)
    if old and not any(row.change for row in rows) and (old.changes or old.passages):
        # A table of costs alone leaves what the action does, and where, as it is.
        stated = {key: value for key, value in general.items() if key in _FIGURES}
        local = [row for row in rows if row.watershed and (row.start_year or row.halts_decline)]
        if local:
            problem = "A start year or a halt for one watershed needs the action's change as well."
            raise table.error(problem, local[0].number)
        return [_with_own_costs(project, table, rows, replace(old, **stated), places)]
    works = {key: _work(general | said) for key, said in places.items()}
    # A cost for everywhere does not take the action beyond the watersheds that have its changes.
    if not _work(general).changes and any(work.changes for work in works.values()):
        works.pop(EVERYWHERE, None)
    usual = works.pop(EVERYWHERE, None)
    groups: dict[Work, list[str]] = defaultdict(list)
    if usual:
        groups[usual] = [w.id for w in project.watersheds if works.get(w.id, usual) == usual]
    alike = {(frozenset(work.changes), work[1:]): work for work in works.values() if work != usual}
    for key, work in works.items():
        if work != usual:
            groups[alike[frozenset(work.changes), work[1:]]].append(key)
    actions = []
    for number, (work, keys) in enumerate(groups.items(), start=1):
        own = {key: places[key] for key in keys if key in places}
        prices = {role: general.get(role) for role in _FIGURES[:2]}
        listed_prices = {tuple(map(said.get, prices)) for said in own.values()}
        if not usual and len(listed_prices) == 1 and not any(prices.values()):
            prices, own = dict(zip(prices, listed_prices.pop(), strict=True)), {}
        title = name if len(groups) == 1 else f"{name} ({number})"
        action = existing(project, title) or Action("", title)
        if any(row.cost is not None or row.cost_per_ha is not None for row in rows):
            action = replace(action, own_costs={}, **prices)
        where = None if usual and len(groups) == 1 else tuple(keys)
        action = replace(action, watersheds=where, **work._asdict())
        actions.append(_with_own_costs(project, table, rows, action, own))
    return actions


def _with_own_costs(
    project: Project,
    table: InputTable,
    rows: Sequence[Row],
    action: Action,
    places: dict[str, Said],
) -> Action:
    own, index = dict(action.own_costs), positions(project.watersheds)
    for key, said in places.items():
        if key in index and not said.keys().isdisjoint(_FIGURES[:2]):
            priced = Action("", "?", cost=said.get("cost", action.cost))
            priced = replace(priced, cost_per_ha=said.get("cost_per_ha"))
            watershed = project.watersheds[index[key]]
            if priced.cost_per_ha and watershed.habitat_ha is None:
                row = next(row for row in rows if row.watershed == key and row.cost_per_ha)
                problem = (
                    f"{watershed.label} has no habitat area, so a cost for each hectare gives no "
                    "sum. Import its habitat_ha first, or enter its whole cost."
                )
                raise table.error(problem, row.number, columns_of(table)["cost_per_ha"])
            alone = Project(watersheds=(replace(watershed, downstream=""),))
            own[key] = float(costs(alone, [priced])[0, 0])
    return replace(action, own_costs=own)


def _with_scenarios(
    project: Project,
    table: InputTable,
    rows: Sequence[Row],
    actions: Sequence[Action],
    report: ImportReport,
) -> Project:
    """A scenario takes the action in the watersheds whose rows name that scenario."""
    taking: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        if cells.key(row.scenario) == cells.key(BASELINE_NAME):
            problem = f"The name {row.scenario} is kept for things as they are. Choose another."
            raise table.error(problem, row.number, columns_of(table)["scenario"])
        if row.scenario:
            taking[cells.key(row.scenario)].append(row)
    for named in taking.values():
        name, places = named[0].scenario, {row.watershed for row in named}
        scenario = Names((each.name, each) for each in project.scenarios).get(name)
        scenario = scenario or edits.new_scenario(project, name)
        for action in actions:
            applies = action.places or [watershed.id for watershed in project.watersheds]
            kept = tuple(key for key in applies if key in places or EVERYWHERE in places)
            if kept:
                scenario = edits.taking(scenario, action.id)
            if 0 < len(kept) < len(applies):
                scenario = replace(scenario, only_in=scenario.only_in | {action.id: kept})
                report.notes.append(
                    f"{table.sheet.where()}: {name} takes {action.name} only in the watersheds "
                    "whose rows name that scenario."
                )
        project = edits.put_scenario(project, scenario)
    return project
