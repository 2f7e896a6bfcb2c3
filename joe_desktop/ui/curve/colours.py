"""The colour of the curve in use, beside its views."""

from joe_desktop.model import Project, Stressor
from joe_desktop.model.colours import alike, stressor_colours, view_colours
from joe_desktop.ui import theme


def in_use_colour(project: Project, stressor: Stressor) -> str:
    """Its stressor's, or that of the text where a view could be taken for it in this theme."""
    if (own := stressor_colours(project).get(stressor.id)) is None:
        return theme.colours.text
    own, groups = theme.on_paper(own), view_colours(project)
    beside = (theme.on_paper(groups[view.name]) for view in stressor.views)
    return theme.colours.text if any(alike(own, other) for other in beside) else own
