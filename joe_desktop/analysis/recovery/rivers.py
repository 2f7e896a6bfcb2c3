"""Which watersheds exchange fish, and so must be projected together."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.recovery.links import downstream_rows, leaving
from joe_desktop.analysis.recovery.populations import Populations


class Rivers(NamedTuple):
    downstream: Ints
    """The row that each watershed drains into; -1 where no fish ever pass its outlet."""
    leaving: Floats
    """The share of its adults that set out along each one of its links."""
    outlet: Ints
    """The lowest watershed that its fish can reach, which names its river."""
    cut_off: Flags
    """It needs data, and a link that would pass fish is closed for that reason."""

    @property
    def linked(self) -> Flags:
        return np.asarray(np.bincount(self.outlet, minlength=len(self.outlet))[self.outlet] > 1)

    def holding(self, rows: Ints) -> list[Ints]:
        """The rows of each river that holds any of these. A watershed alone is a river of one."""
        members = np.flatnonzero(np.isin(self.outlet, self.outlet[rows]))
        members = members[np.argsort(self.outlet[members], kind="stable")]
        ends = np.flatnonzero(np.diff(self.outlet[members])) + 1
        return np.split(members, ends) if len(members) else []


def rivers(found: Populations) -> Rivers:
    below, ready = downstream_rows(found.project), found.ready
    drains, movement = below >= 0, found.project.settings.basin.movement
    passable = np.any([period.passability > 0 for period in found.timeline.periods], axis=0)
    passable &= drains & (movement > 0)
    cut_off = np.zeros(len(below), dtype=bool)
    cut_off[passable & ready[below]] = cut_off[below[passable & ready]] = True
    below = np.where(passable & ready & ready[below], below, -1)
    outlet = np.where(below >= 0, below, np.arange(len(below)))
    while (outlet[outlet] != outlet).any():
        outlet = outlet[outlet]
    return Rivers(below, leaving(found.project), outlet, cut_off & ~ready)


def thinly_founded(found: Populations, links: Rivers, threshold: float) -> Flags:
    """Its river is stocked, but no watershed there has a population even with those fish."""

    def in_river(where: Flags) -> Flags:
        return np.isin(links.outlet, links.outlet[where])

    released = found.stocked * found.stocking_years
    populated = np.nan_to_num(found.now.adults) + released >= threshold
    return np.asarray(in_river(found.stocked > 0) & ~in_river(populated))
