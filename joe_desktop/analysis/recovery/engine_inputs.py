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

FAILING = 0.25
"""Of K. Rates or pulses that leave less than this take a population down for decades."""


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
    # A harm to the rates leaves the space as it was. So a population that it all but ends has a
    # least K, and declines at the pace of those rates, though it has next to no level.
    failing = {i: each for i, each in stresses.items() if (each.retained < FAILING).any()}
    least_capacity = {index: np.zeros(shape, dtype=np.float32) for index in failing}
    today = Stresses(project, rows_of(baseline_table(project), rows), 0) if failing else None
    for slab in slabs(*shape):
        report(0)  # A large river takes seconds to draw, and may be cancelled meanwhile.
        doubt = Doubt(found, rows[slab], None if places is None else places[slab])
        starts[slab] = doubt.starts()
        for index, level in levels.items():
            values, year = periods[index].values, periods[index].year
            level[slab] = doubt.levels(values, year, predicted[index][slab])
        for index, each in failing.items():
            assert today is not None
            least_capacity[index][slab] = _least_capacity(found, rows, slab, doubt, today, each)

    def engine_period(index: int) -> Period:
        period, calm = periods[index], periods[index].between_pulses
        acting = (
            stresses[calm].calm if calm == index else effects(period.project, period.table, rows)
        )
        per_adult = stresses[calm].capacity_per_adult[:, None]
        depth = pulse_depth(acting, stresses[calm].calm)
        capacity = levels[calm] * (per_adult * depth).astype(np.float32)
        if calm in failing:
            capacity = np.fmax(capacity, least_capacity[calm] * depth.astype(np.float32))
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


def _least_capacity(
    found: Populations, rows: Ints, slab: slice, doubt: Doubt, today: Stresses, then: Stresses
) -> Floats:
    """[row of the slab, replicate]: an ordinary K where the population is failing, and else 0."""
    space, here = then.calm.capacity[slab], rows[slab, None]
    own = doubt.as_things_are * np.fmin(ratio(space, today.calm.capacity[slab]), 1)
    stocked = space * found.reference[here] * found.today.usual_share * (found.stocked[here] > 0)
    adults = np.where(found.today.established[here], own, stocked)
    return np.asarray(adults * then.plain_headroom * (then.retained[slab, None] < FAILING))


def trend_of(found: Populations, decline: Decline, rows: Ints) -> Floats:
    return decline.left(np.arange(len(found.timeline.schedule)), rows).astype(np.float32)


def _number(name: str) -> int:
    return int.from_bytes(hashlib.blake2s(name.encode(errors="replace"), digest_size=8).digest())
