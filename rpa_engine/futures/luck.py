"""How kind the years are to each replicate of a watershed, whatever its size."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rpa_engine.arguments import Array, Progress
from rpa_engine.futures.ensemble import outcomes
from rpa_engine.futures.inputs import Conditions, Period, Watersheds

_NOTHING = 1e-12


def unit_populations(
    names: Sequence[str], starts: Array, headroom: float, trend: Array
) -> Watersheds:
    """Each has a level of one adult, and feels nothing but its years and its trend."""
    (count, years), one = trend.shape, np.ones((len(names), 1))
    period = Period(one, one * headroom, {}, np.ones(count), 0)
    plain = Watersheds.plain(starts, np.empty((count, 0)), [period], [0] * years)
    return replace(plain, names=names, trend=trend)


def lowest_and_last(conditions: Conditions, given: Watersheds, progress: Progress = None) -> Array:
    """``[watershed, 2, replicate]``: the fewest adults, and those on the horizon. None is lost."""
    found = np.empty((len(given), 2, conditions.replicates), dtype=np.float32)
    for rows, block, run in outcomes(conditions._replace(threshold=_NOTHING), given, progress):
        path = run.path[: conditions.horizon + 1]
        found[rows, 0, block], found[rows, 1, block] = path.min(axis=0), path[-1]
    return found
