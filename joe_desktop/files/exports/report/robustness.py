"""How far the results can be trusted, and what they turn on."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.arrays import mean_of
from joe_desktop.analysis.uncertainty.sensitivity import Effect, shares_of_all
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    Section,
    Series,
    Text,
    column,
    if_any,
    points,
    table,
)
from joe_desktop.files.exports.report.decisions import outcome_colour, stacked
from joe_desktop.files.exports.report.watersheds import marks, naming, sheet_table
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS

MOST_BARS = 10
BINS = 40


def sections(results: Results) -> list[Section]:
    """The table of scenarios, where there is one, takes a sheet for itself."""
    compared, turns_on = _comparisons(results), [*_sensitivity(results), *_distributions(results)]
    purpose = "Which stressors matter most, and where the uncertainty comes from."
    if not compared:
        return [Section("Robustness", purpose, turns_on or [Text("There is nothing to test yet.")])]
    gains = Section("Robustness", "Whether the gains stand out from the uncertainty.", compared)
    return [gains, Section("Sensitivity", purpose, turns_on)] if turns_on else [gains]


def _comparisons(results: Results) -> list[Block]:
    compared = [outcome for outcome in results.outcomes if outcome.comparison]
    if not compared:
        return []
    rows, outcomes = stacked(results, compared)

    def each(field: str) -> np.ndarray:
        return np.array([getattr(outcome.comparison, field) for outcome in compared]).T.ravel()

    return [
        sheet_table(
            *naming(results.project, rows),
            column("Scenario", (outcome.totals.name for outcome in outcomes)),
            points("Change (points)", each("change")),
            column("Chance of any gain", each("p_better"), "chance"),
            column("Chance of an obvious gain", each("p_obvious"), "chance"),
            column("Chance of a loss", each("p_worse"), "chance", detail=True),
            column("Chance of the objective now", each("p_objective_before"), "chance"),
            column("Chance of the objective then", each("p_objective"), "chance"),
            marks(results.baseline, rows),
            note="A gain is obvious when capacity beats 95 % of the baseline's runs: it is "
            "large enough to be noticed in spite of the uncertainty.",
        )
    ]


def _sensitivity(results: Results) -> list[Block]:
    found = results.sensitivities
    ranked = found.removal
    if not ranked:
        return []

    def sizes(title: str, effects: Sequence[Effect]) -> Column | None:
        size = {effect.id: mean_of(effect.size) for effect in effects}
        return if_any(points(f"{title} (points)", map(size.get, names), ".1f"))

    # Surfaces have curves and uncertainty of their own, but cannot be removed.
    names = {effect.id: effect.name for effect in (*ranked, *found.curve)}
    shares = shares_of_all(found.uncertainty)
    note = "Gains and swings are in percentage points of capacity, averaged over the watersheds."
    if shares:
        note += " The stressor with the largest share of the uncertainty is the one to study next."
    if results.hidden:
        note += " Withheld curves are left out."
    blocks: list[Block] = [
        table(
            column("Stressor", names.values()),
            sizes("Gain if it were removed", ranked),
            sizes("Swing if its value moves 10 %", found.dose),
            sizes("Swing if its harm moves 10 %", found.curve),
            if_any(column("Share of the uncertainty", map(shares.get, names), "chance")),
            title="What the results turn on",
            note=note,
        )
    ]
    top = [effect for effect in ranked[:MOST_BARS] if mean_of(effect.size) > 5e-4]
    if len(top) > 1:
        gains = Series(
            "Gain", [mean_of(effect.size) * 100 for effect in top], colour=SERIES_COLOURS[0]
        )
        title, labels = "Gain from removing each stressor", [effect.name for effect in top]
        blocks.append(Chart(title, (gains,), "Mean gain in capacity (points)", categories=labels))
    return blocks


def _distributions(results: Results) -> list[Block]:
    if results.draws is None:
        return []
    row, draws = results.draws
    edges = np.linspace(0, 1, BINS + 1)
    series = tuple(
        Series(
            outcome.totals.name,
            (np.histogram(own, edges)[0] / len(own)).tolist(),
            ((edges[1:] + edges[:-1]) / 2).tolist(),
            outcome_colour(index),
        )
        for index, (outcome, own) in enumerate(zip(results.outcomes, draws, strict=True))
    )
    title = f"Possible capacities of {results.project.watersheds[row].label}"
    title += ", the least certain watershed" * (len(results.project.watersheds) > 1)
    return [Chart(title, series, "Share of the runs", "Capacity", percent=True, x_percent=True)]
