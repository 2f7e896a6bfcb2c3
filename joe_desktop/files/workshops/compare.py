"""A comparison of two workshops, as one audience may have it."""

from joe_desktop.analysis.workshops.comparing import Comparison, capacity_change
from joe_desktop.analysis.workshops.differences import BLANKS, Difference
from joe_desktop.analysis.workshops.merging import Terms, merge
from joe_desktop.files.sharing import WITHHELD, Shared, share
from joe_desktop.files.workshops.pairing import pair
from joe_desktop.model import Audience, Project, edits, find, replace
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS, most_restricted

NEVER_WITHHELD = ("stressor", "part", "watershed", "group", "species")
"""A copy that lacks one of these lacks it because it was deleted."""


def compare(old: Project, new: Project, audience: Audience = "team") -> Comparison:
    old_may_hold = _made_for(old)
    new, old, _, _ = pair(new, old)
    old, new = _completed(old, new, even_open=False), _completed(new, old, even_open=True)
    before, after = share(old, audience), share(new, audience)
    found = capacity_change(before.counted, after.counted)
    names = {s.id: s.name for s in (*old.stressors, *new.stressors)}
    names |= {s.id: s.name for s in (*old.surfaces, *new.surfaces)}
    names |= dict.fromkeys(before.hidden | after.hidden, WITHHELD)
    # What the earlier copy could not have held is not known to be new.
    circle = min(audience, old_may_hold, key=AUDIENCES.index)
    earlier, later = (share(each, circle).project for each in (old, new))
    removed = [
        each
        for each in _differences(later, earlier)
        if _is_gone(each)
        if not new.withheld or (each.kind in NEVER_WITHHELD and not each.field)
    ]
    return Comparison(
        found,
        tuple(names.get(key, "") for key in found.causes),
        before.project,
        after.project,
        _redrawn(before, after),
        _differences(earlier, later),
        removed,
        withheld=max(before.count, after.count),
        withholds_curves=bool(before.hidden | after.hidden),
        lacking=max(old.withheld, new.withheld),
    )


def _differences(ours: Project, theirs: Project) -> list[Difference]:
    found = merge(ours, theirs, Terms()).differences
    return [each for each in found if each.kind != "curve"]


def _is_gone(back: Difference) -> bool:
    """`back` is a difference of the earlier workshop from the later, which is `ours`."""
    if back.kind == "view" and not back.field:
        return all(view.name != back.theirs.name for view in back.ours.views)
    return back.key is not None and back.ours in BLANKS and back.field != "watersheds"


def _redrawn(before: Shared, after: Shared) -> tuple[str, ...]:
    old = {stressor.id: stressor.curves for stressor in before.project.stressors}
    return tuple(s.id for s in after.project.stressors if old.get(s.id, s.curves) != s.curves)


def _made_for(project: Project) -> Audience:
    """The closest circle of which a copy holds anything. A whole project holds everything."""
    if not project.withheld:
        return "community"
    return AUDIENCES[SHARING_LEVELS.index(most_restricted(share(project, "public").levels))]


def _completed(copy: Project, other: Project, even_open: bool) -> Project:
    """A copy is read as still having the curves and surfaces that were withheld from it.

    An open curve that only the later workshop has may simply have been drawn since.
    """
    if not copy.withheld:
        return copy
    restricted = share(other, "public").hidden
    stressors = [
        replace(
            whole, name=own.name, enabled=own.enabled, doses=own.doses, parts=own.parts,
            sharing=most_restricted([own.sharing, whole.sharing]),
        )
        for own in copy.stressors
        if not own.curves and (whole := other.stressor(own.id)) and whole.curves
        if even_open or whole.id in restricted
    ]  # fmt: skip
    surfaces = [
        surface
        for surface in other.surfaces
        if surface.id in restricted and not find(copy.surfaces, surface.id)
        if copy.stressor(surface.row_stressor) and copy.stressor(surface.column_stressor)
    ]
    return replace(
        copy, stressors=edits.put(copy.stressors, *stressors), surfaces=(*copy.surfaces, *surfaces)
    )
