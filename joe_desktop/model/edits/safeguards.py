"""What holds after every edit: a deleted id stays taken, and nothing opens by accident."""

from collections.abc import Sequence
from typing import TypeVar

from joe_desktop.model.base import replace
from joe_desktop.model.curve import Surface, View
from joe_desktop.model.evidence import SHARING_LEVELS, Sharing, most_restricted
from joe_desktop.model.levels import Levels, item_levels
from joe_desktop.model.project import Project
from joe_desktop.model.scenario import Action, Scenario
from joe_desktop.model.stressor import Stressor
from joe_desktop.model.trial import Trial

Marked = TypeVar("Marked", Stressor, Surface, Action, Scenario, Trial)

MARKED = ("stressors", "surfaces", "actions", "scenarios", "trials")
"""The project's lists of items that have a `sharing` and may inherit a narrower one."""


def safeguarded(before: Project, after: Project, earlier: Sequence[Project] = ()) -> Project:
    """`after`, an edit of `before`, with deleted ids retired and inherited restrictions kept.

    If the edit takes a restriction back, `earlier` is the project at each step since just before
    that restriction, as it would have been without it. An item that has not changed in all that
    time holds nothing new, and may return to the narrowest level that it had in them.
    """
    return _with_counts_closed(before, _kept_closed(before, _with_retired(before, after), earlier))


def _with_retired(before: Project, after: Project) -> Project:
    ids = _retired([*before.retired_ids, *after.retired_ids, *before.item_ids], after.item_ids)
    places = after.retired_watersheds
    if after.watersheds is not before.watersheds:
        known = [*before.retired_watersheds, *places, *(w.id for w in before.watersheds)]
        places = _retired(known, [w.id for w in after.watersheds])
    if (ids, places) == (after.retired_ids, after.retired_watersheds):
        return after
    return replace(after, retired_ids=ids, retired_watersheds=places)


def _retired(known: list[str], in_use: list[str]) -> tuple[str, ...]:
    return tuple(sorted(set(known).difference(in_use)))


def _wider(level: Sharing, other: Sharing) -> bool:
    return SHARING_LEVELS.index(level) < SHARING_LEVELS.index(other)


def _kept_closed(before: Project, after: Project, earlier: Sequence[Project]) -> Project:
    """An item that loses what restricted it takes that restriction as its own mark.

    Only a wider mark opens anything, so the levels to keep are those that `before` would have
    with the marks of `after`.
    """
    now = item_levels(after)
    if not any(_wider(now[key], old) for key, old in item_levels(before).items() if key in now):
        return after
    floors = item_levels(_with_marks_of(before, after))
    if earlier:
        steps = [_levels_of_unchanged(each, after) for each in earlier]
        for key in set(floors).intersection(*steps):
            then = most_restricted(step[key] for step in steps)
            floors[key] = then if _wider(then, floors[key]) else floors[key]
    floors = {key: floor for key, floor in floors.items() if key in now and _wider(now[key], floor)}
    if not floors:
        return after
    return replace(after, **{kind: _marked(getattr(after, kind), floors) for kind in MARKED})


def _levels_of_unchanged(earlier: Project, project: Project) -> Levels:
    def items(each: Project) -> dict[str, object]:
        # Views and values do not take their level from the curve.
        curves = {s.id: replace(s, views=(), pooled=False, doses={}) for s in each.stressors}
        return {item.id: item for kind in MARKED for item in getattr(each, kind)} | curves

    levels, now = item_levels(earlier), items(project)
    return {key: levels[key] for key, item in items(earlier).items() if now.get(key) == item}


def _marked(items: tuple[Marked, ...], marks: Levels) -> tuple[Marked, ...]:
    if not any(item.id in marks for item in items):
        return items
    return tuple(replace(x, sharing=marks[x.id]) if x.id in marks else x for x in items)


def _with_marks_of(project: Project, other: Project) -> Project:
    marks = {item.id: item.sharing for kind in MARKED for item in getattr(other, kind)}
    view_marks = {(s.id, view.name): view.sharing for s in other.stressors for view in s.views}

    def views(s: Stressor) -> tuple[View, ...]:
        return tuple(replace(v, sharing=view_marks.get((s.id, v.name), v.sharing)) for v in s.views)

    lists = {kind: _marked(getattr(project, kind), marks) for kind in MARKED}
    lists["stressors"] = tuple(replace(s, views=views(s)) for s in lists["stressors"])
    counts = {w.id: w.count_sharing for w in other.watersheds}
    lists["watersheds"] = tuple(
        replace(w, count_sharing=counts.get(w.id, w.count_sharing)) for w in project.watersheds
    )
    return replace(project, **lists)


def _with_counts_closed(before: Project, after: Project) -> Project:
    """The assessment's counts may be a deleted watershed's. They keep its level until cleared."""
    assessment = after.settings.assessment
    level: Sharing = "open"
    if assessment.holds_counts:
        # A watershed that only changed its id still restricts them.
        gone = set(after.retired_watersheds).difference(before.retired_watersheds)
        deleted = gone and len(after.watersheds) < len(before.watersheds)
        lost = [w.count_sharing for w in before.watersheds if w.id in gone] if deleted else []
        level = most_restricted([assessment.count_sharing, *lost])
    if level == assessment.count_sharing:
        return after
    settings = replace(after.settings, assessment=replace(assessment, count_sharing=level))
    return replace(after, settings=settings)
