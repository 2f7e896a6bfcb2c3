"""What an action costs in each watershed. Every cost that is shown anywhere comes from here."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.model import Action, Project, find


class Total(NamedTuple):
    """The cost of some actions, wherever they are taken."""

    known: float
    uncosted: tuple[Action, ...]
    """Those with no cost in some of their watersheds, so that the true total is higher."""


def costs(project: Project, actions: Sequence[Action]) -> Floats:
    """[action, watershed]: its own figure there, or else a fixed sum plus a sum for each hectare.

    NaN where no cost is given, or a cost for each hectare meets an unknown area.
    """
    area, rows = column(project, "habitat_ha"), positions(project.watersheds)
    table = np.full((len(actions), len(area)), np.nan)
    for action, cost in zip(actions, table, strict=True):
        if action.cost is not None or action.cost_per_ha is not None:
            cost[:] = (action.cost or 0) + (action.cost_per_ha * area if action.cost_per_ha else 0)
        for key, own in action.own_costs.items():
            if key in rows:
                cost[rows[key]] = own
    return table


def total_cost(project: Project, actions: Sequence[Action]) -> Total:
    paid = [
        cost[where_taken(project, action)]
        for action, cost in zip(actions, costs(project, actions), strict=True)
    ]
    uncosted = (a for a, cost in zip(actions, paid, strict=True) if np.isnan(cost).any())
    return Total(math.fsum(np.nansum(cost) for cost in paid), tuple(uncosted))


def scenario_cost(project: Project, scenario_id: str) -> Total:
    scenario = find(project.scenarios, scenario_id)
    return total_cost(project, scenario.takes(project.actions) if scenario else [])
