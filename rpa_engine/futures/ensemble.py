"""Project watersheds, alone or linked, a block of bounded size at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from rpa_engine.arguments import Array, Progress, part, report
from rpa_engine.futures import weather
from rpa_engine.futures.founders import NEVER, Founders
from rpa_engine.futures.inputs import Conditions, Watersheds, in_block
from rpa_engine.futures.movement import Migration, routes_by_period
from rpa_engine.futures.outcomes import Outcomes
from rpa_engine.futures.population import (
    AdultsOnlyModel,
    OneFactorModel,
    Population,
    SharedStagesModel,
    StageModel,
    keeps_stable_stages,
    model_for,
)
from rpa_engine.futures.projection import project_adults

CELLS = 64_000
"""Watersheds x replicates in step together. Results do not depend on it."""
CELLS_ALONE = 24_000
"""Fewer where watersheds are not linked, so that their fish stay in the processor's cache."""
PATH_VALUES = 32_000_000
"""Yearly abundances held at once."""
KEPT_VALUES = 1_200_000
"""Watersheds x replicates x years of the largest river whose years are kept."""


@dataclass(frozen=True, eq=False)
class Futures:
    """Arrays are ``[watershed, replicate]``, and describe the horizon unless they say otherwise."""

    adults: Array
    occupied: Array
    lost: Array
    lost_in_the_end: Array
    """In the last year simulated."""
    years_with_fish: Array
    arrival: Array
    """``[target, watershed, replicate]``: the first year at each target, or NEVER."""
    at_objective: Array
    years_at_objective: Array
    level_meets_objective: Array
    fans: dict[int, Array]
    """By watershed, ``[quantile, year]``."""

    @property
    def p_arrive(self) -> Array:
        return np.asarray((self.arrival != NEVER).mean(axis=-1))

    def share_held(self, horizon: int) -> Array:
        """By watershed: of the years from arrival on, those at the objective. NaN with none."""
        since = np.where(self.arrival[0] == NEVER, 0, horizon + 1 - self.arrival[0]).sum(axis=-1)
        return np.asarray(self.years_at_objective.sum(axis=-1) / np.where(since, since, np.nan))

    def years_to(self, quantile: float) -> Array:
        """``[target, watershed]``. Replicates that never arrive count, so it may be infinite."""
        rank = _rank(quantile, self.arrival.shape[-1])
        years = np.array([np.sort(each, kind="stable")[:, rank] for each in self.arrival])
        return np.where(years == NEVER, np.inf, years)


def futures(
    conditions: Conditions,
    given: Watersheds,
    *,
    fan: Sequence[float] = (),
    fan_rows: Sequence[int] | None = None,
    progress: Progress = None,
) -> Futures:
    """Every replicate of every watershed. Linked ones are projected in step.

    ``fan`` lists the quantiles of adults wanted, for ``fan_rows`` (by default, for all).
    """
    shape, horizon = (len(given), conditions.replicates), conditions.horizon
    found = Futures(
        adults=np.empty(shape, dtype=np.float32),
        occupied=np.empty(shape, dtype=bool),
        lost=np.empty(shape, dtype=bool),
        lost_in_the_end=np.empty(shape, dtype=bool),
        years_with_fish=np.empty(shape, dtype=np.int16),
        arrival=np.empty((given.targets.shape[1], *shape), dtype=np.int16),
        at_objective=np.zeros(shape, dtype=bool),
        years_at_objective=np.zeros(shape, dtype=np.int16),
        level_meets_objective=np.zeros(shape, dtype=bool),
        fans={},
    )
    wanted = np.zeros(len(given), dtype=bool)
    wanted[slice(None) if fan_rows is None else list(fan_rows)] = bool(len(fan))
    ranks = [_rank(quantile, conditions.replicates) for quantile in fan]
    for rows, blocks in _runs(conditions, given, bool(len(fan)), progress):
        fanned = np.flatnonzero(wanted[rows])
        paths = np.empty((horizon + 1, len(fanned), conditions.replicates), dtype=np.float32)
        for block, run in blocks:
            _record(found, run, rows, block, conditions)
            path = run.path[: horizon + 1, slice(None) if len(fanned) == len(rows) else fanned]
            if path.shape == paths.shape:
                paths = path  # One block holds them all, so nothing need be copied.
            else:
                paths[:, :, block] = path
        paths.sort()
        quantiles = paths[:, :, ranks].transpose(1, 2, 0)
        found.fans.update(zip(rows[fanned].tolist(), map(np.copy, quantiles), strict=True))
    report(progress, 1.0)
    return found


