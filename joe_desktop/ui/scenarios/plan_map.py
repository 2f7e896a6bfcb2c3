"""What a plan does where, as a colouring whose key names the actions."""

from collections import Counter

import numpy as np
from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.plan import Plan
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Project
from joe_desktop.model.colours import FURTHER_COLOURS, SERIES_COLOURS, UNEXPLAINED_COLOUR
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.wording.plan import actions_in
from joe_desktop.wording.translation import tr

MOST_NAMED = 7
"""Sets of actions in the key. The rarer ones share one colour."""
PALETTE = (*SERIES_COLOURS, *FURTHER_COLOURS)


def plan_colouring(project: Project, plan: Plan) -> Colouring:
    sets = [tuple(np.flatnonzero(taken).tolist()) for taken in plan.taken.T]
    counts = Counter(sets)
    named = [each for each, _ in counts.most_common() if each][:MOST_NAMED]
    colours = _colours(sorted(named, key=lambda each: (len(each), each)))
    key = [
        Swatch(colour, actions_in(plan, sets.index(each)), counts[each])
        for each, colour in colours.items()
    ]
    others = len(sets) - counts[()] - sum(counts[each] for each in named)
    key += [Swatch(UNEXPLAINED_COLOUR, tr("Other sets of actions"), others)] * bool(others)
    key += [Swatch(theme.no_score(), tr("No action"), counts[()])] * bool(counts[()])
    colours[()] = theme.no_score()
    fills = {each: QColor(colours.get(each, UNEXPLAINED_COLOUR)).rgb() for each in counts}
    return Colouring(
        np.array([fills[each] for each in sets], np.uint32),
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


def _colours(sets: list[tuple[int, ...]]) -> dict[tuple[int, ...], str]:
    """A set asks for the same colour at any budget, and takes the next if that one is in use."""
    colours: dict[tuple[int, ...], str] = {}
    for each in sets:
        combined = len(SERIES_COLOURS) + sum(1 << action for action in each) - len(each) - max(each)
        place = (each[0] if len(each) == 1 else combined) % len(PALETTE)
        free = (c for c in PALETTE[place:] + PALETTE[:place] if c not in colours.values())
        colours[each] = next(free)
    return {each: theme.on_paper(colour) for each, colour in colours.items()}
