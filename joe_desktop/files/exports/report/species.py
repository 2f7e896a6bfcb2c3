"""The species' own assessment: in brief, and in full."""

import math
from collections.abc import Iterator
from dataclasses import replace

import rpa_engine
from joe_desktop.analysis.recovery.outlook import Recovery
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    table,
)
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.wording.assessment import (
    assessment_tables,
    caution_lines,
    habitat_text,
    harm_condition,
    target_line,
    topic_titles,
)
from joe_desktop.wording.recovery.figures import adults_phrase, format_years
from joe_desktop.wording.species import mvp_range
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment, Profile
from rpa_engine.assessment.tables.harm import chronic
from rpa_engine.provenance import original

Fact = tuple[str, str, str]
"""A measure, its value and what it means."""


def in_brief(profile: Profile, found: Recovery, assessment: Assessment | None) -> list[ReportTable]:
    facts = [*_enough(found), *(_pace(assessment) if assessment else ())]
    headline = table(
        column(tr("Measure"), (fact[0] for fact in facts)),
        column(tr("Result"), (fact[1] for fact in facts)),
        column(tr("What it means"), (fact[2] for fact in facts), "words"),
        title=tr("{species}: the assessment in brief").format(species=profile.title),
    )
    return [headline, _harm(assessment)] if assessment else [headline]


def _enough(found: Recovery) -> Iterator[Fact]:
    if (mvp := found.mvp) is None:
        return
    meaning = tr("The fewest adults that are likely to last {time}, by simulation.")
    if mvp.published:
        meaning = tr("The fewest adults that are likely to last {time}, as published.")
    elif mvp.low and mvp.high and not mvp.range:
        meaning = tr(
            "The fewest adults that are likely to last {time} (sampling error: {low:,.0f} to "
            "{high:,.0f})."
        )
    yield (
        tr("Minimum viable population (MVP)"),
        adults_phrase(mvp.adults),
        meaning.format(time=_years(found.years), low=mvp.low, high=mvp.high)
        + f" {mvp_range(mvp.range)}".rstrip(),
    )
    if mvp.habitat:
        yield (
            tr("Minimum habitat"),
            habitat_text(mvp.habitat),
            tr("What an MVP and its young need."),
        )


def _pace(assessment: Assessment) -> Iterator[Fact]:
    median, slow, _ = assessment.recovery
    rate, rates = assessment.harm_growth_rate, assessment.growth_rates
    meaning = tr("From a tenth of an MVP to a whole one. For 95 % of projections: {time}.")
    if "maximum" in rates and not assessment.profile.density_dependent:
        meaning = tr(
            "From a tenth of an MVP to a whole one, at best. For 95 % of projections: {time}."
        )
    result, meaning = _years(median), meaning.format(time=_years(slow))
    if (printed := assessment.published_recovery) and slow <= printed[1]:
        result = tr("{least:g} to {most:g} years").format(least=printed[0], most=printed[1])
        meaning = tr(
            "From a tenth of an MVP to a whole one, for 95 % of projections, as published. "
            "Computed: {time}, and {median} for half of them."
        ).format(time=_years(slow), median=_years(median))
    yield tr("Recovery time"), result, meaning
    meaning = tr("Assumed when judging harm: a change of {change:+.1f} % each year.")
    yield tr("Growth rate"), f"{rate:.3f}", meaning.format(change=100 * (rate - 1))
    if assessment.solved and original(assessment.profile) is None:
        meaning = tr("Before these were solved for a stable population: {rates}.")
        solved = "; ".join(one.label for one in assessment.solved)
        given = f"{assessment.given_growth_rate:.3f}"
        yield tr("Growth rate as given"), given, meaning.format(rates=solved)
    for state, measure, meaning in (
        ("declining", tr("Growth rate in decline"), tr("At this rate, no harm is allowable.")),
        ("maximum", tr("Fastest growth rate"), tr("The most that it is thought to manage.")),
    ):
        if state in rates:
            yield measure, f"{rates[state]:.3f}", meaning
    meaning = tr("The time from one generation of spawners to the next.")
    counted = assessment.profile.catastrophes.generation_time
    if counted and round(counted, 1) != round(assessment.generation_time, 1):
        meaning = tr("As computed. The projections count a generation as {time:.1f} years.")
    yield (
        tr("Generation time"),
        tr("{time:.1f} years").format(time=assessment.generation_time),
        meaning.format(time=counted),
    )


def _years(count: float) -> str:
    return format_years(count) if math.isfinite(count) else tr("over 100 years")


def _harm(assessment: Assessment) -> ReportTable:
    note = tr(
        "The most lasting harm that is advised to one rate alone: the lesser of the published "
        "limit and our cautious one. It takes no account of any watershed's stressors. "
        "{condition} See Species for the whole assessment."
    ).format(condition=harm_condition(assessment))
    advice = _engine_table(chronic(assessment))
    return replace(advice, title=tr("How much harm it can bear"), note=note)


def species(results: Results) -> Section | None:
    if (assessment := results.assessment) is None:
        return None
    topics = assessment_tables(assessment, results.project.settings.assessment)
    blocks: list[Block] = [Text(target_line(assessment), "point")]
    blocks += [Text(line, "notice") for line in caution_lines(topics)]
    for topic in topic_titles():
        # The profile's assumptions are under Recovery, among the others.
        if topics[topic] and topic != "assumptions":
            chart = [_risk_chart(assessment)] if topic == "viability" else []
            blocks += [*chart, *map(_engine_table, topics[topic])]
    purpose = tr("The whole assessment of {species}. Recovery has its assumptions.")
    return Section("Species", purpose.format(species=assessment.profile.title), blocks)


def _risk_chart(assessment: Assessment) -> Chart:
    curve = assessment.risk_curve
    risk = Series(tr("Risk"), list(curve.risk), list(curve.adults), SERIES_COLOURS[0])
    title, chance = tr("The more adults, the lower the risk"), tr("Chance of dying out")
    return Chart(title, (risk,), chance, tr("Adults"), percent=True, log_x=True)


def _engine_table(source: rpa_engine.Table) -> ReportTable:
    columns = []
    for index, (title, spec) in enumerate(zip(source.columns, source.formats, strict=True)):
        cells = [row[index] for row in source.rows]
        columns.append(column(title, cells, "number" if spec else "words", spec=spec))
    return table(*columns, title=source.title, note=source.note)
