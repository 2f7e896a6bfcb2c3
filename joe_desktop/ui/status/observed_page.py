"""Predicted against observed capacity: the model's test."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from joe_desktop.analysis.capacity.status import Status, agreement, status
from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import number, unbroken
from joe_desktop.ui.widgets.basics import column, label, panel, row, scrolling
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores, open_page
from joe_desktop.wording.capacity import format_capacity, format_change, full_scale
from joe_desktop.wording.findings import agreement_sentence
from joe_desktop.wording.translation import tr

NOTES_WIDTH = 250


class ObservedPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.figures = label(role="lead", wrap=True), label(wrap=True)
        self.here = label(role="note", wrap=True)
        self.plot = Scatter(tr("Predicted against observed"))
        self.plot.dot_clicked.connect(
            lambda w: document.select_watershed(document.project.watersheds[w].id)
        )
        self._diagonal = Lines(self.plot, z=-1)
        Picture(self.plot, document, totals_only)
        reading = tr(
            "On the dashed line, model and survey agree. Far below it there are fewer fish than "
            "predicted: a stressor may be missing, or the fish may still be recovering."
        )
        notes = panel(
            column(
                self.finding,
                self.figures,
                self.here,
                label(reading, "muted", wrap=True),
                None,
                gap=10,
            )
        )
        right = scrolling(notes)
        right.setFixedWidth(NOTES_WIDTH)
        self.lay_out(row((self.plot, 1), right, gap=12))

    def need(self) -> Need | None:
        document = self.document
        if lacking := need_scores(document):
            return lacking
        result = status(document.project)
        if not np.isnan(result.observed + result.predicted).all():
            return None
        advice = tr("To plot the test, give measured adult densities and a reference density.")
        found = agreement(result)
        return Need(
            tr("No surveys to test the model against"),
            f"{agreement_sentence(found)} {advice}" if found.count else advice,
            tr("Enter densities"),
            lambda: open_page(document, "status", "watershed"),
        )

    def draw(self) -> None:
        settings, result = self.document.project.settings, status(self.document.project)
        unit, found = full_scale(settings), agreement(result)
        colours = [theme.colours.accent] * len(result.adult)
        self.plot.show_dots(
            result.predicted * unit,
            result.observed * unit,
            colours,
            lambda w: self._describe(result, w),
        )
        self.plot.ring([self.document.row or 0])
        pen = pg.mkPen(theme.colours.muted, style=Qt.PenStyle.DashLine)
        self._diagonal.show([{"x": np.array([0, unit]), "y": np.array([0, unit]), "pen": pen}])
        top = max(1, float(np.nanmax(result.observed)))
        self.plot.setRange(xRange=(0, unit), yRange=(0, top * unit), padding=0.03)
        units = tr("0 to 5") if settings.five_point_scale else tr("% of the reference")
        self.plot.set_titles(
            tr("Predicted capacity ({0})").format(units), tr("Observed adults ({0})").format(units)
        )
        self.finding.setText(agreement_sentence(found))
        figures = tr("Predicted less observed, on average: {0}.").format(
            format_change(found.bias, settings)
        )
        if not np.isnan(found.correlation):
            figures += " " + tr("Correlation: {0}.").format(number(found.correlation, 2))
        self.figures.setText(unbroken(figures))
        self.here.setText(unbroken(self._describe(result, self.document.row or 0)))

    def _describe(self, result: Status, w: int) -> str:
        project = self.document.project
        return tr("{place}: predicted {predicted}, observed {observed}").format(
            place=project.watersheds[w].label
            + capacity_marks(self.document.estimate_of(BASELINE), w),
            predicted=format_capacity(result.predicted[w], project.settings),
            observed=format_capacity(result.observed[w], project.settings),
        )
