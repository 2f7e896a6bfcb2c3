"""Capacity under every subset of actions, at the best estimate (FSA guide, Table 4)."""

import itertools
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from joe_desktop.analysis.actions.costs import costs
from joe_desktop.analysis.actions.subsets import (
    BATCH_CELLS,
    choice_of,
    require_few_enough,
    subset_capacity,
)
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import BASELINE, Action, Project


@dataclass(frozen=True)
class Combinations:
    actions: tuple[Action, ...]
    subsets: tuple[tuple[int, ...], ...]
    """Indices into `actions`: none first, then one at a time, then pairs, and so on."""
    capacity: Floats
    """[subset, watershed]"""
    applies: Flags
    """[action, watershed]"""
    warnings: Notices
    prices: Floats
    """[action, watershed]"""

    def label(self, subset: int) -> str:
        return " + ".join(self.actions[index].name for index in self.subsets[subset])

    @cached_property
    def change(self) -> Floats:
        return self.capacity - self.capacity[0]

    @cached_property
    def cost(self) -> Floats:
        """Of the actions that apply in the watershed; NaN if one of those has no cost."""
        prices = self.prices
        taken = _membership(self.subsets, len(self.actions)).astype(float)
        total = taken @ np.where(self.applies, np.nan_to_num(prices), 0)
        total[taken @ (self.applies & np.isnan(prices)) > 0] = np.nan
        return np.full_like(total, np.nan) if np.isnan(prices).all() else total


def combinations(
    project: Project,
    scenario: str = BASELINE,
    actions: Collection[str] | None = None,
    progress: Progress = None,
) -> Combinations:
    """Subsets of `actions` (all, if None), on top of whatever the scenario already does."""
    choice = choice_of(project, scenario, actions)
    options, count = choice.optional, len(project.watersheds)
    require_few_enough(len(options))
    subsets = tuple(
        subset
        for size in range(len(options) + 1)
        for subset in itertools.combinations(range(len(options)), size)
    )
    numbers = _membership(subsets, len(options)) @ (1 << np.arange(len(options))[::-1])
    capacity = np.empty((len(subsets), count))
    size = BATCH_CELLS // len(subsets)
    for start in range(0, count, size):
        rows = slice(start, min(start + size, count))
        capacity[:, rows] = subset_capacity(project, choice.within(rows), rows.stop - start)[
            numbers
        ]
        if progress:
            progress(rows.stop / count)
    applies, prices = choice.applies(count), costs(project, options)
    return Combinations(options, subsets, capacity, applies, choice.warnings, prices)


def _membership(subsets: tuple[tuple[int, ...], ...], actions: int) -> Flags:
    masks = np.array([sum(1 << index for index in subset) for subset in subsets])
    return (masks[:, None] >> np.arange(actions) & 1).astype(bool)
