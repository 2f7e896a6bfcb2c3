"""Every result table, by name. A new table is one module and one line here."""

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
