"""Where the fish are falling, and what halts that."""

from collections.abc import Iterable, Sequence

import numpy as np

from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.model import Action, Project


def falling(project: Project, assumed: bool = True) -> Flags:
    """It holds a population, and the room gives it a decline or its surveys show one.

    Unless `assumed`, a trend that the workshop assumes everywhere does not count.
    """
    trend = trends_of(project, project.settings.recovery.trend)
    said = (trend if assumed else column(project, "trend")) < 0
    shown = np.array([bool(each and each.finding == "fall") for each in trends(project)], bool)
    shown &= column(project, "rebounding") == 0  # The room says that this fall has ended.
    gone = extirpated(project) | levels(project).too_few
    return (said | shown) & ~gone & (column(project, "counts_withheld") == 0)


def halted(project: Project, actions: Iterable[Action]) -> Flags:
    """Where one of these actions is expected to end a decline."""
    places = [where_taken(project, action) for action in actions if action.halts_decline]
    return np.asarray(np.any([np.zeros(len(project.watersheds), bool), *places], axis=0))


def halting_years(actions: Sequence[Action], taken: Flags) -> Floats:
    """For `taken` as [set, action]: the year in which each set halts a fall; infinite if never."""
    years = np.array([a.start_year if a.halts_decline else np.inf for a in actions], dtype=float)
    return np.asarray(np.where(taken, years, np.inf).min(axis=1, initial=np.inf))
