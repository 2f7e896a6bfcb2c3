"""The adults that are released in each watershed under a scenario."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.model import BASELINE, Project, find


class Releases(NamedTuple):
    """By watershed."""

    adults: Floats
    """In each year of stocking; 0 where there is none."""
    years: Ints


def releases(project: Project, scenario_id: str = BASELINE) -> Releases:
    """Each watershed's own stocking, unless the scenario gives another."""
    scenario = find(project.scenarios, scenario_id)
    given = scenario.stocking if scenario else {}
    watersheds = project.watersheds
    adults = [given[w.id].adults if w.id in given else w.stocked_adults or 0 for w in watersheds]
    years = [given[w.id].years if w.id in given else w.stocking_years for w in watersheds]
    return Releases(np.array(adults, dtype=float), np.array(years, dtype=int))
