"""The two bounds that a report gives for a species without density dependence."""

from dataclasses import replace

import numpy as np

from rpa_engine.arguments import Array, Progress, part
from rpa_engine.futures.ensemble import futures
from rpa_engine.futures.founders import founding_years
from rpa_engine.futures.inputs import Conditions, Watersheds

SOON = 30
"""Years within which most arrive at the maximum growth rate. Results do not depend on it."""


def bounds(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> tuple[Array, Array]:
    """On the same draws: the risk with no growth, and the median years at the maximum."""
    slowest, fastest = (conditions._replace(bounce_back=(end, end)) for end in (0.0, 1.0))
    without_growth = risk(slowest, given, part(progress, 0, 0.6))
    aiming = replace(given, targets=given.targets[:, :1])
    return without_growth, _median_years(fastest, aiming, part(progress, 0.6, 1))


def risk(conditions: Conditions, given: Watersheds, progress: Progress = None) -> Array:
    """Each watershed's chance of being lost by the horizon, and nothing else, which is quicker."""
    aimless = replace(given, targets=given.targets[:, :0])
    return np.asarray(futures(conditions, aimless, progress=progress).lost.mean(axis=1))


def _median_years(conditions: Conditions, given: Watersheds, progress: Progress) -> Array:
    """A short run settles most watersheds, so only the rest are followed to the horizon."""
    years, unsettled = np.full(len(given), np.inf), np.ones(len(given), dtype=bool)
    short = SOON + founding_years(conditions.profile)
    if short < conditions.horizon and _same_level(given, short, conditions.horizon):
        brief = conditions._replace(horizon=short, setting=conditions.setting._replace(years=short))
        found = futures(
            brief,
            replace(given, schedule=given.schedule[: short + 1]),
            progress=part(progress, 0, 0.5),
        )
        years = found.years_to(0.5)[0]
        unsettled = (years > SOON) & (found.level_meets_objective.mean(axis=1) >= 0.5)
    if unsettled.any():
        rows = np.arange(len(given)) if given.links else np.flatnonzero(unsettled)
        found = futures(conditions, given.rows(rows), progress=part(progress, 0.5, 1))
        years[rows] = found.years_to(0.5)[0]
    return years


def _same_level(given: Watersheds, year: int, later: int) -> bool:
    same_period = given.between_pulses(year) == given.between_pulses(later)
    return same_period and np.array_equal(given.trend[:, year], given.trend[:, later])
