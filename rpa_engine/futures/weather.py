"""Good years, bad years and catastrophes, shared between watersheds wholly or in part.

Each year a watershed meets its replicate's common year with a chance of the square root of the
correlation, and otherwise an unrelated one. So its own years are distributed as they would be
alone, and every rate, catastrophes included, has just that correlation between any two watersheds.
"""

import hashlib
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Number
from rpa_engine.futures.nesting import numbers_in, single
from rpa_engine.matrices.vital_rates import Numbers, vital_rates
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import environment
from rpa_engine.stochastic.draws import Draws

BANK = 1_024
"""Replicates whose years are drawn together. An unrelated year is that of another of them."""

# A 32-bit congruential generator for each replicate of each watershed.
# NumPy's generators cannot step a million independent streams at once.
_MULTIPLIER, _INCREMENT = np.uint32(2_891_336_453), np.uint32(1)
_OTHER_MULTIPLIER = np.uint32(747_796_405)


class Weather(NamedTuple):
    factors: Array
    """``[year, factor, replicate]``. Rates that always move together share a factor."""
    factor_of: tuple[int | None, ...]
    """For each of ``numbers_in`` the rates; None if it never varies."""

    def years(self, rates: Any, columns: Iterable[Array | slice]) -> Iterator[list[Number]]:
        """Each year's ``numbers_in`` the rates, given their means and whose year each one meets."""
        means = [single(number) for number in numbers_in(rates)]
        for factors, chosen in zip(self.factors, columns, strict=False):
            yield [
                mean if index is None else _met(mean, factors[index], chosen)
                for mean, index in zip(means, self.factor_of, strict=True)
            ]


def _met(mean: Number, factors: Array, chosen: Array | slice) -> Array:
    """One rate in the year that each replicate meets."""
    if isinstance(chosen, slice):
        return mean * factors[chosen]
    if isinstance(mean, float):  # Multiplying the bank first saves a pass over every watershed.
        return (mean * factors).take(chosen, mode="clip")
    return mean * factors.take(chosen, mode="clip")


def weather(
    profile: Profile, values: Numbers, spans: Iterable[Draws], annual_chance: float | None
) -> Weather:
    """The years of ``spans`` as factors on the rates. With no chance given, no shocks strike."""
    means, parts = numbers_in(vital_rates(profile, values)), []
    for draws in spans:
        multipliers = environment.varying_rates(profile, draws)
        if annual_chance is not None:
            multipliers |= environment.shocks(profile, draws, annual_chance)
        parts.append(numbers_in(vital_rates(profile, values, multipliers)))
    factors: list[Array] = []
    factor_of: list[int | None] = []
    for mean, varied in zip(means, zip(*parts, strict=True), strict=True):
        if np.ndim(varied[0]) < 2 or not np.any(mean):
            factor_of.append(None)
            continue
        factor = np.concatenate(varied).astype(np.float32) / single(mean)
        same = (i for i, other in enumerate(factors) if _alike(factor, other))
        factor_of.append(next(same, len(factors)))
        if factor_of[-1] == len(factors):
            factors.append(factor)
    return Weather(np.stack(factors, axis=1) if factors else np.ones((0, 0, 0)), tuple(factor_of))


def _alike(first: Array, second: Array) -> bool:
    return all(np.allclose(first[part], second[part], 1e-5, 0) for part in (0, slice(None)))


def streams(seed: int, names: Sequence[str], replicates: int) -> Array:
    """``[watershed, replicate]``: where each one's choices of year begin."""
    found = np.empty((len(names), replicates), dtype=np.uint32)
    for row, name in zip(found, names, strict=True):
        key = hashlib.blake2s(name.encode(errors="replace"), digest_size=16).digest()
        generator = np.random.default_rng([int.from_bytes(key, "big"), seed])
        row[:] = generator.integers(2**32, size=replicates, dtype=np.uint32)
    return found


def columns(block: slice, starts: Array | None, correlation: float) -> Iterator[Array | slice]:
    """Year by year, the place in the bank of the year that each replicate of ``block`` meets."""
    first = block.start % BANK
    common = slice(first, first + block.stop - block.start)
    if starts is None or correlation >= 1:
        yield from repeat(common)
        return
    state, home = starts.copy(), np.arange(common.start, common.stop, dtype=np.uint32)
    apart = np.uint32(min(math.sqrt(correlation) * 2**32, 2**32 - 1))
    while True:
        state *= _MULTIPLIER
        state += _INCREMENT
        chosen = (state >> 12) * (state >= apart)
        chosen += home
        chosen &= BANK - 1
        yield chosen.astype(np.intp)


def uniforms(starts: Array) -> Iterator[Array]:
    """Year by year, a number from 0 to 1 for each stream, unrelated to its choices of year."""
    state = starts.copy()
    while True:
        state *= _OTHER_MULTIPLIER
        state += _INCREMENT
        yield (state >> 8).view(np.int32).astype(np.float32) * np.float32(2**-24)
