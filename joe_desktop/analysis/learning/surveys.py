"""A watershed's survey records as one value a year, and what its latest years say."""

import re
from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints, locked
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Project, Surveys, Watershed
from rpa_engine.matrices.trend import without_zeros

RECENT_YEARS = 5
OLD_AFTER_YEARS = 10


@dataclass(frozen=True, eq=False)
class Series:
    """One watershed's surveys, in their own unit. It has at least one year."""

    years: Ints
    """Those that were surveyed, in order."""
    values: Floats
    """The mean of each year's records."""
    sites: Ints
    """How many records each year has."""

    @property
    def first_year(self) -> int:
        return int(self.years[0])

    @property
    def last_year(self) -> int:
        return int(self.years[-1])

    @property
    def logs(self) -> Floats:
        """A zero counts as half of the smallest positive value. NaN if no fish was ever found."""
        if not self.values.any():
            return np.full(len(self.values), np.nan)
        return np.log(without_zeros(self.values))

    @property
    def zero_years(self) -> tuple[int, ...]:
        return tuple(self.years[self.values == 0].tolist())

    @property
    def recent_years(self) -> tuple[int, int]:
        """The first and last surveyed year among the five that end with the latest survey."""
        return int(self.years[self.years > self.last_year - RECENT_YEARS][0]), self.last_year

    @property
    def recent(self) -> float:
        """The mean of those years' values."""
        values = self.values[self.years > self.last_year - RECENT_YEARS]
        return float((values / len(values)).sum())


def yearly(surveys: Surveys) -> Series:
    years, which, sites = np.unique(
        [record.year for record in surveys.records], return_inverse=True, return_counts=True
    )
    values = np.array([record.value for record in surveys.records], dtype=float)
    # Dividing before adding keeps the largest numbers from overflowing.
    return Series(locked(years), locked(np.bincount(which, values / sites[which])), locked(sites))


def all_series(project: Project) -> tuple[Series | None, ...]:
    """By watershed; None where there are no surveys."""
    return _kept_for_all(project.watersheds)


def recent_means(project: Project, kind: str) -> Floats:
    """By watershed; NaN where it has no surveys of this kind."""
    pairs = zip(project.watersheds, all_series(project), strict=True)
    return np.array(
        [s.recent if s and w.surveys and w.surveys.kind == kind else np.nan for w, s in pairs]
    )


def reference_catch_rates(project: Project) -> Floats:
    """A watershed's own, or else the workshop's; NaN where there is neither."""
    usual = project.settings.status.reference_catch_rate or np.nan
    return np.array([w.reference_catch_rate or usual for w in project.watersheds], dtype=float)


def workshop_year(project: Project) -> int | None:
    """The year in the workshop's date, or else that of its newest survey. No clock is read."""
    if written := re.search(r"(?<!\d)(19|2\d)\d\d(?!\d)", project.workshop.date):
        return int(written[0])
    return max((series.last_year for series in all_series(project) if series), default=None)


def _all_series(watersheds: tuple[Watershed, ...]) -> tuple[Series | None, ...]:
    found = iter(_kept.each((w.surveys,) for w in watersheds if w.surveys))
    return tuple(next(found) if w.surveys else None for w in watersheds)


_kept = Reused(yearly)
_kept_for_all = Reused(_all_series)
