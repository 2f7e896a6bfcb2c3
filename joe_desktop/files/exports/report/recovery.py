"""Viability and recovery time for each watershed, then the species' own assessment."""

from collections.abc import Sequence

import rpa_engine
from joe_desktop.analysis.recovery import Recovery, WatershedRecovery
from joe_desktop.analysis.recovery_change import compare
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    Kind,
    Section,
    Series,
    Table,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.decisions import stacked
from joe_desktop.files.exports.report.watersheds import mark, naming
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS

PURPOSE = "Whether each watershed can hold a viable population, and how long recovery takes."


def recovery(results: Results) -> Section:
    baseline = results.outcomes[0].recovery
    profile = results.project.profile
    if baseline is None or profile is None:
        text = "No species was chosen, so there are no recovery times or viable population sizes."
        return Section("Recovery", PURPOSE, [Text(text)])
    blocks: list[Block] = [_watersheds(results, baseline), Text("Assumptions", "heading")]
    assumptions = dict.fromkeys((*baseline.assumptions, *profile.assumptions))
    blocks += [Text(assumption, "point") for assumption in assumptions]
    blocks.append(Text(f"The species: {profile.title}", "heading"))
    if profile.citation:
        blocks.append(Text(f"Source: {profile.citation}"))
    if results.assessment:
        blocks += _assessment(results.assessment)
    return Section("Recovery", PURPOSE, blocks)


def viable(found: Recovery) -> str:
    """The minimum viable population, in a sentence."""
    if found.mvp is None:
        return ""
    size, needs = found.mvp, f"A viable population of {found.species} needs about"
    if size.low is None or size.high is None:
        return f"{needs} {size.adults:,.0f} adults, as published."
    adults, low, high = (f"{float(f'{n:.3g}'):,.0f}" for n in (size.adults, size.low, size.high))
    return f"{needs} {adults} adults (between {low} and {high})."


def _watersheds(results: Results, baseline: Recovery) -> Table:
    places, outcomes = stacked(results, results.outcomes)
    pairs = list(zip(places, outcomes, strict=True))
    rows = [outcome.recovery.rows[row] for row, outcome in pairs if outcome.recovery]

    def field(title: str, name: str, kind: Kind = "count", detail: bool = True) -> Column:
        return column(title, (getattr(row, name) for row in rows), kind, detail=detail)

    return table(
        *naming(results.project, places),
        field("Scenario", "scenario", "text", False) if len(results.outcomes) > 1 else None,
        field("Capacity", "capacity", "capacity", False),
        if_any(column("Caution", (mark(outcome.totals, row) for row, outcome in pairs))),
        column("Status", (row.status.capitalize() for row in rows)),
        field(f"Chance of dying out in {baseline.years} years", "p_extinct", "chance", False),
        field("Years to the objective", "years_to_objective", detail=False),
        field("Years to the objective (95th percentile)", "years_to_objective_p95"),
        field("Chance of reaching the objective", "p_objective", "chance"),
        field("Years to the MVP", "years_to_mvp", detail=False),
        field("Years to the MVP (95th percentile)", "years_to_mvp_p95"),
        field("Chance of reaching the MVP", "p_mvp", "chance"),
        _against_baseline(results, baseline),
        field("Current adults", "current_adults"),
        field("Carrying capacity (adults)", "carrying_capacity"),
        field("MVP (adults)", "mvp"),
        column(
            "Capacity needed for an MVP",
            (r.capacity_needed for r in rows),
            "number",
            detail=True,
            spec=",.1%",
        ),
        if_any(field("Habitat shortfall (ha)", "habitat_shortfall_ha")),
        if_any(column("Remarks", map(_remarks, rows), "words", detail=True)),
        note=f"{viable(baseline)} That is the MVP, the minimum viable population. Years are "
        f"medians; a blank is a target not reached in {baseline.years} years, or "
        "one that needs data. The assumptions and the species' assessment follow the table.",
    )


def _against_baseline(results: Results, baseline: Recovery) -> Column | None:
    each: list[Sequence[str]] = [[""] * len(baseline.rows)]
    for outcome in results.outcomes[1:]:
        if outcome.recovery:
            each.append([change.headline for change in compare(baseline, outcome.recovery)])
    headlines = (text for row in zip(*each, strict=True) for text in row)
    return if_any(column("Against the baseline", headlines, detail=True))


def _remarks(row: WatershedRecovery) -> str:
    reasons = {"Objective": row.objective_reason, "MVP": row.mvp_reason}
    remarks = [
        *(f"{target}: {why}." for target, why in reasons.items() if why not in ("", row.status)),
        "Current adults are assumed." if row.current_assumed else "",
        f"Stocked with {row.stocked_adults:,.0f} adults." if row.stocked_adults else "",
    ]
    return " ".join(filter(None, remarks))


def _assessment(assessment: rpa_engine.Assessment) -> list[Block]:
    curve = assessment.risk_curve
    risk = Series("Risk", list(curve.risk), list(curve.adults), SERIES_COLOURS[0])
    title = "The more adults, the lower the risk"
    chart = Chart(title, (risk,), "Chance of dying out", "Adults", percent=True, log_x=True)
    # The profile's assumptions are already above, among the others.
    tables = (each for each in assessment.tables() if each.rows and each.title != "Assumptions")
    return [chart, *map(_engine_table, tables)]


def _engine_table(source: rpa_engine.Table) -> Table:
    columns = []
    for index, (title, spec) in enumerate(zip(source.columns, source.formats, strict=True)):
        cells = [row[index] for row in source.rows]
        words = all(cell is None or isinstance(cell, str) for cell in cells)
        columns.append(column(title, cells, "words" if words else "number", spec=spec))
    return table(*columns, title=source.title, note=source.note)
