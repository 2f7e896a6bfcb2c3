"""What each year's period and decline mean for the fish of one block of replicates."""

from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.inputs import Period, Watersheds, in_block
from rpa_engine.futures.population import StageModel
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.equilibria import bottleneck


class Habitat(NamedTuple):
    pressure: dynamics.Pressure
    """What crowding and stressors do to each stage."""
    ceiling: Array | None
    """The most adults that it can hold; None with density dependence."""


class Habitats:
    """Each is worked out once, and again only while a decline goes on."""

    def __init__(self, model: StageModel, given: Watersheds) -> None:
        self._model, self._given = model, given
        self._known: dict[int, tuple[bytes, Habitat]] = {}

    def in_year(self, year: int) -> Habitat:
        """What the fish that are counted in that year have lived through."""
        period, left = self._given.schedule[max(year - 1, 0)], self._given.trend[:, year, None]
        if period not in self._known or self._known[period][0] != left.tobytes():
            self._known[period] = left.tobytes(), self._habitat(self._given.periods[period], left)
        return self._known[period][1]

    def _habitat(self, period: Period, left: Array) -> Habitat:
        model, block = self._model, self._model.block
        capacity = in_block(period.capacity, block).astype(np.float32) * left
        multipliers = {
            key: in_block(each, block).astype(np.float32)
            for key, each in period.multipliers.items()
        }
        pressure = dynamics.pressure(model.profile, multipliers, capacity)
        if model.profile.density_dependent:
            return Habitat(pressure, None)
        return Habitat(pressure, np.maximum(capacity * bottleneck(multipliers), np.float32(1e-20)))
