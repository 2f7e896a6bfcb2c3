"""Adults now: the one answer that Status, the projections and the exports all use."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints, locked, ratio
from joe_desktop.analysis.capacity.fsa import NO_SCORE, score
from joe_desktop.analysis.learning.surveys import (
    OLD_AFTER_YEARS,
    all_series,
    recent_means,
    reference_catch_rates,
    workshop_year,
)
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Project, Settings, Watershed

Source = Literal["judged_none", "surveys", "count", "density", "judged", "assumed", ""]
"""In order of precedence; empty where there is no figure."""


@dataclass(frozen=True)
class AdultsNow:
    """By watershed. What is unknown is NaN."""

    adults: Floats
    low: Floats
    high: Floats
    """The band of a judged score, whose middle is `adults`. Otherwise both equal `adults`."""
    share: Floats
    """Of the reference. It can be above 1, and can be known where `adults` is not."""
    score: Ints
    """NO_SCORE where nothing was measured or judged: an assumption earns no score."""
    source: tuple[Source, ...]
    disputed: Flags
    """Its sources disagree by a whole FSA score, or about whether there are adults at all."""


def column(project: Project, field: str) -> Floats:
    return np.array([getattr(watershed, field) for watershed in project.watersheds], dtype=float)


def first_known(*choices: Floats) -> Floats:
    found = choices[0]
    for other in choices[1:]:
        found = np.where(np.isnan(found), other, found)
    return found


def reference_density(project: Project) -> Floats:
    """A watershed's own reference if it has one, or else the species'."""
    own = ratio(column(project, "reference_adults"), column(project, "habitat_ha"))
    return np.where(np.isnan(own), project.settings.status.reference_adults_per_ha or np.nan, own)


def reference_adults(project: Project) -> Floats:
    density = project.settings.status.reference_adults_per_ha or np.nan
    with np.errstate(over="ignore"):
        by_area = column(project, "habitat_ha") * density
    return first_known(column(project, "reference_adults"), by_area)


def surveyed(project: Project) -> AdultsNow:
    """From surveys, counts, densities and judged scores alone, with nothing assumed."""
    return _kept(project.watersheds, project.settings)


def with_assumed(project: Project, capacity: Floats) -> AdultsNow:
    """Where nothing gives a number of adults, they fill this share of the reference."""
    known = surveyed(project)
    reference = reference_adults(project)
    assumed = np.isnan(known.share) & np.isnan(known.adults) & ~np.isnan(capacity)
    assumed &= column(project, "counts_withheld") == 0
    with np.errstate(invalid="ignore"):
        filled = capacity * reference
    adults, low, high = (
        np.where(assumed, filled, each) for each in (known.adults, known.low, known.high)
    )
    source = tuple("assumed" if a else s for a, s in zip(assumed, known.source, strict=True))
    share = np.where(assumed, capacity, known.share)
    return AdultsNow(adults, low, high, share, known.score, source, known.disputed)


def disputes(project: Project) -> Notices:
    """Where adults now are in doubt: their sources disagree, or their surveys are old."""
    now, year = surveyed(project), workshop_year(project) or 0
    old = [
        source == "surveys" and series is not None and year - series.last_year > OLD_AFTER_YEARS
        for source, series in zip(now.source, all_series(project), strict=True)
    ]
    places = {"adults_disputed": now.disputed, "surveys_old": np.array(old, dtype=bool)}
    return tuple(
        Notice(code, watersheds=ids_where(project, where))
        for code, where in places.items()
        if where.any()
    )


def _recent(project: Project, area: Floats, reference: Floats) -> tuple[Floats, Floats, Floats]:
    """The surveys' recent mean as adults, as a density and as a share of the reference."""
    count, density = recent_means(project, "adults"), recent_means(project, "adults_per_ha")
    share = first_known(
        _share(count, reference),
        _share(density, reference_density(project)),
        # A catch rate says nothing of adults until it has a reference, even where it is 0.
        ratio(recent_means(project, "catch_rate"), reference_catch_rates(project)),
    )
    adults = np.where(share == 0, 0, first_known(count, density * area, share * reference))
    return adults, first_known(density, _share(count, area)), share


