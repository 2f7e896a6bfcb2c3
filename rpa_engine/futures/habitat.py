"""What each year's period and decline mean for the fish of one block of replicates."""

from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.inputs import Period, Watersheds, in_block
from rpa_engine.futures.population import StageModel
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.equilibria import bottleneck

_LEAST_LEFT = np.float32(1e-12)
"""Of K. With less, crowding would overflow single precision."""


class Habitat(NamedTuple):
    pressure: dynamics.Pressure
    """What crowding and stressors do to each stage."""
    ceiling: Array | None
    """The most adults that it can hold; None with density dependence."""

    def shrunk(self, left: Array) -> "Habitat":
        """With only that share of its K."""
        crowding = {who: each / left for who, each in self.pressure.crowding.items()}
        ceiling = None if self.ceiling is None else self.ceiling * left
        return Habitat(self.pressure._replace(crowding=crowding), ceiling)


class Habitats:
    """Each period's is worked out once. A decline then shrinks it."""

    def __init__(self, model: StageModel, given: Watersheds) -> None:
        self._model, self._given = model, given
        self._known: dict[int, Habitat] = {}
        self._declining = (given.trend != 1).any(axis=0)

    def in_year(self, year: int) -> Habitat:
        """What the fish that are counted in that year have lived through."""
        period = self._given.schedule[max(year - 1, 0)]
        if period not in self._known:
            self._known[period] = self._habitat(self._given.periods[period])
        habitat = self._known[period]
        if not self._declining[year]:
            return habitat
        return habitat.shrunk(np.maximum(self._given.trend[:, year, None], _LEAST_LEFT))

    def _habitat(self, period: Period) -> Habitat:
        model, block = self._model, self._model.block
        capacity = in_block(period.capacity, block).astype(np.float32)
        multipliers = {
            key: in_block(each, block).astype(np.float32)
            for key, each in period.multipliers.items()
        }
        pressure = dynamics.pressure(model.profile, multipliers, capacity)
        if model.profile.density_dependent:
            return Habitat(pressure, None)
        return Habitat(pressure, np.maximum(capacity * bottleneck(multipliers), np.float32(1e-20)))
