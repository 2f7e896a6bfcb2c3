"""The tables of how many adults are enough, what they need, and how long things take."""

import math
from collections.abc import Sequence
from typing import Any

from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.mvp_range import MvpRange
from rpa_engine.assessment.tables.cells import (
    PERCENT,
    RATE,
    WHOLE,
    finite,
    habitat_column,
    simulated,
)
from rpa_engine.assessment.targets import printed_mvp, target
from rpa_engine.matrices.dynamics import fish_per_adult
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.provenance import published
from rpa_engine.species.habitat import HabitatNeed, area_per_fish, minimum_habitat
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.viability import Mvp, unit_risk
from rpa_engine.table import Cell, Table, significant, table

_SETTINGS = [("Catastrophes a generation", ".1%"), ("Risk", ".1%")]


def tables(result: Findings) -> list[Table]:
    return [
        range_table(result.mvp, result.mvp_range),
        mvp_table(result.profile, result.mvp, result.mvps, result.published_first),
        _by_stage(result),
        _stream(result),
        _by_share(result),
        _recovery(result),
        _extirpation(result),
        _risk(result),
        _fits(result),
        _unit(result),
    ]


def _habitat(need: HabitatNeed | None) -> Cell:
    """Three digits: the adults have two, or are published."""
    return finite(significant(need.amount, 3), "unbounded") if need else None


def mvp_table(
    profile: Profile, chosen: Mvp, mvps: Sequence[Mvp], published_first: bool = True
) -> Table:
    needs = [minimum_habitat(profile, target(profile, one, published_first)) for one in mvps]
    unit, spec = habitat_column(needs)
    printed = [printed_mvp(profile, one) for one in mvps]
    rows = (
        [
            one.catastrophe,
            one.risk,
            figure,
            *map(simulated, (one.adults, one.low, one.high)),
            _habitat(need),
        ]
        for one, figure, need in zip(mvps, printed, needs, strict=True)
    )
    headings = ("Published adults", "Computed adults", "95 % from", "95 % to")
    note = (
        f"Risk is the chance of falling below {chosen.threshold:,g} adults within {chosen.years} "
        f"years. The interval is the sampling error of {chosen.replicates:,} replicates (seed "
        f"{chosen.seed}), not doubt about the model."
    )
    if any(printed):
        note += (
            " The target, and its habitat, are for the published figure where there is one."
            if published_first
            else " The target, and its habitat, are for the computed figure, as chosen."
        )
    if len(mvps) > 1:
        note += f" The other tables are for {100 * chosen.catastrophe:g} % catastrophes and a "
        note += f"risk of {100 * chosen.risk:g} %."
    settings = _SETTINGS if chosen.risk >= 0.001 else [_SETTINGS[0], ("Risk", ".4%")]
    columns = [*settings, *((name, WHOLE) for name in headings), (f"Habitat ({unit})", spec)]
    return table("Minimum viable population", columns, rows, note)


def range_table(chosen: Mvp, found: MvpRange | None) -> Table:
    rows: list[list[Cell]] = []
    note = ""
    if found:
        rows = [["As assumed", None, None, simulated(chosen.adults)]]
        rows += [
            [one.assumption.capitalize(), one.taken, one.instead, simulated(one.adults)]
            for one in found.alternatives
        ]
        high = f"{significant(found.high):,.0f}" if math.isfinite(found.high) else "any number of"
        note = (
            f"The minimum viable population is from {significant(found.low):,.0f} to {high} "
            f"adults. What matters most is {found.matters_most}. Each row changes one assumption."
        )
    columns = [("Assumption", ""), ("Taken as", ""), ("If it were", ""), ("Adults", WHOLE)]
    return table("Range of the minimum viable population", columns, rows, note)


def _by_stage(result: Findings) -> Table:
    """Table 5 of Young and Koops (2013)."""
    profile, rows = result.profile, list[list[Cell]]()
    areas = None if profile.habitat.stream_slope else area_per_fish(profile)
    if math.isfinite(result.target):
        fish = [result.target * share for share in fish_per_adult(at_growth_rate(profile, 1.0))]
        for index, (stage, number) in enumerate(zip(profile.stages, fish, strict=True)):
            each = areas[index] if areas else None
            hectares = significant(number * each / 10_000, 3) if each else None
            rows.append([stage.name, significant(number, 3), each, hectares])
        total = _habitat(result.target_habitat) if areas else None
        rows.append(["All stages", significant(sum(fish), 3), None, total])
    whose = "published" if result.target == result.published_mvp else "computed"
    return table(
        "Minimum viable population by stage",
        [
            ("Stage", ""),
            ("Fish", WHOLE),
            ("Area a fish (m²)", ",.2f"),
            ("Habitat (ha)", habitat_column([result.target_habitat])[1]),
        ],
        rows,
        f"The {whose} target of {result.target:,.0f} adults, spread over the stages of a stable "
        f"population at its {profile.census} census."
        + (" No two fish are taken to share habitat." if areas else ""),
    )


def _stream(result: Findings) -> Table:
    """Table 5 of the cutthroat report."""
    profile, rows = result.profile, list[list[Cell]]()
    lines = published(profile).stream_limits if profile.habitat.stream_slope else ()
    for one in result.mvps if lines else ():
        adults = target(profile, one, result.published_first)
        limits = [max(math.sqrt(adults) - start, 0) / slope / 1000 for start, slope in lines]
        if math.isfinite(adults):
            length = _habitat(minimum_habitat(profile, adults))
            rows.append([one.catastrophe, one.risk, adults, length, min(limits), max(limits)])
    headings = ("Stream (km)", "Lower limit", "Upper limit")
    return table(
        "Limits on stream length",
        [*_SETTINGS, ("Target adults", WHOLE), *((name, ",.1f") for name in headings)],
        rows,
        "Streams of one length hold very different numbers. The limits are the confidence limits "
        "of the relation between length and adults; the upper one is the cautious figure.",
    )


