"""What a plan does where, as a colouring whose key names the actions."""

import numpy as np
from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.plan import Plan
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Project
from joe_desktop.results.plan_key import plan_key
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.wording.plan import actions_in
from joe_desktop.wording.translation import tr


def plan_colouring(project: Project, plan: Plan) -> Colouring:
    colours, entries = plan_key(plan, "")
    shown = {e.colour: theme.on_paper(e.colour) if e.colour else theme.no_score() for e in entries}
    key = [Swatch(shown[colour], name, count) for colour, name, count in entries]
    fills = {colour: QColor(own).rgb() for colour, own in shown.items()}
    return Colouring(
        np.array([fills[each] for each in colours], np.uint32),
        lambda row: "",
        lambda row: actions_in(plan, row) or tr("No action"),
        key,
        named_key=True,
        actions=[
            action.within(ids_where(project, where))
            for action, where in zip(plan.actions, plan.taken, strict=True)
            if action.passages
        ],
    )
