"""The adults that surveys found against those predicted, with a dot a watershed."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from joe_desktop.analysis.learning.calibration import Calibration
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.wording.capacity import format_capacity, full_scale
from joe_desktop.wording.translation import tr


class FoundPlot(Scatter):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Found against predicted"))
        self._document = document
        self.dot_clicked.connect(
            lambda w: document.select_watershed(document.project.watersheds[w].id)
        )
        self._diagonal = Lines(self, z=-1)
        self.named = pg.TextItem(anchor=(0.05, 1.3))
        """The watershed whose fish the curves rule out."""
        self.addItem(self.named, ignoreBounds=True)
        Picture(self, document, totals_only)

    def show_found(self, found: Calibration) -> None:
        settings, colours = self._document.project.settings, theme.colours
        unit = full_scale(settings)
        inks = [colours.accent if used else theme.no_score() for used in found.used]
        for each in found.contradictions:
            inks[each.row] = colours.danger
        self.show_dots(
            found.predicted * unit, found.found * unit, inks, lambda w: self.describe(found, w)
        )
        self.named.setVisible(bool(found.contradictions))
        for each in found.contradictions[:1]:
            self.named.setText(each.place, colours.danger)
            self.named.setFont(self.font())
            self.named.setPos(found.predicted[each.row] * unit, found.found[each.row] * unit)
        self.ring([self._document.row or 0])
        pen = pg.mkPen(colours.muted, style=Qt.PenStyle.DashLine)
        self._diagonal.show([{"x": np.array([0, unit]), "y": np.array([0, unit]), "pen": pen}])
        top = max(1, float(np.nanmax(found.found)))
        self.setRange(xRange=(0, unit), yRange=(0, top * unit), padding=0.03)
        units = tr("0 to 5") if settings.five_point_scale else tr("% of undisturbed")
        self.set_titles(
            tr("Predicted capacity ({units})").format(units=units),
            tr("Adults found ({units})").format(units=units),
        )

    def describe(self, found: Calibration, w: int) -> str:
        project = self._document.project
        if np.isnan(found.found[w]):
            text = tr("{place}: predicted {predicted}, with no survey to set against it")
        elif found.used[w] or any(each.row == w for each in found.contradictions):
            text = tr("{place}: predicted {predicted}, found {found}")
        else:
            text = tr("{place}: predicted {predicted}, found {found}; left out of the test")
        return text.format(
            place=project.watersheds[w].label,
            predicted=format_capacity(found.predicted[w], project.settings),
            found=format_capacity(found.found[w], project.settings),
        )
