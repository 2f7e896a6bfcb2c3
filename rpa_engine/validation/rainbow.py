"""Caskenette and Koops (2018): Athabasca Rainbow Trout."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

import rpa_engine as rpa
from rpa_engine.harm.chronic import chronic
from rpa_engine.harm.stock import Stock
from rpa_engine.matrices.properties import stable_stage
from rpa_engine.matrices.states import assessed_state
from rpa_engine.species.fields import with_values
from rpa_engine.species.habitat import area_per_fish
from rpa_engine.species.profile import Variation
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.recovery_time import years_to_fill
from rpa_engine.stochastic.risk_curve import PowerLaw
from rpa_engine.validation.comparison import (
    REPLICATES,
    SIMULATED,
    Check,
    advice,
    percent,
    within,
)

# Table 10: adults now
_ADULTS = (
    6205,
    3787,
    10,
    4587,
    5263,
    9291,
    3094,
    2615,
    45,
    2322,
    6781,
    9497,
    4206,
    2744,
    2612,
    2116,
)

# Table 8: length in mm and area in m2, from young of year to age 8.
_AREAS = {
    "residents": (
        (27.68, 71.87, 106.11, 132.63, 153.17, 169.10, 181.42, 190.97, 198.37),
        (1.14, 5.00, 9.17, 12.96, 16.21, 18.91, 21.09, 22.84, 24.23),
    ),
    "migrants": (
        (43.29, 112.39, 165.93, 207.40, 239.53, 264.42, 283.70, 298.64, 310.21),
        (2.28, 10.02, 18.36, 25.97, 32.48, 37.87, 42.24, 45.75, 48.53),
    ),
}


def comparisons() -> Iterator[Check]:
    trout = rpa.load_profile("athabasca-rainbow")
    yield from _watersheds(trout)
    yield from _rates(trout)
    yield from _harm(trout)
    yield from _viability(with_values(trout, {"growth.share": 1.0}))


def _watersheds(trout: rpa.Profile) -> Iterator[Check]:
    yield Check(
        "Table 7 risk from 0.36 N^-0.30: 6,205, 45, 10 adults",
        (0.03, 0.12, 0.18),
        PowerLaw(0.36, -0.30).risk(np.array([6_205, 45, 10])).tolist(),
        ".3f",
        within(0.01),
        "The report's own fitted curve.",
        "fit",
    )
    steady = replace(trout, variation=Variation())
    given = simulation.setting(steady, 0, 20, 1)
    passing = sum(np.isfinite(years_to_fill(steady, given, now, 270_000, 1)[0]) for now in _ADULTS)
    quantity = "Watersheds that pass 270,000 within 20 years at lambda 1.2, no ceiling"
    yield Check(quantity, (2,), (float(passing),), ".0f", within(0))


def _rates(trout: rpa.Profile) -> Iterator[Check]:
    keys = ("survival:young", *(f"survival:Age {age}" for age in (1, 2, 3)), "growth.share")
    for rate, printed in (
        (1.0, (0.31, 0.31, 0.24, 0.09, -0.41)),
        (1.2, (0.34, 0.34, 0.23, 0.07, -0.43)),
    ):
        values = [one.value for one in rpa.elasticities(trout, keys, growth_rate=rate)]
        quantity = f"Elasticity at lambda {rate:g}: young, ages 1, 2, 3, resident share"
        yield Check(quantity, printed, values, ".2f", within(0.06))
    for form, (lengths, areas) in _AREAS.items():
        sized = replace(
            trout,
            stages=tuple(replace(s, length=x) for s, x in zip(trout.stages, lengths, strict=True)),
        )
        yield Check(
            f"Table 8 area a fish at ages 0, 4, 8, m2: {form}",
            areas[::4],
            (area_per_fish(sized) or [])[::4],
            ".2f",
            percent(2),
            "The two coefficients are not printed, and are fitted to this table.",
            "fit",
        )


def _harm(trout: rpa.Profile) -> Iterator[Check]:
    ages = tuple((f"survival:Age {age}", 1.0) for age in (1, 2, 3, 4))
    found = rpa.allowable_harm(trout, ("fecundity:resident", "survival:young"))
    yield from advice(
        "resident fecundity, young, ages 1-4",
        (0.23, 0.41, 0.17),
        (*found, chronic(Stock(assessed_state(trout), 1, trout), ages)),
        "The report's elasticity to the young reaches 0.40 and ours 0.34, as if its fish "
        "spawned earlier than Table 1 gives.",
    )


def _viability(residents: rpa.Profile) -> Iterator[Check]:
    def size(catastrophe: float, threshold: float, risk: float) -> float:
        return rpa.mvp(
            residents,
            catastrophe=catastrophe,
            threshold=threshold,
            risk=risk,
            replicates=REPLICATES,
        ).adults

    reason = (
        "Yearly variation is not printed; ours is the observed SD of growth, 0.26. The "
        "rows come from a power law that does not scale with the threshold, and gives 10 "
        "adults an 18 % risk of falling below 50."
    )
    headline = "MVP, 1 % risk, threshold 50, 15 % catastrophes, all resident"
    for quantity, printed, cases in (
        (headline, (270_425,), [(0.15, 50, 0.01)]),
        (
            "The same at 0.1, 3, 5, 7.5, 10 % risk",
            (549_823_287, 7_139, 1_317, 344, 133),
            [(0.15, 50, risk) for risk in (0.001, 0.03, 0.05, 0.075, 0.1)],
        ),
        (
            "1 % risk: threshold 50, 10 % catastrophes; threshold 2, 10 and 15 %",
            (112_060, 818, 1_422),
            [(0.1, 50, 0.01), (0.1, 2, 0.01), (0.15, 2, 0.01)],
        ),
    ):
        yield Check(quantity, printed, [size(*case) for case in cases], SIMULATED, reason=reason)

    reason = (
        "Table 8 needs a first-year survival near 0.005 and adult survival of 0.6 to 0.9, against "
        "0.11 and 0.20 in Table 1. Area rests on the stable stages, so any agreement is chance."
    )
    mixed = rpa.life_cycle(with_values(residents, {"growth.share": 0.5}))
    shares = stable_stage(mixed.matrix)[:4].tolist()
    printed_shares = (0.99, 0.0054, 0.0024, 0.0012)
    yield Check("Stable stages: young, ages 1-3", printed_shares, shares, ".2g", reason=reason)
    need = rpa.minimum_habitat(residents, 1)
    area = 10_000 * need.amount if need else 0
    yield Check("MAPV, m2 an adult", (535,), (area,), ".0f", reason=reason)
