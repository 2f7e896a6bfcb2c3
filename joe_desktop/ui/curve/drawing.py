"""Everything drawn on the curve plot. The items are made once and then only updated."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF, Qt
from PySide6.QtWidgets import QGraphicsPathItem, QGraphicsRectItem

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.curves import curve_mean, response
from joe_desktop.model import Curve, Level, Settings
from joe_desktop.ui import theme
from joe_desktop.ui.curve.dose_axis import DoseAxis
from joe_desktop.ui.text import tr
from joe_desktop.ui.widgets.plot import Lines, Plot, capacity_ticks

BOTTOM, TOP = -0.09, 1.07
"""Room below for the watersheds' ticks, and above for a point at 100 %."""


class CurveDrawing:
    def __init__(self, plot: Plot) -> None:
        self.plot = plot
        self.axis = DoseAxis()
        self.size = plot.text_pixels / 12
        self._bands = [QGraphicsRectItem() for _ in range(5)]
        self._ribbon = QGraphicsPathItem()
        self._observations = pg.ScatterPlotItem(pen=None, size=7 * self.size)
        self._ticks = pg.PlotCurveItem(connect="pairs", antialias=False)
        self._guide = pg.PlotCurveItem(antialias=False)
        self._marker = pg.ScatterPlotItem(symbol="d", size=12 * self.size)
        self._stalks = pg.PlotCurveItem(connect="pairs", antialias=False)
        self._handles = pg.ScatterPlotItem(symbol="s", size=9 * self.size)
        self._points = pg.ScatterPlotItem()
        self._caption = pg.TextItem()
        self._caption.setFont(theme.font(plot.text_pixels * 1.15, bold=True))
        below = [*self._bands, self._ribbon, self._observations, self._ticks, self._guide]
        above = [self._marker, self._stalks, self._handles, self._points, self._caption]
        for depth, item in enumerate([*below, *above], -len(below)):
            item.setZValue(depth + (depth >= 0))
            plot.addItem(item, ignoreBounds=True)
        self._lines = Lines(plot)
        plot.setAntialiasing(True)
        plot.showAxis("right")
        # The last named level's word reaches past the end of the axis.
        plot.getAxis("bottom").setStyle(hideOverlappingLabels=False)
        plot.getPlotItem().setContentsMargins(2, 2, 0, 2)

    def show_axes(self, axis: DoseAxis, levels: Sequence[Level], settings: Settings) -> None:
        self.axis = axis
        self.plot.setRange(xRange=(axis.left, axis.right), yRange=(BOTTOM, TOP), padding=0)
        named = [(float(axis.position(level.dose)), level.name) for level in levels]
        ticks = named or (axis.log_ticks() if axis.log else None)
        self.plot.getAxis("bottom").setTicks([ticks] if ticks else None)
        self.plot.getAxis("left").setTicks([capacity_ticks(settings)])
        self.plot.getAxis("left").setWidth(62 * self.size)
        self._show_bands(settings)

    def _show_bands(self, settings: Settings) -> None:
        spans = list(pairwise((0.0, *settings.thresholds, 1.0)))
        width = self.axis.right - self.axis.left
        for score, (band, (low, high)) in enumerate(zip(self._bands, spans, strict=True), 1):
            band.setRect(QRectF(self.axis.left, low, width, high - low))
            band.setPen(Qt.PenStyle.NoPen)
            band.setBrush(theme.faded(theme.fsa_fill(score), 0.17 if score > 1 else 0.13))
        names = [(sum(span) / 2, tr("FSA {}").format(n)) for n, span in enumerate(spans, 1)]
        right = self.plot.getAxis("right")
        right.setTicks([names])
        right.setWidth(44 * self.size)
        right.setPen(theme.colours.surface)
        right.setTextPen(theme.colours.muted)
        right.setStyle(tickFont=theme.font(self.plot.text_pixels), tickLength=0)

    def show_watersheds(self, doses: Floats) -> None:
        step = (self.axis.right - self.axis.left) / 1000
        places = np.unique(np.round(self.axis.position(doses[~np.isnan(doses)]) / step)) * step
        heights = np.tile([BOTTOM, BOTTOM * 0.5], len(places))
        pen = pg.mkPen(theme.colours.muted, width=round(self.size))
        self._ticks.setData(np.repeat(places, 2), heights, pen=pen, connect="pairs")

    def show_observations(self, doses: ArrayLike, shares: ArrayLike) -> None:
        heights = np.minimum(shares, TOP - 0.02)
        brush = theme.faded(theme.colours.muted, 0.55)
        self._observations.setData(self.axis.position(doses), heights, brush=brush)

    def show_selected_watershed(self, dose: float, share: float) -> None:
        known = not np.isnan([dose, share]).any()
        self._guide.setVisible(known)
        self._marker.setVisible(known)
        if known:
            x = float(self.axis.position(dose))
            pen = pg.mkPen(theme.colours.text, style=Qt.PenStyle.DashLine)
            self._guide.setData([x, x], [BOTTOM, share], pen=pen)
            self._marker.setData([x], [share], pen=theme.colours.surface, brush=theme.colours.text)

    def show_curves(
        self, main: Sequence[Curve], colour: str, others: Sequence[tuple[Curve, str]]
    ) -> None:
        """`main` is one curve, or the members of a pool."""
        doses = self._sample([*main, *(curve for curve, _ in others)])
        x = self.axis.position(doses)
        lines: list[dict[str, object]] = [
            {"x": x, "y": curve_mean(curve, doses), "pen": pg.mkPen(tint, width=1.6 * self.size)}
            for curve, tint in others
        ]
        self._ribbon.setVisible(bool(main))
        if main:
            means, sds, lows, highs = np.stack([response(c, doses) for c in main], axis=1)
            mean = means.mean(axis=0)
            sd = np.sqrt((sds**2).mean(axis=0) + means.var(axis=0))
            lower = np.minimum(np.maximum(mean - sd, lows.min(axis=0)), mean)
            upper = np.maximum(np.minimum(mean + sd, highs.max(axis=0)), mean)
            self._ribbon.setPath(pg.arrayToQPath(np.r_[x, x[::-1]], np.r_[lower, upper[::-1]]))
            self._ribbon.setPen(Qt.PenStyle.NoPen)
            self._ribbon.setBrush(theme.faded(colour, 0.2))
            lines.append({"x": x, "y": mean, "pen": pg.mkPen(colour, width=3 * self.size)})
        self._lines.show(lines)

    def _sample(self, curves: Sequence[Curve]) -> Floats:
        """Both sides of every point, so that steps and jumps are drawn upright."""
        knots = np.array([point.dose for curve in curves for point in curve.points])
        even = self.axis.dose(np.linspace(self.axis.left, self.axis.right, 40))
        return np.unique(np.r_[even, knots, knots - 1e-9 * np.maximum(np.abs(knots), 1e-9)])

    def show_points(self, curve: Curve | None, colour: str, selected: int | None) -> None:
        points = curve.points if curve else ()
        hollow, solid = pg.mkBrush(theme.colours.surface), pg.mkBrush(colour)
        self._points.setData(
            self.axis.position([point.dose for point in points]),
            [point.mean for point in points],
            size=(16 if len(points) < 25 else 8) * self.size,
            pen=pg.mkPen(colour, width=2.5 * self.size),
            brush=[solid if index == selected else hollow for index in range(len(points))],
        )

    def show_handles(self, x: float, mean: float, heights: Sequence[float], colour: str) -> None:
        pen = pg.mkPen(colour, width=1.5 * self.size)
        self._handles.setData([x] * len(heights), heights, pen=pen, brush=theme.colours.surface)
        ends = [end for height in heights for end in (mean, height)]
        self._stalks.setData([x] * len(ends), ends, pen=pg.mkPen(colour), connect="pairs")

    def show_caption(self, text: str, x: float = 0, y: float = 0) -> None:
        self._caption.setVisible(bool(text))
        if text:
            leftwards = x > (self.axis.left + self.axis.right) / 2
            self._caption.fill = pg.mkBrush(theme.colours.text)
            self._caption.setText(text, theme.colours.surface)
            self._caption.setAnchor((1.15 if leftwards else -0.15, -0.3 if y > 0.9 else 1.3))
            self._caption.setPos(x, y)