def _survey(watersheds: tuple[Watershed, ...], settings: Settings) -> AdultsNow:
    project = Project(watersheds=watersheds, settings=settings)
    reference, area = reference_adults(project), column(project, "habitat_ha")
    area = np.where(area > 0, area, np.nan)
    count, density = column(project, "current_adults"), column(project, "adults_per_ha")
    judged = np.array([w.adult.score for w in watersheds], dtype=float)

    count_share = _share(count, reference)
    density_share = _share(density, reference_density(project))
    from_density = np.where(density == 0, 0, first_known(density * area, density_share * reference))
    band, band_share = _band(project, judged, area, reference)

    recent, recent_density, recent_share = _recent(project, area, reference)
    # Surveys that give only a share do not displace a typed number of adults.
    gives_way = np.isnan(recent) & ~np.isnan(first_known(count, from_density))

    none = np.where(judged == 0, 0.0, np.nan)
    sources: tuple[Source, ...] = ("judged_none", "surveys", "count", "density", "judged", "")
    unknown = np.full(len(watersheds), np.nan)
    adults = np.array([none, recent, count, from_density, band.mean(axis=0), unknown])
    shares = np.array([none, recent_share, count_share, density_share, band_share, unknown])
    exists = ~np.isnan(adults) | ~np.isnan(shares)
    exists[sources.index("surveys")] &= ~gives_way
    exists[-1] = True
    first = exists.argmax(axis=0), np.arange(len(watersheds))
    low, high = np.where(first[0] == sources.index("judged"), band, adults[first])

    scores = np.array(
        [
            _scored(settings, recent_density, recent_share),
            _scored(settings, _share(count, area), count_share),
            _scored(settings, density, density_share),
            judged,
        ]
    )
    by_surveys, by_count, by_density, _ = scores
    # A count that cannot be scored still says that there are adults.
    fallback = first_known(by_count, np.where((count > 0) & (by_density == 0), np.nan, by_density))
    # A typed count that surveys have replaced is not what the score should describe.
    measured = np.where(exists[sources.index("surveys")], by_surveys, fallback)
    best = first_known(none, measured, np.where(gives_way, by_surveys, np.nan), judged)
    disputed = np.fmax.reduce(scores) - np.fmin.reduce(scores) >= 1
    disputed |= ((recent > 0) | (count > 0) | (density > 0)) & (scores == 0).any(axis=0)
    return AdultsNow(
        adults=locked(adults[first]),
        low=locked(low),
        high=locked(high),
        share=locked(shares[first]),
        score=locked(np.where(np.isnan(best), NO_SCORE, best).astype(int)),
        source=tuple(sources[index] for index in first[0]),
        disputed=locked(disputed),
    )


def _share(part: Floats, whole: Floats) -> Floats:
    """None found is 0 whatever the whole, and some found is never 0."""
    return np.where(part == 0, 0, np.maximum(ratio(part, whole), 5e-324))


def _scored(settings: Settings, density: Floats, share: Floats) -> Floats:
    """Density against its thresholds if there are any, or else against the reference."""
    scores = score(share, settings.thresholds)
    if limits := settings.status.adult_thresholds:
        scores = np.where(np.isnan(density), scores, score(density, limits))
    return np.where(scores == NO_SCORE, np.nan, scores)


def _band(
    project: Project, judged: Floats, area: Floats, reference: Floats
) -> tuple[Floats, Floats]:
    """The fewest and most adults that earn each judged score, and their middle as a share.

    The top score has no upper limit, so its band ends at the reference.
    """
    places = np.nan_to_num(judged).astype(int) + np.array([[0], [1]])
    blank = np.where(judged > 0, 1, np.nan)
    shares = np.array((0, 0, *project.settings.thresholds, 1))[places] * blank
    adults, middle = shares * reference, shares.mean(axis=0)
    if limits := project.settings.status.adult_thresholds:
        by_area = np.array((0, 0, *limits, limits[-1]))[places] * blank * area
        by_area[1] = np.where(judged == 5, np.fmax(by_area[1], reference), by_area[1])
        adults = np.where(np.isnan(area), adults, by_area)
        middle = np.where(np.isnan(area), middle, ratio(adults.mean(axis=0), reference))
    return adults, middle


_kept = Reused(np.errstate(over="ignore", invalid="ignore")(_survey))
