"""Whether a watershed's surveys show a fall or a rise."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.learning.surveys import Series, all_series, yearly
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project, Surveys, Watershed
from joe_desktop.model.base import MAX_WATERSHEDS
from rpa_engine.matrices.trend import fit_trend, without_zeros

USUAL_SPAN = 25
FEWEST_YEARS = 5
SHOWN_AT = 0.9
"""Surveys show a fall or a rise when the interval of this confidence leaves out 1."""

Finding = Literal["fall", "rise", "unclear", "too_few", "no_fish"]


@dataclass(frozen=True)
class Trend:
    finding: Finding
    span: tuple[int, int]
    """The first and last year that may count: the room's choice, or else the last 25."""
    years: tuple[int, ...]
    """The surveyed years within the span."""
    zero_years: tuple[int, ...] = ()
    """Those among them that found no fish, and count as half of the smallest positive value."""
    growth: float = np.nan
    """A year's multiplier, so 1 is steady. NaN if the finding is `too_few` or `no_fish`."""
    low: float = np.nan
    high: float = np.nan
    """The 95 % interval."""
    middle: float = np.nan
    """The geometric mean of the values. The line passes through it in the mean year."""
    judged: tuple[float, float] = (np.nan, np.nan)
    """The narrower interval that the finding goes by."""

    @property
    def only_just(self) -> bool:
        """A fall or a rise is shown, although the wider 95 % interval holds 1."""
        return self.finding in ("fall", "rise") and self.low <= 1 <= self.high

    def line(self, years: Floats) -> Floats:
        return np.asarray(self.middle * self.growth ** (years - np.mean(self.years)))


def trend_of(watershed: Watershed) -> Trend | None:
    """None where there are no surveys."""
    surveys = watershed.surveys
    return _trend(surveys, yearly(surveys)) if surveys else None


def trends(project: Project, progress: Progress = None) -> tuple[Trend | None, ...]:
    """By watershed. Each series is fitted once, so asking again costs next to nothing."""
    found: list[Trend | None] = []
    for watershed, series in zip(project.watersheds, all_series(project), strict=True):
        if progress and len(found) % 100 == 0:
            progress(len(found) / len(project.watersheds))
        found.append(_trend(watershed.surveys, series) if watershed.surveys and series else None)
    return tuple(found)


def shows_fall(watershed: Watershed) -> bool:
    trend = trend_of(watershed)
    return trend is not None and trend.finding == "fall"


def _trend(surveys: Surveys, series: Series) -> Trend:
    usual = int(series.years[series.years > series.last_year - USUAL_SPAN][0]), series.last_year
    return _fitted(series.years.tobytes(), series.values.tobytes(), surveys.trend_years or usual)


@lru_cache(maxsize=MAX_WATERSHEDS)
def _fitted(year_bytes: bytes, value_bytes: bytes, span: tuple[int, int]) -> Trend:
    """The arrays come as bytes, so that they can be the key of the cache."""
    every_year, values = np.frombuffer(year_bytes, dtype=int), np.frombuffer(value_bytes)
    within = (every_year >= span[0]) & (every_year <= span[1])
    years = tuple(every_year[within].tolist())
    if len(years) < FEWEST_YEARS:
        return Trend("too_few", span, years)
    if not values[within].any():
        return Trend("no_fish", span, years)
    counts = without_zeros(values)[within]
    fit = fit_trend(counts, years)
    shown = fit.growth(SHOWN_AT)
    finding: Finding = "fall" if shown.high < 1 else "rise" if shown.low > 1 else "unclear"
    zeros = tuple(every_year[within & (values == 0)].tolist())
    middle = float(np.exp(np.log(counts).mean()))
    return Trend(finding, span, years, zeros, *fit.growth(), middle, (shown.low, shown.high))
