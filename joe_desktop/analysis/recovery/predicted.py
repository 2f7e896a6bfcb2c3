"""Predicted adults, as a share of the reference: what the curves alone expect.

Most stressors lower K, and then that share is system capacity. A stressor on a vital rate, or a
pulse that keeps coming back, takes a share of K that depends on how the species lives.
"""

from functools import cached_property

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, ratio
from joe_desktop.analysis.capacity.doses import DoseTable
from joe_desktop.analysis.capacity.removal import without
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.recovery.rates import Effects, effects, fitted_to_species
from joe_desktop.analysis.recovery.timeline import between_pulses, pulsed, recurring
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import Project
from rpa_engine.futures import headroom
from rpa_engine.futures.inputs import Conditions

WIPED_OUT = 1e-6
"""Pulses that leave less than this share leave nothing."""


def is_plain(project: Project) -> bool:
    """Whether the predicted share is simply system capacity."""
    project, _ = fitted_to_species(project)
    return project.profile is None or not (vital_stressors(project) or pulsed(project))


def predicted_share(project: Project, table: DoseTable, year: int | None = None) -> Floats:
    """For each row of the table, which may hold a watershed many times over.

    `year` says which lasting pulses count; by default it is the horizon.
    """
    if is_plain(project):
        return draws_of(project, table, _rows_in(project, table), 0)[:, 0]
    return Stresses(fitted_to_species(project)[0], table, year).share


def unsustainable(project: Project, table: DoseTable) -> Flags:
    """Where today's vital rates cannot sustain a population, however much space it has."""
    if is_plain(project):
        return np.zeros(len(project.watersheds), dtype=bool)
    found = Stresses(fitted_to_species(project)[0], table, 0)
    on_rates = {k: v for k, v in found.calm.multipliers.items() if not k.startswith("capacity:")}
    return np.broadcast_to(steady_share(project, on_rates) == 0, found.calm.capacity.shape)[:, 0]


def steady_share(project: Project, multipliers: dict[str, Floats]) -> Floats:
    """The share of K that lasting stressors on vital rates leave."""
    return headroom.steady_share(_measuring(project), multipliers)


def _measuring(project: Project) -> Conditions:
    assert project.profile is not None
    chosen = project.settings.recovery
    return headroom.measuring(project.profile, chosen.catastrophe, chosen.bounce_back)


def _rows_in(project: Project, table: DoseTable) -> int:
    return next((len(each.mean) for each in table.values()), len(project.watersheds))


class Stresses:
    """What one table of values does to a species, at the best estimate, by row.

    The project must have been fitted to its species.
    """

    def __init__(self, project: Project, table: DoseTable, year: int | None) -> None:
        self._project, self._table = project, table
        year = project.settings.recovery.years if year is None else year
        self._resting = between_pulses(project, year)
        self.calm = self._effects(self._resting)

    @property
    def share(self) -> Floats:
        """Predicted adults, as a share of the reference."""
        return np.asarray(self.calm.capacity[:, 0] * self.retained)

    @cached_property
    def retained(self) -> Floats:
        """The share of K that vital rates and recurring pulses leave."""
        if not any(self._cycle):
            return self._steady
        through_pulses = ratio(self._middle(self._cycle), self._middle([frozenset()]))
        return self._steady * np.where(through_pulses < WIPED_OUT, 0, np.fmin(through_pulses, 1))

    @property
    def plain_headroom(self) -> float:
        """K over the level, with no stressor on a rate and no pulse."""
        return headroom.headroom(_measuring(self._project), self._project.settings.recovery.doubt)

    @cached_property
    def capacity_per_adult(self) -> Floats:
        """The K that holds the middle projection at a level of one adult."""
        plain = self.plain_headroom
        if not (self.calm.multipliers or any(self._cycle)):
            return np.full(len(self._steady), plain)
        lasting = self.retained > 0
        least = np.where(lasting, self.retained * plain / headroom.MOST_HEADROOM, 1)
        return np.asarray(
            plain / np.where(lasting, np.maximum(self._middle(self._cycle), least), 1)
        )

    @cached_property
    def _steady(self) -> Floats:
        share = steady_share(self._project, self.calm.multipliers)
        return np.broadcast_to(share, self.calm.capacity.shape)[:, 0]

    @cached_property
    def _cycle(self) -> list[frozenset[str]]:
        return recurring(self._project, headroom.YEARS)

    def _effects(self, resting: frozenset[str]) -> Effects:
        rows = np.arange(_rows_in(self._project, self._table))
        return effects(*without(self._project, self._table, resting), rows)

    def _middle(self, cycle: list[frozenset[str]]) -> Floats:
        """The middle projection through these years' pulses, over that of an unstressed one."""
        distinct = list(dict.fromkeys([frozenset[str](), *cycle]))
        years = [self._effects(self._resting - acting) for acting in distinct]
        return headroom.share_under_stress(
            _measuring(self._project),
            [(pulse_depth(each, self.calm), each.multipliers) for each in years],
            [distinct.index(acting) for acting in cycle],
        )


def pulse_depth(pulse: Effects, calm: Effects) -> Floats:
    """The share of K that is left in a pulse's year."""
    return np.nan_to_num(ratio(pulse.capacity, calm.capacity), nan=1)
