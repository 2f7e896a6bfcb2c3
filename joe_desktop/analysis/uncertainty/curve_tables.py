"""A curve laid out for drawing millions of responses: look-ups in place of the inverse beta."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from joe_desktop.analysis.arrays import Floats, locked
from joe_desktop.analysis.curves import reading
from joe_desktop.analysis.uncertainty.distributions import response_quantiles
from joe_desktop.analysis.uncertainty.streams import NODES, Stream
from joe_desktop.model import Curve

TOLERANCE = 1e-3
"""A stretch of curve is halved until interpolation misses its middle by less, on average."""
_MOST_HALVINGS = 10
_WEIGHTS = np.exp(-(NODES**2) / 2) / np.exp(-(NODES**2) / 2).sum()

Spread = tuple[float, float, float, float]
"""Mean, SD, lower and upper limit."""


@lru_cache(maxsize=256)
def _at_point(spread: Spread) -> Floats:
    return locked(response_quantiles(*spread, NODES))


@lru_cache(maxsize=256)
def _between(start: Spread, end: Spread) -> tuple[Floats, Floats]:
    """Shares of the way from one point to the next, and the quantiles at each."""
    rows = {0.0: _at_point(start), 1.0: _at_point(end)}
    rough = [(0.0, 1.0)] if start != end and (start[1] or end[1]) else []
    for halving in range(_MOST_HALVINGS):
        if not rough:
            break
        middles = np.mean(rough, axis=1)
        mean, sd, low, high = (
            a + middles[:, None] * (b - a) for a, b in zip(start, end, strict=True)
        )
        rows |= zip(middles.tolist(), response_quantiles(mean, sd, low, high, NODES), strict=True)
        # A long stretch can pass by symmetry, so it is always halved twice.
        is_long = halving == 0 and abs(end[0] - start[0]) > 0.25
        rough = [
            half
            for (a, b), middle in zip(rough, middles.tolist(), strict=True)
            if is_long or np.abs((rows[a] + rows[b]) / 2 - rows[middle]) @ _WEIGHTS > TOLERANCE
            for half in ((a, middle), (middle, b))
        ]
    shares = sorted(rows)
    return locked(np.array(shares)), locked(np.array([rows[share] for share in shares]))


class CurveQuantiles:
    def __init__(self, curve: Curve, spread: bool = True) -> None:
        """Without `spread`, responses are the curve's means."""
        doses, *columns = reading.table(curve)
        self._floor = doses[0] / 2 if curve.scale == "log" else None
        if curve.shape == "step" or curve.jumps:
            doses = doses - reading.DOSE_SLACK * np.abs(doses)
        doses, points = self._on_axis(doses), np.transpose(columns)
        if curve.shape == "step":
            doses = np.append(np.repeat(doses, 2)[1:], doses[-1])
            points = np.repeat(points, 2, axis=0)
        self._doses, self._values = doses, points[:, 0].copy()
        self.has_spread = bool(spread and points[:, 1].any())
        if self.has_spread:
            self._tabulate(doses, [tuple(point) for point in points.tolist()])

    def _tabulate(self, knots: Floats, points: list[Spread]) -> None:
        doses, rows = [knots[:1]], [_at_point(points[0])[None]]
        for (left, right), (start, end) in zip(pairwise(knots), pairwise(points), strict=True):
            shares, quantiles = _between(start if left < right else end, end)
            doses.append(np.append(left + shares[1:-1] * (right - left), right))
            rows.append(quantiles[1:])
        self._doses = np.concatenate(doses)
        self._values = np.arange(len(self._doses), dtype=float)
        # The last row is repeated, so that every row has one after it.
        self._quantiles = np.concatenate([*rows, rows[-1][-1:]]).ravel()
        self._rises = np.diff(self._quantiles, append=0)

    def _on_axis(self, doses: Floats) -> Floats:
        return doses if self._floor is None else np.log(np.maximum(doses, self._floor))

    def draw(self, doses: Floats, stream: Stream) -> Floats:
        """Responses for rows of doses, none missing. Quickest when each row rises."""
        place = np.interp(self._on_axis(doses), self._doses, self._values)
        if not self.has_spread:
            return place
        row = place.astype(np.intp)
        place -= row
        row *= len(NODES)
        cell = row + stream.node
        before, after = (self._read(cell, offset, stream) for offset in (0, len(NODES)))
        after -= before
        after *= place
        after += before
        return after

    def _read(self, cell: np.ndarray, offset: int, stream: Stream) -> Floats:
        response = self._rises[offset:].take(cell, mode="clip")
        response *= stream.share
        response += self._quantiles[offset:].take(cell, mode="clip")
        return response


table_of = lru_cache(maxsize=64)(CurveQuantiles)
