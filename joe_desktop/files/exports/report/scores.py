"""The predicted scores as a whole: their map, their counts, and what limits them."""

from itertools import pairwise

import numpy as np

from joe_desktop.analysis.conclusions import WORTH_NAMING
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    column,
    table,
)
from joe_desktop.files.exports.report.watersheds import map_block
from joe_desktop.files.exports.results import Results
from joe_desktop.model.colours import (
    FSA_COLOURS,
    NO_SCORE_COLOUR,
    UNEXPLAINED_COLOUR,
    stressor_colours,
)
from joe_desktop.wording.capacity import predicted_rank, taken_as_shown
from joe_desktop.wording.translation import tr

MOST_TILES_IN_BRIEF = 12


def scores(results: Results) -> Section | None:
    if (results.baseline.fsa < 0).all():
        return None
    blocks: list[Block] = [] if map_is_in_brief(results) else [map_block(results)]
    purpose = tr("The scores that the curves predict, as things are.")
    return Section(tr("Scores"), purpose, [*blocks, _by_score(results)])


def map_is_in_brief(results: Results) -> bool:
    """It gives way to the plan's map, and many tiles would fill the page."""
    few = len(results.project.watersheds) <= MOST_TILES_IN_BRIEF
    return not results.funded_plan and (few or map_block(results).boundaries is not None)


def what_limits(results: Results, most: int) -> list[ReportTable]:
    limits, colours = results.limits, stressor_colours(results.project)
    bars = [(each.name, each.taken, colours[each.id]) for each in limits.stressors[:most]]
    note = tr("The share of capacity that each takes, on average.")
    if limits.unexplained >= WORTH_NAMING:
        place = 0 if limits.unexplained_leads else len(bars)
        bars.insert(place, (tr("Not explained"), limits.unexplained, UNEXPLAINED_COLOUR))
        note += " " + tr(
            "Not explained is a share of what they leave, in the middle surveyed watershed."
        )
    if results.hidden:
        note += " " + tr("Only the curves in this copy are listed.")
    if not bars:
        return []
    names, shares, fills = zip(*bars, strict=True)
    taken = [taken_as_shown(1 - share) for share in shares]
    title = tr("Share taken")
    chart = Chart(
        "", (Series(title, taken),), title, categories=names, bar_colours=fills, percent=True, top=1
    )
    return [
        table(
            column(tr("Stressor"), names),
            column(title, taken, "chance"),
            title=tr("What limits the fish"),
            note=note,
            chart=chart,
        )
    ]


def _by_score(results: Results) -> ReportTable:
    fsa = results.baseline.fsa
    edges = [f"{edge * 100:g}" for edge in results.project.settings.thresholds]
    bands = [
        "0 %",
        f"under {edges[0]} %",
        *(f"{low} to under {high} %" for low, high in pairwise(edges)),
        "100 %" if edges[-1] == "100" else f"{edges[-1]} % or more",
        "",
    ]
    shown = [5, 4, 3, 2, 1, 0, *([-1] if (fsa < 0).any() else [])]
    counts = [int(np.sum(fsa == score)) for score in shown]
    chart = Chart(
        "",
        (Series("Watersheds", counts),),
        "Watersheds",
        categories=[f"FSA {score}" if score >= 0 else "No score" for score in shown],
        bar_colours=[(*FSA_COLOURS, NO_SCORE_COLOUR)[score] for score in shown],
    )
    return table(
        column("Predicted FSA", shown, "score"),
        column("Risk", map(predicted_rank, shown)),
        column("Capacity", (bands[score] for score in shown)),
        column("Watersheds", counts, "count"),
        title="Watersheds by predicted FSA score",
        chart=chart,
    )
