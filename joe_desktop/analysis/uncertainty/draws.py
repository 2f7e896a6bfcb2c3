"""Draws of capacity: the terms' draws, multiplied in blocks that fit the processor's cache."""

import os
import threading
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import DoseTable
from joe_desktop.analysis.capacity.estimate import product
from joe_desktop.analysis.capacity.terms import Term, replaced, surface_terms, terms
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.uncertainty.distributions import settled, with_default_cv
from joe_desktop.analysis.uncertainty.samplers import Drawer, StressorSampler, TermSampler
from joe_desktop.analysis.uncertainty.streams import Chunk, chunks
from joe_desktop.model import Project, Stressor

THREADS = min(os.cpu_count() or 1, 4)
BLOCK = 40_000
"""Draws that one thread multiplies at a time: about what the processor's cache holds."""
SLAB = 4_000_000
"""Draws of capacity in memory at a time (32 MB), however many watersheds there are."""
KEPT = 16_000_000
"""Draws of single terms that are kept for another scenario or the next run (128 MB)."""


class Varied(NamedTuple):
    """The stressors whose values, and the stressors and surfaces whose responses, are drawn."""

    doses: Container[str]
    curves: Container[str]


Kept = dict[object, Floats]
"""A term's draws in the rows where it varies, by the sampler's key."""


def slabs(count: int, draws: int) -> Iterator[slice]:
    size = min(max(SLAB // max(draws, 1), 1), 1_000)
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def in_blocks(work: Callable[[slice], Any], rows: int, width: int, progress: Progress) -> None:
    """Each block is done by one thread, so results cannot depend on how many there are."""
    size = max(BLOCK // width, 1)
    blocks = iter([slice(start, start + size) for start in range(0, rows, size)])

    reporting = threading.Lock()

    def work_through(report: Progress) -> None:
        try:
            for block in blocks:
                work(block)
                # A report that waits, as the window's does during a drag, holds every thread.
                with reporting:
                    if report:
                        report(min(block.stop / rows, 1))
        finally:
            for _ in blocks:  # After a failure or a cancellation, leave nothing for the others.
                pass

    others = min(THREADS - 1, rows // (2 * size))
    if not others:
        return work_through(progress)
    with ThreadPoolExecutor(others) as pool:
        running = [pool.submit(work_through, None) for _ in range(others)]
        work_through(progress)
        for each in running:
            each.result()
    return None


class Sampler:
    """Capacity in each row of a table. A row's draws do not depend on the other rows."""

    def __init__(
        self,
        project: Project,
        table: DoseTable,
        count: int,
        counted: Sequence[Term] | None = None,
        varied: Varied | None = None,
        places: Ints | None = None,
    ) -> None:
        self._seed = project.settings.seed
        counted = terms(project) if counted is None else counted
        needed = {s.id: s for term in (*counted, *surface_terms(project)) for s in term.stressors}
        samplers = _stressor_samplers(project, needed.values(), table, varied, places)
        in_surface = replaced(project, {key: each.dose for key, each in samplers.items()})
        # In order of id, so that reordering stressors does not even change the rounding.
        ordered = sorted(counted, key=lambda term: term.id)
        every = [
            TermSampler(term, samplers, in_surface, not varied or term.id in varied.curves)
            for term in ordered
        ]
        self.terms = [term for term in every if term.varies.any()]
        self.fixed = product((np.where(term.varies, 1, term.fixed) for term in every), count)
        """The product of whatever is certain; NaN where there is no score."""
        self.varies: Flags = np.any([np.zeros(count, bool), *(t.varies for t in self.terms)], 0)

    def draw(
        self, draws: int, progress: Progress = None, kept: Kept | None = None, keep: bool = True
    ) -> Floats:
        """[row, draw]. Terms in `kept` are reused; with `keep`, others that fit are put there."""
        capacity = np.empty((len(self.fixed), draws))
        parts = chunks(self._seed, draws)
        known, fresh = kept or {}, self._room(draws, kept) if keep and kept is not None else {}
        for index, chunk in enumerate(parts):
            drawers = [
                _drawer(term, chunk, *(each.get(self.key(term, draws)) for each in (known, fresh)))
                if kept is not None
                else term.drawer(chunk)
                for term in self.terms
            ]
            columns = capacity[:, chunk.start : chunk.start + chunk.size]
            self._multiply(columns, drawers, stage(progress, index, len(parts)))
        if kept is not None:
            kept.update(fresh)
        return capacity

    def key(self, term: TermSampler, draws: int) -> object:
        return self._seed, draws, term.key

    def _room(self, draws: int, kept: Kept) -> Kept:
        fresh: Kept = {}
        free = KEPT - sum(each.size for each in kept.values())
        for term in self.terms:
            rows = int(term.varies.sum())
            if self.key(term, draws) not in kept and rows * draws <= free and not term.few:
                fresh[self.key(term, draws)] = np.empty((rows, draws))
                free -= rows * draws
        return fresh

    def _multiply(self, capacity: Floats, drawers: list[Drawer], progress: Progress) -> None:
        def work(block: slice) -> None:
            result = capacity[block]
            result[:] = self.fixed[block, None]
            for term, draw in zip(self.terms, drawers, strict=True):
                rows = np.flatnonzero(term.varies[block])
                if len(rows) == len(result):
                    result *= draw(rows + block.start)
                elif len(rows):
                    for row, each in zip(rows, draw(rows + block.start), strict=True):
                        result[row] *= each

        in_blocks(work, len(capacity), capacity.shape[1], progress)


def _drawer(term: TermSampler, chunk: Chunk, known: Floats | None, store: Floats | None) -> Drawer:
    """Reads from `known`, if given. Otherwise draws, and writes to `store`, if given."""
    place, columns = np.cumsum(term.varies) - 1, slice(chunk.start, chunk.start + chunk.size)
    if known is not None:
        return lambda rows: known[place[rows[0]] : place[rows[-1]] + 1, columns]
    draw = term.drawer(chunk)
    if store is None:
        return draw

    def draw_and_keep(rows: Ints) -> Floats:
        store[place[rows[0]] : place[rows[-1]] + 1, columns] = result = draw(rows)
        return result

    return draw_and_keep


def _stressor_samplers(
    project: Project,
    stressors: Iterable[Stressor],
    table: DoseTable,
    varied: Varied | None,
    places: Ints | None,
) -> dict[str, StressorSampler]:
    samplers = {}
    for stressor in stressors:
        values = {source.id: table[source.id] for source in stressor.sources}
        for key, each in values.items():
            if varied and stressor.id not in varied.doses:
                values[key] = each._replace(sd=np.zeros_like(each.sd))
            elif project.settings.default_cv or each.sd.any():
                values[key] = settled(with_default_cv(each, project.settings.default_cv))
        vary_curve = not varied or stressor.id in varied.curves
        samplers[stressor.id] = StressorSampler(stressor, values, vary_curve, places)
    return samplers


def draws_of(
    project: Project,
    table: DoseTable,
    count: int,
    draws: int,
    counted: Sequence[Term] | None = None,
    varied: Varied | None = None,
    places: Ints | None = None,
) -> Floats:
    """[row, draw]; with no draws, one column that holds the best estimate.

    Rows that are to be summed need `places`, a number each: they then share doubt about curves,
    but not doubt about values.
    """
    if draws == 0:
        return Sampler(project, table, count, counted, Varied((), ())).fixed[:, None].copy()
    return Sampler(project, table, count, counted, varied, places).draw(draws)
