"""The two bounds that a report gives for a species without density dependence."""

from dataclasses import replace

import numpy as np

from rpa_engine.arguments import Array, Progress, part
from rpa_engine.futures.ensemble import futures, outcomes
from rpa_engine.futures.founders import founding_years
from rpa_engine.futures.inputs import SLACK, Conditions, Watersheds

SOON = 30
"""Years within which most arrive at the maximum growth rate. Results do not depend on it."""


def bounds(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> tuple[Array, Array]:
    """On the same draws: the risk with no growth, and the median years at the maximum."""
    slowest, fastest = (conditions._replace(bounce_back=(end, end)) for end in (0.0, 1.0))
    without_growth = risks(slowest, given, part(progress, 0, 0.6))[0]
    aiming = replace(given, targets=given.targets[:, :1])
    return without_growth, _median_years(fastest, aiming, part(progress, 0.6, 1))


def risks(conditions: Conditions, given: Watersheds, progress: Progress = None) -> Array:
    """[2, watershed]: the chance of being lost by the horizon, and by the last year that is run.

    It works out nothing else, which is quicker.
    """
    lost = np.zeros((2, len(given)))
    for rows, _, run in outcomes(conditions, given, progress):
        for count, year in zip(lost, (conditions.horizon, conditions.setting.years), strict=True):
            count[rows] += run.lost(year).sum(axis=1)
    return lost / conditions.replicates


def _median_years(conditions: Conditions, given: Watersheds, progress: Progress) -> Array:
    """A short run settles most watersheds, so only the rest are followed to the horizon."""
    years, unsettled = np.full(len(given), np.inf), _may_arrive(conditions, given)
    short, horizon = SOON + founding_years(conditions.profile), conditions.horizon
    if short < horizon and given.between_pulses(short) == given.between_pulses(horizon):
        steady = given.trend[:, short] == given.trend[:, horizon]
        rows = _with_neighbours(given, unsettled & steady)
        if len(rows):
            setting = conditions.setting._replace(years=short)
            brief = conditions._replace(horizon=short, setting=setting)
            early = replace(given.rows(rows), schedule=given.schedule[: short + 1])
            years[rows] = futures(brief, early, progress=part(progress, 0, 0.5)).years_to(0.5)[0]
            years[~steady] = np.inf
            unsettled &= years > SOON
    if len(rows := _with_neighbours(given, unsettled)):
        found = futures(conditions, given.rows(rows), progress=part(progress, 0.5, 1))
        years[rows] = found.years_to(0.5)[0]
    return years


def _may_arrive(conditions: Conditions, given: Watersheds) -> Array:
    """Where fewer than half of the levels meet the objective, the median never arrives."""
    horizon = conditions.horizon
    level = given.periods[given.between_pulses(horizon)].level * given.trend[:, horizon, None]
    return np.asarray((level >= given.targets[:, :1] * SLACK**2).mean(axis=1) >= 0.5)


def _with_neighbours(given: Watersheds, chosen: Array) -> Array:
    """The rows that it takes to project the chosen ones."""
    return np.arange(len(given)) if given.links and chosen.any() else np.flatnonzero(chosen)
