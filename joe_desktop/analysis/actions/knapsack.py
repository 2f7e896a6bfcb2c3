"""The multiple-choice knapsack: one option from each group, for the most gain within a budget.

The linear relaxation gives a price of money and a first choice. Dynamic programming then tries
the groups whose options lie nearest that price, and drops every partial choice that its bound
rules out (Pisinger 1995, "A minimal algorithm for the multiple-choice knapsack problem").
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints

GAP = 0.001
"""The share of the best gain that may be missed, once a search has outgrown EXACT_WORK."""
EXACT_WORK = 400_000
"""How many partial choices are weighed before GAP is allowed."""
MOST_STATES = 20_000
"""Partial choices held at once. Dropping others can widen the gap, and the result says so."""
ROUNDING = 1e-12


class Solution(NamedTuple):
    chosen: Ints
    """An option for each group."""
    gap: float
    """The best gain is at most this share higher; 0 where this choice is proved the best."""


class Knapsack:
    """Group `g` has the options `starts[g]` to `starts[g + 1]`, the first of which is free.

    Within a group, cost and gain both rise from one option to the next.
    """

    def __init__(self, starts: Ints, cost: Floats, gain: Floats) -> None:
        self._starts, self._cost, self._gain = starts, cost, gain
        self._group = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        steps = np.array(list(self._hull_steps()), dtype=int).reshape(-1, 2)
        slopes = np.diff(gain[steps])[:, 0] / np.diff(cost[steps])[:, 0]
        order = np.argsort(-slopes, kind="stable")
        self._steps, self._slopes = steps[order], slopes[order]
        self.spent = np.cumsum([0, *np.diff(cost[self._steps])[:, 0]])
        """With `gained`, the corners of the best gain against spending. Each is a best choice."""
        self.gained = np.cumsum([gain[starts[:-1]].sum(), *np.diff(gain[self._steps])[:, 0]])

    def _hull_steps(self) -> Iterator[tuple[int, int]]:
        """From option to option along each group's upper convex hull."""
        cost, gain = self._cost.tolist(), self._gain.tolist()
        for start, stop in pairwise(self._starts.tolist()):
            hull = [start]
            slopes: list[float] = []
            for option in range(start + 1, stop):
                while True:
                    slope = (gain[option] - gain[hull[-1]]) / (cost[option] - cost[hull[-1]])
                    if not (slopes and slopes[-1] < slope):
                        break
                    del hull[-1], slopes[-1]
                hull.append(option)
                slopes.append(slope)
            yield from pairwise(hull)

    def solve(self, budget: float) -> Solution:
        budget *= 1 + ROUNDING
        count = int(np.searchsorted(self.spent, budget, side="right")) - 1
        chosen = self._starts[:-1].copy()
        reached = self._steps[:count, 1]
        np.maximum.at(chosen, self._group[reached], reached)
        if count == len(self._steps):
            return Solution(chosen, 0.0)
        return self._improve(chosen, budget - self.spent[count], count)

    def _improve(self, first: Ints, spare: float, count: int) -> Solution:
        """Costs and gains here are differences from those of `first`."""
        price, base = self._slopes[count], self.gained[count]
        cost = self._cost - self._cost[first][self._group]
        gain = self._gain - self._gain[first][self._group]
        # Any choice gains at most `price * spare`, less the losses of its options.
        loss = price * cost - gain
        slope = np.divide(gain, cost, out=np.zeros_like(gain), where=cost != 0)
        buys = np.maximum.reduceat(np.where(cost > 0, slope, 0), self._starts[:-1])
        sells = np.minimum.reduceat(np.where(cost < 0, slope, np.inf), self._starts[:-1])
        order = np.argsort(np.minimum(price - buys, sells - price), kind="stable")
        # The most that a dollar can buy, and the least that freeing one loses, in later groups.
        buys = np.append(np.maximum.accumulate(buys[order][::-1])[::-1][1:], 0)
        sells = np.append(np.minimum.accumulate(sells[order][::-1])[::-1][1:], np.inf)

        noise = ROUNDING * (base + price * spare)
        spent, gained = np.zeros(1), np.zeros(1)
        trail: list[tuple[Ints, Ints]] = []
        best, best_cost, best_options = 0.0, 0.0, []
        missed, work = 0.0, 0
        for place, group in enumerate(order.tolist()):
            options = np.arange(self._starts[group], self._starts[group + 1])
            options = options[loss[options] <= price * spare - best + noise]
            if len(options) < 2:
                continue
            spent = np.add.outer(cost[options], spent).ravel()
            gained = np.add.outer(gain[options], gained).ravel()
            work += len(spent)
            kept = _undominated(spent, gained, noise)
            option, earlier = np.divmod(kept, len(spent) // len(options))
            spent, gained = spent[kept], gained[kept]
            top = int(np.searchsorted(spent, spare, side="right")) - 1
            if top >= 0 and gained[top] > best + (-noise if spent[top] < best_cost else noise):
                best, best_cost = float(gained[top]), float(spent[top])
                best_options = [options[option[top]], *_followed_back(trail, earlier[top])]
            bound = gained + (spare - spent) * np.where(spent > spare, sells[place], buys[place])
            floor = best - noise if work <= EXACT_WORK else best + GAP * (base + best)
            if len(bound) > MOST_STATES:
                floor = max(floor, np.partition(bound, -MOST_STATES)[-MOST_STATES])
            alive = bound > floor
            missed = max(missed, bound.max(where=~alive, initial=0))
            spent, gained = spent[alive], gained[alive]
            trail.append((options[option[alive]], earlier[alive]))
            if not len(spent):
                break
        first[self._group[best_options]] = best_options
        if missed <= best + noise:
            return Solution(first, 0.0)
        return Solution(first, max(GAP, float((missed - best) / max(base + best, noise))))


def _undominated(cost: Floats, gain: Floats, noise: float) -> Ints:
    """In order of cost, those that gain more than every cheaper one."""
    order = np.lexsort((-gain, cost))
    earlier = np.append(-np.inf, np.maximum.accumulate(gain[order])[:-1])
    return order[gain[order] > earlier + noise]


def _followed_back(trail: list[tuple[Ints, Ints]], state: int) -> Iterator[int]:
    for options, earlier in reversed(trail):
        yield options[state]
        state = earlier[state]
