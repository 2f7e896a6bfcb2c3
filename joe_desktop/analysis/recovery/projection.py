"""Hand watersheds to the engine, and remember what it says.

A watershed alone meets the same years and the same draws as every other, so that equal watersheds
get equal figures. One that exchanges fish, or that is to be summed with others, is projected
`apart`: it shares its years only as far as the correlation says, and its values not at all.
"""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.memory import recalled
from joe_desktop.analysis.recovery.populations import Populations
from joe_desktop.analysis.recovery.rates import effects
from joe_desktop.analysis.recovery.rivers import Rivers
from joe_desktop.analysis.uncertainty.draws import slabs
from joe_desktop.analysis.uncertainty.samplers import starts_in
from joe_desktop.analysis.uncertainty.streams import Chunk
from rpa_engine.futures.bounds import bounds
from rpa_engine.futures.ensemble import PATH_VALUES, futures
from rpa_engine.futures.given import Conditions, Links, Period, Watersheds
from rpa_engine.stochastic import simulation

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
    p_room: float
    """The share of draws that have room for the objective."""
    ending: Ending
    final_adults: float
    middle_room: float
    ever_fish: bool
    p_extinct_stable: float
    years_best_case: float
    """Both NaN with density dependence."""
    fan: Floats | None
    """[FAN, year]. A river too large to hold them all has only those that were asked for."""


def outcomes(
    found: Populations,
    links: Rivers,
    rows: Ints,
    mvp: float,
    progress: Progress = None,
    fans: bool = False,
) -> Iterator[tuple[int, Projected]]:
    """By row, for these watersheds and all others of their rivers, as each batch is done."""
    every = links.holding(rows[found.ready[rows]])
    alone, joined = [r for r in every if len(r) == 1], [r for r in every if len(r) > 1]
    total, done = sum(map(len, every)), 0
    for apart, chosen in ((False, alone), (True, joined)):
        for batch in _batches(found, chosen):
            conditions, members = _conditions(found, apart), np.concatenate(batch)
            report = part_of(progress, done / total, (done + len(members)) / total)
            given = _watersheds(found, members, mvp, apart, links if apart else None, report)
            asked = None
            if apart and len(members) > most_fans(conditions.replicates, conditions.horizon):
                asked = np.flatnonzero(np.isin(members, rows) & fans).tolist()
            results = recalled(
                (conditions, asked),
                given,
                [len(river) for river in batch],
                partial(_outcomes, conditions, fan_rows=asked, progress=report),
                named=apart,
            )
            yield from zip(members.tolist(), results, strict=True)
            done += len(members)
            report(1)


