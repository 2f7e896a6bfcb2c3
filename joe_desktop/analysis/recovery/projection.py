"""Hand watersheds to the engine in batches, and keep what each one's row needs.

A watershed alone meets the same years and the same draws as every other, so that equal watersheds
get equal figures. One that exchanges fish, or that is to be summed with others, is projected
`apart`: it shares its years only as far as the correlation says, and its values not at all.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.engine_inputs import (
    conditions_of,
    trend_of,
    watersheds_of,
)
from joe_desktop.analysis.recovery.memory import recalled
from joe_desktop.analysis.recovery.populations import Populations
from joe_desktop.analysis.recovery.rivers import Rivers
from rpa_engine.futures import bounds
from rpa_engine.futures.ensemble import PATH_VALUES, futures
from rpa_engine.futures.inputs import Conditions, Watersheds

FAN = (0.05, 0.25, 0.5, 0.75, 0.95)
BLOCK_CELLS = 250_000
"""Watersheds x replicates handed over at once, unless one river holds more."""


class Arrival(NamedTuple):
    """Years are infinite where too few replicates arrive."""

    median: float
    p95: float
    chance: float


class Ending(NamedTuple):
    """Each replicate on the horizon."""

    adults: Floats
    occupied: Flags
    at_objective: Flags


class Projected(NamedTuple):
    p_extinct: float
    p_extinct_100: float
    objective: Arrival
    mvp: Arrival
    share_held: float
    p_level: float
    """The share of replicates whose level meets the objective."""
    ending: Ending
    final_adults: float
    ever_fish: bool
    fan: Floats | None
    """[FAN, year]. None unless it was asked for, or is of a river small enough to keep them all."""
    level: Floats
    """The middle replicate's, by year."""
    p_extinct_stable: float = math.nan
    years_best_case: float = math.nan
    """Both are for a species without density dependence."""
    p_extinct_declining: float = math.nan
    p_extinct_declining_100: float = math.nan


def outcomes(
    found: Populations,
    links: Rivers,
    rows: Ints,
    mvp: float,
    progress: Progress = None,
    fans: bool = False,
    what_ifs: bool = False,
) -> Iterator[tuple[int, Projected]]:
    """By row, for these watersheds and all others of their rivers, as each batch is done.

    `what_ifs` adds the report's two bounds, and the risk under a published decline.
    """
    every = links.holding(rows[found.ready[rows]])
    alone, joined = [r for r in every if len(r) == 1], [r for r in every if len(r) > 1]
    total, done = sum(map(len, every)), 0
    for apart, chosen in ((False, alone), (True, joined)):
        for batch in _batches(found, chosen):
            conditions, members = conditions_of(found, apart), np.concatenate(batch)
            report = part_of(progress, done / total, (done + len(members)) / total)
            given = watersheds_of(found, members, mvp, apart, links if apart else None, report)
            # A river keeps every fan, since one more would cost the whole river again.
            asked: list[int] | None = None if fans or apart else []
            if apart and len(members) > most_fans(conditions.replicates, conditions.horizon):
                asked = np.flatnonzero(np.isin(members, rows) & fans).tolist()
            ask = partial(recalled, sizes=[len(river) for river in batch], named=apart)
            work = partial(_outcomes, conditions, fan_rows=asked)
            results = ask((conditions, asked), given, work=work, progress=part_of(report, 0, 0.5))
            if what_ifs:
                results = _with_what_ifs(found, members, conditions, given, ask, results, report)
            yield from zip(members.tolist(), results, strict=True)
            done += len(members)
            report(1)


