"""What a plan does where, as a colouring. An action keeps its letter and colour at any budget."""

import numpy as np
from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.plan import Plan
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Project
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.ui.scenarios.columns import letter
from joe_desktop.wording.plan import actions_in
from joe_desktop.wording.translation import plural, tr

MOST_COLOURED = 3
"""Their seven sets each get a colour. With more actions, the colour says how many are taken."""


def plan_colouring(project: Project, plan: Plan) -> Colouring:
    letters = {action.id: letter(place) for place, action in enumerate(project.actions)}
    # Work at a barrier is taken only if it is locked in.
    possible = [n for n, action in enumerate(plan.actions) if action.changes or plan.taken[n].any()]
    own = [letters[plan.actions[n].id] for n in possible]
    if len(own) <= MOST_COLOURED:
        classes = (1 << np.arange(len(own))) @ plan.taken[possible]
        sets = range(1, 1 << len(own))
        names = [" + ".join(x for bit, x in enumerate(own) if each >> bit & 1) for each in sets]
        colours = [theme.series(each - 1) for each in sets]
    else:
        colours = list(theme.SEQUENTIAL[1:])
        classes = np.minimum(plan.taken.sum(axis=0), len(colours))
        names = [plural(n, "1 action", "{count} actions") for n in range(1, len(colours))]
        names.append(tr("{count} or more").format(count=len(colours)))
    names, colours = [tr("No action"), *names], [theme.no_score(), *colours]
    counts = np.bincount(classes, minlength=len(names)).tolist()
    return Colouring(
        np.array([QColor(colour).rgb() for colour in colours], np.uint32)[classes],
        lambda row: "+".join(letters[action.id] for action in plan.actions_in(row)),
        lambda row: actions_in(plan, row) or names[0],
        [Swatch(*entry) for entry in zip(colours, names, counts, strict=True) if entry[2]],
        named_key=True,
        actions=[
            action.within(ids_where(project, where))
            for action, where in zip(plan.actions, plan.taken, strict=True)
            if action.passages
        ],
    )
