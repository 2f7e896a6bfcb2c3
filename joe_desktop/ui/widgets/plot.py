"""A pyqtgraph plot in the application's theme. Make its items once, then update their data."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from joe_desktop.model import Settings
from joe_desktop.ui import theme
from joe_desktop.ui.text import escaped
from joe_desktop.wording.figures import number

pg.setConfigOptions(antialias=True)


class Plot(pg.PlotWidget):
    def __init__(self, name: str, text_pixels: int = 12) -> None:
        super().__init__(enableMenu=False)
        self.text_pixels = text_pixels
        self._titles = ("", "")
        self.setAccessibleName(name)
        self.setMinimumSize(160, 100)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.getPlotItem().setContentsMargins(2, 8, 12, 2)
        self.restyle()
        theme.announcer.changed.connect(self.restyle)

    def restyle(self) -> None:
        self.setBackground(theme.colours.surface)
        for side in ("bottom", "left"):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.colours.border)
            axis.setTextPen(theme.colours.muted)
            axis.setStyle(tickFont=theme.font(self.text_pixels), tickLength=4, maxTickLevel=1)
        self._write_titles()

    def mark_round_steps(self, side: str, highest: float, most: int) -> None:
        """From 0, and so few that long numbers cannot run together."""
        power = 10 ** np.floor(np.log10(highest / most))
        step = next(power * size for size in (1, 2, 5, 10) if power * size * most >= highest)
        self.getAxis(side).setTicks([[(n, f"{n:,.12g}") for n in np.arange(0, highest, step)]])

    def mark_thousands(self, *sides: str) -> None:
        for side in sides:
            self.getAxis(side).tickStrings = lambda values, *_: [number(x) for x in values]

    def set_titles(self, x: str, y: str) -> None:
        """Axis titles, as plain text."""
        if (x, y) != self._titles:
            self._titles = (x, y)
            self._write_titles()

    def _write_titles(self) -> None:
        style = {"color": theme.colours.muted, "font-size": f"{self.text_pixels}px"}
        for side, title in zip(("bottom", "left"), self._titles, strict=True):
            axis = self.getAxis(side)
            axis.setLabel(escaped(title), **style)
            axis.resizeEvent()  # Otherwise the title is centred as if it were the one before.


class Lines:
    """A changing number of lines on a plot. Spare items are hidden, never destroyed."""

    def __init__(self, plot: Plot, z: float = 0) -> None:
        self._plot, self._z = plot, z
        self._items: list[pg.PlotCurveItem] = []

    def show(self, lines: Sequence[dict[str, object]]) -> None:
        """Each entry is the keywords of `PlotCurveItem.setData`: x, y, pen, brush, fillLevel..."""
        while len(self._items) < len(lines):
            self._items.append(pg.PlotCurveItem())
            self._items[-1].setZValue(self._z)
            self._plot.addItem(self._items[-1])
        for item, line in zip(self._items, lines, strict=False):
            if isinstance(pen := line.get("pen"), QPen):
                # pyqtgraph counts a pen's width in the screen's own pixels, however small.
                pen = QPen(pen)
                pen.setWidthF(pen.widthF() * self._plot.devicePixelRatioF())
                line = line | {"pen": pen}
            item.setData(**({"fillLevel": None, "brush": None} | line))
        for index, item in enumerate(self._items):
            item.setVisible(index < len(lines))


def paint_plot(plot: Plot, painter: QPainter) -> None:
    """Draw a plot as vectors, at its size on screen."""
    plot.scene().render(painter, QRectF(plot.rect()), plot.sceneRect())


def capacity_ticks(settings: Settings) -> list[tuple[float, str]]:
    """For an axis that runs from 0 to 1."""
    return [(n / 5, f"{n}.0" if settings.five_point_scale else f"{n * 20} %") for n in range(6)]
