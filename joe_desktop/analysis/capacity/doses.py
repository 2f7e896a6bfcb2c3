"""Doses as arrays, and how a stressor's parts combine."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints, locked
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Dose, Project, Stressor, Watershed
from joe_desktop.model.stressor import Distribution, Doses


class DoseArrays(NamedTuple):
    """A stressor's or a part's doses. A missing mean is NaN, and an open limit is infinite."""

    mean: Floats
    sd: Floats
    low: Floats
    high: Floats
    lognormal: Flags

    def at(self, rows: Ints | Flags | slice) -> "DoseArrays":
        return DoseArrays._make(column[rows] for column in self)


DoseTable = Mapping[str, DoseArrays]
"""By the id of whatever holds doses: a part, or a stressor that has no parts."""


_ON_LOG_SCALE: dict[Distribution, bool] = {"normal": False, "lognormal": True}
"""A kind that is added to the model fails here until it is given a way to be drawn."""


def _to_arrays(doses: Doses, watersheds: tuple[Watershed, ...]) -> DoseArrays:
    rows = [
        (np.nan, 0, None, None, False)
        if dose is None
        else (dose.mean, dose.sd, dose.low, dose.high, _ON_LOG_SCALE[dose.distribution])
        for dose in (doses.get(watershed.id) for watershed in watersheds)
    ]
    mean, sd, low, high, lognormal = np.array(rows, dtype=float).reshape(-1, 5).T.copy()
    low[np.isnan(low)], high[np.isnan(high)] = -np.inf, np.inf
    return DoseArrays(*map(locked, (mean, sd, low, high, lognormal > 0)))


_arrays = Reused(_to_arrays, batches=6)
positions = Reused(lambda watersheds: {w.id: index for index, w in enumerate(watersheds)})
"""The index of each watershed id, given `project.watersheds`."""


def as_arrays(tables: Iterable[Doses], watersheds: tuple[Watershed, ...]) -> list[DoseArrays]:
    return _arrays.each((doses, watersheds) for doses in tables)


def baseline_table(project: Project) -> dict[str, DoseArrays]:
    sources = [source for stressor in project.stressors for source in stressor.sources]
    values = as_arrays((source.doses for source in sources), project.watersheds)
    return {source.id: each for source, each in zip(sources, values, strict=True)}


def as_doses(values: DoseArrays, watersheds: Sequence[Watershed], old: Doses) -> Doses:
    """Back to the project's form, keeping the comments of `old`."""
    doses = dict(old)
    for watershed, mean, sd, low, high, lognormal in zip(
        watersheds, *(column.tolist() for column in values), strict=True
    ):
        if mean == mean:
            said = old.get(watershed.id) or Dose(mean)
            doses[watershed.id] = Dose(
                mean,
                sd,
                "lognormal" if lognormal else "normal",
                None if low == -np.inf else low,
                None if high == np.inf else high,
                said.comment,
                said.comment_sharing,
            )
    return doses


def select(chosen: Flags, new: DoseArrays, old: DoseArrays) -> DoseArrays:
    return DoseArrays(*(np.where(chosen, a, b) for a, b in zip(new, old, strict=True)))


def combine(stressor: Stressor, parts: Sequence[Floats]) -> Floats:
    """Mortalities as 1 - prod(1 - m), others by adding. Missing parts are left out."""
    if not stressor.parts:
        return parts[0]
    mortality = stressor.combine == "mortality"
    total, missing = np.array(1.0 if mortality else 0.0), np.array(True)
    # A part may be a row of draws beside others that are single values. A row is missing whole.
    for part in parts:
        absent = np.isnan(part[:, :1] if part.ndim > 1 else part)
        known = np.where(absent, 0, part) if absent.any() else part
        if known.any() or not total.ndim:
            total = total * (1 - np.clip(known, 0, 1)) if mortality else total + known
        missing = missing & absent
    total = 1 - total if mortality else total
    return np.where(missing, np.nan, total) if missing.any() else total


def rows_of(table: DoseTable, rows: Ints | slice) -> dict[str, DoseArrays]:
    return {key: each.at(rows) for key, each in table.items()}


def total_dose(stressor: Stressor, table: DoseTable) -> Floats:
    return combine(stressor, [table[source.id].mean for source in stressor.sources])
