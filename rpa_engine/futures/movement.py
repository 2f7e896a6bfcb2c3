"""Adults moving along the links between watersheds."""

from typing import Any, NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.given import Links


class Movement(NamedTuple):
    """Sparse matrices, ``[to, from]``. Their products add in a fixed order, on one thread."""

    arrivals: Any
    whole: Any
    """With those that stay. Each column sums to 1, so no fish is made or lost."""


def movement(links: Links, passability: Array) -> Movement:
    """A link passes its passability of those that set out along it, in either direction."""
    from scipy import sparse

    count, upper = len(passability), np.flatnonzero(links.downstream >= 0)
    lower = links.downstream[upper]
    origins, ends = np.concatenate([upper, lower]), np.concatenate([lower, upper])
    shares = links.leaving[origins] * np.tile(passability[upper], 2)
    staying = np.maximum(1 - np.bincount(origins, shares, count), 0)
    arrivals = sparse.csr_array((shares, (ends, origins)), shape=(count, count))
    whole = arrivals + sparse.dia_array((staying, 0), shape=(count, count))
    return Movement(
        *(each.tocsr().sorted_indices().astype(np.float32) for each in (arrivals, whole))
    )


class Settlers:
    """Which watersheds are spared, however few their adults, because settlers are arriving.

    Only settlers from an occupied watershed count, or two lost ones would prop each other up;
    and only if they come to one a generation, or any trickle would rescue everything.
    """

    def __init__(self, shape: tuple[int, ...], founding_years: int, threshold: np.float32) -> None:
        self._founding, self._threshold = founding_years, threshold
        self._least = np.float32(2 / founding_years)
        self._established = np.zeros(shape, dtype=bool)
        self._spared_until = np.zeros(shape, dtype=np.int16)
        self._latest = 0

    def support(self, year: int, adults: Array, move: Movement) -> Array:
        """Founders of an empty place are also spared for two generations after the last comes."""
        occupied = adults >= self._threshold
        arriving = move.arrivals @ (adults * occupied) >= self._least
        self._established |= occupied
        self._established &= adults > 0
        founders = arriving & ~self._established
        if founders.any():
            self._latest = until = self._founding + year
            np.maximum(self._spared_until, founders * np.int16(until), out=self._spared_until)
        return np.asarray(
            arriving | (self._spared_until > year) if year < self._latest else arriving
        )
