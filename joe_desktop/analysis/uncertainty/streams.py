"""Random streams: one for each stressor's values, and one for its curve.

Every watershed and scenario reads the same stream through its own quantile function. So draws
are paired, equal watersheds get equal results, and nothing depends on what else is in the project.
"""

import hashlib
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Floats, Ints, locked

CHUNK = 16_384
"""Draws made at a time. Changing it changes the numbers that a seed gives."""
STEP = 1 / 16
NODES = locked(np.arange(-5.5, 5.5 + STEP, STEP))
"""Normal scores at which quantiles are exact; between them they are interpolated."""


class Stream(NamedTuple):
    """Standard normal scores, as positions among NODES."""

    node: Ints
    share: Floats

    def at(self, draws: Ints) -> "Stream":
        return Stream(self.node[draws], self.share[draws])

    @property
    def scores(self) -> Floats:
        return NODES[self.node] + self.share * STEP

    def read(self, quantiles: Floats) -> Floats:
        """A row of draws for each row of quantiles at NODES."""
        draws = np.diff(quantiles).take(self.node, axis=1, mode="clip")
        draws *= self.share
        draws += quantiles.take(self.node, axis=1, mode="clip")
        return draws


class Chunk(NamedTuple):
    """A run of at most CHUNK draws."""

    seed: int
    start: int
    size: int

    def generator(self, identity: str, purpose: str) -> np.random.Generator:
        name = f"{purpose}:{identity}".encode(errors="replace")
        key = int.from_bytes(hashlib.blake2s(name, digest_size=16).digest(), "big")
        return np.random.default_rng([key, self.start, self.seed])


def chunks(seed: int, draws: int) -> list[Chunk]:
    return [Chunk(seed, start, min(CHUNK, draws - start)) for start in range(0, draws, CHUNK)]


@lru_cache(maxsize=64)
def stream(chunk: Chunk, identity: str, purpose: str) -> Stream:
    scores = chunk.generator(identity, purpose).standard_normal(chunk.size)
    position = np.clip((scores - NODES[0]) / STEP, 0, len(NODES) - 1.000001)
    node = position.astype(np.intp)
    return Stream(locked(node), locked(position - node))


@lru_cache(maxsize=32)
def rising_order(chunk: Chunk, identity: str) -> tuple[Ints, Ints]:
    """The order that sorts a stream of doses, and the order that undoes it."""
    order = np.argsort(stream(chunk, identity, "dose").node.astype(np.uint8), kind="stable")
    undo = np.empty_like(order)
    undo[order] = np.arange(chunk.size)
    return locked(order), locked(undo)
