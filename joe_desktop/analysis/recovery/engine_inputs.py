"""What the engine is told about some watersheds."""

import hashlib
from collections.abc import Callable

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints, ratio
from joe_desktop.analysis.capacity.doses import baseline_table, rows_of
from joe_desktop.analysis.recovery.decline import Decline
from joe_desktop.analysis.recovery.doubt import Doubt
from joe_desktop.analysis.recovery.populations import Populations
from joe_desktop.analysis.recovery.predicted import Stresses, pulse_depth
from joe_desktop.analysis.recovery.rates import effects
from joe_desktop.analysis.recovery.rivers import Rivers
from joe_desktop.analysis.uncertainty.draws import slabs
from rpa_engine.futures.inputs import Conditions, Links, Period, Stocking, Watersheds
from rpa_engine.stochastic import simulation


def conditions_of(found: Populations, apart: bool) -> Conditions:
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


def watersheds_of(
    found: Populations,
    rows: Ints,
    mvp: float | None,
    apart: bool,
    links: Rivers | None,
    report: Callable[[float], None],
) -> Watersheds:
    """Those projected `apart` do not share their doubts, except about curves."""
    project, (periods, schedule) = found.project, found.timeline
    names = [project.watersheds[row].id for row in rows]
    places = np.array([_number(name) for name in names], dtype=np.uint64) if apart else None
    stresses = {
        index: Stresses(project, rows_of(period.values, rows), period.year)
        for index, period in enumerate(periods)
        if period.between_pulses == index
    }
    predicted = {index: each.share * found.reference[rows] for index, each in stresses.items()}

    shape = len(rows), project.settings.recovery.replicates
    starts = np.empty(shape, dtype=np.float32)
    levels = {index: np.empty(shape, dtype=np.float32) for index in stresses}
    failing = {index: _space_left(found, rows, each) for index, each in stresses.items()}
    held = {i: levels[i] if failing[i] is None else np.empty_like(starts) for i in stresses}
    for slab in slabs(*shape):
        report(0)  # A large river takes seconds to draw, and may be cancelled meanwhile.
        doubt = Doubt(found, rows[slab], None if places is None else places[slab])
        starts[slab] = doubt.starts()
        for index, level in levels.items():
            values, year = periods[index].values, periods[index].year
            level[slab] = doubt.levels(values, year, predicted[index][slab])
            if (space := failing[index]) is not None:
                held[index][slab] = np.fmax(level[slab], doubt.as_things_are * space[slab, None])

    def engine_period(index: int) -> Period:
        period, calm = periods[index], periods[index].between_pulses
        acting = (
            stresses[calm].calm if calm == index else effects(period.project, period.table, rows)
        )
        per_adult = stresses[calm].capacity_per_adult[:, None]
        per_adult = per_adult * pulse_depth(acting, stresses[calm].calm)
        capacity = held[calm] * per_adult.astype(np.float32)
        return Period(levels[calm], capacity, acting.multipliers, period.passability[rows], calm)

    objective = found.objective[rows]
    targets = [objective] if mvp is None else [objective, np.full(len(rows), mvp)]
    return Watersheds(
        names=names,
        adults=starts,
        established=found.today.established[rows],
        targets=np.column_stack(targets),
        periods=[engine_period(index) for index in range(len(periods))],
        schedule=schedule,
        stocking=Stocking(found.stocked[rows], found.stocking_years[rows]),
        trend=trend_of(found, found.decline, rows),
        links=Links(links.downstream, links.leaving).rows(rows) if links else None,
    )


def _space_left(found: Populations, rows: Ints, stresses: Stresses) -> Floats | None:
    """Where no population can last, the share of today's space that it keeps; None if all can.

    Such a population has no level. It must decline through its rates, and not for want of a K.
    """
    if not (failing := stresses.retained == 0).any():
        return None
    today = Stresses(found.project, rows_of(baseline_table(found.project), rows), 0)
    return np.fmin(ratio(stresses.calm.capacity, today.calm.capacity)[:, 0], 1) * failing


def trend_of(found: Populations, decline: Decline, rows: Ints) -> Floats:
    return decline.left(np.arange(len(found.timeline.schedule)), rows).astype(np.float32)


def _number(name: str) -> int:
    return int.from_bytes(hashlib.blake2s(name.encode(errors="replace"), digest_size=8).digest())
