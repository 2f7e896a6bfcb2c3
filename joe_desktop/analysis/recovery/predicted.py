"""Predicted adults, as a share of the reference: what the curves alone expect."""

import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.doses import DoseTable
from joe_desktop.analysis.capacity.removal import without
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.recovery.rates import effects, fitted_to_species
from joe_desktop.analysis.recovery.timeline import pulsed
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import Project


def is_plain(project: Project) -> bool:
    """Whether the predicted share is simply system capacity."""
    project, _ = fitted_to_species(project)
    return project.profile is None or not (vital_stressors(project) or pulsed(project))


def predicted_share(project: Project, table: DoseTable, year: int | None = None) -> Floats:
    """For each row of the table, which may hold a watershed many times over."""
    project, _ = fitted_to_species(project)
    count = next((len(each.mean) for each in table.values()), len(project.watersheds))
    if project.profile is None or is_plain(project):
        return draws_of(project, table, count, 0)[:, 0]
    found = effects(*without(project, table, pulsed(project)), np.arange(count))
    return (found.capacity * rpa_engine.equilibrium(project.profile, found.multipliers))[:, 0]


def unsustainable(project: Project, table: DoseTable) -> Flags:
    return np.zeros(len(project.watersheds), dtype=bool)
