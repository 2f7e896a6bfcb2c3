"""What each action buys alone in each watershed, best value first."""

import math
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.actions.proposals import not_locked_out, on_natural_limit
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.adults import reference_adults
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.recovery.long_run import adults_added, long_run_levels
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.model import BASELINE, Action, Project
from joe_desktop.model.edits.actions import with_plan_scenario


class Option(NamedTuple):
    """One action, taken alone in one watershed."""

    watershed: int
    action: Action
    cost: float | None
    gain: float
    gain_per_cost: float | None
    """None with no cost given; infinite for a gain that is free."""
    adults: float | None = None
    """What it adds to the long-run level. Only `best_value` gives it."""

    @property
    def helps(self) -> bool:
        return (self.gain if self.adults is None else self.adults) > 0


def fishless(project: Project, scenario: str = BASELINE) -> Flags:
    """No fish are known to be there, or to be stocked, so more capacity gains nothing."""
    stocked = releases(project, scenario).adults > 0
    return (extirpated(project) | counts_withheld(project)) & ~stocked


def counts_withheld(project: Project) -> Flags:
    return np.array([w.counts_withheld for w in project.watersheds], dtype=bool)


def cost_against_gain(project: Project, scenario: str = BASELINE) -> list[Option]:
    """Best value first. Those with no cost follow, largest gain first, then those with no gain.

    It leaves out natural limits, actions that are locked out, and watersheds with no fish.
    """
    options, empty = [], fishless(project, scenario)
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


def best_value(
    project: Project, scenario: str = BASELINE, progress: Progress = None
) -> list[Option]:
    """As `cost_against_gain`, but by the adults that each adds, wherever adults are known."""
    options = cost_against_gain(project, scenario)
    if not options or np.isnan(reference_adults(project)).all():
        return options
    before, places = long_run_levels(project, scenario), dict[str, list[str]]()
    for option in options:
        places.setdefault(option.action.id, []).append(project.watersheds[option.watershed].id)
    added: dict[str, Floats] = {}
    for done, (key, ids) in enumerate(places.items()):
        taken = with_plan_scenario(project, "Alone", {key: tuple(ids)}, scenario)
        after = long_run_levels(taken, taken.scenarios[-1].id, stage(progress, done, len(places)))
        added[key] = adults_added(before, after)
    options = [o._replace(adults=float(added[o.action.id][o.watershed])) for o in options]

    def rank(option: Option) -> tuple[bool, float, float]:
        adults = option.adults if option.adults and option.helps else 0
        return not adults, -(_gain_per_cost(adults, option.cost) or 0), -adults

    return sorted(options, key=rank)


def _gain_per_cost(gain: float, cost: float | None) -> float | None:
    if cost is None:
        return None
    return gain / cost if cost else gain and math.copysign(math.inf, gain)
