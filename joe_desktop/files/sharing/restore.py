"""Putting back what was hidden, after an edit to the part of a project that the room sees.

Each function takes a thing three times: `whole`, `seen` (what the room had of it) and `edited`.
"""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from msgspec import Struct, structs

from joe_desktop.files.sharing.parts import OPEN_IN_STRESSOR, OPEN_IN_WATERSHED, Sealed
from joe_desktop.files.sharing.rule import Shared, share
from joe_desktop.model import (
    Action,
    Audience,
    InputError,
    Project,
    Scenario,
    Settings,
    Stressor,
    Trial,
    Watershed,
    Workshop,
    new_id,
    replace,
)
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.core import free_watershed_ids
from joe_desktop.model.evidence import may_see
from joe_desktop.model.project import Item
from joe_desktop.model.stressor import Doses
from joe_desktop.wording.translation import tr

T = TypeVar("T")
Part = TypeVar("Part", bound=Struct)


class WouldLoseHidden(InputError):
    """The edit would delete or overwrite something that the person making it cannot see."""


def restore(whole: Project, shared: Shared, edited: Project) -> Project:
    """The whole project after an edit to `shared.counted`. Nothing hidden is lost or changed."""
    seen = shared.counted
    # Such as a duplicate of a hidden stressor, which would be in the open and could not be saved.
    _keep(all(s.id in shared.hidden for s in edited.stressors if isinstance(s, Sealed)))
    if seen is whole:
        return edited
    bare = {s.id: s for s in shared.project.stressors if s.id in shared.hidden}

    def stressor(old: Stressor, shown: Stressor, new: Stressor) -> Stressor:
        if old.id in bare:
            return _with_values(
                old, shown, _open_fields(old, new, OPEN_IN_STRESSOR, shown, bare[old.id])
            )
        return _with_values(old, shown, _with_knowledge(old, shown, new, shared.audience))

    def watershed(old: Watershed, shown: Watershed, new: Watershed) -> Watershed:
        if not shown.counts_withheld:  # Only its reason for rebounding is hidden.
            _keep(new.rebounding_reason in ("", old.rebounding_reason))
            return replace(new, rebounding_reason=old.rebounding_reason)
        _keep(new.count_sharing == old.count_sharing)
        return _open_fields(old, new, OPEN_IN_WATERSHED, shown)

    def surface(old: T, shown: T, new: T) -> T:
        _keep(new == shown)
        return old

    actions, scenarios = _plans(whole, shared, edited)
    return replace(
        edited,
        workshop=_workshop(whole.workshop, seen.workshop, edited.workshop, shared.audience),
        watersheds=_by_id(whole.watersheds, seen.watersheds, edited.watersheds, watershed),
        stressors=_by_id(whole.stressors, seen.stressors, edited.stressors, stressor),
        surfaces=_by_id(whole.surfaces, seen.surfaces, edited.surfaces, surface),
        actions=actions,
        scenarios=scenarios,
        trials=_trials(whole, seen, edited),
        settings=_settings(whole.settings, seen.settings, edited.settings),
    )


def touches_hidden(whole: Project, shared: Shared, other: Project) -> bool:
    """Whether going from `whole` to `other` would change, add or open what the room may not see."""
    try:
        return restore(whole, shared, share(other, shared.audience).counted) != other
    except InputError:
        return True


def _settings(whole: Settings, seen: Settings, edited: Settings) -> Settings:
    if edited is seen:
        return whole
    old, new = whole.assessment, edited.assessment
    hidden = {
        k: getattr(old, k)
        for k in ("adults", "counts")
        if getattr(old, k) != getattr(seen.assessment, k)
    }
    _keep(not any(getattr(new, name) for name in hidden))
    return replace(edited, assessment=replace(new, **hidden))


def _keep(safe: object) -> None:
    if not safe:
        raise WouldLoseHidden(
            tr(
                "That would change or remove something that is hidden from this room, so nothing "
                "was changed. To do it, first change the audience."
            )
        )


