"""Random numbers that belong to a seed, a rate, a year and a replicate, and to nothing else.

Philox is a counter-based generator, so any of its numbers can be reached at once. A replicate
therefore meets the same years in every watershed, scenario and call, however work is divided.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from statistics import NormalDist

import numpy as np

from rpa_engine.arguments import Array

_BYTES_A_COUNT = 32
_SPAN = 20_000  # years x replicates drawn together: small enough to stay in the processor's cache


class Draws:
    """The random numbers of some years and replicates, each shaped ``[year, replicate]``."""

    def __init__(self, seed: int, years: range, replicates: slice, mirrored: bool = False) -> None:
        self.seed, self.years, self.replicates, self.mirrored = seed, years, replicates, mirrored
        self.shape = (len(years), replicates.stop - replicates.start)
        self._bits, self._position = np.random.Philox(seed), 0

    def normal(self, kind: int, index: int = 0) -> Array:
        """Standard normal deviates, from a table: several times quicker than drawing them."""
        deviates = _normal_quantiles().take(self._integers("<u2", kind, index), mode="wrap")
        return -deviates if self.mirrored else deviates

    def uniform(self, kind: int) -> Array:
        return (self._integers("<u4", kind, 0) + 0.5) / 2**32

    def _integers(self, dtype: str, kind: int, index: int) -> Array:
        each = _BYTES_A_COUNT // np.dtype(dtype).itemsize
        first, skipped = divmod(self.replicates.start, each)
        counts = -(-(skipped + self.shape[1]) // each)
        words = np.empty((len(self.years), 4 * counts), dtype="<u8")
        for row, year in enumerate(self.years):
            counter = first + (year << 64) + (kind << 128) + (index << 192)
            self._bits.advance((counter - self._position) % 2**256)
            words[row], self._position = self._bits.random_raw(4 * counts), counter + counts
        return words.view(dtype)[:, skipped : skipped + self.shape[1]]


class KeptDraws(Draws):
    """Draws that are met again and again, as in solving for a growth rate, and so are kept."""

    def _integers(self, dtype: str, kind: int, index: int) -> Array:
        ends = self.replicates.start, self.replicates.stop
        if not (kept := _kept_integers(self.seed, self.years, *ends, kind, index)):
            kept.append(super()._integers(dtype, kind, index))
        return kept[0]


@lru_cache(maxsize=512)
def _kept_integers(
    seed: int, years: range, first: int, last: int, kind: int, index: int
) -> list[Array]:
    return []


def spans(
    seed: int, years: int, replicates: slice, mirrored: bool = False, *, keep: bool = False
) -> Iterator[Draws]:
    """The draws of all the years, a few years at a time."""
    step = max(1, _SPAN // (replicates.stop - replicates.start))
    for first in range(0, years, step):
        span = range(first, min(first + step, years))
        yield (KeptDraws if keep else Draws)(seed, span, replicates, mirrored)


@cache
def _normal_quantiles() -> Array:
    lower = np.array(list(map(NormalDist().inv_cdf, ((np.arange(2**15) + 0.5) / 2**16).tolist())))
    return np.concatenate([lower, -lower[::-1]]).astype(np.float32)
