"""Which of their items is which of ours."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, TypeVar

from joe_desktop.model import Action, Change, Project, Scenario, Stressor, new_id, replace
from joe_desktop.model.edits.curves import STARTING_CURVE

T = TypeVar("T")
Test = Callable[[Any, Any], object]


def plain(words: str) -> str:
    """Letter case and spaces aside. Workbooks write a space as an underscore."""
    return "".join(words.replace("_", " ").casefold().split())


def paired(ours: Sequence[T], theirs: Sequence[T], *tests: Test) -> list[tuple[T | None, T]]:
    """Each of theirs beside its match, or None. Earlier tests win, and ours match once each."""
    found: dict[int, T] = {}
    free = dict(enumerate(ours))
    for test in tests:
        for place, item in enumerate(theirs):
            if place not in found:
                match = next((key for key, own in free.items() if test(own, item)), None)
                if match is not None:
                    found[place] = free.pop(match)
    return [(found.get(place), item) for place, item in enumerate(theirs)]


def same(*fields: str) -> Test:
    return lambda ours, theirs: all(getattr(ours, f) == getattr(theirs, f) for f in fields)


def alike(field: str) -> Test:
    return lambda ours, theirs: plain(getattr(ours, field)) == plain(getattr(theirs, field))


BY_NAME = (same("name"), alike("name"))


@cache
def _ids_of_new_stressors() -> frozenset[str]:
    """The ids that "Add stressor" gives. Every laptop gives the same ones, in the same order."""
    ids: set[str] = set()
    for name in ("New stressor", *(f"New stressor {number}" for number in range(2, 21))):
        for _ in range(200 if name == "New stressor" else 20):
            ids.add(new_id(name, ids))
    return frozenset(ids)


def _inherited(ours: Stressor, theirs: Stressor) -> bool:
    """Whether two stressors with different names are one, which somebody has renamed."""
    if ours.id != theirs.id or ours.id not in _ids_of_new_stressors():
        return ours.id == theirs.id
    own, other = ours.sources[0].doses, theirs.sources[0].doses
    both = own.keys() & other.keys()
    equal = [own[key].mean for key in both if own[key].mean == other[key].mean]
    if 2 * len(equal) < len(both) or ours.units != theirs.units:
        return False
    drawn_alike = ours.curve == theirs.curve and ours.curve not in (None, STARTING_CURVE)
    return len(set(equal)) > 2 or (drawn_alike and bool(equal))


def _same_work(ours: Action, theirs: Action) -> bool:
    """An action's id comes from the name that it was first offered, so the id alone is no proof."""
    work = same("id", "changes", "passages", "watersheds")
    return bool((ours.changes or ours.passages) and work(ours, theirs))


def _same_proposal(ours: Scenario, theirs: Scenario) -> bool:
    proposal = same("id", "actions", "replacements")
    stocks_alike = ours.stocking and ours.stocking == theirs.stocking
    return bool((ours.actions or ours.replacements or stocks_alike) and proposal(ours, theirs))


def stressor_matches(ours: Project, theirs: Project) -> dict[str, str]:
    """By the id of one of their stressors, the id of ours that it is."""
    pairs = paired(ours.stressors, theirs.stressors, *BY_NAME, _inherited)
    return {other.id: own.id for own, other in pairs if own}


def was_deleted(ours: Project, item: Stressor | Action | Scenario) -> bool:
    """Whether we once had this item of theirs."""
    if isinstance(item, Stressor):
        return item.id in ours.retired_ids and item.id not in _ids_of_new_stressors()
    births = (item.name, f"action {item.name}", f"scenario {item.name}")
    return item.id in ours.retired_ids and item.id in map(new_id, births)


