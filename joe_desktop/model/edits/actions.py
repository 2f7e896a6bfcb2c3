"""Edits to actions and scenarios. Each returns a new project."""

from collections.abc import Callable, Collection, Mapping, Sequence

from joe_desktop.model import Action, Change, Project, Scenario, find, new_id, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import put


def put_action(project: Project, action: Action) -> Project:
    return replace(project, actions=put(project.actions, action))


def put_scenario(project: Project, scenario: Scenario) -> Project:
    return replace(project, scenarios=put(project.scenarios, scenario))


def free_action_name(project: Project, name: str, own_id: str = "") -> str:
    return unused_name(name, {action.name for action in project.actions if action.id != own_id})


def new_action(project: Project, name: str, changes: tuple[Change, ...]) -> Action:
    """An action with a name and an id of its own. It is not yet added."""
    name = free_action_name(project, name)
    # The id of a deleted stressor must stay free, or its actions would take this for it.
    return Action(new_id(f"action {name}", project.ids), name, changes)


def copy_of_action(project: Project, action: Action) -> Action:
    name = free_action_name(project, action.name)
    return replace(action, id=new_id(f"action {name}", project.ids), name=name)


def move_action(project: Project, action: Action, step: int) -> Project:
    """Earlier or later in the list, which is the order in which actions apply."""
    actions = [other for other in project.actions if other.id != action.id]
    place = [other.id for other in project.actions].index(action.id) + step
    actions.insert(max(place, 0), action)
    return replace(project, actions=tuple(actions))


def with_changes(
    project: Project,
    action: Action,
    changes: tuple[Change, ...],
    suggest: Callable[[Project, Sequence[Change]], str],
) -> Action:
    """The name follows the changes, as `suggest` words them, until someone has typed their own."""
    suggested = suggest(project, action.changes)
    number = action.name.removeprefix(suggested)
    if action.name.startswith(suggested) and (not number or number.strip().isdecimal()):
        action = replace(
            action, name=free_action_name(project, suggest(project, changes), action.id)
        )
    return replace(action, changes=changes)


def with_watersheds(project: Project, action: Action, chosen: Collection[str]) -> Action:
    return replace(action, watersheds=tuple(w.id for w in project.watersheds if w.id in chosen))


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


def taking(scenario: Scenario, action_id: str, taken: bool = True) -> Scenario:
    others = tuple(key for key in scenario.actions if key != action_id)
    only_in = {key: ids for key, ids in scenario.only_in.items() if key != action_id}
    return replace(scenario, actions=(*others, action_id) if taken else others, only_in=only_in)


def with_plan_scenario(
    project: Project, name: str, places: Mapping[str, Collection[str]], start: str
) -> Project:
    """With a last scenario that does what `start` does, and takes actions in these places too."""
    scenario = replace(new_scenario(project, name, find(project.scenarios, start)), notes="")
    everywhere = [watershed.id for watershed in project.watersheds]
    for action in project.actions:
        if action.id in places:
            chosen = {*places[action.id], *scenario.only_in.get(action.id, ())}
            scenario = taking(scenario, action.id)
            if not chosen.issuperset(everywhere if action.places is None else action.places):
                kept = tuple(key for key in everywhere if key in chosen)
                scenario = replace(scenario, only_in=scenario.only_in | {action.id: kept})
    return put_scenario(project, scenario)
