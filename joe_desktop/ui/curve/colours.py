"""The colour of the curve in use, beside its views."""

import math

from joe_desktop.model import Project, Stressor
from joe_desktop.model.colours import ALIKE, stressor_colours, view_colours
from joe_desktop.ui import theme


def in_use_colour(project: Project, stressor: Stressor) -> str:
    """Its stressor's, or that of the text where a view could be taken for it in this theme."""
    if (own := stressor_colours(project).get(stressor.id)) is None:
        return theme.colours.text
    own, groups = theme.on_paper(own), view_colours(project)
    beside = (bytes.fromhex(theme.on_paper(groups[view.name])[1:]) for view in stressor.views)
    alike = any(math.dist(bytes.fromhex(own[1:]), other) < ALIKE for other in beside)
    return theme.colours.text if alike else own
