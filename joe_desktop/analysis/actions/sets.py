"""The sets of actions that are worth weighing in each watershed."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.declines import halting_years
from joe_desktop.analysis.actions.knapsack import ROUNDING
from joe_desktop.analysis.actions.subsets import (
    ActionChoice,
    batches,
    stacked,
    subset_capacity,
    subset_shape,
    subset_totals,
)
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.predicted import is_plain, predicted_share
from joe_desktop.model import Project


class Sets(NamedTuple):
    """A value for each set: watershed after watershed, and in each the cheapest first."""

    watershed: Ints
    cost: Floats
    capacity: Floats
    predicted: Floats
    """Predicted adults, as a share of the reference."""
    taken: Flags
    """[set, optional action]"""


def members(actions: int) -> Flags:
    """[subset, action], with subsets numbered as in `stacked`."""
    return (np.arange(1 << actions)[:, None] >> np.arange(actions)[::-1] & 1).astype(bool)


def undominated_sets(
    project: Project, choice: ActionChoice, prices: Floats, in_adults: bool, progress: Progress
) -> Sets:
    """Those that predict more adults than every cheaper or smaller set in their watershed.

    If the plan weighs declines, a set that halts one need only beat those that halt it as soon.
    `prices` is [optional action, watershed]. Unless `in_adults`, capacity stands for adults.
    """
    plain, done = not in_adults or is_plain(project), 0
    nothing, applies = np.zeros(0), choice.applies(len(project.watersheds))
    found = [Sets(np.zeros(0, int), nothing, nothing, nothing, np.zeros((0, len(prices)), bool))]
    for rows, columns, here in batches(project, choice, "Lock some in or out."):
        capacity = subset_capacity(project, here, len(rows)).T
        predicted = capacity if plain else _subset_predicted(project, here, len(rows)).T
        within = members(len(columns))
        order, cost = _by_cost(within, np.nan_to_num(prices[np.ix_(columns, rows)]))
        order, cost = np.broadcast_to(order, capacity.shape), np.broadcast_to(cost, capacity.shape)
        ranked = np.take_along_axis(predicted, order, axis=1)
        better = _records(ranked)
        if project.settings.plan.weighs_declines:
            years = halting_years([choice.optional[each] for each in columns], within)
            # A batch's subsets include actions that only its other watersheds may take.
            possible = ~(~applies[np.ix_(columns, rows)].T @ within.T)
            for year in np.unique(years[np.isfinite(years)]):
                halts = np.take_along_axis(possible & (years <= year), order, axis=1)
                better |= halts & _records(np.where(halts, ranked, -np.inf))
        place, rank = np.nonzero(better)
        subset, taken = order[place, rank], np.zeros((len(place), len(prices)), dtype=bool)
        taken[:, columns] = within[subset]
        values = capacity[place, subset], predicted[place, subset]
        found.append(Sets(rows[place], cost[place, rank], *values, taken))
        done += len(rows)
        if progress:
            progress(done / len(project.watersheds))
    order = np.argsort(np.concatenate([each.watershed for each in found]), kind="stable")
    return Sets._make(np.concatenate(parts)[order] for parts in zip(*found, strict=True))


def _records(values: Floats) -> Flags:
    """Where a value is the first of its row, or above all that come before it."""
    better = np.ones(values.shape, dtype=bool)
    better[:, 1:] = values[:, 1:] > np.fmax.accumulate(values, axis=1)[:, :-1] + ROUNDING
    return better


def _by_cost(within: Flags, prices: Floats) -> tuple[Ints, Floats]:
    """[watershed, rank]: the subsets, cheapest and then smallest first, and their costs."""
    if (prices == prices[:, :1]).all():
        prices = prices[:, :1]  # One order then serves every watershed.
    by_size = np.argsort(subset_totals([1] * len(prices)), kind="stable")
    cost = prices.T @ within[by_size].T
    order = np.argsort(cost, axis=1, kind="stable")
    return by_size[order], np.take_along_axis(cost, order, axis=1)


def _subset_predicted(project: Project, choice: ActionChoice, count: int) -> Floats:
    """As `subset_capacity`, where stressors on vital rates or pulses make the two differ."""
    actions = len(choice.optional)
    table, relevant = stacked(project, choice)
    share = predicted_share(project, table).reshape(*subset_shape(relevant, actions), count)
    return np.broadcast_to(share, (*[2] * actions, count)).reshape(-1, count)
