"""The Westslope Cutthroat Trout report."""

from collections.abc import Iterator

import rpa_engine as rpa
from rpa_engine.assessment.targets import recovery_time
from rpa_engine.matrices.states import states
from rpa_engine.validation.comparison import (
    REPLICATES,
    SIMULATED,
    Check,
    Tolerance,
    percent,
    within,
)

_CATASTROPHES = (0.05, 0.10, 0.15)


def comparisons() -> Iterator[Check]:
    trout = rpa.load_profile("westslope-cutthroat")
    yield from _matrix(trout)
    yield from _harm(trout)
    yield from _viability(trout)


def _matrix(trout: rpa.Profile) -> Iterator[Check]:
    # The profile holds the published figure, so solving starts from another.
    unsolved = rpa.with_parameter(trout, "mortality.young_survival", 0.3)
    young = rpa.at_growth_rate(unsolved, 1).mortality.young_survival or 0
    yield Check("Young-of-year survival at lambda 1", (0.18,), (young,), ".3f", within(0.005))
    years = rpa.life_cycle(trout).generation_time
    yield Check("Generation time", (6.56,), (years,), ".3f", within(0.01))
    rates = [states(trout)[name].growth_rate for name in ("maximum", "assessed", "declining")]
    yield Check(
        "Lambda: maximum, half capacity, declining", (1.52, 1.2, 0.982), rates, ".3f", within(0.01)
    )
    found = rpa.elasticities(trout, ("fecundity:all", "survival:juvenile", "survival:adult"))
    yield Check(
        "Elasticity of lambda (growing): fertility, juvenile, adult",
        (0.16, 0.58, 0.26),
        [one.value for one in found],
        ".3f",
        within(0.01),
    )


def _harm(trout: rpa.Profile) -> Iterator[Check]:
    limited, groups = rpa.abundance_elasticities(trout), ("young", "juvenile", "adult")
    yield Check(
        "Elasticity of adults: fecundity; young, juvenile, adult survival",
        (0.01, 0.02, 2.30, 1.05),
        [limited["fecundity:all"], *(limited[f"survival:{group}"] for group in groups)],
        ".3f",
        within(0.01),
    )
    yield Check(
        "... to capacity: egg, young, juvenile, adult",
        (0.01, 0.01, 0.68, 0.31),
        [limited[f"capacity:{group}"] for group in trout.groups],
        ".3f",
        within(0.01),
    )
    yield Check(
        "... to own survival with surplus juvenile, adult habitat",
        (3.1, 2.8),
        [rpa.abundance_elasticities(trout, group)[f"survival:{group}"] for group in groups[1:]],
        ".2f",
        within(0.1),
    )
    harm = {(one.key, one.every): one.lower or 0 for one in rpa.periodic_harm(trout, (1, 5))}
    yield Check(
        "Yearly harm for a 25 % decline: young, juvenile, adult",
        (0.49, 0.06, 0.13),
        [harm[f"survival:{group}", 1] for group in groups],
        ".3f",
        within(0.03),
    )
    yield Check(
        "The same every 5 years: juvenile, adult",
        (0.28, 0.54),
        [harm[f"survival:{group}", 5] for group in groups[1:]],
        ".3f",
        within(0.05),
    )
    found = rpa.allowable_harm(trout, [f"survival:{group}" for group in groups])
    advised, limit = [one.advised for one in found], Tolerance("at most")
    quantity = "Yearly harm as advised: young, juvenile, adult"
    yield Check(quantity, (0.49, 0.06, 0.13), advised, ".3f", limit, kind="held")


def _viability(trout: rpa.Profile) -> Iterator[Check]:
    for risk, printed in ((0.05, (546, 984, 1_474)), (0.01, (1_616, 2_948, 4_208))):
        sizes = [
            rpa.mvp(trout, catastrophe=rate, risk=risk, replicates=REPLICATES).adults
            for rate in _CATASTROPHES
        ]
        quantity = f"MVP at {100 * risk:g} % risk; catastrophes 5, 10, 15 %"
        yield Check(quantity, printed, sizes, SIMULATED, percent(20))
    needs = [rpa.minimum_habitat(trout, adults) for adults in (1_616, 4_208)]
    yield Check(
        "Stream length for 1,616 and 4,208 adults, km",
        (14.24, 24.93),
        [need.amount for need in needs if need],
        ".2f",
        percent(1),
    )
    years = [recovery_time(trout, rate).p95 for rate in _CATASTROPHES]
    yield Check(
        "Years to recover from 10 %, 95th percentile: least, most",
        (27, 33),
        (min(years), max(years)),
        ".0f",
        reason="Our range ends just below the report's, so recovery here is a little quicker.",
        kind="near",
    )
    yield Check(
        "Unit risk in % for 5, 10, 1 %; correlation 0 and 0.5",
        (0.005, 0.7),
        [100 * rpa.unit_risk((0.05, 0.10, 0.01), rho) for rho in (0, 0.5)],
        ".3f",
        percent(2),
    )
