"""How far the results can be trusted, and what they turn on."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.sensitivity import Effect
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    Section,
    Series,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.decisions import mean_of, outcome_colour, stacked
from joe_desktop.files.exports.report.watersheds import marks, naming
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS

MOST_BARS = 10
BINS = 40


def robustness(results: Results) -> Section:
    blocks = [*_comparisons(results), *_sensitivity(results), *_distributions(results)]
    purpose = "Whether the gains stand out from the uncertainty, and what the results turn on."
    return Section("Robustness", purpose, blocks or [Text("There are no results to test yet.")])


def _comparisons(results: Results) -> list[Block]:
    compared = [outcome for outcome in results.outcomes if outcome.comparison]
    if not compared:
        return []
    rows, outcomes = stacked(results, compared)

    def each(field: str) -> np.ndarray:
        return np.array([getattr(outcome.comparison, field) for outcome in compared]).T.ravel()

    return [
        table(
            *naming(results.project, rows),
            column("Scenario", (outcome.totals.name for outcome in outcomes)),
            column("Change (points)", each("change"), "change"),
            column("Chance of any gain", each("p_better"), "chance"),
            column("Chance of an obvious gain", each("p_obvious"), "chance"),
            column("Chance of a loss", each("p_worse"), "chance", detail=True),
            column("Chance of the objective now", each("p_objective_before"), "chance"),
            column("Chance of the objective then", each("p_objective"), "chance"),
            marks(results.baseline, rows),
            note="A gain is obvious when capacity is above 95 in 100 of the baseline's draws: "
            "large enough to be noticed in spite of the uncertainty.",
        )
    ]


def _sensitivity(results: Results) -> list[Block]:
    found = results.sensitivities
    ranked = found.removal
    if not ranked:
        return []

    def sizes(title: str, effects: Sequence[Effect], whole: float = 1) -> Column | None:
        size = {effect.id: mean_of(effect.size) / whole for effect in effects}
        return if_any(column(title, map(size.get, names), "number", spec=".1%"))

    # Surfaces have curves and uncertainty of their own, but cannot be removed.
    names = {effect.id: effect.name for effect in (*ranked, *found.curve)}
    # Watersheds with no uncertainty must not dilute the shares.
    doubt = sum(mean_of(effect.size) for effect in found.uncertainty)

    note = "In points of capacity, averaged over the watersheds."
    if found.uncertainty:
        note += (
            " The stressor with the largest share of the uncertainty is the one to measure next."
        )
    if results.hidden:
        note += " Withheld curves are left out."
    blocks: list[Block] = [
        table(
            column("Stressor", names.values()),
            sizes("Gain if it were removed", ranked),
            sizes("Swing if its dose moves 10 %", found.dose),
            sizes("Swing if its harm moves 10 %", found.curve),
            sizes("Share of the uncertainty", found.uncertainty, doubt) if doubt > 0 else None,
            title="What the results turn on",
            note=note,
        )
    ]
    if top := [effect for effect in ranked[:MOST_BARS] if mean_of(effect.size) > 0]:
        gains = Series("Gain", [mean_of(effect.size) for effect in top], colour=SERIES_COLOURS[0])
        title, labels = "Gain from removing each stressor", [effect.name for effect in top]
        blocks.append(
            Chart(title, (gains,), "Mean gain in capacity", categories=labels, percent=True)
        )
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
    title = f"Possible capacities of {results.project.watersheds[row].label}, the least certain"
    return [Chart(title, series, "Share of the draws", "Capacity", percent=True, x_percent=True)]
