"""The columns that most tables of watersheds begin with, and what is said beside a capacity."""

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import Project
from joe_desktop.results.columns import Cautions, predicted_columns, watershed_columns
from joe_desktop.ui.widgets.result_columns import sheet_column
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import (
    rank_name,
)
from joe_desktop.wording.translation import tr


def rank(score: int) -> str:
    return tr(rank_name(score))


def caveats(estimate: Estimate, row: int, gone: bool) -> list[str]:
    """What must be said wherever this watershed's capacity is shown."""
    return Cautions.of(estimate).sentences(row) if gone or estimate.incomplete[row] else []


def capacity_marks(estimate: Estimate, w: int) -> str:
    """What must be said beside a watershed's capacity, in brackets; usually nothing."""
    marks = [tr("extirpated")] if extirpated(estimate.project)[w] else []
    marks += [tr("incomplete")] if estimate.incomplete[w] else []
    return f" ({', '.join(marks)})" if marks else ""


def name_column(project: Project) -> Column:
    return sheet_column(watershed_columns(project)[-1], project.settings)


def capacity_columns(estimate: Estimate) -> list[Column]:
    """Capacity, with its marks, and the FSA score."""
    settings = estimate.project.settings
    columns = predicted_columns(estimate.capacity, estimate.fsa, Cautions.of(estimate), settings)
    return [sheet_column(column, settings) for column in columns]
