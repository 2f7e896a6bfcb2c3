"""How things stand year by year: which actions have started, and which pulses act."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import act, scenario_steps
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseTable, positions
from joe_desktop.analysis.capacity.removal import without
from joe_desktop.model import Action, Project, Pulse


class ProjectPeriod(NamedTuple):
    project: Project
    """To draw from. In it, a stressor that is between its pulses does no harm."""
    table: DoseTable
    passability: Floats
    between_pulses: int
    """The period that this one is when no pulse acts, which is itself if none does."""


class Timeline(NamedTuple):
    periods: tuple[ProjectPeriod, ...]
    schedule: tuple[int, ...]
    """The period of each year from 0. A year's period shapes the next year's fish."""

    def between_pulses(self, year: int) -> ProjectPeriod:
        return self.periods[self.periods[self.schedule[year]].between_pulses]


def acts_in(pulse: Pulse | None, year: int) -> bool:
    """`every` n means years n, 2n and so on. A stressor with no years given acts in all."""
    if pulse is None or not (pulse.every or pulse.years):
        return True
    return year in pulse.years or bool(pulse.every and year and year % pulse.every == 0)


def pulsed(project: Project) -> frozenset[str]:
    return frozenset(
        s.id
        for s in project.stressors
        if s.enabled and s.pulse and (s.pulse.every or s.pulse.years)
    )


def timeline(project: Project, scenario: str, years: int) -> Timeline:
    table, actions, _ = scenario_steps(project, scenario)
    pulses = {s.id: s.pulse for s in project.stressors if s.id in pulsed(project)}
    resting = [
        frozenset(key for key, pulse in pulses.items() if not acts_in(pulse, year))
        for year in range(years + 1)
    ]
    # One that acts in most years is no passing event: it sets what the watershed has room for.
    passing = frozenset(key for key in pulses if sum(key in each for each in resting) >= years / 2)
    periods: list[ProjectPeriod] = []
    known: dict[tuple[int, frozenset[str]], int] = {}

    def period(year: int, harmless: frozenset[str]) -> int:
        started = [action for action in actions if action.start_year <= year]
        if (key := (len(started), harmless)) not in known:
            calm = len(periods) if passing <= harmless else period(year, harmless | passing)
            values = act(project, table, started)[0]
            drawn = without(project, values, harmless) if harmless else (project, values)
            known[key] = len(periods)
            periods.append(ProjectPeriod(*drawn, passability(project, started), calm))
        return known[key]

    schedule = tuple(period(year, harmless) for year, harmless in enumerate(resting))
    return Timeline(tuple(periods), schedule)


def passability(project: Project, actions: Sequence[Action]) -> Floats:
    """Where two actions set one outlet, the one that starts later holds."""
    found = np.array([w.passability for w in project.watersheds], dtype=float)
    rows = positions(project.watersheds)
    for action in sorted(actions, key=lambda action: action.start_year):
        for passage in action.passages:
            if passage.watershed in rows:
                found[rows[passage.watershed]] = passage.passability
    return found
