"""Doses as arrays, and how a stressor's parts combine."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, locked
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Dose, Project, Stressor, Watershed
from joe_desktop.model.stressor import Doses


class Values(NamedTuple):
    """A stressor's or a part's doses. A missing mean is NaN, and an open limit is infinite."""

    mean: Floats
    sd: Floats
    low: Floats
    high: Floats
    lognormal: Flags


Table = Mapping[str, Values]
"""By the id of whatever holds doses: a part, or a stressor that has no parts."""


def _to_arrays(doses: Doses, watersheds: tuple[Watershed, ...]) -> Values:
    rows = [
        (np.nan, 0, None, None, False)
        if dose is None
        else (dose.mean, dose.sd, dose.low, dose.high, dose.distribution == "lognormal")
        for dose in (doses.get(watershed.id) for watershed in watersheds)
    ]
    mean, sd, low, high, lognormal = np.array(rows, dtype=float).reshape(-1, 5).T.copy()
    low[np.isnan(low)], high[np.isnan(high)] = -np.inf, np.inf
    return Values(*map(locked, (mean, sd, low, high, lognormal > 0)))


_arrays = Reused(_to_arrays, batches=6)
positions = Reused(lambda watersheds: {w.id: index for index, w in enumerate(watersheds)})
"""The index of each watershed id, given `project.watersheds`."""


def as_values(tables: Iterable[Doses], watersheds: tuple[Watershed, ...]) -> list[Values]:
    return _arrays.each((doses, watersheds) for doses in tables)


def baseline_table(project: Project) -> dict[str, Values]:
    sources = [source for stressor in project.stressors for source in stressor.sources]
    values = as_values((source.doses for source in sources), project.watersheds)
    return {source.id: each for source, each in zip(sources, values, strict=True)}


def as_doses(values: Values, watersheds: Sequence[Watershed], old: Doses) -> Doses:
    """Back to the project's form, keeping the comments of `old`."""
    doses = dict(old)
    for watershed, mean, sd, low, high, lognormal in zip(
        watersheds, *(column.tolist() for column in values), strict=True
    ):
        if mean == mean:
            doses[watershed.id] = Dose(
                mean,
                sd,
                "lognormal" if lognormal else "normal",
                None if low == -np.inf else low,
                None if high == np.inf else high,
                old[watershed.id].comment if watershed.id in old else "",
            )
    return doses


def select(chosen: Flags, new: Values, old: Values) -> Values:
    return Values(*(np.where(chosen, a, b) for a, b in zip(new, old, strict=True)))


def combine(stressor: Stressor, parts: Sequence[Floats]) -> Floats:
    """Mortalities as 1 - prod(1 - m), others by adding. Missing parts are left out."""
    if not stressor.parts:
        return parts[0]
    stacked = np.array(parts)
    if stressor.combine == "mortality":
        total = 1 - np.nanprod(1 - np.clip(stacked, 0, 1), axis=0)
    else:
        total = np.nansum(stacked, axis=0)
    return np.where(np.isnan(stacked).all(axis=0), np.nan, total)


def total_dose(stressor: Stressor, table: Table) -> Floats:
    return combine(stressor, [table[source.id].mean for source in stressor.sources])
