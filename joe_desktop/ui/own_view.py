"""The view that a group is drawing alone. They may finish it, whoever it is marked for.

It is stored with its true sharing from the start. Only the screen's copy is marked more widely.
"""

from typing import NamedTuple

from joe_desktop.model import Audience, Project, Sharing, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.knowledge import with_item
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS, may_see


class OwnView(NamedTuple):
    stressor: str = ""
    place: int = 0
    """Among all of the stressor's views, hidden ones too."""

    @classmethod
    def named(cls, whole: Project, stressor_id: str, name: str) -> "OwnView":
        stressor = whole.stressor(stressor_id)
        names = [view.name for view in stressor.views] if stressor else []
        return cls(stressor_id, names.index(name))

    def sharing(self, whole: Project) -> Sharing:
        stressor = whole.stressor(self.stressor)
        there = stressor is not None and self.place < len(stressor.views)
        return stressor.views[self.place].sharing if stressor and there else "open"

    def marked(self, project: Project, sharing: Sharing) -> Project:
        stressor = project.stressor(self.stressor)
        if stressor is None or self.place >= len(stressor.views):
            return project
        view = replace(stressor.views[self.place], sharing=sharing)
        views = with_item(stressor.views, self.place, view)
        return put_stressor(project, replace(stressor, views=views))

    def in_sight(self, whole: Project, audience: Audience) -> Project:
        """`whole` itself, unless the view would be hidden from this audience."""
        if may_see(audience, self.sharing(whole)):
            return whole
        return self.marked(whole, SHARING_LEVELS[AUDIENCES.index(audience)])
