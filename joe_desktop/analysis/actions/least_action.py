"""The least action that meets each watershed's objective, and what each action buys."""

import heapq
import math
import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.actions.subsets import (
    Choice,
    choice_of,
    clusters,
    require_few_enough,
    stacked,
)
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import rows_of
from joe_desktop.analysis.capacity.estimate import best_estimate, product
from joe_desktop.analysis.capacity.fsa import SLACK, objective_capacity, objectives
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.uncertainty.draws import SLAB, draws_of
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.model import BASELINE, Action, Project


class Plan(NamedTuple):
    outcome: Literal["met", "found", "none", "no score"]
    """`met` needs no action; with `none`, the rest describes taking every action that applies."""
    actions: tuple[Action, ...]
    cost: float | None
    """None if one of the actions has no cost."""
    capacity: float
    """At the best estimate."""
    chance: float
    """Of meeting the objective."""


@dataclass(frozen=True)
class LeastAction:
    plans: tuple[Plan, ...]
    warnings: Notices


class Option(NamedTuple):
    """One action, taken alone in one watershed."""

    watershed: int
    action: Action
    cost: float | None
    gain: float
    gain_per_cost: float | None
    """None with no cost given; infinite for a gain that is free."""


def least_action(
    project: Project,
    scenario: str = BASELINE,
    actions: Collection[str] | None = None,
    progress: Progress = None,
    seconds: float = math.inf,
) -> LeastAction:
    """The cheapest subset, then the smallest, then the surest, that reaches the confidence.

    With no draws, the best estimate decides. A search that has taken `seconds` stops, and has
    plans for only the first watersheds.
    """
    choice = choice_of(project, scenario, actions)
    estimate = best_estimate(project, scenario)
    chances = (estimate.fsa >= objectives(project)).astype(float)
    if project.settings.draws:
        chances = simulate(project, scenario, stage(progress, 0, 10)).p_objective
    targets = np.maximum(objective_capacity(project) - SLACK, 5e-324)
    parts = clusters(project, choice.optional)
    plans: list[Plan] = []
    deadline = time.monotonic() + seconds
    for index, watershed in enumerate(project.watersheds):
        if plans and time.monotonic() >= deadline:
            break
        capacity, chance = float(estimate.capacity[index]), float(chances[index])
        if math.isnan(capacity):
            plans.append(Plan("no score", (), None, math.nan, math.nan))
        elif chance >= project.settings.confidence - SLACK:
            plans.append(Plan("met", (), 0.0, capacity, chance))
        else:
            here = choice.within(slice(index, index + 1))
            here = here._replace(steps=[step for step in here.steps if step.where[0]])
            require_few_enough(len(here.optional), f" in {watershed.label}")
            searched = [_Cluster(part, here) for part in parts]
            plans.append(
                _plan(searched, here.optional, targets[index], project.settings.confidence)
            )
        if progress:
            progress(0.1 + 0.9 * (index + 1) / len(project.watersheds))
    return LeastAction(tuple(plans), choice.warnings + _cost_warnings(choice.optional))


def _cost_warnings(actions: Sequence[Action]) -> Notices:
    unpriced = [action.name for action in actions if action.cost is None]
    if 0 < len(unpriced) < len(actions):
        return (Notice("unpriced_actions", names=tuple(unpriced)),)
    return ()