def fortunes(
    found: Populations, rows: Ints, progress: Progress = None
) -> Iterator[tuple[int, Ints]]:
    """For watersheds alone, their replicates from worst to best when they are projected apart."""
    done = 0
    for batch in _batches(found, list(rows[:, None])):
        conditions, members = _conditions(found, True), np.concatenate(batch)
        report = part_of(progress, done / len(rows), (done + len(members)) / len(rows))
        given = _watersheds(found, members, None, True, None, report)
        results = recalled(
            (conditions, "fortunes"),
            given,
            [1] * len(members),
            partial(_fortunes, conditions, progress=report),
            named=True,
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


def _conditions(found: Populations, apart: bool) -> Conditions:
    profile, settings = found.project.profile, found.project.settings
    assert profile is not None
    chosen, years = settings.recovery, len(found.timeline.schedule) - 1
    return Conditions(
        profile,
        simulation.setting(profile, chosen.catastrophe, years, settings.seed),
        chosen.years,
        simulation.quasi_extinction(profile, chosen.threshold),
        chosen.replicates,
        chosen.bounce_back,
        settings.basin.correlation if apart else 1.0,
    )


def _watersheds(
    found: Populations,
    rows: Ints,
    mvp: float | None,
    apart: bool,
    links: Rivers | None,
    report: Callable[[float], None],
) -> Watersheds:
    settings = found.project.settings
    names = [found.project.watersheds[row].id for row in rows]
    places = np.array([_number(name) for name in names], dtype=np.uint64) if apart else None
    draws = settings.recovery.replicates if settings.draws else 0
    periods = []
    for period in found.timeline.periods:
        capacity, multipliers = [], []
        for slab in slabs(len(rows), draws):
            report(0)  # A large river takes seconds to draw, and may be cancelled meanwhile.
            chosen = None if places is None else places[slab]
            drawn = effects(period.project, period.table, rows[slab], draws, chosen)
            adults = np.fmin(drawn.capacity, 1) * found.reference[rows[slab], None]
            capacity.append(adults.astype(np.float32))
            multipliers.append({k: v.astype(np.float32) for k, v in drawn.multipliers.items()})
        periods.append(
            Period(
                np.concatenate(capacity),
                {
                    key: np.concatenate([each[key] for each in multipliers])
                    for key in multipliers[0]
                },
                period.passability[rows],
                period.between_pulses,
            )
        )
    objective = found.objective[rows]
    targets = [objective] if mvp is None else [objective, np.full(len(rows), mvp)]
    return Watersheds(
        names,
        _starts(found, rows, places),
        found.stocked[rows] > 0,
        np.column_stack(targets),
        periods,
        found.timeline.schedule,
        Links(links.downstream, links.leaving).rows(rows) if links else None,
    )


def _number(name: str) -> int:
    return int.from_bytes(hashlib.blake2s(name.encode(errors="replace"), digest_size=8).digest())


def _starts(found: Populations, rows: Ints, places: Ints | None) -> Floats:
    """Replicates spread evenly over the band of a judged score."""
    settings = found.project.settings
    count = settings.recovery.replicates
    chunk = Chunk(settings.seed, 0, count)
    spread = (chunk.generator("adults", "band").permutation(count) + 0.5) / count
    shifts = np.zeros(len(rows), int) if places is None else starts_in(chunk, "adults", places)
    low, high = (each[rows] + found.stocked[rows] for each in (found.now.low, found.now.high))
    starts = np.repeat(low.astype(np.float32)[:, None], count, axis=1)
    for row in np.flatnonzero(high > low):
        starts[row] = low[row] + (high[row] - low[row]) * np.roll(spread, shifts[row])
    return starts


def _outcomes(
    conditions: Conditions, given: Watersheds, fan_rows: list[int] | None, progress: Progress
) -> list[Projected]:
    bounded = not conditions.profile.density_dependent
    report = part_of(progress, 0, 0.5 if bounded else 1)
    found = futures(conditions, given, fan=FAN, fan_rows=fan_rows, progress=report)
    stable = best = np.full(len(given), np.nan)
    if bounded:
        stable, best = bounds(conditions, given, part_of(progress, 0.5, 1))
    figures = found.years_to(0.5), found.years_to(0.95), found.p_arrive
    arrivals = np.transpose(figures).tolist()
    endings = found.adults, found.occupied, found.at_objective
    medians = np.quantile(found.adults, 0.5, axis=1, method="inverted_cdf")
    lasting = given.periods[given.periods[given.schedule[conditions.horizon]].between_pulses]
    rooms, held = np.median(lasting.capacity, axis=1), found.share_held(conditions.horizon)
    return [
        Projected(
            p_extinct=float(found.lost[row].mean()),
            p_extinct_100=float(found.lost_in_the_end[row].mean()),
            objective=Arrival(*arrivals[row][0]),
            mvp=Arrival(*arrivals[row][1]),
            share_held=float(held[row]),
            p_room=float(found.room_for_objective[row].mean()),
            ending=Ending(*(each[row].copy() for each in endings)),
            final_adults=float(medians[row]),
            middle_room=float(rooms[row]),
            ever_fish=bool(found.years_with_fish[row].any()),
            p_extinct_stable=float(stable[row]),
            years_best_case=float(best[row]),
            fan=found.fans.get(row),
        )
        for row in range(len(given))
    ]


def _fortunes(conditions: Conditions, given: Watersheds, progress: Progress) -> list[Ints]:
    found = futures(conditions, given, progress=progress)
    orders = np.lexsort((found.years_with_fish, found.adults, found.at_objective))
    return [order.astype(np.int32) for order in orders]
