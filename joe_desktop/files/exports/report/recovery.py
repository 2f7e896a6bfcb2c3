"""Viability and recovery time: a page to read, and a table with every figure."""

from collections.abc import Sequence

from joe_desktop.analysis.recovery.change import compare
from joe_desktop.analysis.recovery.outlook import Recovery, WatershedRecovery
from joe_desktop.analysis.recovery.result import EXTIRPATED, OUT_OF_REACH
from joe_desktop.files.exports.report.blocks import (
    Block,
    Column,
    Kind,
    ReportTable,
    Section,
    Text,
    Value,
    column,
    if_any,
)
from joe_desktop.files.exports.report.decisions import stacked
from joe_desktop.files.exports.report.species import in_brief
from joe_desktop.files.exports.report.watersheds import naming, sheet_table
from joe_desktop.files.exports.results import Results

Rows = Sequence[WatershedRecovery]

MOST_IN_BRIEF = 200
SHORT = {OUT_OF_REACH: "Out of reach", EXTIRPATED: "Extirpated"}


def recovery(results: Results) -> Section:
    purpose = "How many fish are enough, how long recovery takes, and how much harm can be borne."
    baseline, profile = results.outcomes[0].recovery, results.project.profile
    if baseline is None or profile is None:
        text = "No species was chosen, so there are no recovery times or viable population sizes."
        return Section("Recovery", purpose, [Text(text)])
    assumptions = dict.fromkeys((*baseline.assumptions, *profile.assumptions))
    blocks: list[Block] = [
        *in_brief(profile, baseline, results.assessment),
        Text("Assumptions", "heading"),
        *(Text(assumption, "point") for assumption in assumptions),
    ]
    if profile.citation:
        blocks += [Text("Source of the life history", "heading"), Text(profile.citation)]
    if 0 < len(baseline.rows) <= MOST_IN_BRIEF:
        blocks.append(_as_things_are(results, baseline))
    elif baseline.rows:
        blocks += [Text("The watersheds", "heading"), Text("See Recovery details.")]
    return Section("Recovery", purpose, blocks)


def _as_things_are(results: Results, baseline: Recovery) -> ReportTable:
    rows = baseline.rows
    return sheet_table(
        *naming(results.project),
        *_standing(rows, baseline.years),
        _years("Years to the objective", rows, "objective", baseline.years),
        _years("Years to the MVP", rows, "mvp", baseline.years),
        if_any(column("Room for (adults)", (row.long_run_adults for row in rows), "count")),
        column("MVP (adults)", (row.mvp for row in rows), "count"),
        title="The watersheds, as things are",
        note=f"{_note(rows, baseline)} Recovery details has the ranges"
        f"{' and the scenarios' * (len(results.outcomes) > 1)}.",
    )


def details(results: Results) -> Section | None:
    baseline = results.outcomes[0].recovery
    if baseline is None or not baseline.rows:
        return None
    places, outcomes = stacked(results, results.outcomes)
    rows = [o.recovery.rows[w] for w, o in zip(places, outcomes, strict=True) if o.recovery]

    def field(title: str, name: str, kind: Kind = "count", spec: str = "") -> Column | None:
        values = (getattr(row, name) for row in rows)
        return if_any(column(title, values, kind, detail=kind != "text", spec=spec))

    def arrival(target: str, name: str) -> list[Column | None]:
        title = f"Years to the {name}"
        return [
            _years(title, rows, target, baseline.years),
            _years(f"{title} (95th percentile)", rows, target, baseline.years, "_p95"),
            field(f"Chance of reaching the {name}", f"p_{target}", "chance"),
        ]

    fewer = any(row.long_run_adults != row.carrying_capacity for row in rows)
    every_figure = sheet_table(
        *naming(results.project, places),
        field("Scenario", "scenario", "text") if len(results.outcomes) > 1 else None,
        column("Capacity", (row.capacity for row in rows), "capacity"),
        *_standing(rows, baseline.years),
        *arrival("objective", "objective"),
        *arrival("mvp", "MVP"),
        _against_baseline(results, baseline),
        field("Current adults", "current_adults"),
        field("Carrying capacity (adults)", "carrying_capacity"),
        field("Room for (adults)", "long_run_adults") if fewer else None,
        field("Capacity needed for an MVP", "capacity_needed", "number", ",.0%"),
        field("Habitat shortfall (ha)", "habitat_shortfall_ha", "number", ",.1f"),
        note=f"{viable(baseline)} That is the MVP. {_note(rows, baseline)}",
    )
    purpose = "Risk and years to recovery for each watershed and scenario."
    return Section("Recovery details", purpose, [every_figure])


def viable(found: Recovery) -> str:
    """The minimum viable population, in a sentence."""
    if found.mvp is None:
        return ""
    size, needs = found.mvp, f"A viable population of {found.species} needs about"
    if size.published:
        return f"{needs} {size.adults:,.0f} adults, as published."
    return f"{needs} {float(f'{size.adults:.3g}'):,.0f} adults."


def _note(rows: Rows, baseline: Recovery) -> str:
    notes = {
        "Half of the projections arrive within the years shown.": True,
        "They are a best case.": baseline.best_case,
        "Out of reach: it takes more capacity.": any(
            OUT_OF_REACH in (row.objective_reason, row.mvp_reason) for row in rows
        ),
        "Extirpated: it takes reintroduction.": any(row.status == EXTIRPATED for row in rows),
    }
    return " ".join(note for note, applies in notes.items() if applies)


def _standing(rows: Rows, years: int) -> list[Column | None]:
    return [
        column("Status", (SHORT.get(row.status, row.status.capitalize()) for row in rows)),
        if_any(column("Caution", map(_caution, rows))),
        column(f"Chance of dying out in {years:,} years", (r.p_extinct for r in rows), "risk"),
    ]


def _caution(row: WatershedRecovery) -> str:
    cautions = {
        "incomplete": row.incomplete,
        "adults assumed": row.current_assumed,
        f"{row.stocked_adults or 0:,.0f} stocked": row.stocked_adults,
    }
    return ", ".join(text for text, applies in cautions.items() if applies).capitalize()


def _years(title: str, rows: Rows, target: str, horizon: int, percentile: str = "") -> Column:
    """Where there is no time, the reason stands in its place, in the window's words."""

    def cell(row: WatershedRecovery) -> Value:
        time: float | None = getattr(row, f"years_to_{target}{percentile}")
        if time is not None or row.needs_data:
            return time
        reasons = {OUT_OF_REACH: "out of reach", EXTIRPATED: "no fish"}
        return reasons.get(getattr(row, f"{target}_reason"), f"over {horizon:,}")

    return column(title, map(cell, rows), "years")


def _against_baseline(results: Results, baseline: Recovery) -> Column | None:
    each: list[Sequence[str]] = [[""] * len(baseline.rows)]
    for outcome in results.outcomes[1:]:
        if outcome.recovery:
            each.append([change.headline for change in compare(baseline, outcome.recovery)])
    headlines = (text for row in zip(*each, strict=True) for text in row)
    return if_any(column("Against the baseline", headlines, detail=True))
