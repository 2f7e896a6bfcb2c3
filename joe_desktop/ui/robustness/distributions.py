"""Overlaid distributions of capacity (MacPherson et al. 2019, Figure 7)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import Settings
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.basics import column
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.capacity import full_scale
from joe_desktop.wording.translation import tr

FEWEST_BINS, MOST_BINS = 10, 60
HEADROOM = 1.22
"""Above the tallest curve, for the marks' words."""


@dataclass(frozen=True)
class Spread:
    name: str
    draws: Floats
    colour: str
    width: float = 2.5
    shaded_above: float | None = None


def outline(draws: Floats, start: float, end: float) -> tuple[Floats, Floats]:
    """A histogram as a line, in percent of the draws, without its empty ends."""
    bins = int(np.clip(np.sqrt(len(draws)), FEWEST_BINS, MOST_BINS))
    counts, edges = np.histogram(draws, bins, (start, end))
    filled = np.flatnonzero(counts)
    first, last = filled[0], filled[-1] + 1
    middles = (edges[first:last] + edges[first + 1 : last + 1]) / 2
    shares = counts[first:last] * 100 / len(draws)
    return np.r_[edges[first], middles, edges[last]], np.r_[0, shares, 0]


class Distributions(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName=tr("Range of outcomes"))
        self.plot, self.key = Plot(tr("Distributions of capacity")), Legend()
        self._lines = Lines(self.plot)
        self._marks = [pg.InfiniteLine(label="", labelOpts={"position": at}) for at in (0.97, 0.9)]
        for mark in self._marks:
            mark.label.setFont(theme.font(12))
            self.plot.addItem(mark, ignoreBounds=True)
        self.setLayout(column((self.plot, 1), self.key, gap=2))

    def display(
        self, spreads: Sequence[Spread], objective: float, bar: float, settings: Settings
    ) -> None:
        """`bar` is what an obvious improvement must pass. Either mark is left out if it is NaN."""
        unit = full_scale(settings)
        spreads = [spread for spread in spreads if not np.isnan(spread.draws).any()]
        highest = np.nanmax([0.05, objective, *(s.draws.max() for s in spreads)])
        end = min(float(np.ceil(highest * 10.5)) / 10, 1.0)
        lowest = np.nanmin([end - 0.1, objective - 0.01, *(s.draws.min() for s in spreads)])
        start = max(float(np.floor(lowest * 10)) / 10, 0.0)
        shapes = {id(s): outline(s.draws, start, end) for s in spreads if np.ptp(s.draws) > SLACK}
        top = max((float(y.max()) for _, y in shapes.values()), default=100.0)
        lines: list[dict[str, Any]] = []
        for spread in spreads:
            # With no uncertainty there is one outcome, drawn as a vertical line.
            x, y = shapes.get(id(spread)) or (np.repeat(spread.draws[0], 2), np.array([0, top]))
            if spread.shaded_above is not None and id(spread) in shapes:
                past = np.r_[spread.shaded_above, x[x > spread.shaded_above]]
                fill = {"fillLevel": 0, "brush": theme.faded(spread.colour, 0.25), "pen": None}
                lines.append({"x": past * unit, "y": np.interp(past, x, y), **fill})
            lines.append(
                {"x": x * unit, "y": y, "pen": pg.mkPen(spread.colour, width=spread.width)}
            )
        self._lines.show(lines)
        self._mark(
            0,
            objective * unit,
            tr("Objective"),
            theme.colours.good,
            (objective - start) / (end - start),
        )
        self._mark(
            1,
            bar * unit,
            tr("Obvious past here"),
            theme.colours.muted,
            (bar - start) / (end - start),
        )
        self.plot.setRange(
            xRange=((start - 0.005) * unit, (end + 0.005) * unit),
            yRange=(0, top * HEADROOM),
            padding=0,
        )
        scale = tr("Capacity (0 to 5)") if settings.five_point_scale else tr("Capacity (%)")
        self.plot.set_titles(scale, tr("Share of outcomes (%)"))
        self.key.show_entries([(spread.colour, spread.name) for spread in spreads])

    def _mark(self, which: int, x: float, text: str, colour: str, across: float) -> None:
        mark = self._marks[which]
        mark.setVisible(not np.isnan(x))
        if not np.isnan(x):
            mark.setPen(pg.mkPen(colour, width=1.5, style=Qt.PenStyle.DashLine))
            mark.label.anchors = [(int(across > 0.65), 0.5)] * 2
            mark.label.setColor(colour)
            mark.label.setFormat(text)
            mark.setPos(x)
            mark.label.updatePosition()
