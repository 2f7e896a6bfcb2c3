"""Two workshops made ready to be set side by side."""

from contextlib import suppress
from typing import Any, NamedTuple

from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.analysis.workshops.matching import aligned, was_deleted
from joe_desktop.analysis.workshops.narrowing import narrowed
from joe_desktop.files.imports import units
from joe_desktop.model import Change, Curve, InputError, Part, Project, Stressor, edits, replace
from joe_desktop.model.edits.knowledge import with_replacement_tables
from joe_desktop.model.stressor import Doses


class Pair(NamedTuple):
    """What both have has one id, one unit and one sharing level."""

    ours: Project
    theirs: Project
    closed: list[Difference]
    """What of ours became more restricted."""
    deleted: frozenset[str]
    """Ids of their items and watersheds that we once had."""


def pair(ours: Project, theirs: Project) -> Pair:
    items: list[Any] = [*theirs.stressors, *theirs.actions, *theirs.scenarios]
    deleted = [item.id for item in items if was_deleted(ours, item)]
    theirs, ids = aligned(ours, theirs)
    for other in theirs.stressors:
        if own := ours.stressor(other.id):
            # If it cannot be converted, the units are listed as a difference.
            with suppress(InputError):
                theirs = _in_units_of(theirs, other, own)
            theirs = _as_part_of(theirs, own)
    # So is a map that cannot be.
    with suppress(InputError):
        theirs = _in_coordinates_of(theirs, ours)
    closed: list[Difference] = []
    # Closing a view may close a curve, and that an action, on either side.
    while True:
        ours, more = narrowed(ours, theirs)
        theirs, others = narrowed(theirs, ours)
        closed += more
        if not others:
            break
    return Pair(
        ours, theirs, closed, frozenset([*map(ids.__getitem__, deleted), *ours.retired_watersheds])
    )


def _as_part_of(project: Project, ours: Stressor) -> Project:
    """Where we have since split a stressor, their values are those of the part that took them."""
    whole = project.stressor(ours.id)
    if not (whole and whole.doses and ours.parts and whole.combine == "sum"):
        return project
    first = ours.parts[0]
    agree = (
        key in first.doses and first.doses[key].mean == dose.mean
        for key, dose in whole.doses.items()
    )
    if 2 * sum(agree) <= len(whole.doses):
        return project
    split = replace(whole, doses={}, parts=(Part(first.id, first.name, whole.doses),))
    return with_replacement_tables(
        replace(project, stressors=edits.put(project.stressors, split)),
        lambda table: {first.id if key == whole.id else key: v for key, v in table.items()},
    )


def _in_coordinates_of(project: Project, ours: Project) -> Project:
    """The outlines and landmarks that we lack are converted. For the rest, ours stand."""
    own, other = ours.boundaries, project.boundaries
    if not own or not other or (own.crs, own.geographic) == (other.crs, other.geographic):
        return project
    import shapely

    from joe_desktop.files.imports.maps.boundaries import crs_of
    from joe_desktop.files.imports.maps.gdal import reprojected

    outlines = {key: text for key, text in other.geometries.items() if key not in own.geometries}
    names = {mark.name for mark in ours.landmarks}
    marks = [mark for mark in project.landmarks if mark.name not in names]
    texts = [*outlines.values(), *(mark.geometry for mark in marks)]
    if texts:
        moved = reprojected(list(shapely.from_geojson(texts)), crs_of(other), crs_of(own))
        if any(shape is None for shape in moved):
            return project
        texts = list(shapely.to_geojson(moved))
    converted = iter(texts)
    geometries = own.geometries | {key: next(converted) for key in outlines}
    landmarks = [replace(mark, geometry=next(converted)) for mark in marks]
    named = {mark.name for mark in project.landmarks}
    return replace(
        project,
        boundaries=replace(own, geometries=geometries),
        landmarks=(*(mark for mark in ours.landmarks if mark.name in named), *landmarks),
    )


def _in_units_of(project: Project, stressor: Stressor, ours: Stressor) -> Project:
    """A curve drawn in °F would otherwise be read at our values in °C."""
    to = units.conversion(stressor.units, ours.units)
    in_surface = any(stressor.id in (s.row_stressor, s.column_stressor) for s in project.surfaces)
    if to == units.SAME and stressor.units != ours.units:  # Two spellings of one unit.
        respelt = replace(stressor, units=ours.units)
        return replace(project, stressors=edits.put(project.stressors, respelt))
    if to is None or to == units.SAME or stressor.parts or in_surface:
        return project

    def curve(old: Curve) -> Curve:
        return replace(old, points=tuple(replace(p, dose=to.value(p.dose)) for p in old.points))

    def values(doses: Doses) -> Doses:
        return {
            key: replace(
                dose,
                mean=to.value(dose.mean),
                sd=dose.sd if dose.distribution == "lognormal" else to.spread(dose.sd),
                low=None if dose.low is None else to.value(dose.low),
                high=None if dose.high is None else to.value(dose.high),
            )
            for key, dose in doses.items()
        }

    def change(old: Change) -> Change:
        if old.target != stressor.id or old.operation not in ("set", "add"):
            return old
        is_value = old.operation == "set" and old.column != "sd"
        return replace(old, amount=(to.value if is_value else to.spread)(old.amount))

    converted = replace(
        stressor,
        units=ours.units,
        curve=stressor.curve and curve(stressor.curve),
        views=tuple(replace(view, curve=curve(view.curve)) for view in stressor.views),
        doses=values(stressor.doses),
        levels=tuple(replace(x, dose=to.value(x.dose)) for x in stressor.levels),
        observations=tuple(replace(x, dose=to.value(x.dose)) for x in stressor.observations),
    )
    actions = tuple(replace(a, changes=tuple(map(change, a.changes))) for a in project.actions)
    return with_replacement_tables(
        replace(project, stressors=edits.put(project.stressors, converted), actions=actions),
        lambda table: {key: values(v) if key == stressor.id else v for key, v in table.items()},
    )
