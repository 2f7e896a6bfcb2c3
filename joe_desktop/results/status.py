"""A row a watershed: what is known of its fish, against the objective and the prediction."""

from dataclasses import replace

import numpy as np

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.status import Status, status
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.model.watershed import METRICS, RELIABILITY_ASPECTS
from joe_desktop.results.columns import caution_columns, predicted_columns, watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.results.totals import Totals, totals
from joe_desktop.wording.recovery import adults_now_cell, source_name
from joe_desktop.wording.surveys import format_gap, metric_names
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import with_dates


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    now = totals(shared.estimate(scenario), scenario)
    return status_table(shared.project, status(shared.counted), now)


def status_table(project: Project, known: Status, now: Totals) -> ResultTable:
    settings, seen = project.settings, surveyed(project)
    judged = [column for metric in METRICS for column in metric_columns(project, known, metric)]
    note = tr(
        "The gap is how many scores the adults seen in the field fall short of the objective."
    )
    if all(cell is None for column in judged for cell in column.read_all()):
        note = tr("No observed score is known or may be shown, so only predictions are here.")
    predicted = predicted_columns(now.capacity, now.fsa, now.cautions, settings)
    columns = [
        *watershed_columns(project),
        objective_column(known),
        *(replace(column, where=Where.FILES) for column in predicted),
        *caution_columns(now.cautions),
        adults_now_column(project),
        ResultColumn(
            "adults_source",
            tr("How known"),
            seen.source,
            where=Where.FILES,
            cell=lambda w: with_dates(source_name(seen.source[w]), project, w),
        ),
        ResultColumn(
            "observed",
            tr("Observed share of the reference"),
            known.observed,
            "capacity",
            where=Where.FILES,
        ),
        gap_column(known),
        *judged,
    ]
    purpose = tr("What is known of the fish, against the objective and the model's prediction.")
    return ResultTable(columns, settings, title="Status", purpose=purpose, note=note)


def objective_column(known: Status) -> ResultColumn:
    meaning = tr("The FSA score aimed for.")
    return ResultColumn("objective", tr("Objective (FSA)"), known.objective, "count", meaning)


def adults_now_column(project: Project) -> ResultColumn:
    seen = surveyed(project)
    return ResultColumn(
        "current_adults",
        tr("Adults observed"),
        seen.adults,
        "adults",
        tr("A judged 0 comes first, then surveys, a count, a density, and a judged score."),
        cell=lambda w: tr("withheld") if project.watersheds[w].counts_withheld else seen.adults[w],
        text=lambda w: with_dates(
            adults_now_cell(float(seen.adults[w]), seen.source[w]), project, w
        ),
    )


def gap_column(known: Status) -> ResultColumn:
    return ResultColumn(
        "gap",
        tr("Gap to the objective"),
        np.where(known.adult < 0, np.nan, known.gap),
        "count",
        tr("How many FSA scores today's adults are below the objective."),
        text=lambda w: format_gap(known.gap[w]),
    )


def metric_columns(project: Project, known: Status, metric: str) -> list[ResultColumn]:
    """The score of adults, immature fish or historic adults, and the data behind it."""
    ratings = [getattr(watershed, metric) for watershed in project.watersheds]
    density = "adults_per_ha" if metric == "adult" else f"{metric}_per_ha"
    name = metric_names()[metric]
    return [
        ResultColumn(
            f"{metric}_score",
            tr("Observed {metric} score").format(metric=tr(metric)),
            getattr(known, metric),
            "score",
        ),
        ResultColumn(
            density,
            tr("{metric} a hectare").format(metric=name),
            [getattr(watershed, density) for watershed in project.watersheds],
            "number",
            where=Where.DETAIL,
        ),
        *(
            ResultColumn(
                f"{metric}_{aspect}",
                tr("{metric} data: {aspect}").format(
                    metric=tr(metric.capitalize()), aspect=tr(aspect)
                ),
                [getattr(rating, aspect) for rating in ratings],
                "count",
                where=Where.DETAIL,
            )
            for aspect in RELIABILITY_ASPECTS
        ),
        ResultColumn(
            f"{metric}_comment",
            tr("{metric} comment").format(metric=tr(metric.capitalize())),
            [rating.comment for rating in ratings],
            "words",
            where=Where.DETAIL,
        ),
    ]
