"""Project watersheds, alone or linked, a block of bounded size at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rpa_engine.arguments import Array, Progress, part, report
from rpa_engine.futures import weather
from rpa_engine.futures.given import Conditions, Watersheds
from rpa_engine.futures.life import Alike, Life, Lumped, keeps_stable_stages, life
from rpa_engine.futures.movement import movement
from rpa_engine.futures.run import NEVER, Run

CELLS = 64_000
"""Watersheds x replicates in step together. Results do not depend on it."""
PATH_VALUES = 32_000_000
"""Yearly abundances held at once."""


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
    room_for_objective: Array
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
        room_for_objective=np.zeros(shape, dtype=bool),
        fans={},
    )
    wanted = np.zeros(len(given), dtype=bool)
    wanted[slice(None) if fan_rows is None else list(fan_rows)] = bool(len(fan))
    ranks, done = [_rank(quantile, conditions.replicates) for quantile in fan], 0
    for kind, rows in _batches(conditions, given, bool(len(fan))):
        fanned = np.flatnonzero(wanted[rows])
        paths = np.empty((horizon + 1, len(fanned), conditions.replicates), dtype=np.float32)
        share = part(progress, done / len(given), (done + len(rows)) / len(given))
        for block, run in _runs(
            conditions, kind, given if given.links else given.rows(rows), share
        ):
            _record(found, run, rows, block, conditions)
            every = len(fanned) == len(rows)
            paths[:, :, block] = run.path[: horizon + 1, slice(None) if every else fanned]
        done += len(rows)
        paths.sort()
        quantiles = paths[:, :, ranks].transpose(1, 2, 0)
        found.fans.update(zip(rows[fanned].tolist(), map(np.copy, quantiles), strict=True))
    report(progress, 1.0)
    return found


def _batches(
    conditions: Conditions, given: Watersheds, fans: bool
) -> Iterator[tuple[type[Life], Array]]:
    staged = Alike if keeps_stable_stages(conditions.profile) else Life
    if given.links:
        yield staged, np.arange(len(given))
        return
    size = _cells(conditions) // min(conditions.replicates, weather.BANK)
    if fans:
        size = min(size, PATH_VALUES // (conditions.replicates * (conditions.horizon + 1)))
    keys = {key for period in given.periods for key in period.multipliers}
    alike = staged is Alike and all(k.startswith("capacity:") for k in keys)
    lumped = ~given.stocked & alike
    for kind, rows in ((Lumped, np.flatnonzero(lumped)), (staged, np.flatnonzero(~lumped))):
        for first in range(0, len(rows), max(size, 1)):
            yield kind, rows[first : first + max(size, 1)]


def _runs(
    conditions: Conditions, kind: Callable[..., Life], given: Watersheds, progress: Progress
) -> Iterator[tuple[slice, Run]]:
    replicates, links = conditions.replicates, given.links
    moves = [movement(links, period.passability) for period in given.periods] if links else []
    streams = None
    if conditions.correlation < 1:
        streams = weather.streams(conditions.setting.seed, given.names, replicates)
    size = weather.BANK
    while size > 4 and len(given) * min(size, replicates) > _cells(conditions):
        size //= 2
    for first in range(0, replicates, size):
        block = slice(first, min(first + size, replicates))
        species = life(kind, conditions._replace(correlation=1.0), block.start, block.stop)
        years = species.years(
            None if streams is None else streams[:, block], conditions.correlation
        )
        share = part(progress, block.start / replicates, block.stop / replicates)
        yield block, Run(conditions, species, given, _reported(years, conditions, share), moves)


def _cells(conditions: Conditions) -> int:
    return min(CELLS, PATH_VALUES // (conditions.setting.years + 1))


def _reported(years: Iterable[Any], conditions: Conditions, progress: Progress) -> Iterator[Any]:
    for year, rates in enumerate(years):
        if year % 5 == 0:
            report(progress, year / conditions.setting.years)
        yield rates


def _record(found: Futures, run: Run, rows: Array, block: slice, conditions: Conditions) -> None:
    horizon = conditions.horizon
    found.adults[rows, block] = run.path[horizon]
    found.occupied[rows, block] = run.occupied(horizon)
    found.lost[rows, block] = run.lost(horizon)
    found.lost_in_the_end[rows, block] = run.lost(conditions.setting.years)
    present = (run.path[: horizon + 1] > 0).view(np.uint8)
    found.years_with_fish[rows, block] = present.sum(0, np.uint8 if horizon < 255 else np.int16)
    for target, arrival in enumerate(found.arrival):
        arrival[rows, block], there, held = run.arrival(target)
        if target == 0:
            found.at_objective[rows, block], found.years_at_objective[rows, block] = there, held
            found.room_for_objective[rows, block] = run.room_for(target)


def _rank(quantile: float, count: int) -> int:
    """Of the first value that at least that share of the values do not exceed."""
    return max(int(np.ceil(quantile * count - 1e-9)) - 1, 0)
