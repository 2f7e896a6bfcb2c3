"""The species' own assessment: in brief, and in full."""

import math
from collections.abc import Iterator

import rpa_engine
from joe_desktop.analysis.recovery.outlook import Recovery
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    column,
    table,
)
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.wording.names import counted
from rpa_engine import Assessment, Profile

Fact = tuple[str, str, str]
"""A measure, its value and what it means."""


def in_brief(profile: Profile, found: Recovery, assessment: Assessment | None) -> list[ReportTable]:
    facts = [*_enough(profile, found), *(_pace(assessment) if assessment else ())]
    headline = table(
        column("Measure", (fact[0] for fact in facts)),
        column("Result", (fact[1] for fact in facts)),
        column("What it means", (fact[2] for fact in facts), "words"),
        title=f"{profile.title}: the assessment in brief",
    )
    return [headline, _rates(assessment)] if assessment else [headline]


def _enough(profile: Profile, found: Recovery) -> Iterator[Fact]:
    if (mvp := found.mvp) is None:
        return
    meaning = f"The fewest adults that are likely to last {counted(found.years, 'year')}"
    if mvp.published:
        meaning += ", as published"
    elif mvp.low and mvp.high:
        meaning += f" (sampling error: {mvp.low:,.0f} to {mvp.high:,.0f})"
    yield "Minimum viable population (MVP)", f"{mvp.adults:,.0f} adults", f"{meaning}."
    if need := rpa_engine.minimum_habitat(profile, mvp.adults):
        amount = f"{need.amount:,.1f} {'km of stream' if need.unit == 'km' else need.unit}"
        yield "Minimum habitat", amount, "What an MVP and its young need."


def _pace(assessment: Assessment) -> Iterator[Fact]:
    median, slow, _ = assessment.recovery
    meaning = "From a tenth of an MVP to a whole one"
    meaning += "." if assessment.profile.density_dependent else ", at best."
    if math.isfinite(slow):
        meaning += f" 95 % of runs take at most {_years(slow)}."
    yield "Recovery time", _years(median), meaning
    rate, rates = assessment.harm_growth_rate, assessment.growth_rates
    trend = f"{abs(rate - 1) * 100:.1f} % {'more' if rate >= 1 else 'fewer'} fish each year"
    yield "Growth rate", f"{rate:.3f}", f"Assumed when judging harm: {trend}."
    if (declining := rates.get("declining")) is not None:
        yield "Growth rate in decline", f"{declining:.3f}", "At this rate, no harm is allowable."
    if (most := rates.get("maximum")) is not None:
        yield (
            "Fastest growth rate",
            f"{most:.3f}",
            "The most that the species is thought to manage.",
        )
    time = f"{assessment.generation_time:.1f} years"
    yield "Generation time", time, "The time from one generation of spawners to the next."


def _years(count: float) -> str:
    return counted(round(count), "year") if math.isfinite(count) else "over 100 years"


def _rates(assessment: Assessment) -> ReportTable:
    harm = {each.label: each.allowable for each in assessment.harm}
    elasticity = {each.label: each.value for each in assessment.elasticities}
    rates = [*dict.fromkeys((*elasticity, *harm))]
    crowded = assessment.profile.density_dependent
    note = (
        "Allowable harm is the largest lasting cut in that one rate before the population stops "
        "growing, and holds only at the assumed growth rate. Elasticity is the % change in growth "
        "for a 1 % change in the rate: the larger it is, the more the rate matters. "
        f"{'Any lasting harm also lowers the number of adults. ' * crowded}"
        "See Species for the whole assessment."
    )
    return table(
        column("Rate", rates),
        column("Allowable harm", map(harm.get, rates), "number", spec=".1%"),
        column("Elasticity", map(elasticity.get, rates), "number", spec=".3f"),
        title="How much harm it can bear",
        note=note,
    )


def species(results: Results) -> Section | None:
    if (assessment := results.assessment) is None:
        return None
    curve = assessment.risk_curve
    risk = Series("Risk", list(curve.risk), list(curve.adults), SERIES_COLOURS[0])
    title = "The more adults, the lower the risk"
    chart = Chart(title, (risk,), "Chance of dying out", "Adults", percent=True, log_x=True)
    # The profile's assumptions are under Recovery, among the others.
    tables = (each for each in assessment.tables() if each.rows and each.title != "Assumptions")
    blocks: list[Block] = [chart, *map(_engine_table, tables)]
    purpose = f"The whole assessment of {assessment.profile.title}. Recovery has its assumptions."
    return Section("Species", purpose, blocks)


def _engine_table(source: rpa_engine.Table) -> ReportTable:
    columns = []
    for index, (title, spec) in enumerate(zip(source.columns, source.formats, strict=True)):
        cells = [row[index] for row in source.rows]
        columns.append(column(title, cells, "number" if spec else "words", spec=spec))
    return table(*columns, title=source.title, note=source.note)
