"""How far the results can be trusted, and what they turn on."""

import numpy as np

from joe_desktop.analysis.arrays import mean_of
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Section,
    Series,
    Text,
)
from joe_desktop.files.exports.report.tables import report_table, table_section
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import SERIES_COLOURS, scenario_colours, stressor_colours
from joe_desktop.results.robustness import robustness_table
from joe_desktop.results.sensitivity import sensitivity_table
from joe_desktop.wording.names import label_of, listed
from joe_desktop.wording.translation import tr

MOST_BARS = 10
BINS = 40


def sections(results: Results) -> list[Section]:
    """The table of scenarios, where there is one, takes a sheet for itself."""
    compared = [
        robustness_table(results.project, outcome.comparison, outcome.totals.cautions)
        for outcome in results.outcomes
        if outcome.comparison
    ]
    turns_on = [*_sensitivity(results), *_distributions(results)]
    purpose = tr("Which stressors matter most, and where the uncertainty comes from.")
    if not compared:
        nothing = Text(tr("There is nothing to test yet."))
        return [Section(tr("Robustness"), purpose, turns_on or [nothing])]
    gains = table_section(*compared)
    return [gains, Section(tr("Sensitivity"), purpose, turns_on)] if turns_on else [gains]


def _sensitivity(results: Results) -> list[Block]:
    if not results.sensitivities or not (ranked := results.sensitivities.removal):
        return []
    found = sensitivity_table(results.project, results.sensitivities, bool(results.hidden))
    blocks: list[Block] = [report_table(found, title=found.title)]
    top = [effect for effect in ranked[:MOST_BARS] if mean_of(effect.size) > 5e-4]
    if len(top) > 1:
        gains = Series(tr("Gain"), [mean_of(effect.size) * 100 for effect in top])
        colours = stressor_colours(results.project)
        chart = Chart(
            tr("Gain from removing each stressor"),
            (gains,),
            tr("Mean gain in capacity (points)"),
            categories=[effect.name for effect in top],
            bar_colours=[colours.get(effect.id, SERIES_COLOURS[0]) for effect in top],
        )
        blocks.append(chart)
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
            scenario_colours(results.project)[results.outcomes[indices[0]].totals.scenario],
        )
        for indices in alike.values()
    )
    title = tr("Possible capacities of {place}")
    if len(results.project.watersheds) > 1:
        title = tr("Possible capacities of {place}, the least certain watershed")
    title = title.format(place=label_of(results.project, results.project.watersheds[row]))
    return [
        Chart(title, series, tr("Share of outcomes"), tr("Capacity"), percent=True, x_percent=True)
    ]
