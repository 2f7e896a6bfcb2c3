"""Over time: the species' projection, or with none, Dynamic Joe (MacPherson et al. 2019)."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.adults import reference_adults
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.removal import capacity_without
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.outlook import Study
from joe_desktop.analysis.recovery.projection import most_fans
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.analysis.recovery.timeline import pulsed, timeline
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import BASELINE, Project, replace
from joe_desktop.model.edits import with_settings


@dataclass(frozen=True)
class Dynamic:
    years: Ints
    """From 0, which is now."""
    capacity: Floats
    """[year, watershed]. A year's capacity shapes the next year's population."""
    population: Floats
    """[year, watershed], as a share of the reference; NaN where data are lacking."""
    assumed: Flags
    """Nothing gives the starting population, so it is assumed from the baseline's capacity."""
    warnings: Notices
    projected: bool = False
    """The population is the middle of the species' projection, and not logistic growth."""


def next_year(population: Floats, capacity: Floats, growth_rate: float) -> Floats:
    """Z' = K Z / (Z + exp(-r) (K - Z))."""
    divisor = population + np.exp(-growth_rate) * (capacity - population)
    return capacity * population / np.where(divisor == 0, 1, divisor)


def dynamic_joe(project: Project, scenario: str = BASELINE, progress: Progress = None) -> Dynamic:
    """Logistic only where there is no species, or no watershed has the data to project it."""
    today, warnings = levels(project), scenario_table(project, scenario)[1]
    now = today.now
    assumed = np.array([source == "assumed" for source in now.source], dtype=bool)
    study = Study(project, scenario, progress) if project.profile else None
    if study and study.populations.ready.any():
        capacity, population = _projected(study, progress)
        return Dynamic(np.arange(len(capacity)), capacity, population, assumed, warnings, True)

    settings, count = project.settings.dynamic, len(project.watersheds)
    periods, schedule = timeline(project, scenario, settings.years)
    each = np.array([draws_of(p.project, p.table, count, 0)[:, 0] for p in periods])
    capacity = each[list(schedule)]
    released = ratio(releases(project, scenario).adults, reference_adults(project))
    population = np.empty_like(capacity)
    population[0] = np.where(now.share == 0, np.nan_to_num(released), now.share)
    # A count is no starting point until there is a reference to make it a share.
    assumed |= np.isnan(now.share) & ~np.isnan(now.adults)
    calm = capacity_without(project, baseline_table(project), pulsed(project))
    population[0, assumed] = calm[assumed] * today.usual_share
    for year in range(settings.years):
        population[year + 1] = next_year(population[year], capacity[year], settings.growth_rate)
    return Dynamic(np.arange(settings.years + 1), capacity, population, assumed, warnings)


def _projected(study: Study, progress: Progress) -> tuple[Floats, Floats]:
    project, chosen = study.project, study.project.settings.recovery
    capacity = study.populations.capacity_by_year()
    largest = int(np.bincount(study.rivers.outlet).max())
    if largest > max(most_fans(chosen.replicates, chosen.years), 1):
        # The years of a very large river fit in memory only for fewer replicates.
        fewer = replace(chosen, replicates=max(most_fans(largest, chosen.years), 10))
        study = Study(with_settings(project, recovery=fewer), study.scenario, progress)
    adults = np.full(capacity.shape, np.nan)
    for w, fan in study.fans(range(len(project.watersheds))).items():
        adults[:, w] = fan.p50
    return capacity, ratio(adults, study.populations.reference)
