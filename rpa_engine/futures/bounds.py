"""The two bounds that a report gives for a species without density dependence."""

from dataclasses import replace

import numpy as np

from rpa_engine.arguments import Array, Progress, part
from rpa_engine.futures.ensemble import futures
from rpa_engine.futures.given import Conditions, Watersheds
from rpa_engine.futures.run import founding_years

SOON = 30
"""Years within which most arrive at the maximum growth rate. Results do not depend on it."""


def bounds(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> tuple[Array, Array]:
    """On the same draws: the risk with no growth, and the median years at the maximum."""
    slowest, fastest = (conditions._replace(bounce_back=(end, end)) for end in (0.0, 1.0))
    aimless, aiming = (replace(given, targets=given.targets[:, :count]) for count in (0, 1))
    risk = futures(slowest, aimless, progress=part(progress, 0, 0.6)).lost.mean(axis=1)
    return risk, _median_years(fastest, aiming, part(progress, 0.6, 1))


def _median_years(conditions: Conditions, given: Watersheds, progress: Progress) -> Array:
    """A short run settles most watersheds, so only the rest are followed to the horizon."""
    years, unsettled = np.full(len(given), np.inf), np.ones(len(given), dtype=bool)
    short = SOON + founding_years(conditions.profile)
    calm = [given.periods[period].between_pulses for period in given.schedule]
    if short < conditions.horizon and calm[short] == calm[conditions.horizon]:
        brief = conditions._replace(horizon=short, setting=conditions.setting._replace(years=short))
        found = futures(brief, given, progress=part(progress, 0, 0.5))
        years = found.years_to(0.5)[0]
        unsettled = (years > SOON) & (found.room_for_objective.mean(axis=1) >= 0.5)
    if unsettled.any():
        rows = np.arange(len(given)) if given.links else np.flatnonzero(unsettled)
        found = futures(conditions, given.rows(rows), progress=part(progress, 0.5, 1))
        years[rows] = found.years_to(0.5)[0]
    return years