def outcomes(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> Iterator[tuple[Array, slice, Outcomes]]:
    """Some rows and replicates at a time, for those who need less than ``futures`` keeps."""
    for rows, blocks in _runs(conditions, given, False, progress):
        for block, run in blocks:
            yield rows, block, run


def _runs(
    conditions: Conditions, given: Watersheds, fans: bool, progress: Progress
) -> Iterator[tuple[Array, Iterator[tuple[slice, Outcomes]]]]:
    """Each batch of rows, with its blocks of replicates, which are projected as they are read."""
    done = 0
    for kind, rows in _batches(conditions, given, fans):
        share = part(progress, done / len(given), (done + len(rows)) / len(given))
        yield rows, _blocks(conditions, kind, given.rows(rows), share)
        done += len(rows)


def _batches(
    conditions: Conditions, given: Watersheds, fans: bool
) -> Iterator[tuple[type[StageModel], Array]]:
    """Some rows at a time, each with the quickest model that is exact for them."""
    staged = OneFactorModel if keeps_stable_stages(conditions.profile) else StageModel
    if given.links:
        yield staged, np.arange(len(given))
        return
    size = min(_cells(conditions), CELLS_ALONE) // min(conditions.replicates, weather.BANK)
    if fans:
        size = min(size, PATH_VALUES // (conditions.replicates * (conditions.horizon + 1)))
    keys = {key for period in given.periods for key in period.multipliers}
    quick = staged
    if all(key.startswith("capacity:") for key in keys):
        if staged is OneFactorModel:
            quick = AdultsOnlyModel
        elif conditions.correlation == 1 and not conditions.profile.density_dependent:
            quick = SharedStagesModel
    stocked = given.stocking.adults > 0
    for kind, chosen in ((quick, ~stocked), (staged, stocked)):
        rows = np.flatnonzero(chosen)
        for first in range(0, len(rows), max(size, 1)):
            yield kind, rows[first : first + max(size, 1)]


def _blocks(
    conditions: Conditions, kind: Callable[..., StageModel], given: Watersheds, progress: Progress
) -> Iterator[tuple[slice, Outcomes]]:
    """Project some replicates at a time."""
    replicates, routes = conditions.replicates, routes_by_period(given)
    apart, streams = conditions.correlation < 1, np.empty((len(given), 0))
    if apart or routes:
        streams = weather.streams(conditions.setting.seed, given.names, replicates)
    size = weather.BANK
    while size > 4 and len(given) * min(size, replicates) > _cells(conditions):
        size //= 2
    for first in range(0, replicates, size):
        last = min(first + size, replicates)
        block, share = slice(first, last), part(progress, first / replicates, last / replicates)
        model = model_for(kind, conditions._replace(correlation=1.0, threshold=1), first, last)
        if apart and routes and streams.size * conditions.setting.years <= KEPT_VALUES:
            years = _years_of_river(model, tuple(given.names), conditions.correlation)
        else:
            years = model.years(streams[:, block] if apart else None, conditions.correlation)
        start = np.broadcast_to(in_block(given.adults, block), (len(given), last - first))
        founders = Founders(conditions.profile, given, last - first)
        path = project_adults(
            Population(model, start.astype(np.float32)),
            _reported(years, conditions, share),
            given,
            founders,
            Migration(given, routes, streams[:, block]) if routes else None,
            conditions.threshold,
        )
        yield block, Outcomes(conditions, given, block, path, founders.first_loss)


@lru_cache(maxsize=1)
def _years_of_river(model: StageModel, names: tuple[str, ...], correlation: float) -> Iterable[Any]:
    """Kept, because a drag projects the same small river through the same years again and again."""
    streams = weather.streams(model.setting.seed, names, model.block.stop)
    return list(model.years(streams[:, model.block], correlation))


def _cells(conditions: Conditions) -> int:
    return min(CELLS, PATH_VALUES // (conditions.setting.years + 1))


def _reported(years: Iterable[Any], conditions: Conditions, progress: Progress) -> Iterator[Any]:
    for year, rates in enumerate(years):
        if year % 5 == 0:
            report(progress, year / conditions.setting.years)
        yield rates


def _record(
    found: Futures, run: Outcomes, rows: Array, block: slice, conditions: Conditions
) -> None:
    horizon = conditions.horizon
    found.adults[rows, block] = run.path[horizon]
    found.occupied[rows, block] = run.occupied(horizon)
    found.lost[rows, block] = run.lost(horizon)
    found.lost_in_the_end[rows, block] = run.lost(conditions.setting.years)
    present = (run.path[: horizon + 1] > 0).view(np.uint8)
    found.years_with_fish[rows, block] = present.sum(0, np.uint8 if horizon < 255 else np.int16)
    for target, years in enumerate(found.arrival):
        arrival = run.arrival(target)
        years[rows, block] = arrival.year
        if target == 0:
            found.at_objective[rows, block] = arrival.there_at_horizon
            found.years_at_objective[rows, block] = arrival.years_there
            found.level_meets_objective[rows, block] = arrival.level_meets


def _rank(quantile: float, count: int) -> int:
    """Of the first value that at least that share of the values do not exceed."""
    return max(int(np.ceil(quantile * count - 1e-9)) - 1, 0)
