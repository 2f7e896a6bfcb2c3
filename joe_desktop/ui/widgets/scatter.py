"""A plot with a dot for each of many things, which can be hovered over and clicked."""

from collections.abc import Callable, Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from joe_desktop.analysis.arrays import Floats
from joe_desktop.ui import theme
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.plot import Plot

REACH = 10
"""Pixels from a dot within which the pointer is on it."""
CROWD = 300


class Scatter(Plot):
    dot_clicked = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._x: Floats = np.zeros(0)
        self._y: Floats = np.zeros(0)
        self._describe: Callable[[int], str] = str
        self._drawn: object = None
        self._dots, self._rings = pg.ScatterPlotItem(), pg.ScatterPlotItem()
        self.addItem(self._dots)
        self.addItem(self._rings)

    def show_dots(
        self,
        x: Floats,
        y: Floats,
        colours: Sequence[str],
        describe: Callable[[int], str],
        sizes: Floats | None = None,
    ) -> None:
        """A dot with a NaN is left out. Drawing is skipped when only the selection has moved."""
        self._x, self._y, self._describe = x, y, describe
        drawn = (x.tobytes(), y.tobytes(), sizes is None or sizes.tobytes(), colours, theme.colours)
        if drawn != self._drawn:
            self._drawn, shown = drawn, np.flatnonzero(~np.isnan(x + y))
            brushes = {colour: pg.mkBrush(theme.faded(colour, 0.8)) for colour in set(colours)}
            self._dots.setData(
                x=x[shown],
                y=y[shown],
                brush=[brushes[colours[place]] for place in shown.tolist()],
                pen=pg.mkPen(theme.colours.surface) if len(shown) < CROWD else None,
                size=(11 if len(shown) < CROWD else 5) if sizes is None else sizes[shown],
            )

    def ring(self, places: Sequence[int]) -> None:
        kept = [place for place in places if not np.isnan(self._x[place] + self._y[place])]
        pen = pg.mkPen(theme.colours.text, width=2)
        self._rings.setData(x=self._x[kept], y=self._y[kept], pen=pen, brush=None, size=16)

    def pixel_of(self, place: int) -> QPoint:
        point = QPointF(self._x[place], self._y[place])
        return self.mapFromScene(self.getViewBox().mapViewToScene(point))

    def _dot_at(self, pixel: QPoint) -> int | None:
        box = self.getViewBox()
        at, (wide, high) = box.mapSceneToView(self.mapToScene(pixel)), box.viewPixelSize()
        away = np.hypot((self._x - at.x()) / wide, (self._y - at.y()) / high)
        return int(np.nanargmin(away)) if (away <= REACH).any() else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if (place := self._dot_at(event.position().toPoint())) is not None:
            self.dot_clicked.emit(place)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            place = self._dot_at(event.pos())
            text = "" if place is None else tip(self._describe(place))
            QToolTip.showText(event.globalPos(), text, self)
            return True
        return super().viewportEvent(event)