def _by_id(
    whole: tuple[Item, ...],
    seen: tuple[Item, ...],
    edited: tuple[Item, ...],
    merge: Callable[[Item, Item, Item], Item],
) -> tuple[Item, ...]:
    if edited is seen:
        return whole
    cut = {a.id: (a, b) for a, b in zip(whole, seen, strict=True) if a is not b and a != b}
    _keep(cut.keys() <= {item.id for item in edited})

    def merged(item: Item) -> Item:
        old, shown = cut[item.id]
        return old if item is shown else merge(old, shown, item)

    return tuple(merged(item) if item.id in cut else item for item in edited)


def _open_fields(whole: Part, edited: Part, open_fields: Iterable[str], *shown: Part) -> Part:
    """Take the open fields from the edit, which must have left the others as they were shown."""
    taken = {name: getattr(edited, name) for name in open_fields}
    for name in {field.name for field in structs.fields(whole)} - taken.keys():
        _keep(any(getattr(edited, name) == getattr(each, name) for each in shown))
    return replace(whole, **taken)


def _reinserted(
    whole: tuple[T, ...], edited: Iterable[T], hidden: Callable[[T], bool]
) -> tuple[T, ...]:
    """The edited list, with each hidden item back at its old place."""
    items = list(edited)
    for place, item in enumerate(whole):
        if hidden(item):
            items.insert(place, item)
    return tuple(items)


def _workshop(whole: Workshop, seen: Workshop, edited: Workshop, audience: Audience) -> Workshop:
    if edited is seen:
        return whole

    def hidden(item: Any) -> bool:
        return not may_see(audience, item.sharing)

    name = edited.local_name
    if whole.local_name != seen.local_name:
        _keep(not name and edited.local_name_sharing == seen.local_name_sharing)
        name = whole.local_name
    return replace(
        edited.with_answers(_reinserted(whole.answers, edited.answers, hidden)),
        local_name=name,
        threats=_reinserted(whole.threats, edited.threats, hidden),
        decisions=_reinserted(whole.decisions, edited.decisions, hidden),
    )


def _with_knowledge(
    whole: Stressor, seen: Stressor, edited: Stressor, audience: Audience
) -> Stressor:
    closed = {view.name for view in whole.views} - {view.name for view in seen.views}
    if closed:
        # A hidden view could not follow a level that moves, or the view that it came from.
        _keep({level.dose for level in whole.levels} <= {level.dose for level in edited.levels})
        sources = {view.from_view for view in whole.views if view.name in closed} - {""}
        _keep(sources & {v.name for v in seen.views} <= {v.name for v in edited.views})
    names = closed | {view.name for view in edited.views}
    # A newcomer may have been given a hidden view's name. What came from it follows it.
    moved = {v.name: unused_name(v.name, names) for v in edited.views if v.name in closed}
    views = (
        replace(v, name=moved.get(v.name, v.name), from_view=moved.get(v.from_view, v.from_view))
        if moved
        else v
        for v in edited.views
    )
    return replace(
        edited,
        from_view=moved.get(edited.from_view, edited.from_view),
        views=_reinserted(whole.views, views, lambda view: view.name in closed),
        evidence=_reinserted(
            whole.evidence, edited.evidence, lambda item: not may_see(audience, item.sharing)
        ),
    )


def _with_values(whole: Stressor, seen: Stressor, edited: Stressor) -> Stressor:
    parts = _by_id(
        whole.parts,
        seen.parts,
        edited.parts,
        lambda old, shown, new: replace(new, doses=_doses(old.doses, shown.doses, new.doses)),
    )
    return replace(edited, parts=parts, doses=_doses(whole.doses, seen.doses, edited.doses))


def _doses(whole: Doses, seen: Doses, edited: Doses) -> Doses:
    if edited is seen:
        return whole
    doses = dict(edited)
    for key, old in whole.items():
        if old.comment != seen[key].comment:
            _keep(key in edited and edited[key].comment in ("", old.comment))
            doses[key] = replace(
                edited[key], comment=old.comment, comment_sharing=old.comment_sharing
            )
    return doses


