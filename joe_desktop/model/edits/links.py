"""Links between watersheds, their barriers, and the landmarks drawn over the map."""

from collections.abc import Collection, Iterable

from joe_desktop.model.base import InputError, replace, require
from joe_desktop.model.edits.core import put_watersheds
from joe_desktop.model.project import Project, find
from joe_desktop.model.watershed import Landmark, Watershed


def _watershed(project: Project, watershed_id: str) -> Watershed:
    found = find(project.watersheds, watershed_id)
    if found is None:
        raise InputError(f"There is no watershed with the id {watershed_id}.")
    return found


def link(project: Project, upstream: str, downstream: str) -> Project:
    """It replaces any link that `upstream` had. A barrier at its outlet stays."""
    above = _watershed(project, upstream)
    require(upstream != downstream, f"{above.label} cannot drain into itself.")
    return put_watersheds(project, [replace(above, downstream=downstream)])


def unlink(project: Project, upstream: str) -> Project:
    """The barrier goes with the link, or it would lie unseen until the next one."""
    outlet = replace(_watershed(project, upstream), downstream="", passability=1.0)
    return put_watersheds(project, [outlet])


def set_passability(project: Project, upstream: str, share: float) -> Project:
    return put_watersheds(project, [replace(_watershed(project, upstream), passability=share)])


def add_landmarks(project: Project, landmarks: Iterable[Landmark]) -> Project:
    """Reading the same file twice adds nothing."""
    return replace(project, landmarks=tuple(dict.fromkeys((*project.landmarks, *landmarks))))


def remove_landmarks(project: Project, names: Collection[str]) -> Project:
    return replace(project, landmarks=tuple(m for m in project.landmarks if m.name not in names))
