"""What each action buys alone in each watershed, best value first."""

import math
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.actions.proposals import not_locked_out, on_natural_limit
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.recovery.levels import settles_at
from joe_desktop.model import BASELINE, Action, Project, Scenario, replace


class Option(NamedTuple):
    """One action, taken alone in one watershed."""

    watershed: int
    action: Action
    cost: float | None
    gain: float
    gain_per_cost: float | None
    """None with no cost given; infinite for a gain that is free."""
    adults: float | None = None
    """More adults in the long run, as the plan counts them. Only `most_adults_first` gives it."""


def fishless(project: Project) -> Flags:
    """No fish are known to be there, or to be stocked, so more capacity gains nothing."""
    stocked = np.array([bool(w.stocked_adults) for w in project.watersheds], dtype=bool)
    return (extirpated(project) | counts_withheld(project)) & ~stocked


def counts_withheld(project: Project) -> Flags:
    return np.array([w.counts_withheld for w in project.watersheds], dtype=bool)


def cost_against_gain(project: Project, scenario: str = BASELINE) -> list[Option]:
    """Best value first. Those with no cost follow, largest gain first, then those with no gain.

    It leaves out natural limits, actions that are locked out, and watersheds with no fish.
    """
    options, empty = [], fishless(project)
    for action in not_locked_out(project):
        if on_natural_limit(project, action):
            continue
        alone = combinations(project, scenario, [action.id])
        if alone.actions:
            gains = np.where(np.abs(alone.change[1]) <= SLACK, 0.0, alone.change[1])
            rows = np.flatnonzero(alone.applies[0] & ~np.isnan(gains) & ~empty)
            paid = [None if math.isnan(cost) else cost for cost in alone.prices[0, rows].tolist()]
            options += [
                Option(row, action, cost, gain, _gain_per_cost(gain, cost))
                for row, cost, gain in zip(rows.tolist(), paid, gains[rows].tolist(), strict=True)
            ]
    return sorted(options, key=lambda o: (o.gain <= 0, -(o.gain_per_cost or 0), -o.gain))


def most_adults_first(project: Project, options: list[Option]) -> list[Option]:
    """Those that add adults to things as they are, best value first.

    Where no adults are known, they are those that add capacity.
    """
    before = settles_at(project)

    def gained(action: Action) -> Floats:
        alone = replace(project, scenarios=(Scenario("alone", "Alone", (action.id,)),))
        return settles_at(alone, "alone") - before

    if np.isnan(before).all():
        return [option for option in options if option.gain > 0]
    gains = {
        key: gained(action) for key, action in {o.action.id: o.action for o in options}.items()
    }
    found = [(float(gains[option.action.id][option.watershed]), option) for option in options]
    found = [(adults, option) for adults, option in found if adults >= 0.5]
    found.sort(key=lambda each: (-(_gain_per_cost(each[0], each[1].cost) or 0), -each[0]))
    return [option._replace(adults=adults) for adults, option in found]


def _gain_per_cost(gain: float, cost: float | None) -> float | None:
    if cost is None:
        return None
    return gain / cost if cost else gain and math.copysign(math.inf, gain)
