"""Choosing one set of actions in each watershed, within a budget, for either goal."""

from functools import cached_property
from typing import Literal

import numpy as np

from joe_desktop.analysis.actions.knapsack import ROUNDING, Knapsack, Solution
from joe_desktop.analysis.arrays import Flags, Floats, Ints

Goal = Literal["adults", "objectives"]


class Chooser:
    """The arrays have a value for each set: watershed after watershed, the cheapest first.

    Each watershed's first set is free. `worth` is its adults with that set, and `meets` says
    whether those meet its objective.
    """

    def __init__(self, watershed: Ints, cost: Floats, worth: Floats, meets: Flags) -> None:
        self.cost, self._watershed, self._meets = cost, watershed, meets
        self._worth = np.nan_to_num(worth)

    def choose(self, budget: float, goal: Goal) -> Solution:
        """A set for each watershed."""
        if goal == "adults":
            chosen, gap = self.knapsack.solve(budget)
            return Solution(self._useful[chosen], gap)
        chosen, rising = self._free.copy(), self.cheapest_to_meet
        bought = rising[np.cumsum(self.cost[rising]) <= budget * (1 + ROUNDING)]
        chosen[self._watershed[bought]] = bought
        return Solution(chosen, 0.0)

    @cached_property
    def knapsack(self) -> Knapsack:
        return Knapsack(self._starts, self.cost[self._useful], self._gains)

    @cached_property
    def cheapest_to_meet(self) -> Ints:
        """The least set for each watershed that can meet its objective; cheapest first."""
        meeting = np.flatnonzero(self._meets)
        watershed, cost = self._watershed[meeting], self.cost[meeting]
        meeting = meeting[np.lexsort((-self._worth[meeting], cost, watershed))]
        firsts = meeting[np.unique(watershed, return_index=True)[1]]
        gains = self._worth[firsts] - self._worth[self._free[self._watershed[firsts]]]
        return firsts[np.lexsort((-gains, self.cost[firsts]))]

    @cached_property
    def _free(self) -> Ints:
        """Each watershed's best set among those that cost nothing."""
        return self._useful[self._starts[:-1]]

    @cached_property
    def _useful(self) -> Ints:
        """The sets that are worth more than every other that costs no more."""
        worth, watershed, count = self._worth, self._watershed, len(self._worth)
        # Ranks raised watershed by watershed let one running maximum serve them all.
        by_worth = np.argsort(worth, kind="stable")
        ranks = np.argsort(by_worth) + watershed * count
        best = worth[by_worth[np.maximum.accumulate(ranks) % max(count, 1)]]
        first = np.diff(watershed, prepend=-1) > 0
        kept = np.flatnonzero(first | (worth > np.roll(best, 1) * (1 + ROUNDING)))
        dearer = np.diff(self.cost[kept], append=np.inf) > ROUNDING * self.cost[kept]
        return kept[dearer | (np.diff(watershed[kept], append=-1) != 0)]

    @cached_property
    def _starts(self) -> Ints:
        """Where each watershed begins among the useful sets, and where the last one ends."""
        firsts = np.flatnonzero(np.diff(self._watershed[self._useful], prepend=-1))
        return np.append(firsts, len(self._useful))

    @cached_property
    def _gains(self) -> Floats:
        """Of each useful set, over its watershed's free one."""
        worth = self._worth[self._useful]
        return worth - np.repeat(worth[self._starts[:-1]], np.diff(self._starts))