def _plans(
    whole: Project, shared: Shared, edited: Project
) -> tuple[tuple[Action, ...], tuple[Scenario, ...]]:
    """The actions and scenarios. What the hidden ones refer to must still be there."""
    seen, closed = shared.counted, shared.closed
    if closed:
        before = {*whole.item_ids, *(w.id for w in whole.watersheds)}
        gone = before - closed - {*edited.item_ids, *(w.id for w in edited.watersheds)}
        items: list[Action | Scenario] = [*whole.actions, *whole.scenarios]
        _keep(not gone or all(gone.isdisjoint(_refers_to(x)) for x in items if x.id in closed))
        tables = (t for s in whole.scenarios if s.id in closed for t in s.replacements)
        for target, doses in (pair for table in tables for pair in table.doses.items()):
            _keep(_still_fit(doses, seen.stressor(target), edited.stressor(target)))

    def scenario(old: Scenario, shown: Scenario, new: Scenario) -> Scenario:
        _keep(new.replacements == shown.replacements)
        return replace(new, replacements=old.replacements)

    # A newcomer may have been given the name or the id of something hidden.
    taken = {*whole.ids, *edited.ids}
    ids = {key: new_id(key, taken) for key in closed.intersection(edited.item_ids)}

    def apart(new: tuple[Any, ...], old: tuple[Any, ...]) -> list[Any]:
        hidden = {item.name for item in old if item.id in closed}
        names = hidden | {item.name for item in new}
        return [
            replace(
                x,
                id=ids.get(x.id, x.id),
                name=unused_name(x.name, names) if x.name in hidden else x.name,
            )
            if x.id in ids or x.name in hidden
            else x
            for x in new
        ]

    freed = free_watershed_ids(whole, (w.id for w in edited.watersheds))
    opened = tuple(s for s in whole.scenarios if s.id not in closed)
    scenarios = [
        _renumbered(s, ids) if ids else s
        for s in apart(_by_id(opened, seen.scenarios, edited.scenarios, scenario), whole.scenarios)
    ]
    return (
        _in_order(freed.actions, apart(edited.actions, whole.actions), closed),
        _in_order(freed.scenarios, scenarios, closed),
    )


def _trials(whole: Project, seen: Project, edited: Project) -> tuple[Trial, ...]:
    """A hidden trial could not follow a watershed that is renamed, and needs its scenario."""
    closed = frozenset(t.id for t in whole.trials) - {t.id for t in seen.trials}
    if not closed:
        return edited.trials
    gone = {w.id for w in seen.watersheds} | {s.id for s in seen.scenarios}
    gone -= {w.id for w in edited.watersheds} | {s.id for s in edited.scenarios}
    _keep(all(gone.isdisjoint((t.scenario, *t.watersheds)) for t in whole.trials if t.id in closed))
    # A newcomer may have been given a hidden trial's id.
    taken = {*whole.ids, *edited.ids}
    own = [replace(t, id=new_id(t.id, taken)) if t.id in closed else t for t in edited.trials]
    freed = free_watershed_ids(whole, (w.id for w in edited.watersheds))
    return _in_order(freed.trials, own, closed)


def _in_order(
    whole: tuple[Item, ...], edited: list[Item], closed: frozenset[str]
) -> tuple[Item, ...]:
    """Actions apply in order, so deleting one must not move a hidden one past the next."""
    remaining = closed.union(item.id for item in edited)
    kept = tuple(item for item in whole if item.id in remaining)
    return _reinserted(kept, edited, lambda item: item.id in closed)


def _still_fit(doses: Doses, seen: Stressor | None, edited: Stressor | None) -> bool:
    """A hidden scenario's values cannot follow their stressor into parts, or a level that moves."""
    if seen is None or edited is None:
        return True
    used = {dose.mean for dose in doses.values()}
    before, after = ({level.dose for level in each.levels} for each in (seen, edited))
    split = bool(edited.parts) and not seen.parts
    return not split and (used <= after or not used <= before)


def _renumbered(scenario: Scenario, ids: dict[str, str]) -> Scenario:
    return replace(
        scenario,
        actions=tuple(ids.get(key, key) for key in scenario.actions),
        only_in={ids.get(key, key): places for key, places in scenario.only_in.items()},
    )


def _refers_to(item: Action | Scenario) -> set[str]:
    if isinstance(item, Action):
        places = (*(item.watersheds or ()), *(passage.watershed for passage in item.passages))
        return {*places, *(change.target for change in item.changes)}
    tables = [pair for table in item.replacements for pair in table.doses.items()]
    kept_to = (key for places in item.only_in.values() for key in places)
    valued = (key for target, doses in tables for key in (target, *doses))
    return {*item.actions, *kept_to, *valued, *item.stocking}
