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
    outcome_colour,
    points,
    table,
)
from joe_desktop.files.exports.report.cautions import sheet_table
from joe_desktop.files.exports.report.scenarios import stacked
from joe_desktop.files.exports.report.watersheds import marks, naming
from joe_desktop.files.exports.results import Results
from joe_desktop.model import CATEGORIES
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.wording.names import listed
from joe_desktop.wording.robustness import chance_titles
from joe_desktop.wording.translation import tr

MOST_BARS = 10
BINS = 40


def sections(results: Results) -> list[Section]:
    """The table of scenarios, where there is one, takes a sheet for itself."""
    compared, turns_on = _comparisons(results), [*_sensitivity(results), *_distributions(results)]
    purpose = tr("Which stressors matter most, and where the uncertainty comes from.")
    if not compared:
        return [
            Section(
                tr("Robustness"), purpose, turns_on or [Text(tr("There is nothing to test yet."))]
            )
        ]
    gains = Section(
        tr("Robustness"), tr("Whether the gains stand out from the uncertainty."), compared
    )
    return [gains, Section(tr("Sensitivity"), purpose, turns_on)] if turns_on else [gains]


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
            column(tr("Scenario"), (outcome.totals.name for outcome in outcomes)),
            points(tr("Change (points)"), each("change")),
            *(
                column(title, each(field), "chance", detail=field == "p_worse")
                for field, title in chance_titles().items()
            ),
            marks(results.baseline, rows),
            note=tr(
                "A gain is obvious when capacity rises to above 95 % of the baseline's outcomes: "
                "it is large enough to be noticed in spite of the uncertainty. "
                "Enough capacity is that "
                "of the watershed's objective; whether the fish get there is in Recovery."
            ),
        )
    ]


def _sensitivity(results: Results) -> list[Block]:
    found = results.sensitivities
    ranked = found.removal
    if not ranked:
        return []

    def sizes(title: str, effects: Sequence[Effect]) -> Column | None:
        size = {effect.id: mean_of(effect.size) for effect in effects}
        return if_any(points(title, map(size.get, names), ".1f"))

    # Surfaces have curves and uncertainty of their own, but cannot be removed.
    names = {effect.id: effect.name for effect in (*ranked, *found.curve)}
    kinds = {s.id: tr(CATEGORIES[s.category]) for s in results.project.stressors}
    shares = shares_of_all(found.uncertainty)
    notes = [tr("Gains and swings are in points of capacity, averaged over the watersheds.")]
    if shares:
        notes.append(tr("The one with the largest share of the uncertainty is the one to study."))
    if results.hidden:
        notes.append(tr("Withheld curves are left out, and the shares are of what remains."))
    blocks: list[Block] = [
        table(
            column(tr("Stressor"), names.values()),
            if_any(column(tr("Kind"), map(kinds.get, names))),
            sizes(tr("Gain if it were removed (points)"), ranked),
            sizes(tr("Swing if its value moves 10 % (points)"), found.dose),
            sizes(tr("Swing if its harm moves 10 % (points)"), found.curve),
            if_any(column(tr("Share of the uncertainty"), map(shares.get, names), "chance")),
            title=tr("What the results turn on"),
            note=" ".join(notes),
        )
    ]
    top = [effect for effect in ranked[:MOST_BARS] if mean_of(effect.size) > 5e-4]
    if len(top) > 1:
        gains = Series(
            tr("Gain"), [mean_of(effect.size) * 100 for effect in top], colour=SERIES_COLOURS[0]
        )
        title, labels = tr("Gain from removing each stressor"), [effect.name for effect in top]
        blocks.append(
            Chart(title, (gains,), tr("Mean gain in capacity (points)"), categories=labels)
        )
    return blocks


def _distributions(results: Results) -> list[Block]:
    if results.draws is None:
        return []
    row, draws = results.draws
    edges = np.linspace(0, 1, BINS + 1)
    # One line would hide another that is the same, so they share a name.
    alike: dict[bytes, list[int]] = {}
    for index, own in enumerate(draws):
        alike.setdefault(own.tobytes(), []).append(index)
    series = tuple(
        Series(
            listed([results.outcomes[index].totals.name for index in indices]),
            (np.histogram(draws[indices[0]], edges)[0] / len(draws[0])).tolist(),
            ((edges[1:] + edges[:-1]) / 2).tolist(),
            outcome_colour(indices[0]),
        )
        for indices in alike.values()
    )
    title = tr("Possible capacities of {place}")
    if len(results.project.watersheds) > 1:
        title = tr("Possible capacities of {place}, the least certain watershed")
    title = title.format(place=results.project.watersheds[row].label)
    return [
        Chart(title, series, tr("Share of outcomes"), tr("Capacity"), percent=True, x_percent=True)
    ]
