"""Every result table, by name. A new table is one module and one line here."""

from collections.abc import Callable
from typing import NamedTuple

from joe_desktop.model import Project
from joe_desktop.results import basin, best_value, calibration, least_action, plan, recovery, trial
from joe_desktop.results.table import ResultTable


class Registered(NamedTuple):
    compute: Callable[..., ResultTable]
    """Takes a `SharedProject`, a scenario's id, a progress callback, and any options by name."""
    has_sheet: Callable[[Project], bool] | None = None
    """Whether a project's summary gets it as a plain sheet. None if `report` lays it out."""


TABLES = {
    "recover": Registered(recovery.compute),
    "basin": Registered(basin.compute),
    "plan": Registered(plan.compute),
    "least_action": Registered(least_action.compute),
    "best_value": Registered(best_value.compute),
    "calibrate": Registered(calibration.compute, calibration.has_sheet),
    "trial": Registered(trial.compute, trial.has_sheet),
}
