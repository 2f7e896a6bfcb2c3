"""A decline that the curves do not explain, and the actions that are expected to halt it."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_steps
from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.analysis.capacity.adults import column, first_known
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.model import Project
from joe_desktop.model.base import MAX_TREND


class Decline(NamedTuple):
    """By watershed."""

    trend: Floats
    """In % a year. Negative is a fall."""
    halted_in: Floats
    """The year in which an action halts a fall; infinite if none does."""
    most: Floats
    """A rise stops at this many times the level, where it meets the predicted adults."""

    def left(self, years: Ints, rows: Ints | slice = slice(None)) -> Floats:
        """[row, year]: what the level is multiplied by."""
        trend, halted_in, most = (each[rows, None] for each in self)
        going_on = np.where(trend < 0, np.minimum(years, halted_in), years)
        return np.asarray(np.minimum((1 + trend / 100) ** going_on, most))

    def halted_from(self, years: Floats, rows: Ints | slice = slice(None)) -> "Decline":
        """For these rows, with further work that halts a fall in these years."""
        trend, halted_in, most = (each[rows] for each in self)
        return Decline(trend, np.minimum(halted_in, years), most)

    def applied(self, level: Floats, year: int, least: float) -> Floats:
        """The level in that year. It is 0 once a fall has taken it below `least`."""
        left = self.left(np.array([year]))[:, 0]
        return np.asarray(level * left * ((left >= 1) | (level * left >= least)))


def decline(project: Project, scenario: str, most: Floats, trend: float) -> Decline:
    """`trend` is for the watersheds that have no figure of their own."""
    count, rows = len(project.watersheds), positions(project.watersheds)
    halted_in = np.full(count, np.inf)
    for action in scenario_steps(project, scenario)[1]:
        if action.halts_decline:
            places = rows if action.places is None else action.places
            where = [rows[key] for key in places if key in rows]
            halted_in[where] = np.minimum(halted_in[where], action.start_year)
    return Decline(trends_of(project, trend), halted_in, np.fmax(most, 1))


def trends_of(project: Project, usual: float) -> Floats:
    """Each watershed's own trend, or else the `usual` one."""
    return first_known(column(project, "trend"), np.full(len(project.watersheds), usual))


def published_trend(project: Project) -> float | None:
    """The decline that the species' assessment found, in % a year, unless ours is as steep."""
    rate = project.profile.trend.declining if project.profile else None
    found = 0 if rate is None else max(round((rate - 1) * 100, 1), -MAX_TREND)
    return found if found < min(project.settings.recovery.trend, 0) else None
