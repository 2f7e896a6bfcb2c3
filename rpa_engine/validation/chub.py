"""Young and Koops (2013): Silver Chub."""

from collections.abc import Iterator

import rpa_engine as rpa
from rpa_engine.assessment.targets import truly_stable
from rpa_engine.matrices.properties import stable_stage
from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.stochastic import simulation
from rpa_engine.validation.comparison import (
    REPLICATES,
    SIMULATED,
    Check,
    advice,
    percent,
    within,
)

_INFERRED = (
    "The log SD of first-year survival, 0.9, is inferred from Table 3's intervals. The MVP and "
    "extirpation rows are its test."
)


def comparisons() -> Iterator[Check]:
    chub = rpa.load_profile("silver-chub")
    yield from _matrix(chub)
    yield from _viability(chub)
    yield from _harm(chub)


def _matrix(chub: rpa.Profile) -> Iterator[Check]:
    derive, cycle = Derivation(chub, {}, {}), rpa.life_cycle(chub)
    lengths = [derive.length(stage, derive.forms()[0][2]) for stage in chub.stages[1:]]
    yield Check("Length at ages 1-4", (106.6, 157.2, 185.1, 200.6), lengths, ".1f", within(0.5))
    survival = cycle.survival.sum(axis=0)[1:4].tolist()
    yield Check("Adult survival", (0.38, 0.47, 0.51), survival, ".3f", within(0.01))
    yield Check(
        "First-year survival at lambda 2.2, 1, 0.8",
        (0.00189, 0.000335, 0.000185),
        [rpa.life_cycle(chub, rate).survival[1, 0] for rate in (2.2, 1, 0.8)],
        ".3g",
        percent(10),
    )
    # The profile holds the published figure, so solving starts from another.
    unsolved = rpa.with_parameter(chub, "stages.Young of year.survival", 0.001)
    young = simulation.stable(unsolved).stages[0].survival or 0
    quantity = "... for lambda 1 by the report's own measure"
    yield Check(quantity, (0.000335,), (young,), ".3g", percent(2))
    rates = (2.2, 1.04, 1, 0.8)
    yield Check(
        "Elasticity to first-year survival at 2.2, 1.04, 1, 0.8",
        (0.56, 0.40, 0.39, 0.36),
        [rpa.elasticities(chub, ["survival:young"], growth_rate=rate)[0].value for rate in rates],
        ".3f",
        within(0.015),
    )
    drawn = [rpa.elasticities(chub, ["survival:young"], growth_rate=r)[0] for r in (2.2, 1, 0.8)]
    yield Check(
        "... its 95 % interval at 2.2, 1, 0.8",
        (0.39, 0.82, 0.32, 0.58, 0.30, 0.50),
        [end for one in drawn for end in (one.low, one.high)],
        ".2f",
        within(0.03),
        _INFERRED,
        "fit",
    )
    yield Check("Generation time", (2.5,), (cycle.generation_time,), ".2f", within(0.05))
    young = 100 * stable_stage(cycle.matrix)[0]
    yield Check("Share of young, %", (99.942,), (young,), ".3f", within(0.005))
    need = rpa.minimum_habitat(chub, 443_514)
    area = need.amount / 100 if need else 0
    yield Check("Area for 443,514 adults, km2", (84.0,), (area,), ".1f", percent(5))


def _viability(chub: rpa.Profile) -> Iterator[Check]:
    def size(catastrophe: float, threshold: float = 50, risk: float = 0.01) -> float:
        return rpa.mvp(
            chub, catastrophe=catastrophe, threshold=threshold, risk=risk, replicates=REPLICATES
        ).adults

    yield Check(
        "MVP, 1 % risk, threshold 50; catastrophes 0, 5, 10, 15 %",
        (4_826, 19_002, 101_066, 443_514),
        [size(catastrophe) for catastrophe in (0, 0.05, 0.10, 0.15)],
        SIMULATED,
        percent(35),
    )
    yield Check(
        "Threshold 2 (catastrophes 10, 15 %); 5 % risk (threshold 2, 50)",
        (6_736, 30_364, 2_945, 25_867),
        (size(0.1, 2), size(0.15, 2), size(0.15, 2, 0.05), size(0.15, 50, 0.05)),
        SIMULATED,
        reason="These come from fitted curves, and do not scale with the threshold as they must.",
    )
    gone = [
        rpa.time_to_extirpation(chub, 662_000, 0.8, catastrophe=c, threshold=2) for c in (0, 0.15)
    ]
    quantity = "Years to extirpation at lambda 0.8; catastrophes 0, 15 %"
    yield Check(quantity, (73, 58), [one.median for one in gone], ".0f", percent(10))
    ends = [end for one in gone for end in one[1:]]
    yield Check(
        "... their 95 % ranges",
        (40, 120, 36, 95),
        ends,
        ".0f",
        reason="Ours are a few years later.",
        kind="near",
    )
    strict = truly_stable(chub, rpa.mvp(chub))
    assert strict is not None
    reason = (
        "The report's growth rate is the geometric mean of the yearly matrices' eigenvalues. The "
        "population that it calls stable really grows, and one that did not would need far more."
    )
    quantity = "True growth rate of the stable population"
    yield Check(quantity, (1,), (strict.growth_rate,), ".3f", reason=reason)
    quantity = "MVP if it truly did not grow"
    yield Check(quantity, (443_514,), (strict.adults,), SIMULATED, reason=reason)


def _harm(chub: rpa.Profile) -> Iterator[Check]:
    harms = rpa.allowable_harm(chub, ("survival:young", "survival:adult", "fecundity:all"))
    yield Check(
        "Lower 95 % limit of harm at 1.04: young, adults, fecundity",
        (0.06, 0.05, 0.05),
        [harm.lower for harm in harms],
        ".3f",
        within(0.01),
        _INFERRED,
        "fit",
    )
    yield from advice(
        "young, adults, fecundity",
        (0.03, 0.02, 0.03),
        harms,
        "The advice is the deterministic row of Table 3, which fits a growth rate near 1.012. At "
        "the stated 1.04 the report's equation 5 gives 9.6 % for young and 6.4 % for adults.",
    )
    everyone = rpa.transient_harm(chub, 0.01, growth_rate=1)[-1]
    yield Check(
        "One removal in 7 years, in % of all, that lowers growth by 0.01",
        (8.5,),
        (100 * everyone.removal,),
        ".1f",
        reason="The report reads it from a confidence bound of simulated changes, which allows "
        "more.",
    )
