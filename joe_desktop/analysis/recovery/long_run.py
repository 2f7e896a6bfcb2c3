"""The long-run level, as Recovery gives it. Every gain in adults that people read comes from here.

It counts trends, and is nothing where the middle projection loses the fish.
"""

import numpy as np

from joe_desktop.analysis.arrays import Floats, whole_fish
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.populations import populations
from joe_desktop.analysis.recovery.result import Recovery
from joe_desktop.model import Project


def long_run_levels(project: Project, scenario: str, progress: Progress = None) -> Floats:
    """By watershed. NaN where Recovery's total leaves it out for want of data."""
    if project.profile is None:
        return populations(project, scenario).long_run
    return levels_in(recover(project, scenario, progress, what_ifs=False))


def levels_in(recovery: Recovery) -> Floats:
    found = [None if row.needs_data else row.settles_at_with_trend for row in recovery.rows]
    return np.array(found, dtype=float)


def adults_added(before: Floats, after: Floats) -> Floats:
    """Whole adults, which add up to the difference in `total_level`. NaN if neither is known."""
    unknown = np.isnan(before) & np.isnan(after)
    added = whole_fish(np.nan_to_num(after)) - whole_fish(np.nan_to_num(before))
    return np.where(unknown, np.nan, added)


def total_level(levels: Floats) -> float:
    return float(np.nansum(whole_fish(levels)))
