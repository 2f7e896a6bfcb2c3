"""Dynamic Joe: logistic growth towards each year's capacity (MacPherson et al. 2019)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from joe_desktop.analysis.actions.scenarios import act, scenario_steps
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.removal import capacity_without
from joe_desktop.analysis.capacity.status import extirpated, observed_share, reference_adults
from joe_desktop.analysis.notices import Notices
from joe_desktop.model import BASELINE, Project, Pulse


@dataclass(frozen=True)
class Dynamic:
    years: Ints
    """From 0, which is now."""
    capacity: Floats
    """[year, watershed]. A year's capacity shapes the next year's population."""
    population: Floats
    """[year, watershed], as a share of the reference."""
    assumed: Flags
    """No measurement gives the starting population, so it starts at the baseline's capacity."""
    warnings: Notices


def acts_in(pulse: Pulse | None, year: int) -> bool:
    """`every` n means years n, 2n and so on. A stressor with no years given acts in all."""
    if pulse is None or not (pulse.every or pulse.years):
        return True
    return year in pulse.years or bool(pulse.every and year and year % pulse.every == 0)


def next_year(population: Floats, capacity: Floats, growth_rate: float) -> Floats:
    """Z' = K Z / (Z + exp(-r) (K - Z))."""
    divisor = population + np.exp(-growth_rate) * (capacity - population)
    return capacity * population / np.where(divisor == 0, 1, divisor)


def dynamic_joe(project: Project, scenario: str = BASELINE) -> Dynamic:
    table, actions, warnings = scenario_steps(project, scenario)
    settings = project.settings.dynamic

    @cache
    def capacity_with(started_by: int, resting: frozenset[str]) -> Floats:
        started = [action for action in actions if action.start_year <= started_by]
        return capacity_without(project, act(project, table, started)[0], resting)

    def capacity_in(year: int) -> Floats:
        latest = max((a.start_year for a in actions if a.start_year <= year), default=-1)
        resting = frozenset(s.id for s in project.stressors if not acts_in(s.pulse, year))
        return capacity_with(latest, resting)

    capacity = np.array([capacity_in(year) for year in range(settings.years + 1)])
    population = np.empty_like(capacity)
    population[0], assumed = _start(project)
    for year in range(settings.years):
        population[year + 1] = next_year(population[year], capacity[year], settings.growth_rate)
    warnings += act(project, table, actions)[1]
    return Dynamic(np.arange(settings.years + 1), capacity, population, assumed, warnings)


def _start(project: Project) -> tuple[Floats, Flags]:
    """As measured. An extirpated watershed starts from whatever is stocked."""
    stocked = np.array([w.stocked_adults for w in project.watersheds], dtype=float)
    released, observed = ratio(stocked, reference_adults(project)), observed_share(project)
    # Where fish are judged to be there, a survey that found none gives no starting point.
    known = np.where(observed == 0, np.nan, observed)
    known = np.where(extirpated(project), np.nan_to_num(released), known)
    pulsed = [s.id for s in project.stressors if s.pulse and (s.pulse.every or s.pulse.years)]
    between_pulses = capacity_without(project, baseline_table(project), pulsed)
    return np.where(np.isnan(known), between_pulses, known), np.isnan(known)