def _by_share(result: Findings) -> Table:
    found, growth = result.mvps_by_share, result.profile.growth
    unit, spec = habitat_column(one.habitat for one in found)
    note = "Our habitat is for the published adults, where there are any."
    if any(one.published_hectares for one in found):
        note += " Where the two habitats differ, the larger is the cautious figure."
    if len({significant(one.adults) for one in found}) == 1:
        note += (
            " The computed figure does not change with the share, because each mix is solved to be"
            " stable and meets the same good and bad years."
        )
    return table(
        "Minimum viable population by life-history type",
        [
            (f"Share {growth.name if growth else ''}", PERCENT),
            *((name, WHOLE) for name in ("Published adults", "Computed adults")),
            ("Published habitat (ha)", spec),
            (f"Habitat ({unit})", spec),
        ],
        (
            [share, printed, simulated(adults), hectares, _habitat(need)]
            for share, printed, adults, need, hectares in found
        ),
        note,
    )


def _recovery(result: Findings) -> Table:
    median, slow, chance = result.recovery
    if "maximum" not in result.growth_rates:
        case = " Nothing in the profile lets the population grow, so only luck can bring it there."
    else:
        case = "" if result.profile.density else " This is a best case, at maximum growth."
    printed = None
    if years := result.published_recovery:
        printed = f"{years[0]:g} to {years[1]:g} years"
        case += " Plan on the longer 95th percentile: the published one or ours."
    computed = [("Median years", WHOLE), ("95th percentile", WHOLE), ("Within 100 years", PERCENT)]
    return table(
        "Recovery time",
        [("Published 95th percentile", ""), *computed],
        [
            [
                printed,
                finite(median, "over 100"),
                finite(slow, "over 100"),
                "over 99%" if chance > 0.99 else chance,
            ]
        ],
        "From a tenth of the minimum viable population to all of it, with habitat for no more and "
        f"catastrophes in {100 * result.mvp.catastrophe:g} % of generations.{case}",
    )


def _extirpation(result: Findings) -> Table:
    given = result.given_extirpation
    cases = [
        ("Rates as given", result.given_growth_rate, given),
        ("In decline", result.growth_rates.get("declining"), result.extirpation),
    ]
    rows = (
        [name, result.adults_now, rate, *(finite(time, "over 250") for time in times)]
        for name, rate, times in (cases[:1] if given is result.extirpation else cases)
        if times
    )
    headings = ("Median years", "95 % from", "95 % to")
    return table(
        "Time to extirpation in decline",
        [
            ("Case", ""),
            ("Adults now", WHOLE),
            ("Growth rate", RATE),
            *((n, WHOLE) for n in headings),
        ],
        rows,
        f"Years until fewer than {result.mvp.threshold:,g} adults are left, with catastrophes, if "
        f"{'crowding gave no relief' if result.profile.density else 'nothing slows the decline'}."
        + ("" if result.profile.abundance else " It starts from a minimum viable population."),
    )


def _risk(result: Findings) -> Table:
    curve = result.risk_curve
    picked = {significant(curve.adults[i]): curve.risk[i] for i in range(7, len(curve.adults), 8)}
    return table(
        "Extinction risk against abundance",
        [("Adults", WHOLE), ("Risk in 100 years (%)", ".3g")],
        ([adults, significant(100 * risk)] for adults, risk in picked.items()),
        f"Computed for a stable population, with catastrophes in {100 * result.mvp.catastrophe:g} %"
        " of generations.",
    )


def _fits(result: Findings) -> Table:
    risk, rows = result.mvp.risk, list[list[Any]]()
    if logistic := result.risk_curve.logistic():
        adults = simulated(logistic.adults(risk))
        rows.append(["logit(risk) = a + b log10(adults)", *logistic, adults, risk])
    if power := result.risk_curve.power_law():
        best = power.cost_benefit_point()
        rows.append(["risk = a x adults^b", *power, simulated(power.adults(risk)), risk])
        rows.append(
            ["The same, at its cost-benefit point", *power, simulated(best), power.risk(best)]
        )
    return table(
        "Fitted risk curves",
        [("Form", ""), ("a", ".3g"), ("b", ".3g"), ("Adults", WHOLE), ("Risk", ".1%")],
        ([form, significant(a, 3), significant(b, 3), *rest] for form, a, b, *rest in rows),
        "For comparison with reports that read their targets from a fitted curve.",
    )


def _unit(result: Findings) -> Table:
    risk, correlations = result.mvp.risk, (0.0, 0.25, 0.5, 0.75)

    def lost(size: int, rho: float) -> Cell:
        chance = unit_risk([risk] * size, rho)
        return significant(chance) if chance >= 1e-5 else "under 0.001%"

    return table(
        "Risk to a unit of several populations",
        [("Populations", WHOLE), *((f"Correlation {rho:g}", ".3%") for rho in correlations)],
        ([size, *(lost(size, rho) for rho in correlations)] for size in (1, 2, 3, 5, 10)),
        "The chance of losing all of them in 100 years, if each is a minimum viable population.",
    )
