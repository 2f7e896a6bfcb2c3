"""Project watersheds, alone or linked, a cache-sized block at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rpa_engine.arguments import Array, Progress, part, report
from rpa_engine.futures import weather
from rpa_engine.futures.given import Conditions, Watersheds
from rpa_engine.futures.life import Life, Lumped, keeps_stable_stages, life
from rpa_engine.futures.movement import movement
from rpa_engine.futures.run import NEVER, Run

CELLS = 32_000
"""Watersheds x replicates in step together. Results do not depend on it."""
PATH_VALUES = 32_000_000
"""Yearly abundances held at once for the quantiles of fans."""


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
    fans: dict[int, Array]
    """By watershed, ``[quantile, year]``."""

    @property
    def p_arrive(self) -> Array:
        return np.asarray((self.arrival != NEVER).mean(axis=-1))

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
        np.empty(shape, dtype=np.float32),
        *np.empty((3, *shape), dtype=bool),
        years_with_fish=np.empty(shape, dtype=np.int16),
        arrival=np.empty((given.targets.shape[1], *shape), dtype=np.int16),
        at_objective=np.zeros(shape, dtype=bool),
        fans={},
    )
    wanted = np.zeros(len(given), dtype=bool)
    wanted[slice(None) if fan_rows is None else list(fan_rows)] = bool(len(fan))
    ranks, done = [_rank(quantile, conditions.replicates) for quantile in fan], 0
    for kind, rows in _batches(conditions, given, bool(len(fan))):
        fanned = np.flatnonzero(wanted[rows])
        paths = np.empty((horizon + 1, len(fanned), conditions.replicates), dtype=np.float32)
        for block, run in _runs(conditions, kind, given if given.links else given.rows(rows)):
            _record(found, run, rows, block, conditions)
            every = len(fanned) == len(rows)
            paths[:, :, block] = run.path[: horizon + 1, slice(None) if every else fanned]
            done += run.path[0].size
            report(progress, done / found.adults.size)
        paths.sort()
        quantiles = paths[:, :, ranks].transpose(1, 2, 0)
        found.fans.update(zip(rows[fanned].tolist(), map(np.copy, quantiles), strict=True))
    return found


def bounds(
    conditions: Conditions, given: Watersheds, progress: Progress = None
) -> tuple[Array, Array]:
    """The two bounds of a report on a species without density dependence, on the same draws.

    They are the risk with no growth, and the median years to the objective at the maximum.
    """
    slowest, fastest = (conditions._replace(bounce_back=(end, end)) for end in (0.0, 1.0))
    aimless, aiming = (replace(given, targets=given.targets[:, :count]) for count in (0, 1))
    risk = futures(slowest, aimless, progress=part(progress, 0, 0.5)).lost.mean(axis=1)
    return risk, futures(fastest, aiming, progress=part(progress, 0.5, 1)).years_to(0.5)[0]


def _batches(
    conditions: Conditions, given: Watersheds, fans: bool
) -> Iterator[tuple[type[Life], Array]]:
    if given.links:
        yield Life, np.arange(len(given))
        return
    size = CELLS // min(conditions.replicates, weather.BANK)
    if fans:
        size = min(size, PATH_VALUES // (conditions.replicates * (conditions.horizon + 1)))
    keys = {key for period in given.periods for key in period.multipliers}
    alike = keeps_stable_stages(conditions.profile) and all(k.startswith("capacity:") for k in keys)
    lumped = ~given.stocked & alike
    for kind, rows in ((Lumped, np.flatnonzero(lumped)), (Life, np.flatnonzero(~lumped))):
        for first in range(0, len(rows), max(size, 1)):
            yield kind, rows[first : first + max(size, 1)]


def _runs(
    conditions: Conditions, kind: type[Life], given: Watersheds
) -> Iterator[tuple[slice, Run]]:
    replicates, links = conditions.replicates, given.links
    moves = [movement(links, period.passability) for period in given.periods] if links else []
    streams = None
    if conditions.correlation < 1:
        streams = weather.streams(conditions.setting.seed, given.names, replicates)
    size = weather.BANK
    while size > 16 and len(given) * min(size, replicates) > CELLS:
        size //= 2
    for first in range(0, replicates, size):
        block = slice(first, min(first + size, replicates))
        species = life(kind, conditions._replace(correlation=1.0), block.start, block.stop)
        years = species.years(
            None if streams is None else streams[:, block], conditions.correlation
        )
        yield block, Run(conditions, species, given, years, moves)


def _record(found: Futures, run: Run, rows: Array, block: slice, conditions: Conditions) -> None:
    horizon = conditions.horizon
    found.adults[rows, block] = run.path[horizon]
    found.occupied[rows, block] = run.occupied(horizon)
    found.lost[rows, block] = run.lost(horizon)
    found.lost_in_the_end[rows, block] = run.lost(conditions.setting.years)
    present = (run.path[: horizon + 1] > 0).view(np.uint8)
    found.years_with_fish[rows, block] = present.sum(0, np.uint8 if horizon < 255 else np.int16)
    for target, arrival in enumerate(found.arrival):
        arrival[rows, block], there = run.arrival(target)
        if target == 0:
            found.at_objective[rows, block] = there


def _rank(quantile: float, count: int) -> int:
    """Of the first value that at least that share of the values do not exceed."""
    return max(int(np.ceil(quantile * count - 1e-9)) - 1, 0)
