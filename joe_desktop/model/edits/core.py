"""Edits that must keep several parts of a project in step. Each returns a new project."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

from joe_desktop.model.base import new_id, replace, unused_name
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.project import Item, Project
from joe_desktop.model.scenario import Action, Scenario
from joe_desktop.model.stressor import Dose, Doses, Stressor
from joe_desktop.model.watershed import Watershed
from rpa_engine import Profile


def put(items: tuple[Item, ...], *new: Item) -> tuple[Item, ...]:
    """Replace the items that have these ids, in place, and append the others."""
    return tuple(({item.id: item for item in items} | {item.id: item for item in new}).values())


def without(items: tuple[Item, ...], *ids: str) -> tuple[Item, ...]:
    dropped = set(ids)
    return tuple(item for item in items if item.id not in dropped)


def new_stressor(project: Project, name: str, **fields: Any) -> Stressor:
    """A stressor whose name and id are free in this project. It is not yet added."""
    name = unused_name(name.strip(), {stressor.name for stressor in project.stressors})
    return Stressor(new_id(name, project.ids), name, **fields)


def put_stressor(project: Project, stressor: Stressor) -> Project:
    old = project.stressor(stressor.id)
    kept = {part.id for part in stressor.parts}
    gone = {part.id: part.name for part in old.parts if part.id not in kept} if old else {}
    edited = replace(
        project,
        stressors=put(project.stressors, stressor),
        actions=_naming_deleted(project.actions, gone),
    )
    # Only a lost part or a view can open anything, and an import comes here for every stressor.
    return safeguarded(project, edited) if old and (gone or old.views) else edited


def remove_stressor(project: Project, stressor: Stressor) -> Project:
    """Its surfaces go with it. Actions that name it stay, to be reported."""
    groups = (
        replace(group, members=tuple(m for m in group.members if m != stressor.id))
        for group in project.groups
    )
    gone = {stressor.id: stressor.name} | {part.id: part.name for part in stressor.parts}
    edited = replace(
        project,
        stressors=without(project.stressors, stressor.id),
        groups=tuple(group for group in groups if group.members),
        surfaces=tuple(
            surface
            for surface in project.surfaces
            if stressor.id not in (surface.row_stressor, surface.column_stressor)
        ),
        actions=_naming_deleted(project.actions, gone),
    )
    return safeguarded(project, edited)


def _naming_deleted(actions: tuple[Action, ...], gone: Mapping[str, str]) -> tuple[Action, ...]:
    if not gone:
        return actions
    return tuple(
        replace(
            action,
            changes=tuple(
                replace(change, target_name=gone.get(change.target, change.target_name))
                for change in action.changes
            ),
        )
        for action in actions
    )


def set_doses(project: Project, target_id: str, doses: Mapping[str, Dose | None]) -> Project:
    """Set a stressor's or a part's values by watershed id. None clears one."""
    found = project.target(target_id)
    if found is None:
        raise KeyError(target_id)
    stressor, part = found
    merged = {k: v for k, v in {**(part or stressor).doses, **doses}.items() if v is not None}
    if part:
        stressor = replace(stressor, parts=put(stressor.parts, replace(part, doses=merged)))
    else:
        stressor = replace(stressor, doses=merged)
    return put_stressor(project, stressor)


def put_watersheds(project: Project, watersheds: Iterable[Watershed]) -> Project:
    watersheds = tuple(watersheds)
    project = free_watershed_ids(project, [watershed.id for watershed in watersheds])
    return replace(project, watersheds=put(project.watersheds, *watersheds))


def free_watershed_ids(project: Project, ids: Iterable[str]) -> Project:
    """Before new watersheds take these ids: what names a deleted one must not find them.

    People choose a watershed's id, so it cannot be refused. The deleted one gives it up instead.
    """
    retired = set(project.retired_watersheds)
    if not (wanted := retired.intersection(ids)):
        return project
    taken = retired.union(watershed.id for watershed in project.watersheds)
    moved = {key: unused_name(f"{key} (deleted)", taken) for key in wanted}
    kept = tuple(sorted(retired - wanted))
    return _with_watershed_ids(replace(project, retired_watersheds=kept), moved)


def remove_watersheds(project: Project, ids: Collection[str]) -> Project:
    """Their values, links and barriers go too. Actions that name them stay, to be reported."""
    gone = set(ids)
    project = _with_all_doses(project, lambda doses: {k: doses[k] for k in doses if k not in gone})
    kept = without(project.watersheds, *gone)
    outlets = (replace(w, downstream="", passability=1.0) for w in kept if w.downstream in gone)
    actions = tuple(
        replace(a, own_costs={key: a.own_costs[key] for key in a.own_costs if key not in gone})
        for a in project.actions
    )
    scenarios = tuple(
        replace(s, stocking={key: s.stocking[key] for key in s.stocking if key not in gone})
        for s in project.scenarios
    )
    after = replace(project, watersheds=put(kept, *outlets), actions=actions, scenarios=scenarios)
    return safeguarded(project, after)


def rename_watersheds(project: Project, new_ids: Mapping[str, str]) -> Project:
    """Change ids, old to new. Values, links and actions follow; an outline too, if none waits."""
    project = _with_watershed_ids(free_watershed_ids(project, new_ids.values()), new_ids)
    boundaries = project.boundaries
    if boundaries:
        shapes = boundaries.geometries
        waiting = shapes.keys() - new_ids.keys()
        free = {old: new for old, new in new_ids.items() if new not in waiting}
        boundaries = replace(boundaries, geometries={free.get(k, k): v for k, v in shapes.items()})
    return replace(project, boundaries=boundaries)


def _with_watershed_ids(project: Project, new_ids: Mapping[str, str]) -> Project:
    def renamed(key: str) -> str:
        return new_ids.get(key, key)

    project = replace(
        project,
        watersheds=tuple(
            replace(w, id=renamed(w.id), downstream=renamed(w.downstream))
            for w in project.watersheds
        ),
        actions=tuple(
            replace(
                action,
                watersheds=action.watersheds and tuple(map(renamed, action.watersheds)),
                passages=tuple(replace(p, watershed=renamed(p.watershed)) for p in action.passages),
                own_costs={renamed(key): cost for key, cost in action.own_costs.items()},
            )
            for action in project.actions
        ),
        scenarios=tuple(
            replace(
                s,
                only_in={key: tuple(map(renamed, ids)) for key, ids in s.only_in.items()},
                stocking={renamed(key): each for key, each in s.stocking.items()},
            )
            for s in project.scenarios
        ),
        trials=tuple(
            replace(t, treated=(*map(renamed, t.treated),), controls=(*map(renamed, t.controls),))
            for t in project.trials
        ),
    )
    return _with_all_doses(project, lambda doses: {renamed(k): v for k, v in doses.items()})


def _with_all_doses(project: Project, change: Callable[[Doses], Doses]) -> Project:
    def stressor(old: Stressor) -> Stressor:
        parts = tuple(replace(part, doses=change(part.doses)) for part in old.parts)
        return replace(old, doses=change(old.doses), parts=parts)

    def scenario(old: Scenario) -> Scenario:
        tables = tuple(
            replace(table, doses={target: change(doses) for target, doses in table.doses.items()})
            for table in old.replacements
        )
        return replace(old, replacements=tables)

    return replace(
        project,
        stressors=tuple(map(stressor, project.stressors)),
        scenarios=tuple(map(scenario, project.scenarios)),
    )


def remove_action(project: Project, action_id: str) -> Project:
    """Its lock in the plan goes too, and its place in every scenario."""
    project = with_settings(project, plan=project.settings.plan.unlocking([action_id]))
    scenarios = tuple(
        replace(
            scenario,
            actions=tuple(a for a in scenario.actions if a != action_id),
            only_in={key: ids for key, ids in scenario.only_in.items() if key != action_id},
        )
        for scenario in project.scenarios
    )
    actions = without(project.actions, action_id)
    return safeguarded(project, replace(project, actions=actions, scenarios=scenarios))


def use_species(project: Project, profile: Profile) -> Project:
    """Keep the profile in the project, in place of any with its name, and choose it."""
    profiles = {kept.name: kept for kept in project.profiles} | {profile.name: profile}
    return replace(project, profiles=tuple(profiles.values()), species=profile.name)


def with_settings(project: Project, **changes: Any) -> Project:
    return replace(project, settings=replace(project.settings, **changes))
