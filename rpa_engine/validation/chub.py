"""Young and Koops (2013): Silver Chub."""

from collections.abc import Iterator

import rpa_engine as rpa
from rpa_engine.matrices.properties import stable_stage
from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.validation.comparison import REPLICATES, Comparison, Tolerance, percent, within


def comparisons() -> Iterator[Comparison]:
    chub = rpa.load_profile("silver-chub")
    yield from _matrix(chub)
    yield from _viability(chub)
    yield from _harm(chub)


def _matrix(chub: rpa.Profile) -> Iterator[Comparison]:
    derive, cycle = Derivation(chub, {}, {}), rpa.life_cycle(chub)
    lengths = [derive.length(stage, derive.forms()[0][2]) for stage in chub.stages[1:]]
    yield Comparison(
        "Length at ages 1-4", (106.6, 157.2, 185.1, 200.6), lengths, ".1f", within(0.5)
    )
    survival = cycle.survival.sum(axis=0)[1:4].tolist()
    yield Comparison("Adult survival", (0.38, 0.47, 0.51), survival, ".3f", within(0.01))
    yield Comparison(
        "First-year survival at lambda 2.2, 1, 0.8",
        (0.00189, 0.000335, 0.000185),
        [rpa.life_cycle(chub, rate).survival[1, 0] for rate in (2.2, 1, 0.8)],
        ".3g",
        percent(10),
    )
    rates = (2.2, 1.04, 1, 0.8)
    yield Comparison(
        "Elasticity to first-year survival at 2.2, 1.04, 1, 0.8",
        (0.56, 0.40, 0.39, 0.36),
        [rpa.elasticities(chub, ["survival:young"], growth_rate=rate)[0].value for rate in rates],
        ".3f",
        within(0.015),
    )
    yield Comparison("Generation time", (2.5,), (cycle.generation_time,), ".2f", within(0.05))
    young = 100 * stable_stage(cycle.matrix)[0]
    yield Comparison("Share of young, %", (99.942,), (young,), ".3f", within(0.005))
    need = rpa.minimum_habitat(chub, 443_514)
    area = need.amount / 100 if need else 0
    yield Comparison("Area for 443,514 adults, km2", (84.0,), (area,), ".1f", percent(5))


def _viability(chub: rpa.Profile) -> Iterator[Comparison]:
    def size(catastrophe: float, threshold: float = 50, risk: float = 0.01) -> float:
        return rpa.mvp(
            chub, catastrophe=catastrophe, threshold=threshold, risk=risk, replicates=REPLICATES
        ).adults

    yield Comparison(
        "MVP, 1 % risk, threshold 50; catastrophes 10, 15 %",
        (101_066, 443_514),
        (size(0.10), size(0.15)),
        ",.0f",
        Tolerance("factor", 2),
    )
    reason = (
        "The report does not say how first-year survival varies. With its SD of 0.25 on the log "
        "scale, ordinary years are milder than its rows for few catastrophes imply. Its rows also "
        "come from fitted curves, and do not scale with the threshold as the model must."
    )
    for quantity, printed, sizes in (
        ("The same; catastrophes 0, 5 %", (4_826, 19_002), (size(0), size(0.05))),
        ("Threshold 2; catastrophes 10, 15 %", (6_736, 30_364), (size(0.1, 2), size(0.15, 2))),
        (
            "5 % risk, catastrophes 15 %; threshold 2, 50",
            (2_945, 25_867),
            (size(0.15, 2, 0.05), size(0.15, 50, 0.05)),
        ),
    ):
        yield Comparison(quantity, printed, sizes, ",.0f", reason=reason)
    gone = rpa.time_to_extirpation(chub, 662_000, 0.8, catastrophe=0, threshold=2)
    yield Comparison(
        "Years to extirpation at lambda 0.8, no catastrophes",
        (73,),
        (gone.median,),
        ".0f",
        reason="At 0.8, 662,000 adults fall to 2 in ln(331,000) / -ln(0.8) = 57 years. "
        "73 years needs a growth rate of 0.84.",
    )


def _harm(chub: rpa.Profile) -> Iterator[Comparison]:
    harms = rpa.allowable_harm(chub, ("survival:young", "survival:adult"), growth_rate=1.04)
    yield Comparison(
        "Chronic harm in % at lambda 1.04: young, adults",
        (3, 2),
        [100 * harm.by_elasticity for harm in harms],
        ".1f",
        reason="The report's equation 5 gives the computed values, as does the stochastic mean in "
        "its own Table 3 (9 and 6 %). Its deterministic row fits a growth rate near 1.012.",
    )
    everyone = rpa.transient_harm(chub, 0.01, growth_rate=1)[-1]
    yield Comparison(
        "One removal in 7 years, in % of all, that lowers growth by 0.01",
        (8.5,),
        (100 * everyone.removal,),
        ".1f",
        reason="Mean growth falls by lambda (1 - (1 - h)^(1/7)). The report reads the removal from "
        "a confidence bound of simulated changes, which allows more.",
    )
