"""Every result table, by name. A new table is one module and one line here.

A table's module has a function such as this::

    def compute(shared, scenario, progress=None):
        lost = reference_adults(shared.counted) * (1 - shared.estimate(scenario).capacity)
        columns = [
            *watershed_columns(shared.project),
            ResultColumn("adults_lost", tr("Adults lost to stressors"), lost, "adults"),
        ]
        purpose = tr("What the stressors cost each watershed.")
        return ResultTable(columns, shared.project.settings, title="Losses", purpose=purpose)

Compute from `shared.counted` and take names from `shared.project`, so that the table follows the
sharing rule. Its line here gives it a CSV, a data frame, and a sheet in the workbook and the full
PDF. A page shows it with `sheet.show_watersheds(project, sheet_columns(table))`.

Two tests walk every table. `tests/files/exports/test_leaks.py` searches it for what is withheld.
`tests/ui/test_every_table.py` compares its cells on the screen, in the workbook and in the CSV, and
needs a line for it in `WALKS`.
"""

from collections.abc import Callable
from typing import NamedTuple

from joe_desktop.model import Project
from joe_desktop.results import (
    basin,
    best_value,
    calibration,
    combinations,
    least_action,
    parents,
    plan,
    recovery,
    responses,
    robustness,
    scenarios,
    scores,
    sensitivity,
    status,
    surveys,
    trial,
)
from joe_desktop.results.table import ResultTable


class Registered(NamedTuple):
    compute: Callable[..., ResultTable]
    """Takes a `SharedProject`, a scenario's id, a progress callback, and any options by name."""
    has_sheet: Callable[[Project], bool] | None = None
    """Whether a project's summary gets it as a plain sheet. None if `report` lays it out."""


TABLES = {
    "run": Registered(scores.compute),
    "responses": Registered(responses.compute),
    "status": Registered(status.compute),
    "parents": Registered(parents.compute),
    "scenarios": Registered(scenarios.compute),
    "combinations": Registered(combinations.compute),
    "robustness": Registered(robustness.compute),
    "sensitivity": Registered(sensitivity.compute),
    "recover": Registered(recovery.compute),
    "basin": Registered(basin.compute),
    "plan": Registered(plan.compute),
    "least_action": Registered(least_action.compute),
    "best_value": Registered(best_value.compute),
    "surveys": Registered(surveys.compute, surveys.has_sheet),
    "calibrate": Registered(calibration.compute, calibration.has_sheet),
    "trial": Registered(trial.compute, trial.has_sheet),
}
