"""What a plan does where, as a colouring whose key names the actions."""

import dataclasses
from collections import Counter

import numpy as np
from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.sureness import Standing, Sureness
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Project
from joe_desktop.model.colours import BASELINE_COLOUR, FSA_COLOURS, UNEXPLAINED_COLOUR
from joe_desktop.results.plan_key import plan_key
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.wording.plan import actions_in
from joe_desktop.wording.sureness import standing_names
from joe_desktop.wording.translation import tr

STANDING_COLOURS: dict[Standing, str] = {
    "locked": BASELINE_COLOUR,
    "holds": FSA_COLOURS[5],
    "holds_shown": FSA_COLOURS[4],
    "likely": FSA_COLOURS[4],
    "untested": UNEXPLAINED_COLOUR,
    "close": FSA_COLOURS[3],
    "depends": FSA_COLOURS[2],
    "in_vain": FSA_COLOURS[1],
}
"""From the surest to the least sure. As with the scores, only blue reassures."""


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
        about=tuple(plan.by_gain[plan.acted[plan.by_gain]].tolist()),
        actions=[
            action.within(ids_where(project, where))
            for action, where in zip(plan.actions, plan.taken, strict=True)
            if action.passages
        ],
    )


def standing_colouring(work: Colouring, sure: Sureness) -> Colouring:
    """The plan's map, with each watershed in the colour of its least sure job."""
    order = list(STANDING_COLOURS)
    jobs = sorted(sure.jobs, key=lambda job: order.index(job.standing))
    least = {job.watershed: job.standing for job in jobs}
    counts, names, fills = Counter(least.values()), standing_names(), work.fills.copy()
    for row, standing in least.items():
        fills[row] = QColor(STANDING_COLOURS[standing]).rgb()
    key = [Swatch(STANDING_COLOURS[s], names[s], counts[s]) for s in order if counts[s]]
    idle = len(fills) - len(least)
    key += [Swatch(theme.no_score(), tr("No action"), idle)] * bool(idle)
    caption = tr("Each watershed by its least sure job") if len(jobs) > len(least) else ""
    return dataclasses.replace(work, fills=fills, key=key, caption=caption)