class _Ids:
    """Their ids, as they will be in our project."""

    def __init__(self, ours: Project, theirs: Project) -> None:
        self.new: dict[str, str] = {}
        self._ours = ours
        self._live, self._known = set(ours.item_ids), set(ours.ids)
        self._taken = {*ours.item_ids, *ours.retired_ids, *theirs.ids}

    def match(self, pairs: Iterable[tuple[Any, Any]]) -> None:
        for own, other in pairs:
            if own:
                self.new[other.id] = own.id
            elif other.id in self._known:
                self.new[other.id] = new_id(f"merged {other.id}", self._taken)
                self._taken.add(self.new[other.id])
            else:
                self.new[other.id] = other.id

    def __call__(self, key: str) -> str:
        """What names an item that they deleted must not find one of ours."""
        return self.new.get(key) or (new_id(f"deleted {key}") if key in self._live else key)

    def each(self, keys: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(self, keys))

    def change(self, change: Change) -> Change:
        found = None if change.target in self.new else self._ours.target(change.target)
        if found and plain((found[1] or found[0]).name) == plain(change.target_name):
            return replace(change, target_name="")
        return replace(change, target=self(change.target))


def aligned(ours: Project, theirs: Project) -> tuple[Project, dict[str, str]]:
    """Their project with our ids for what we have too, and no id of ours for anything else.

    Also each item's new id, by its old one.
    """
    ids = _Ids(ours, theirs)
    pairs = paired(ours.stressors, theirs.stressors, *BY_NAME, _inherited)
    ids.match(pairs)
    for own, other in pairs:
        ids.match(paired(own.parts if own else (), other.parts, *BY_NAME, same("id")))
    stressors = tuple(
        replace(s, id=ids(s.id), parts=tuple(replace(p, id=ids(p.id)) for p in s.parts))
        for s in theirs.stressors
    )

    def matched(own: Sequence[Any], others: Sequence[Any], *tests: Test) -> tuple[Any, ...]:
        ids.match(paired(own, others, *tests))
        return tuple(replace(item, id=ids(item.id)) for item in others)

    groups = matched(
        ours.groups,
        [replace(group, members=ids.each(group.members)) for group in theirs.groups],
        lambda own, other: set(own.members) == set(other.members),
        lambda own, other: set(own.members) & set(other.members),
    )
    surfaces = matched(
        ours.surfaces,
        [
            replace(s, row_stressor=ids(s.row_stressor), column_stressor=ids(s.column_stressor))
            for s in theirs.surfaces
        ],
        same("row_stressor", "column_stressor", "name"),
        same("row_stressor", "column_stressor"),
    )
    actions = matched(
        ours.actions,
        [replace(a, changes=tuple(map(ids.change, a.changes))) for a in theirs.actions],
        *BY_NAME,
        _same_work,
    )
    scenarios = matched(
        ours.scenarios, [_scenario(s, ids) for s in theirs.scenarios], *BY_NAME, _same_proposal
    )
    trials = matched(
        ours.trials,
        [replace(trial, scenario=ids(trial.scenario)) for trial in theirs.trials],
        same("treated", "controls", "start", "scenario", "predicted"),
        same("treated", "controls", "start", "scenario"),
    )
    threats = tuple(replace(t, stressor=ids(t.stressor)) for t in theirs.workshop.threats)
    plan = theirs.settings.plan
    locks = ("locked_in", "locked_out", "locked_where_falling")
    plan = replace(plan, start=ids(plan.start), **{k: ids.each(getattr(plan, k)) for k in locks})
    project = replace(
        theirs,
        workshop=replace(theirs.workshop, threats=threats),
        stressors=stressors,
        groups=groups,
        surfaces=surfaces,
        actions=actions,
        scenarios=scenarios,
        trials=trials,
        settings=replace(theirs.settings, plan=plan),
    )
    return project, ids.new


def _scenario(scenario: Scenario, ids: _Ids) -> Scenario:
    return replace(
        scenario,
        actions=ids.each(scenario.actions),
        only_in={ids(key): places for key, places in scenario.only_in.items()},
        replacements=tuple(
            replace(table, doses={ids(key): doses for key, doses in table.doses.items()})
            for table in scenario.replacements
        ),
    )
