"""What a projection is told: the conditions that all watersheds share, and each one's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.simulation import Setting

SLACK = 1 - 1e-6
"""Rounding in single precision must not cost a target, or a population."""


class Conditions(NamedTuple):
    profile: Profile
    setting: Setting
    """Its ``years`` are those simulated, which may run on past the horizon."""
    horizon: int
    threshold: float
    replicates: int
    bounce_back: tuple[float, float] = (0.0, 1.0)
    """The range of growth, as shares of the way from 1 to the maximum."""
    correlation: float = 1.0
    """Of the years, between watersheds."""


class Period(NamedTuple):
    """How things stand in some years. Arrays are ``[watershed, replicate]``, or one column."""

    level: Array
    """The adults around which a population moves."""
    capacity: Array
    """K. It lies above the level, because bad years push a population down."""
    multipliers: dict[str, Array]
    passability: Array
    """``[watershed]``, of its outlet."""
    between_pulses: int
    """The period that this one is when no pulse acts, which is itself if none does."""

    def rows(self, chosen: Array | slice) -> "Period":
        multipliers = {key: factor[chosen] for key, factor in self.multipliers.items()}
        level, capacity = self.level[chosen], self.capacity[chosen]
        return Period(level, capacity, multipliers, self.passability[chosen], self.between_pulses)


class Links(NamedTuple):
    downstream: Array
    """The row that each watershed drains into, or -1."""
    leaving: Array
    """The share of its adults that set out along each one of its links."""

    def rows(self, chosen: Array) -> "Links":
        """Of some watersheds. A link to one that is left out is dropped."""
        place = np.full(len(self.downstream) + 1, -1)
        place[chosen] = np.arange(len(chosen))
        return Links(place[self.downstream[chosen]], self.leaving[chosen])


class Stocking(NamedTuple):
    """By watershed."""

    adults: Array
    """Released each year, with no young."""
    years: Array
    """For how many years running, from year 0."""


@dataclass(frozen=True, eq=False)
class Watersheds:
    names: Sequence[str]
    """They choose the years that a watershed does not share."""
    adults: Array
    """At the start, with their young: ``[watershed, replicate]``, or one column."""
    established: Array
    """``[watershed]``: it holds a population. Fish that come to any other are founders."""
    targets: Array
    """``[watershed, target]``. The first is the objective."""
    periods: Sequence[Period]
    schedule: Sequence[int]
    """The period of each year from 0. A year's period shapes the next year's fish."""
    stocking: Stocking
    trend: Array
    """``[watershed, year]``: what a decline has left of the level, and of K."""
    links: Links | None = None

    @classmethod
    def plain(
        cls, adults: Array, targets: Array, periods: Sequence[Period], schedule: Sequence[int]
    ) -> "Watersheds":
        """Populations that are alone, with no stocking and no decline."""
        count = len(adults)
        unstocked = Stocking(np.zeros(count), np.ones(count, dtype=int))
        steady = np.ones((count, len(schedule)), dtype=np.float32)
        held = np.ones(count, dtype=bool)
        return cls([""] * count, adults, held, targets, periods, schedule, unstocked, steady)

    def __len__(self) -> int:
        return len(self.names)

    def between_pulses(self, year: int) -> int:
        """The period that says what the level is in that year."""
        return self.periods[self.schedule[year]].between_pulses

    def rows(self, chosen: Array) -> "Watersheds":
        if np.array_equal(chosen, np.arange(len(self))):
            return self  # A large river is not copied.
        return replace(
            self,
            names=[self.names[row] for row in chosen],
            adults=self.adults[chosen],
            established=self.established[chosen],
            targets=self.targets[chosen],
            periods=[period.rows(chosen) for period in self.periods],
            stocking=Stocking._make(each[chosen] for each in self.stocking),
            trend=self.trend[chosen],
            links=self.links.rows(chosen) if self.links else None,
        )


def in_block(array: Array, block: slice) -> Array:
    return array if array.shape[1] == 1 else array[:, block]
