"""Edits to actions and scenarios. Each returns a new project."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, Literal, TypeVar

from joe_desktop.model import (
    BASELINE,
    Action,
    Change,
    Passage,
    Project,
    Scenario,
    find,
    new_id,
    replace,
)
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import put, with_settings, without
from joe_desktop.model.edits.safeguards import safeguarded

Namer = Callable[[Project, Action], str]
Lock = Literal["open", "in", "falling", "out"]
_LOCKS: dict[Lock, str] = {
    "out": "locked_out",
    "in": "locked_in",
    "falling": "locked_where_falling",
}
Step = TypeVar("Step")


def put_action(project: Project, action: Action) -> Project:
    return safeguarded(project, replace(project, actions=put(project.actions, action)))


def put_scenario(project: Project, scenario: Scenario) -> Project:
    return safeguarded(project, replace(project, scenarios=put(project.scenarios, scenario)))


def free_action_name(project: Project, name: str, own_id: str = "") -> str:
    return unused_name(name, {action.name for action in project.actions if action.id != own_id})


def new_action(project: Project, change: Change | None, watershed: str, suggest: Namer) -> Action:
    """An action in one watershed, with a name and an id of its own. It is not yet added."""
    draft = Action("", "?", (change,) if change else (), (watershed,))
    return copy_of_action(project, replace(draft, name=suggest(project, draft)))


def copy_of_action(project: Project, action: Action) -> Action:
    name = free_action_name(project, action.name)
    return replace(action, id=new_id(f"action {name}", project.ids), name=name)


def move_action(project: Project, action: Action, step: int) -> Project:
    """Earlier or later in the list, which is the order in which actions apply."""
    actions = [other for other in project.actions if other.id != action.id]
    place = [other.id for other in project.actions].index(action.id) + step
    actions.insert(max(place, 0), action)
    return replace(project, actions=tuple(actions))


def with_change(action: Action, place: int, change: Change | None) -> Action:
    """With the change at this place replaced, or removed for None; past the end, added."""
    return replace(action, changes=_spliced(action.changes, place, change))


def with_passage(action: Action, place: int, passage: Passage | None) -> Action:
    """As `with_change`."""
    return replace(action, passages=_spliced(action.passages, place, passage))


def _spliced(items: tuple[Step, ...], place: int, item: Step | None) -> tuple[Step, ...]:
    return (*items[:place], *([item] if item else []), *items[place + 1 :])


def renamed(project: Project, old: Action, new: Action, suggest: Namer) -> Action:
    """The name follows what an action does, as `suggest` words it, until one is typed."""
    suggested = suggest(project, old)
    number = old.name.removeprefix(suggested)
    if old.name.startswith(suggested) and (not number or number.strip().isdecimal()):
        return replace(new, name=free_action_name(project, suggest(project, new), new.id))
    return new


def with_watersheds(project: Project, action: Action, chosen: Collection[str]) -> Action:
    return replace(action, watersheds=tuple(w.id for w in project.watersheds if w.id in chosen))


def with_own_cost(action: Action, watershed: str, cost: float | None) -> Action:
    """None returns the watershed to the action's fixed cost and its cost for each hectare."""
    others = {key: own for key, own in action.own_costs.items() if key != watershed}
    return replace(action, own_costs=others if cost is None else others | {watershed: cost})


def without_deleted(project: Project, action: Action) -> Action:
    """The action less whatever it names that is no longer in the project."""
    changes = tuple(change for change in action.changes if project.target(change.target))
    known = {watershed.id for watershed in project.watersheds}
    kept = action.watersheds and tuple(key for key in action.watersheds if key in known)
    passages = tuple(passage for passage in action.passages if passage.watershed in known)
    return replace(action, changes=changes, watersheds=kept, passages=passages)


def scenario_without_deleted(project: Project, scenario: Scenario) -> Scenario:
    known = {watershed.id for watershed in project.watersheds}
    tables = tuple(
        replace(
            table,
            doses={
                target: {key: dose for key, dose in doses.items() if key in known}
                for target, doses in table.doses.items()
                if project.target(target)
            },
        )
        for table in scenario.replacements
    )
    actions = tuple(key for key in scenario.actions if find(project.actions, key))
    only_in = {
        action: tuple(key for key in ids if key in known)
        for action, ids in scenario.only_in.items()
        if action in actions
    }
    return replace(scenario, actions=actions, replacements=tables, only_in=only_in)


def new_scenario(project: Project, name: str, like: Scenario | None = None) -> Scenario:
    """An empty scenario, or a copy, with a name and an id of its own. It is not yet added."""
    name = unused_name(name, {s.name for s in project.scenarios})
    scenario_id = new_id(f"scenario {name}", project.ids)
    return replace(like, id=scenario_id, name=name) if like else Scenario(scenario_id, name)


def remove_scenario(project: Project, scenario_id: str) -> Project:
    if project.settings.plan.start == scenario_id:
        project = with_plan(project, start=BASELINE)
    return safeguarded(project, replace(project, scenarios=without(project.scenarios, scenario_id)))


def taken_alone(project: Project, action_id: str) -> Project:
    """With this action as its one scenario."""
    alone = Scenario(new_id("alone", project.ids), "Alone", (action_id,))
    return replace(project, scenarios=(alone,))


def twin_of(project: Project, scenario: Scenario) -> Scenario | None:
    """A scenario of the project that does just what this one does."""

    def does(each: Scenario) -> object:
        return each.replacements, each.stocking, each.takes(project.actions)

    return next((each for each in project.scenarios if does(each) == does(scenario)), None)


def taking(scenario: Scenario, action_id: str, taken: bool = True) -> Scenario:
    others = tuple(key for key in scenario.actions if key != action_id)
    only_in = {key: ids for key, ids in scenario.only_in.items() if key != action_id}
    return replace(scenario, actions=(*others, action_id) if taken else others, only_in=only_in)


def with_plan_scenario(
    project: Project, name: str, places: Mapping[str, Collection[str]], start: str
) -> Project:
    """With a last scenario that does what `start` does, and takes actions in these places too."""
    scenario = new_scenario(project, name, find(project.scenarios, start))
    scenario = replace(scenario, notes="", from_plan=True)
    everywhere = [watershed.id for watershed in project.watersheds]
    for action in project.actions:
        if action.id in places:
            chosen = {*places[action.id], *scenario.only_in.get(action.id, ())}
            scenario = taking(scenario, action.id)
            if not chosen.issuperset(everywhere if action.places is None else action.places):
                kept = tuple(key for key in everywhere if key in chosen)
                scenario = replace(scenario, only_in=scenario.only_in | {action.id: kept})
    return put_scenario(project, scenario)


def with_plan(project: Project, **changes: Any) -> Project:
    """With other `PlanSettings`."""
    return with_settings(project, plan=replace(project.settings.plan, **changes))


def lock_of(project: Project, action_id: str) -> Lock:
    plan = project.settings.plan
    return next((lock for lock, ids in _LOCKS.items() if action_id in getattr(plan, ids)), "open")


def with_lock(project: Project, action_id: str, lock: Lock) -> Project:
    """Locks on unknown ids stay: their actions may only be hidden from the room."""
    plan = project.settings.plan.unlocking([action_id])
    if ids := _LOCKS.get(lock):
        plan = replace(plan, **{ids: (*getattr(plan, ids), action_id)})
    return with_settings(project, plan=plan)
