"""Projections already made, known again by all that the engine was told of them."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from joe_desktop.analysis import second_core
from joe_desktop.analysis.arrays import digest
from joe_desktop.analysis.progress import Progress, stage
from rpa_engine.futures.inputs import Watersheds

REMEMBERED = 8_000_000
"""Watersheds x replicates kept, so that an edit or an action costs only the rivers it touches."""
PIECE = 18_000
"""Watersheds x replicates that one process takes at a time. Results do not depend on it."""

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
    work: Callable[..., list[Result]],
    named: bool,
    progress: Progress = None,
) -> list[Result]:
    """A result a watershed. `given` holds whole rivers of these sizes; new ones are run."""
    ends = np.cumsum(sizes).tolist()
    rivers = [range(end - size, end) for end, size in zip(ends, sizes, strict=True)]
    keys = _fingerprints(repr((shared, list(given.periods[0].multipliers))), given, rivers, named)
    with _lock:
        found = {key: _kept[key][1] for key in keys if key in _kept}
    fresh = {key: river for key, river in zip(keys, rivers, strict=True) if key not in found}
    if fresh:
        results = iter(_worked_out(work, given, list(fresh.values()), progress))
        found |= {key: [next(results) for _ in river] for key, river in fresh.items()}
    with _lock:
        for key, each in found.items():
            _kept[key] = len(each) * max(given.adults.shape[1], 1_000), each
            _kept.move_to_end(key)
        held = sum(cells for cells, _ in _kept.values())
        while held > REMEMBERED:
            held -= _kept.popitem(last=False)[1][0]
    return [result for key in keys for result in found[key]]


def _worked_out(
    work: Callable[..., list[Result]], given: Watersheds, rivers: list[range], progress: Progress
) -> list[Result]:
    """A second process takes pieces from the front, and this one from the back, until they meet."""
    most = PIECE // given.adults.shape[1] if second_core.in_use() else len(given)
    pieces: list[list[int]] = [[]]
    for river in rivers:
        if pieces[-1] and len(pieces[-1]) + len(river) > most:
            pieces.append([])
        pieces[-1] += river
    parts = [given.rows(np.array(rows)) for rows in pieces]
    tasks = [second_core.Task(partial(work, part)) for part in parts[:-1]]
    results = work(parts[-1], progress=stage(progress, 0, len(parts)))
    for done, task in enumerate(reversed(tasks), start=1):
        results = task.result(progress=stage(progress, done, len(parts))) + results
    return results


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
