"""What a projection is told: the conditions that all watersheds share, and each one's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.simulation import Setting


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

    capacity: Array
    multipliers: dict[str, Array]
    passability: Array
    """``[watershed]``, of its outlet."""
    between_pulses: int
    """The period that this one is when no pulse acts, which is itself if none does."""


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


@dataclass(frozen=True, eq=False)
class Watersheds:
    names: Sequence[str]
    """They choose the years that a watershed does not share."""
    adults: Array
    """``[watershed, replicate]``, or one column."""
    stocked: Array
    """Where ``adults`` are founders, released with no young."""
    targets: Array
    """``[watershed, target]``. The first is the objective."""
    periods: Sequence[Period]
    schedule: Sequence[int]
    """The period of each year from 0. A year's period shapes the next year's fish."""
    links: Links | None = None

    def __len__(self) -> int:
        return len(self.names)

    def rows(self, chosen: Array) -> "Watersheds":
        periods = [
            Period(
                period.capacity[chosen],
                {key: factor[chosen] for key, factor in period.multipliers.items()},
                period.passability[chosen],
                period.between_pulses,
            )
            for period in self.periods
        ]
        return replace(
            self,
            names=[self.names[row] for row in chosen],
            adults=self.adults[chosen],
            stocked=self.stocked[chosen],
            targets=self.targets[chosen],
            periods=periods,
            links=self.links.rows(chosen) if self.links else None,
        )


def in_block(array: Array, block: slice) -> Array:
    return array if array.shape[1] == 1 else array[:, block]
