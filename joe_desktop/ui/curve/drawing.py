"""Everything drawn on the curve plot. The items are made once and then only updated."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPolygonF
from PySide6.QtWidgets import QGraphicsRectItem, QGraphicsView

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.curves.reading import curve_mean, response
from joe_desktop.model import Curve, Level, Settings
from joe_desktop.ui import theme
from joe_desktop.ui.curve.curve_item import CurveItem, Trace
from joe_desktop.ui.curve.dose_axis import DoseAxis
from joe_desktop.ui.widgets.plot import Plot, capacity_ticks
from joe_desktop.wording.translation import tr

BOTTOM, TOP = -0.09, 1.07
"""Room below for the watersheds' ticks, and above for a point at 100 %."""


class CurveDrawing:
    def __init__(self, plot: Plot) -> None:
        self.plot = plot
        self.axis = DoseAxis()
        self.size = plot.text_pixels / 12
        self._bands = [QGraphicsRectItem() for _ in range(5)]
        self._observations = pg.ScatterPlotItem(pen=None, size=7 * self.size)
        self._ticks = pg.PlotCurveItem(connect="pairs", antialias=False)
        for item in (*self._bands, self._observations, self._ticks):
            plot.addItem(item, ignoreBounds=True)
        self._moving = CurveItem(plot.getViewBox(), plot.text_pixels)
        self._values = -math.inf, math.inf
        """The least and the greatest of the watersheds' values."""
        self._ghost: tuple[Curve, DoseAxis, Trace] | None = None
        # The moving item clips itself. Qt's margin around it would take in the axes.
        plot.setOptimizationFlag(QGraphicsView.OptimizationFlag.DontAdjustForAntialiasing)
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
        names = [(sum(span) / 2, tr("FSA {n}").format(n=n)) for n, span in enumerate(spans, 1)]
        right = self.plot.getAxis("right")
        right.setTicks([names])
        right.setWidth(44 * self.size)
        right.setPen(theme.colours.surface)
        right.setTextPen(theme.colours.muted)
        right.setStyle(tickFont=theme.font(self.plot.text_pixels), tickLength=0)

    def show_watersheds(self, doses: Floats) -> None:
        step = (self.axis.right - self.axis.left) / 1000
        known = doses[~np.isnan(doses)]
        self._values = (known.min(), known.max()) if known.size else (-math.inf, math.inf)
        places = np.unique(np.round(self.axis.position(known) / step)) * step
        heights = np.tile([BOTTOM, BOTTOM * 0.5], len(places))
        pen = pg.mkPen(theme.colours.muted, width=round(self.size))
        self._ticks.setData(np.repeat(places, 2), heights, pen=pen, connect="pairs")

    def show_observations(self, doses: ArrayLike, shares: ArrayLike) -> None:
        heights = np.minimum(shares, TOP - 0.02)
        brush = theme.faded(theme.colours.muted, 0.55)
        self._observations.setVisible(heights.size > 0)
        self._observations.setData(self.axis.position(doses), heights, brush=brush)

    def show_selected_watershed(self, dose: float, share: float) -> None:
        known = not (math.isnan(dose) or math.isnan(share))
        self._moving.marker = QPointF(float(self.axis.position(dose)), share) if known else None

    def show_curves(
        self, main: Sequence[Curve], colour: str, others: Sequence[tuple[Curve, str]]
    ) -> None:
        """`main` is one curve, or the members of a pool."""
        doses = self._sample([*main, *(curve for curve, _ in others)])
        x = self.axis.position(doses)
        lines = [Trace(_polygon(x, curve_mean(curve, doses)), tint, 1.6) for curve, tint in others]
        ribbon = QPolygonF()
        if main:
            means, sds, lows, highs = np.stack([response(c, doses) for c in main], axis=1)
            mean = means.mean(axis=0)
            sd = np.sqrt((sds**2).mean(axis=0) + means.var(axis=0))
            lower = np.minimum(np.maximum(mean - sd, lows.min(axis=0)), mean)
            upper = np.maximum(np.minimum(mean + sd, highs.max(axis=0)), mean)
            ribbon = _polygon(np.concatenate([x, x[::-1]]), np.concatenate([lower, upper[::-1]]))
            lines.append(Trace(_polygon(x, mean), colour, 3))
        self._moving.lines, self._moving.ribbon, self._moving.colour = lines, ribbon, colour

    def show_sketch(self, curve: Curve, others: Sequence[tuple[Curve, str]]) -> None:
        """In place of `show_curves`, for a line that does not count yet."""
        self.show_curves((), theme.colours.muted, others)
        dotted = self._trace(curve, theme.colours.muted, 2, Qt.PenStyle.DotLine)
        self._moving.lines = [*self._moving.lines, dotted]

    def show_ghost(self, curve: Curve, colour: str) -> None:
        """After `show_curves`: the curve as it was, faintly, under the others."""
        if self._ghost is None or self._ghost[0] is not curve or self._ghost[1] is not self.axis:
            faint = self._trace(curve, theme.blend(colour, 0.35), 3, Qt.PenStyle.SolidLine)
            self._ghost = curve, self.axis, faint
        self._moving.lines = [self._ghost[2], *self._moving.lines]

    def show_suggestion(self, curve: Curve) -> None:
        """After `show_curves`: what the surveys suggest, as far as any watershed's value goes."""
        doses = np.clip(self._sample([curve]), *self._values)
        places = _polygon(self.axis.position(doses), curve_mean(curve, doses))
        dashed = Trace(places, theme.colours.text, 2, Qt.PenStyle.DashLine)
        self._moving.lines = [dashed, *self._moving.lines]

    def show_stamp(self, text: str) -> None:
        self._moving.stamp = text

    def _trace(self, curve: Curve, colour: str, width: float, style: Qt.PenStyle) -> Trace:
        doses = self._sample([curve])
        places = _polygon(self.axis.position(doses), curve_mean(curve, doses))
        return Trace(places, colour, width, style)

    def _sample(self, curves: Sequence[Curve]) -> Floats:
        """Both sides of every point, so that steps and jumps are drawn upright."""
        knots = np.array([point.dose for curve in curves for point in curve.points])
        even = self.axis.dose(np.linspace(self.axis.left, self.axis.right, 40))
        before = knots - 1e-9 * np.maximum(np.abs(knots), 1e-9)
        return np.unique(np.concatenate([even, knots, before]))

    def show_points(
        self, curve: Curve | None, selected: int | None, handles: Sequence[float]
    ) -> None:
        """`handles` are the heights of the selected point's ribbon handles."""
        points = curve.points if curve else ()
        x = self.axis.position([point.dose for point in points])
        self._moving.points = _polygon(x, [point.mean for point in points])
        self._moving.handles = QPolygonF([QPointF(x[selected or 0], y) for y in handles])
        self._moving.selected = selected

    def show_caption(self, text: str) -> None:
        self._moving.caption = text

    def redraw(self, dragging: bool) -> None:
        """Last, once all has been set."""
        self._moving.redraw(dragging)


def _polygon(x: Floats, y: ArrayLike) -> QPolygonF:
    return pg.functions.arrayToQPolygonF(x, np.asarray(y, dtype=float)) if len(x) else QPolygonF()
