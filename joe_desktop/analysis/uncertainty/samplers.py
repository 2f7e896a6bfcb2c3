"""Draws of one stressor's dose and response, and of one term of the product."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints, digest
from joe_desktop.analysis.capacity.doses import DoseTable, combine, total_dose
from joe_desktop.analysis.capacity.terms import Term
from joe_desktop.analysis.curves import reading
from joe_desktop.analysis.uncertainty.curve_tables import CurveQuantiles, table_of
from joe_desktop.analysis.uncertainty.distributions import dose_quantiles, response_quantiles
from joe_desktop.analysis.uncertainty.streams import NODES, Chunk, Stream, rising_order, stream
from joe_desktop.model import Stressor

Drawer = Callable[[Ints], Floats]
"""From rows of the table to their draws. It may be called from several threads."""
FEW = 16
"""So few different rows are drawn once each and then copied. Regional values make this common."""


def distinct_rows(columns: Iterable[Floats | Flags], rows: Ints) -> tuple[Ints, Ints]:
    """One of `rows` for each different set of figures in these columns, and which each row has."""
    figures = np.column_stack([column[rows] for column in columns])
    whole_rows = figures.view(f"V{figures.shape[1] * figures.itemsize}")[:, 0]
    _, first, which = np.unique(whole_rows, return_index=True, return_inverse=True)
    return rows[first], which


def starts_in(chunk: Chunk, identity: str, places: Ints) -> Ints:
    """Where each place begins to read a stream. Read from different starts, draws are unrelated."""
    scramble = chunk.generator(identity, "places").integers(2**64, dtype=np.uint64) | np.uint64(1)
    return ((places.astype(np.uint64) * scramble >> 32) % chunk.size).astype(np.intp)


class StressorSampler:
    """A stressor in every row of a table of `settled` values.

    Given `places`, a number for each row, rows draw their doses independently of one another.
    """

    def __init__(
        self,
        stressor: Stressor,
        table: DoseTable,
        vary_curve: bool = True,
        places: Ints | None = None,
    ) -> None:
        self.stressor, self.places = stressor, places
        self.sources = {source.id: table[source.id] for source in stressor.sources}
        self.vary_curve = vary_curve
        self.dose = total_dose(stressor, table)
        self.dose_varies: Flags = np.any([values.sd > 0 for values in self.sources.values()], 0)

    @cached_property
    def response(self) -> Floats:
        """With nothing drawn."""
        return reading.mean_response(self.stressor, self.dose)

    @cached_property
    def varies(self) -> Flags:
        """Where the response is not certain."""
        varies = self.dose_varies.copy()
        for curve in self.stressor.curves if self.vary_curve else ():
            if self.stressor.pooled or any(point.sd for point in curve.points):
                at_dose = reading.response(curve, self.dose)
                varies |= (at_dose.sd > 0) | (np.abs(at_dose.mean - self.response) > 0)
        return varies

    @property
    def key(self) -> object:
        """Equal for samplers that give the same draws."""
        values = tuple((key, digest(*each)) for key, each in self.sources.items())
        places = None if self.places is None else digest(self.places)
        return self.stressor.id, self.stressor.curves, self.stressor.combine, values, places

    @cached_property
    def _quantiles(self) -> dict[str, Floats]:
        return {key: dose_quantiles(each) for key, each in self.sources.items() if each.sd.any()}

    @cached_property
    def _tables(self) -> list[CurveQuantiles]:
        return [table_of(curve, self.vary_curve) for curve in self.stressor.curves]

    def dose_drawer(self, chunk: Chunk, order: Ints | None = None) -> Drawer:
        """One column only, if no dose is uncertain."""
        quantiles = self._quantiles
        streams = {key: stream(chunk, key, "dose") for key in quantiles}
        places = self.places if quantiles else None
        if order is not None and places is None:
            streams = {key: each.at(order) for key, each in streams.items()}

        def draw(rows: Ints) -> Floats:
            parts = [
                streams[key].read(quantiles[key][rows]) if key in streams else each.mean[rows, None]
                for key, each in self.sources.items()
            ]
            return combine(self.stressor, parts)

        if places is None:
            return draw
        starts = starts_in(chunk, self.stressor.id, places)[:, None]
        columns = np.arange(chunk.size) if order is None else order
        return lambda rows: np.take_along_axis(draw(rows), (starts[rows] + columns) % chunk.size, 1)

    def response_drawer(self, chunk: Chunk) -> Drawer:
        """For rows that vary. The work is done in order of dose, where look-ups are quickest."""
        leading = next(iter(self._quantiles), self.stressor.id)
        order, undo = rising_order(chunk, leading)
        doses, tables = self.dose_drawer(chunk, order), self._tables
        spread = Stream(order[:0], NODES[:0])
        if any(table.has_spread for table in tables):
            spread = stream(chunk, self.stressor.id, "response").at(order)
        if len(tables) > 1:
            shares = chunk.generator(self.stressor.id, "view").random(chunk.size)[order]
            view = (shares * len(tables)).astype(np.intp)

        def draw(rows: Ints) -> Floats:
            dose = doses(rows)
            each = [table.draw(dose, spread) for table in tables]
            response = each[0]
            if len(each) > 1 and self.vary_curve:
                for index, other in enumerate(each[1:], start=1):
                    response = np.where(view == index, other, response)
            elif len(each) > 1:
                response = sum(each[1:], response) / len(each)
            # A single column stands for every draw: clipping the index repeats it.
            return response.take(undo, axis=1, mode="clip")

        return draw


class TermSampler:
    """A term of the product: `fixed` where it is certain, and drawn where it `varies`."""

    def __init__(
        self,
        term: Term,
        samplers: Mapping[str, StressorSampler],
        in_surface: Mapping[str, Flags],
        vary_surface: bool = True,
    ) -> None:
        self.term = term
        self._members = [samplers[stressor.id] for stressor in term.stressors]
        self._vary_surface = vary_surface
        if term.surface:
            rows, columns = self._members
            at_dose = self._on_surface(rows.dose, columns.dose)
            self.fixed = at_dose.mean
            varies = rows.dose_varies | columns.dose_varies | ((at_dose.sd > 0) & vary_surface)
            self.varies: Flags = varies & ~np.isnan(self.fixed)
            return
        self._pick = np.fmax if term.kind == "maximum" else np.fmin
        self._own = [
            np.where(in_surface.get(member.stressor.id, False), np.nan, member.response)
            for member in self._members
        ]
        self._drawn = [
            member.varies & ~np.isnan(own)
            for member, own in zip(self._members, self._own, strict=True)
        ]
        self.fixed = self._pick.reduce(self._own)
        self.varies = np.any(self._drawn, axis=0)

    @cached_property
    def key(self) -> object:
        own = b"" if self.term.surface else digest(*self._own)
        return self.term.kind, self.term.surface, own, tuple(each.key for each in self._members)

    @cached_property
    def few(self) -> tuple[Ints, Ints] | None:
        """The different rows, and which of them each row is like; None unless they are few."""
        rows = np.flatnonzero(self.varies)
        if len(rows) < 2 or self._members[0].places is not None:
            return None
        columns = [c for each in self._members for values in each.sources.values() for c in values]
        first, which = distinct_rows([*columns, *(() if self.term.surface else self._own)], rows)
        if len(first) > min(FEW, len(rows) // 2):
            return None
        like = np.zeros(len(self.varies), dtype=int)
        like[rows] = which
        return first, like

    def drawer(self, chunk: Chunk) -> Drawer:
        if self.few is None:
            return self._row_drawer(chunk)
        first, like = self.few
        drawn = self._row_drawer(chunk)(first)
        return lambda rows: drawn[like[rows]]

    def _row_drawer(self, chunk: Chunk) -> Drawer:
        if self.term.surface:
            return self._surface_drawer(chunk)
        if len(self._members) == 1:
            return self._members[0].response_drawer(chunk)
        drawers = [
            (member.response_drawer(chunk), drawn)
            for member, drawn in zip(self._members, self._drawn, strict=True)
            if drawn.any()
        ]
        certain = self._pick.reduce(np.where(self._drawn, np.nan, self._own))

        def draw(rows: Ints) -> Floats:
            result = np.repeat(certain[rows, None], chunk.size, axis=1)
            for member, drawn in drawers:
                if (chosen := drawn[rows]).all():
                    self._pick(result, member(rows), out=result)
                elif chosen.any():
                    result[chosen] = self._pick(result[chosen], member(rows[chosen]))
            return result

        return draw

    def _on_surface(self, row_doses: Floats, column_doses: Floats) -> reading.Response:
        assert self.term.surface
        rows, columns = self.term.stressors
        return reading.surface_response(self.term.surface, rows, columns, row_doses, column_doses)

    def _surface_drawer(self, chunk: Chunk) -> Drawer:
        down, across = (member.dose_drawer(chunk) for member in self._members)
        spread = stream(chunk, self.term.id, "response")
        dose_varies = self._members[0].dose_varies | self._members[1].dose_varies

        def draw(rows: Ints) -> Floats:
            at_dose = self._on_surface(down(rows), across(rows))
            if not self._vary_surface:
                return at_dose.mean
            result, moves = np.empty((len(rows), chunk.size)), dose_varies[rows]
            mean, sd, low, high = (each[moves] for each in at_dose)
            result[moves] = response_quantiles(mean, sd, low, high, spread.scores)
            mean, sd, low, high = (each[~moves, :1] for each in at_dose)
            result[~moves] = spread.read(response_quantiles(mean, sd, low, high, NODES))
            return result

        return draw
