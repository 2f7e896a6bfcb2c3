"""How things stand year by year: which actions have started, and which pulses act."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import act, scenario_steps
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseTable, positions
from joe_desktop.analysis.capacity.removal import without
from joe_desktop.analysis.recovery.verdict import RISK_YEARS
from joe_desktop.model import Action, Project, Pulse


class ProjectPeriod(NamedTuple):
    project: Project
    """To draw from. In it, a stressor that is between its pulses does no harm."""
    table: DoseTable
    passability: Floats
    between_pulses: int
    """The period that this one is when no pulse acts, which is itself if none does."""
    values: DoseTable
    """As the actions leave them, whatever pulses rest."""
    year: int
    """Its first."""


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


def pulsed(project: Project) -> dict[str, Pulse]:
    """By stressor, those that rest in some years."""
    return {
        s.id: s.pulse
        for s in project.stressors
        if s.enabled and s.pulse and s.pulse.every != 1 and (s.pulse.every or s.pulse.years)
    }


def _resting(project: Project, year: int) -> frozenset[str]:
    return frozenset(key for key, pulse in pulsed(project).items() if not acts_in(pulse, year))


def _passing(project: Project) -> dict[str, Pulse]:
    """Those that act in at most half of the years. Any other sets the level while it acts."""
    years = max(project.settings.recovery.years, RISK_YEARS)
    return {
        key: pulse
        for key, pulse in pulsed(project).items()
        if sum(acts_in(pulse, year) for year in range(years + 1)) <= years / 2 + 1
    }


def between_pulses(project: Project, year: int) -> frozenset[str]:
    """The stressors that do no harm in that year, if no passing pulse acts in it."""
    return _resting(project, year).union(_passing(project))


def recurring(project: Project, years: int) -> list[frozenset[str]]:
    """From year 0, the passing pulses that come every so many years: they are part of today."""
    every = {key: Pulse(pulse.every) for key, pulse in _passing(project).items() if pulse.every}
    return [
        frozenset(key for key, pulse in every.items() if acts_in(pulse, year))
        for year in range(years + 1)
    ]


def timeline(project: Project, scenario: str, years: int) -> Timeline:
    table, actions, _ = scenario_steps(project, scenario)
    passing = frozenset(_passing(project))
    periods: list[ProjectPeriod] = []
    known: dict[tuple[int, frozenset[str]], int] = {}

    def period(year: int, harmless: frozenset[str]) -> int:
        started = [action for action in actions if action.start_year <= year]
        if (key := (len(started), harmless)) not in known:
            calm = len(periods) if passing <= harmless else period(year, harmless | passing)
            values = act(project, table, started)[0]
            drawn = without(project, values, harmless) if harmless else (project, values)
            known[key] = len(periods)
            periods.append(ProjectPeriod(*drawn, passability(project, started), calm, values, year))
        return known[key]

    schedule = tuple(period(year, _resting(project, year)) for year in range(years + 1))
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
