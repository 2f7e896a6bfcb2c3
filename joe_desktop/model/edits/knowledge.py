"""Edits that record the room's knowledge: threats, views, evidence and named levels."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from joe_desktop.model.base import replace, require, unused_name
from joe_desktop.model.curve import EARLIER_CURVE, Curve, Point, View
from joe_desktop.model.edits.core import new_stressor, put, put_stressor
from joe_desktop.model.edits.curves import STARTING_CURVE, with_drawn_curve, with_imported_curve
from joe_desktop.model.evidence import (
    ROOM_WORDS,
    Evidence,
    Kind,
    Sharing,
    default_sharing,
    most_restricted,
)
from joe_desktop.model.project import Project
from joe_desktop.model.stressor import Doses, Level, Stressor
from joe_desktop.model.workshop import Threat

T = TypeVar("T")
Heir = TypeVar("Heir", Stressor, View)

CHECKS = {
    "Cause or correlation": "Is this itself what harms the fish?",
    "Counted twice": "Is the same harm already in another curve?",
    "Right scale": "Is the whole population affected, over years?",
    "Representativeness": "Are the fish we have in mind like these?",
    "Availability": "Is a recent or vivid event swaying us?",
    "Anchoring": "Did the first number spoken set the rest?",
}
"""After the FSA guide, "Building the Stressor-Response Curves". `Stressor.checks` holds keys."""


def with_item(items: tuple[T, ...], index: int, item: T | None) -> tuple[T, ...]:
    """Replace one item, or remove it with None. An index past the end appends."""
    return (*items[:index], *(() if item is None else (item,)), *items[index + 1 :])


def threat_stressor(project: Project, threat: Threat) -> Stressor | None:
    """The stressor that a threat was linked to, or else the one of its name."""
    wanted = threat.text.casefold().replace("_", " ").split()
    named = (s for s in project.stressors if s.name.casefold().replace("_", " ").split() == wanted)
    return project.stressor(threat.stressor) or next(named, None)


def link_threat(project: Project, index: int, stressor_id: str) -> Project:
    threats = project.workshop.threats
    threats = with_item(threats, index, replace(threats[index], stressor=stressor_id))
    return replace(project, workshop=replace(project.workshop, threats=threats))


def stressor_from_threat(
    project: Project, index: int, neutral: str = "New stressor", unnamed: bool = False
) -> Project:
    """Link a threat to the stressor of its name, which is made if there is none.

    A stressor's name is open, so one made from the community's words is given a `neutral` name.
    So is any other that is to be `unnamed`.
    """
    threat = project.workshop.threats[index]
    stressor = threat_stressor(project, threat)
    if stressor is None and threat.sharing == "community":
        stressor = new_stressor(project, neutral, sharing="community")
    stressor = stressor or new_stressor(project, neutral if unnamed else threat.text)
    return link_threat(put_stressor(project, stressor), index, stressor.id)


_DIGITS: tuple[float, ...] = tuple(range(1, 11))
_COARSE = (1, 1.5, 3, 6, 10)
"""Near enough to a curve's end to keep its scale, and too far apart to say where it ends."""


def blank_curve(stressor: Stressor) -> Curve:
    """A level line that gives away nothing of what others drew.

    Even the dose at which another curve ends is an anchor, so the line spans the named levels or
    the watersheds' values, and only without those the round figure beyond the curve's end.
    It starts where the scale does: an index that is 1 when undisturbed does no harm at 1.
    """
    known = {level.dose for level in stressor.levels}
    if len(known) < 2:
        known = {dose.mean for dose in stressor.doses.values()}
        doses, steps = list(known), _DIGITS
        if len(known) < 2:
            doses += [point.dose for point in (stressor.curve or STARTING_CURVE).points]
            steps = _COARSE
        end = _round_up(max(doses), steps) or 1
        starts = (dose for dose in _starts(stressor) if dose <= min(doses) and dose < end)
        known = {max(starts, default=-_round_up(-min(doses), steps)), end}
    return Curve((Point(min(known), 1), Point(max(known), 1)))


def room_to_draw(stressor: Stressor) -> list[float]:
    """Doses that a group's axis must reach, so that it can draw wherever the curve in use goes.

    They are round figures beyond that curve's ends, where its ends lie beyond the blank line's.
    """
    curves = (*stressor.curves, *(view.curve for view in stressor.views if view.kept))
    doses = [point.dose for curve in curves for point in curve.points]
    start, end = (point.dose for point in blank_curve(stressor).points)
    low, high = min([start, *doses]), max([end, *doses])
    before = [-_round_up(-low, _COARSE)] if low < start else []
    return before + ([_round_up(high, _COARSE)] if high > end else [])


def _starts(stressor: Stressor) -> Iterator[float]:
    """The values' lower limit, and the first dose of a curve that anyone may see."""
    if limits := [dose.low for dose in stressor.doses.values() if dose.low is not None]:
        yield min(limits)
    if stressor.curve and stressor.curve_sharing == "open":
        yield stressor.curve.points[0].dose


