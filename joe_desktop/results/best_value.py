"""A row an action and watershed: what the action gains alone, best value first."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.actions.ranking import Option, best_value
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import (
    Cautions,
    added_column,
    caution_columns,
    change_column,
    cost_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording.capacity import full_scale
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    options = best_value(shared.counted, scenario, progress)
    return best_value_table(shared.project, options, Cautions.of(shared.estimate(scenario)))


def best_value_table(
    project: Project, options: Sequence[Option], cautions: Cautions
) -> ResultTable:
    settings, rows = project.settings, [option.watershed for option in options]
    gains = np.array([option.gain for option in options])

    in_adults = any(option.adults is not None for option in options)
    each = tr("Cost for 1 of 5") if settings.five_point_scale else tr("Cost for each point")

    def price(option: Option) -> float | None:
        if not (option.cost and option.helps):
            return None
        return float(f"{option.cost / (option.adults or option.gain * full_scale(settings)):.3g}")

    adults = added_column([option.adults for option in options])
    columns = [
        ResultColumn("rank", tr("Rank"), range(1, len(rows) + 1), "count", where=Where.WINDOW),
        *watershed_columns(project, rows),
        ResultColumn("action", tr("Action"), [option.action.name for option in options]),
        *[adults] * in_adults,
        change_column("gain", gains, settings, tr("Gain in capacity {units}")),
        cost_column([option.cost for option in options], settings),
        ResultColumn(
            "price",
            tr("Cost for each adult") if in_adults else each,
            list(map(price, options)),
            "cost",
            where=Where.WINDOW,
        ),
        *caution_columns(cautions.at(rows)),
    ]
    return ResultTable(columns, settings, title=tr("Where one action gains most"))
