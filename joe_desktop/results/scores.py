"""A row a watershed: its predicted capacity and score, and how sure those are."""

from dataclasses import replace

import numpy as np

from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.uncertainty.monte_carlo import (
    COLUMNS,
    Uncertainty,
    simulate,
    uncertainty_of,
)
from joe_desktop.model import Project
from joe_desktop.results.columns import caution_columns, predicted_columns, watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.results.totals import Totals, totals
from joe_desktop.wording.capacity import format_capacity, how_sure, rank_name
from joe_desktop.wording.translation import tr

FIRST_KEYS = (
    *("location_id", "name", "scenario", "capacity", "fsa", "limiting_stressor"),
    *("mean", "sd", "p05", "p50", "p95", *(f"p_fsa{score}" for score in range(6)), "p_objective"),
)


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    drawn = simulate(shared.counted, scenario, progress) if shared.counted.settings.draws else None
    return scores_table(shared.project, totals(shared.estimate(scenario), scenario, drawn))


def scores_table(project: Project, now: Totals) -> ResultTable:
    settings, count, spread = project.settings, len(now.fsa), now.uncertainty
    note = tr("Capacity and score are best estimates, with every value at its mean.")
    # The window keeps its columns while it waits for draws; a file has them only if they exist.
    allowed = Where.WINDOW | Where.CSV if spread else Where.WINDOW
    if spread and spread.uncertain.any():
        allowed |= Where.REPORT
        text = tr("{note} The range and the chances come from {draws:,} draws.")
        note = text.format(note=note, draws=spread.draws)
    spread = spread or uncertainty_of(
        project, np.full((count, COLUMNS), np.nan), np.zeros(count, bool)
    )

    def meaning(row: int) -> str:
        found = prediction(now, row) if Where.PDF in allowed else None
        return how_sure(found) if found else rank_name(now.fsa[row])

    columns = [
        *watershed_columns(project),
        ResultColumn("scenario", "", [now.name] * count),
        *predicted_columns(now.capacity, now.fsa, now.cautions, settings),
        ResultColumn(
            "meaning",
            tr("What that score means"),
            now.fsa,
            "words",
            where=Where.REPORT,
            cell=meaning,
        ),
        *caution_columns(now.cautions),
        *(replace(each, where=each.where & allowed) for each in _spread(project, now, spread)),
        ResultColumn("limiting_stressor", tr("Most limiting stressor"), now.limiting),
        ResultColumn(
            "objective", tr("Objective (FSA)"), objectives(project), "count", where=Where.WORKBOOK
        ),
        ResultColumn(
            "outside",
            tr("Beyond a curve's ends"),
            np.where(now.outside, tr("Yes"), ""),
            where=Where.WORKBOOK,
        ),
    ]
    return ResultTable(
        columns,
        settings,
        title="Watersheds",
        purpose=tr("Predicted capacity, score and uncertainty for each watershed."),
        note=note,
        first_keys=FIRST_KEYS,
    )


def prediction(now: Totals, row: int) -> Prediction | None:
    """None with no draws, or no score."""
    score, spread = int(now.fsa[row]), now.uncertainty
    if spread is None or not spread.draws or score < 0:
        return None
    return Prediction(score, tuple(spread.p_fsa[row].tolist()))


def flatters(now: Totals, row: int) -> bool:
    """Whether most draws give a worse score than the best estimate does."""
    found = prediction(now, row)
    return found is not None and found.flatters


def _spread(project: Project, now: Totals, spread: Uncertainty) -> list[ResultColumn]:
    settings = project.settings
    holds = spread.p_fsa[np.arange(len(now.fsa)), now.fsa]

    def span(row: int) -> str:
        low, high = (format_capacity(end[row], settings) for end in (spread.p05, spread.p95))
        said = low if low == high else tr("{low} to {high}").format(low=low, high=high)
        best = now.capacity[row]
        if best > spread.p95[row] and format_capacity(best, settings) != high:
            said = tr("{span} (doubt lowers it)").format(span=said)
        return "" if np.isnan(spread.p05[row]) else said

    detail = Where.WORKBOOK | Where.CSV
    return [
        ResultColumn(
            "holds",
            tr("Draws that predict that score"),
            holds,
            "chance",
            tr("The share of draws that give the same FSA score"),
            where=Where.WINDOW,
        ),
        ResultColumn(
            "likely",
            tr("Capacity, allowing for doubt"),
            spread.p05,
            "capacity",
            tr("Nine Monte Carlo draws in ten: the 5th to the 95th percentile"),
            where=Where.WINDOW,
            text=span,
        ),
        ResultColumn("p05", tr("Low (5th percentile)"), spread.p05, "capacity", where=Where.FILES),
        ResultColumn(
            "p95", tr("High (95th percentile)"), spread.p95, "capacity", where=Where.FILES
        ),
        ResultColumn(
            "p_objective",
            tr("Chance of enough capacity for the objective"),
            spread.p_objective,
            "chance",
            tr("The share of draws at or above the management objective"),
            # With a species, readers have Recovery's chance, and would take this for the same.
            where=Where.ALL if project.profile is None else detail,
        ),
        ResultColumn("mean", tr("Mean"), spread.mean, "capacity", where=detail),
        ResultColumn("p50", tr("Median"), spread.p50, "capacity", where=detail),
        ResultColumn("sd", tr("SD"), spread.sd, "number", where=detail, spec=".1%"),
        *(
            ResultColumn(
                f"p_fsa{score}",
                tr("Chance of FSA {score}").format(score=score),
                spread.p_fsa[:, score],
                "chance",
                where=detail,
            )
            for score in range(6)
        ),
    ]