def _round_up(dose: float, steps: tuple[float, ...]) -> float:
    """The next of these multiples of a power of ten; zero for anything that is not above zero."""
    if dose <= 0:
        return 0
    digits, exponent = f"{dose:e}".split("e")
    step = next(step for step in steps if step >= float(digits))
    return min(float(f"{step}e{exponent}"), 1e308)


def add_view(
    stressor: Stressor, name: str, curve: Curve, sharing: Sharing = ROOM_WORDS
) -> Stressor:
    view = View(unused_name(name, {view.name for view in stressor.views}), curve, sharing)
    return replace(stressor, views=(*stressor.views, view))


def start_view(stressor: Stressor, name: str, sharing: Sharing = ROOM_WORDS) -> Stressor:
    """A view that its group has still to draw."""
    name = unused_name(name, {view.name for view in stressor.views})
    view = View(name, blank_curve(stressor), sharing, drawn=False)
    return replace(stressor, views=(*stressor.views, view))


def with_reason(stressor: Stressor, index: int, reason: str) -> Stressor:
    view = replace(stressor.views[index], reason=reason)
    return replace(stressor, views=with_item(stressor.views, index, view))


def with_colour(stressor: Stressor, index: int, colour: int) -> Stressor:
    view = replace(stressor.views[index], colour=colour)
    return replace(stressor, views=with_item(stressor.views, index, view))


def keep_as_view(stressor: Stressor, name: str) -> Stressor:
    """Set a copy of the curve beside the groups' views. It is as restricted as the curve is."""
    if stressor.curve is None:
        return stressor
    name = unused_name(name, {view.name for view in stressor.views})
    view = View(name, stressor.curve, stressor.sharing, stressor.from_view)
    return replace(stressor, views=(*stressor.views, view), from_view=name)


def rename_view(stressor: Stressor, index: int, name: str) -> Stressor:
    old, others = stressor.views[index], with_item(stressor.views, index, None)
    require(name.strip(), "A view needs a name.")
    require(all(view.name != name for view in others), f"Two views are named {name}.")
    renamed = replace(stressor, views=with_item(stressor.views, index, replace(old, name=name)))
    return _relinked(renamed, old.name, name, "open")


def remove_view(stressor: Stressor, index: int) -> Stressor:
    """What came from the view stays as restricted as the view was."""
    old, views = stressor.views[index], with_item(stressor.views, index, None)
    pooled = stressor.pooled and any(view.drawn for view in views)
    stressor = replace(_remembering(stressor, old), views=views, pooled=pooled)
    return _relinked(stressor, old.name, old.from_view, old.sharing)


def _remembering(stressor: Stressor, view: View) -> Stressor:
    """A curve that is a copy of the view came from it, whether or not that was recorded."""
    unrecorded = view.drawn and view.curve == stressor.curve and not stressor.from_view
    return replace(stressor, from_view=view.name) if unrecorded else stressor


def _relinked(stressor: Stressor, old: str, new: str, sharing: Sharing) -> Stressor:
    def moved(item: Heir) -> Heir:
        if item.from_view != old:
            return item
        return replace(item, from_view=new, sharing=most_restricted([item.sharing, sharing]))

    return replace(moved(stressor), views=tuple(map(moved, stressor.views)))


def adopted_views(stressor: Stressor) -> list[View]:
    """The views that the stressor's own curve is an exact copy of."""
    return [view for view in stressor.drawn_views if view.curve == stressor.curve]


def adopt_view(stressor: Stressor, index: int, earlier_name: str = EARLIER_CURVE) -> Stressor:
    """Use one view as the curve. Every view is kept, and so is a curve that this would overwrite.

    The curve remembers the view, and is from then on at least as restricted as it.
    """
    view = stressor.views[index]
    require(view.drawn, f"The view of {view.name} is not drawn yet.")
    return replace(_superseded(stressor, view.curve, earlier_name), from_view=view.name)


def borrow_curve(stressor: Stressor, curve: Curve, basis: Iterable[Evidence]) -> Stressor:
    """A curve from elsewhere, with its evidence first. One that it would overwrite is kept.

    It is now the imported curve, so that going back never leaves its evidence on another.
    """
    stressor = replace(stressor, evidence=tuple(dict.fromkeys((*basis, *stressor.evidence))))
    if stressor.curve not in (None, curve):
        stressor = _superseded(stressor, curve, EARLIER_CURVE)
    return with_imported_curve(stressor, curve)


def _superseded(stressor: Stressor, curve: Curve, earlier_name: str) -> Stressor:
    if stressor.curve and not adopted_views(stressor):
        stressor = keep_as_view(stressor, earlier_name)
    return with_drawn_curve(replace(stressor, pooled=False), None, curve)


def unpooled(project: Project, stressor: Stressor) -> Project:
    return replace(project, stressors=put(project.stressors, replace(stressor, pooled=False)))


def since_pooling(history: Iterable[Project], stressor_id: str) -> list[Project]:
    """Each step back to just before the views were pooled, as if they had not been.

    Empty if the history, which has the latest step first, does not reach so far.
    """
    steps = []
    for project in history:
        if (stressor := project.stressor(stressor_id)) is None:
            break
        steps.append(unpooled(project, stressor))
        if not stressor.pooled:
            return steps
    return []


