"""A plan once it is chosen: its work, its cost and its gain; and what other budgets would buy."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.choosing import Goal
from joe_desktop.analysis.actions.knapsack import ROUNDING
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.recovery.long_run import adults_added
from joe_desktop.model import Action

ENOUGH = 0.9
"""More money has mostly stopped helping once this share of the possible gain is bought."""
HALVINGS = 6
"""Of the gap in which `GainCurve.enough` lies."""


class Purchase(NamedTuple):
    """One action, wherever a plan takes it."""

    action: Action
    watersheds: int
    cost: float


@dataclass(frozen=True)
class Plan:
    """Arrays have a value for each watershed."""

    scenario: str
    """What the plan is added to."""
    goal: Goal
    budget: float | None
    """None for no limit."""
    actions: tuple[Action, ...]
    """Those on offer: costed, not locked out, and on no natural limit unless locked in."""
    action_numbers: tuple[int, ...]
    """Their places among all of the room's actions, which are the same in every plan."""
    taken: Flags
    """[action, watershed]"""
    locked: Flags
    """[action, watershed]: taken because the room said so."""
    paid: Floats
    """[action, watershed]; 0 where it is not taken."""
    before: Floats
    capacity: Floats
    reference: Floats
    """Reference adults; NaN where there are none."""
    settles_before: Floats
    settles_at: Floats
    """The level with no trend; NaN with no reference."""
    long_run_before: Floats
    long_run: Floats
    """The long-run level. It is Recovery's own once `projected`, and until then is foreseen."""
    counted: Flags
    """It has a score, and a population, a stocking or settlers. Gains count nowhere else."""
    in_adults: bool
    """False where no references are given, so that plain capacity is summed."""
    met_before: Flags
    met: Flags
    """It is counted, and its long-run level (or else its capacity) meets its objective."""
    met_with_no_trend: Flags
    """The same of `settles_at`."""
    falling: Flags
    known_falling: Flags
    """By its own surveys or trend, and not only by a trend that is assumed everywhere."""
    halted: Flags
    """It is falling, and the plan or its scenario takes an action there that halts a decline."""
    declining: Flags
    """It is falling, and the room has given that a figure, which lowers its long-run level."""
    weighs_declines: bool
    gap: float
    """The best plan gains at most this share more; 0 where this one is proved the best."""
    warnings: Notices
    projected: bool = False

    def actions_in(self, watershed: int) -> tuple[Action, ...]:
        return tuple(self.actions[index] for index in np.flatnonzero(self.taken[:, watershed]))

    @cached_property
    def cost(self) -> Floats:
        return np.asarray(self.paid.sum(axis=0))

    @cached_property
    def change(self) -> Floats:
        change = self.capacity - self.before
        return np.where(np.abs(change) < ROUNDING, 0.0, change)

    @cached_property
    def adults_gained(self) -> Floats:
        """The gain in capacity, as adults: 0 where there are no fish, and NaN with no reference."""
        return np.where(self.counted, self.change, 0) * self.reference

    @cached_property
    def adults_expected(self) -> Floats:
        """The gain in `settles_at`."""
        gain = self.settles_at - self.settles_before
        return np.where(np.abs(gain) < ROUNDING * self.reference, 0.0, gain)

    @cached_property
    def adults_added(self) -> Floats:
        """The gain in the long-run level, which is the one that people read."""
        return adults_added(self.long_run_before, self.long_run)

    @cached_property
    def gains(self) -> Floats:
        """What the plan promises in each watershed: adults if `in_adults`, or else capacity."""
        return np.nan_to_num(self.adults_added if self.in_adults else self.change * self.counted)

    @cached_property
    def acted(self) -> Flags:
        return np.asarray(self.taken.any(axis=0))

    @cached_property
    def changed(self) -> Flags:
        """The watersheds with work, and those that gain settlers from it."""
        return np.asarray(self.acted | (self.gains != 0))

    @cached_property
    def saved(self) -> Flags:
        """Its fish are lost without the plan, so all that it keeps there are counted as gained."""
        return (self.settles_before > 0) & (self.long_run_before == 0) & (self.long_run > 0)

    @cached_property
    def by_gain(self) -> Ints:
        """Every watershed: those that it changes first, and among them the largest gain first."""
        return np.lexsort((-self.gains, ~self.changed))

    @property
    def overlooks_declines(self) -> bool:
        """Declines count in its gain but not in its choice, so other work might gain more."""
        return bool(self.declining.any()) and not self.weighs_declines

    @property
    def counts_on_halting(self) -> Flags:
        """Where its gain rests on the room's word that an action halts a decline."""
        return self.declining & self.halted & self.acted

    @property
    def purchases(self) -> list[Purchase]:
        """The dearest first."""
        counts, sums = self.taken.sum(axis=1).tolist(), self.paid.sum(axis=1).tolist()
        bought = [each for each in map(Purchase, self.actions, counts, sums) if each.watersheds]
        return sorted(bought, key=lambda each: -each.cost)

    @property
    def spent(self) -> float:
        return math.fsum(self.cost)

    @property
    def promised(self) -> float:
        return math.fsum(self.gains)

    @property
    def gain(self) -> float:
        """In the goal's own terms."""
        if self.goal == "objectives":
            return float(self.met.sum() - self.met_before.sum())
        return self.promised


class GainCurve(NamedTuple):
    """The cost and the gain of best plans, from the cheapest to the one that leaves no gain."""

    spent: Floats
    gain: Floats

    @property
    def enough(self) -> float:
        """The least of these costs that buys ENOUGH of all that the choice can add."""
        added = self.gain - self.gain[0]
        return float(self.spent[np.argmax(added >= ENOUGH * added.max() * (1 - ROUNDING))])

    @property
    def dips(self) -> bool:
        """More money gains less somewhere, by enough to be seen."""
        return bool((np.maximum.accumulate(self.gain) - self.gain > 0.01 * self.gain.max()).any())

    def including(self, plans: Iterable[Plan]) -> "GainCurve":
        points = [*((each.spent, each.gain) for each in plans), *zip(*self, strict=True)]
        spent, gain = np.transpose(points)
        spent, first = np.unique(spent, return_index=True)
        return GainCurve(spent, gain[first])

    def sharpened(self, plan_for: Callable[[float], Plan]) -> "GainCurve":
        """With more plans just short of `enough`, lest the room find that less would do."""
        curve, cheaper = self, self.spent[self.spent < self.enough]
        short = float(cheaper.max(initial=self.spent[0]))
        for _ in range(HALVINGS):
            enough = curve.enough
            curve = curve.including([plan_for((short + enough) / 2)])
            short = short if curve.enough < enough else (short + enough) / 2
        return curve