class _Cluster:
    """The draws of one cluster of stressors in one watershed, under any of its subsets."""

    def __init__(self, cluster: Project, choice: Choice) -> None:
        self._project = cluster
        self._table, self._relevant = stacked(cluster, choice)
        self._rows = 1 << len(self._relevant)
        # Subsets that agree on their first actions are neighbours. Keep the highest draws of
        # each such run, for runs as short as memory allows.
        most = max(SLAB // max(cluster.settings.draws, 1) // 4, 1)
        self._run = max(self._rows >> (most.bit_length() - 1), 1)
        if self._run == 1:
            highest = self._draws(0, self._rows)
        else:
            highest = np.array(
                [self._highest(i, self._run) for i in range(0, self._rows, self._run)]
            )
        self._levels = [highest]
        while len(highest) > 1:
            highest = np.maximum(highest[::2], highest[1::2])
            self._levels.insert(0, highest)

    def _draws(self, start: int, count: int) -> Floats:
        table = rows_of(self._table, slice(start, start + count))
        draws = draws_of(self._project, table, count, self._project.settings.draws)
        return np.fmin(draws, 1, out=draws)

    def _highest(self, start: int, count: int) -> Floats:
        if count == 1 or count * self._project.settings.draws <= SLAB:
            return self._draws(start, count).max(axis=0)
        half = count // 2
        return np.maximum(self._highest(start, half), self._highest(start + half, half))

    def _place(self, decided: Sequence[bool]) -> tuple[int, int]:
        bits = [decided[index] for index in self._relevant if index < len(decided)]
        return len(bits), sum(bit << power for power, bit in enumerate(reversed(bits)))

    def ceiling(self, decided: Sequence[bool]) -> Floats:
        """Draw by draw, the most that any choice of the undecided actions could give."""
        depth, number = self._place(decided)
        if depth < len(self._levels):
            return self._levels[depth][number]
        return self._highest(number * (self._rows >> depth), self._rows >> depth)

    def estimate(self, decided: Sequence[bool]) -> Floats:
        row = self._place(decided)[1]
        return draws_of(self._project, rows_of(self._table, slice(row, row + 1)), 1, 0)[0]


def _plan(
    parts: Sequence[_Cluster], actions: Sequence[Action], target: float, confidence: float
) -> Plan:
    def chance_of(decided: Sequence[bool]) -> float:
        capacity = parts[0].ceiling(decided).copy()
        for part in parts[1:]:
            capacity *= part.ceiling(decided)
        return np.count_nonzero(capacity >= target) / len(capacity)

    def chosen(decided: Sequence[bool]) -> tuple[Action, ...]:
        return tuple(action for action, taken in zip(actions, decided, strict=False) if taken)

    def described(outcome: Literal["found", "none"], decided: Sequence[bool]) -> Plan:
        costs = [action.cost for action in chosen(decided)]
        cost = None if None in costs else math.fsum(cost or 0 for cost in costs)
        capacity = product((part.estimate(decided) for part in parts), 1)
        return Plan(outcome, chosen(decided), cost, float(capacity[0]), chance_of(decided))

    # Best-first branch and bound. Deciding more never lowers the cost or raises the ceiling,
    # so the first complete choice to leave the queue is the best one.
    queue: list[tuple[float, int, float, tuple[bool, ...]]] = [(0.0, 0, -chance_of(()), ())]
    while queue:
        *_, optimistic, decided = heapq.heappop(queue)
        if -optimistic < confidence - SLACK:
            continue
        if len(decided) == len(actions):
            return described("found", decided)
        for further in ((*decided, False), (*decided, True)):
            cost = math.fsum(action.cost or 0 for action in chosen(further))
            heapq.heappush(queue, (cost, sum(further), -chance_of(further), further))
    return described("none", [True] * len(actions))


def cost_against_gain(project: Project, scenario: str = BASELINE) -> list[Option]:
    """Best value first. Those with no cost follow, largest gain first, then those with no gain."""
    options = []
    for action in project.actions:
        alone = combinations(project, scenario, [action.id])
        if alone.actions:
            gains = np.where(np.abs(alone.change[1]) <= SLACK, 0.0, alone.change[1])
            options += [
                Option(index, action, action.cost, gain, _gain_per_cost(gain, action.cost))
                for index, gain in enumerate(gains.tolist())
                if alone.applies[0, index] and not math.isnan(gain)
            ]
    return sorted(options, key=lambda o: (o.gain <= 0, -(o.gain_per_cost or 0), -o.gain))


def _gain_per_cost(gain: float, cost: float | None) -> float | None:
    if cost is None:
        return None
    return gain / cost if cost else gain and math.copysign(math.inf, gain)