def share_view(stressor: Stressor, index: int, sharing: Sharing) -> Stressor:
    view = replace(stressor.views[index], sharing=sharing)
    stressor = replace(_remembering(stressor, view), views=with_item(stressor.views, index, view))
    require(
        stressor.view_sharing(view) == sharing,
        f"This came from the view of {view.from_view}. Change that view's sharing first.",
    )
    return without_closed_import(stressor)


def without_closed_import(stressor: Stressor) -> Stressor:
    """The imported curve goes wherever the stressor does, so it cannot copy a narrower view."""
    views = (view for view in stressor.views if view.kept or view.curve == stressor.imported)
    copies = map(stressor.view_sharing, views)
    closed = most_restricted([stressor.sharing, *copies]) != stressor.sharing
    return replace(stressor, imported=None) if closed else stressor


def share_curve(stressor: Stressor, sharing: Sharing) -> Stressor:
    """A curve cannot be opened wider than a view that it is made of."""
    for view in stressor.source_views:
        level = stressor.view_sharing(view)
        require(
            most_restricted([level, sharing]) == sharing,
            f"This curve holds the view of {view.name}, which is for the {level} only. "
            "Change that view's sharing first.",
        )
    # Whoever opens the curve has only the present one before their eyes.
    opened = most_restricted([stressor.sharing, sharing]) != sharing
    return replace(stressor, sharing=sharing, imported=None if opened else stressor.imported)


def share_comments(stressor: Stressor, sharing: Sharing, watershed: str | None) -> Stressor:
    """The comments on its values in one watershed, or with None in all."""

    def shared(doses: Doses) -> Doses:
        return {
            key: replace(d, comment_sharing=sharing)
            if d.comment and watershed in (None, key)
            else d
            for key, d in doses.items()
        }

    parts = tuple(replace(part, doses=shared(part.doses)) for part in stressor.parts)
    return replace(stressor, doses=shared(stressor.doses), parts=parts)


def add_evidence(stressor: Stressor, kind: Kind, sharing: Sharing | None = None) -> Stressor:
    piece = Evidence(kind, sharing or default_sharing(kind))
    return replace(stressor, evidence=(*stressor.evidence, piece))


def with_kind(evidence: Evidence, kind: Kind) -> Evidence:
    """A change of kind may restrict a piece of evidence, and never opens it."""
    if kind == evidence.kind:
        return evidence
    sharing = most_restricted([evidence.sharing, default_sharing(kind)])
    return replace(evidence, kind=kind, sharing=sharing)


def with_levels(stressor: Stressor, levels: tuple[Level, ...]) -> Stressor:
    names = [level.name.casefold() for level in levels]
    doses = [level.dose for level in levels]
    require(len(set(names)) == len(names), "Two levels have the same name.")
    require(len(set(doses)) == len(doses), "Two levels stand for the same number.")
    return replace(stressor, levels=tuple(sorted(levels, key=lambda v: v.dose)))


def line_over(levels: tuple[Level, ...]) -> Curve | None:
    """A point to drag at each level, falling by equal steps."""
    doses, steps = sorted(level.dose for level in levels), len(levels) - 1
    if steps < 1:
        return None
    return Curve(tuple(Point(dose, round(1 - i / steps, 2)) for i, dose in enumerate(doses)))


def follow_levels(project: Project, stressor: Stressor, moves: Mapping[float, float]) -> Project:
    """Levels moved, old dose to new. What was said in words keeps its word.

    That is a curve, or a set of values, that lies wholly on levels. Measurements stay put.
    """
    words = {level.dose for level in stressor.levels}

    def values(doses: Doses) -> Doses:
        if any(dose.mean not in words for dose in doses.values()):
            return doses
        return {key: replace(d, mean=moves.get(d.mean, d.mean)) for key, d in doses.items()}

    def curve(old: Curve) -> Curve:
        if any(point.dose not in words for point in old.points):
            return old
        points = (replace(point, dose=moves.get(point.dose, point.dose)) for point in old.points)
        return old.with_points(points)

    moved = replace(
        stressor,
        levels=tuple(replace(v, dose=moves.get(v.dose, v.dose)) for v in stressor.levels),
        doses=values(stressor.doses),
        curve=stressor.curve and curve(stressor.curve),
        imported=stressor.imported and curve(stressor.imported),
        views=tuple(replace(view, curve=curve(view.curve)) for view in stressor.views),
    )
    return with_replacement_tables(
        put_stressor(project, moved),
        lambda table: {k: values(v) if k == stressor.id else v for k, v in table.items()},
    )


def with_replacement_tables(
    project: Project, change: Callable[[dict[str, Doses]], dict[str, Doses]]
) -> Project:
    """Apply `change` to every scenario's replacement values, which are by stressor or part id."""
    scenarios = tuple(
        replace(s, replacements=tuple(replace(r, doses=change(r.doses)) for r in s.replacements))
        for s in project.scenarios
    )
    return replace(project, scenarios=scenarios)
