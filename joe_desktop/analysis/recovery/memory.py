"""Projections already made, known again by all that the engine was told of them."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from joe_desktop.analysis.arrays import digest
from rpa_engine.futures.inputs import Watersheds

REMEMBERED = 8_000_000
"""Watersheds x replicates kept, so that an edit or an action costs only the rivers it touches."""

Result = TypeVar("Result")

_kept: OrderedDict[bytes, tuple[int, list[Any]]] = OrderedDict()
_lock = threading.Lock()


def forget() -> None:
    with _lock:
        _kept.clear()


def recalled(
    shared: object,
    given: Watersheds,
    sizes: list[int],
    work: Callable[[Watersheds], list[Result]],
    named: bool,
) -> list[Result]:
    """A result a watershed. `given` holds whole rivers of these sizes; new ones are run."""
    ends = np.cumsum(sizes).tolist()
    rivers = [range(end - size, end) for end, size in zip(ends, sizes, strict=True)]
    keys = _fingerprints(repr((shared, list(given.periods[0].multipliers))), given, rivers, named)
    with _lock:
        found = {key: _kept[key][1] for key in keys if key in _kept}
    fresh = {key: river for key, river in zip(keys, rivers, strict=True) if key not in found}
    if fresh:
        rows = np.array([row for river in fresh.values() for row in river])
        results = iter(work(given if len(rows) == len(given) else given.rows(rows)))
        found |= {key: [next(results) for _ in river] for key, river in fresh.items()}
    with _lock:
        for key, each in found.items():
            _kept[key] = len(each) * max(given.adults.shape[1], 1_000), each
            _kept.move_to_end(key)
        held = sum(cells for cells, _ in _kept.values())
        while held > REMEMBERED:
            held -= _kept.popitem(last=False)[1][0]
    return [result for key in keys for result in found[key]]


def _fingerprints(shared: str, given: Watersheds, rivers: list[range], named: bool) -> list[bytes]:
    """Taken year by year, so that a watershed is known again in a scenario that passes it by."""
    calm = [period.between_pulses for period in given.periods]
    prefix, keys = hashlib.sha256(shared.encode(errors="replace")), []
    for river in rivers:
        rows, key = slice(river.start, river.stop), prefix.copy()
        key.update(digest(given.adults[rows], given.targets[rows], given.trend[rows]))
        key.update(digest(given.established[rows], *(each[rows] for each in given.stocking)))
        key.update(repr(given.names[rows] if named else "").encode(errors="replace"))
        outlets = rows if given.links else slice(0)
        if given.links:
            below = given.links.downstream[rows]
            key.update(digest(np.maximum(below - river.start, -1), given.links.leaving[rows]))
        each = [
            digest(p.level[rows], p.capacity[rows], p.passability[outlets])
            + digest(*(factor[rows] for factor in p.multipliers.values()))
            for p in given.periods
        ]
        key.update(b"".join(each[period] + each[calm[period]] for period in given.schedule))
        keys.append(key.digest())
    return keys
