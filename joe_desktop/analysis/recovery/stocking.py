"""The adults that are released in each watershed under a scenario."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.model import BASELINE, Project
from joe_desktop.model.edits.stocking import stocking_in


class Releases(NamedTuple):
    """By watershed."""

    adults: Floats
    """In each year of stocking; 0 where there is none."""
    years: Ints


def releases(project: Project, scenario_id: str = BASELINE) -> Releases:
    """Each watershed's own stocking, unless the scenario gives another."""
    given = [stocking_in(project, scenario_id, watershed) for watershed in project.watersheds]
    adults, years = np.array(given, dtype=float).reshape(-1, 2).T
    return Releases(adults, years.astype(int))