def _with_what_ifs(
    found: Populations,
    rows: Ints,
    conditions: Conditions,
    given: Watersheds,
    ask: Callable[..., list],
    results: list[Projected],
    progress: Progress,
) -> list[Projected]:
    if not conditions.profile.density_dependent:
        work, report = partial(_bounds, conditions), part_of(progress, 0.5, 0.8)
        pairs = ask((conditions, "bounds"), given, work=work, progress=report)
        both = zip(results, pairs, strict=True)
        results = [each._replace(p_extinct_stable=p, years_best_case=y) for each, (p, y) in both]
    if found.published_decline:
        falling = replace(given, trend=trend_of(found, found.published_decline, rows))
        risk, report = partial(_risks, conditions), part_of(progress, 0.8, 1)
        chances = ask((conditions, "risk"), falling, work=risk, progress=report)
        results = [
            each._replace(p_extinct_declining=soon, p_extinct_declining_100=late)
            for each, (soon, late) in zip(results, chances, strict=True)
        ]
    return results


def ranked_apart(
    found: Populations, rows: Ints, progress: Progress = None
) -> Iterator[tuple[int, Ints]]:
    """For watersheds alone, their replicates from worst to best when they are projected apart."""
    done = 0
    for batch in _batches(found, list(rows[:, None])):
        conditions, members = conditions_of(found, True), np.concatenate(batch)
        report = part_of(progress, done / len(rows), (done + len(members)) / len(rows))
        results = recalled(
            (conditions, "ranks"),
            watersheds_of(found, members, None, True, None, report),
            [1] * len(members),
            partial(_ranks, conditions),
            named=True,
            progress=report,
        )
        yield from zip(members.tolist(), results, strict=True)
        done += len(members)
        report(1)


def most_fans(replicates: int, years: int) -> int:
    """The largest river whose fans are all kept."""
    return PATH_VALUES // (replicates * (years + 1))


def _batches(found: Populations, rivers: Sequence[Ints]) -> Iterator[list[Ints]]:
    chosen = found.project.settings.recovery
    most = min(BLOCK_CELLS // chosen.replicates, most_fans(chosen.replicates, chosen.years))
    batch: list[Ints] = []
    size = 0
    for river in rivers:
        if batch and size + len(river) > most:
            yield batch
            batch, size = [], 0
        batch.append(river)
        size += len(river)
    if batch:
        yield batch


def _outcomes(
    conditions: Conditions, given: Watersheds, fan_rows: list[int] | None, progress: Progress = None
) -> list[Projected]:
    found = futures(conditions, given, fan=FAN, fan_rows=fan_rows, progress=progress)
    figures = found.years_to(0.5), found.years_to(0.95), found.p_arrive
    arrivals = np.transpose(figures).tolist()
    endings = found.adults, found.occupied, found.at_objective
    medians = np.quantile(found.adults, 0.5, axis=1, method="inverted_cdf")
    held, years = found.share_held(conditions.horizon), conditions.horizon + 1
    middles = np.array([np.median(period.level, axis=1) for period in given.periods])
    levels = middles[list(given.schedule[:years])].T * given.trend[:, :years]
    return [
        Projected(
            p_extinct=float(found.lost[row].mean()),
            p_extinct_100=float(found.lost_in_the_end[row].mean()),
            objective=Arrival(*arrivals[row][0]),
            mvp=Arrival(*arrivals[row][1]),
            share_held=float(held[row]),
            p_level=float(found.level_meets_objective[row].mean()),
            ending=Ending(*(each[row].copy() for each in endings)),
            final_adults=float(medians[row]),
            ever_fish=bool(found.years_with_fish[row].any()),
            fan=found.fans.get(row),
            level=levels[row].copy(),
        )
        for row in range(len(given))
    ]


def _bounds(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> list[list[float]]:
    return list(np.transpose(bounds.bounds(conditions, given, progress)).tolist())


def _risks(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> list[list[float]]:
    return list(bounds.risks(conditions, given, progress).T.tolist())


def _ranks(conditions: Conditions, given: Watersheds, progress: Progress = None) -> list[Ints]:
    found = futures(conditions, given, progress=progress)
    orders = np.lexsort((found.years_with_fish, found.adults, found.at_objective))
    return [order.astype(np.int32) for order in orders]
