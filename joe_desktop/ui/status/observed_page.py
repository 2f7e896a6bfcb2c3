"""Predicted beside observed, on two maps and a plot: the model's test."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from joe_desktop.analysis.capacity.status import Status, agreement, status
from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import status_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.status.ratings import aspects, metrics
from joe_desktop.ui.text import number, unbroken
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording.capacity import format_capacity, format_change, full_scale
from joe_desktop.wording.surveys import agreement_sentence
from joe_desktop.wording.translation import tr


class ObservedPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.figures = label(role="lead", wrap=True), label(role="muted", wrap=True)
        self.here = label(role="note", wrap=True)
        self.predicted, self.observed = (MapPane(document, controls=False) for _ in range(2))
        self.predicted.show_scenario(BASELINE)
        self.predicted.show_title(tr("Predicted, as things are"))
        subjects = [(metric.key, metric.title) for metric in metrics()]
        subjects += [("objective", tr("Objective")), ("gap", tr("Gap to the objective"))]
        self.subject = Choice(tr("Survey on the map"), self._turned, subjects, width=15)
        sides = [("", tr("FSA score")), *((aspect.key, aspect.title) for aspect in aspects())]
        self.aspect = Choice(tr("Its score or its reliability"), self._turned, sides)
        self.plot = Scatter(tr("Predicted against observed"))
        self.plot.dot_clicked.connect(
            lambda w: document.select_watershed(document.project.watersheds[w].id)
        )
        take_spare_height(self.plot, 130)
        self._diagonal = Lines(self.plot, z=-1)
        Picture(self.plot, document, totals_only)
        self.test = panel(column((self.plot, 1), self.figures))
        top = row((self.finding, 1), label(tr("Second map"), "muted"), self.subject, self.aspect)
        middle = row((self.predicted, 1), (self.observed, 1), (self.test, 1), gap=theme.MARGIN)
        self.lay_out(column(top, (middle, 1), self.here))

    def _turned(self, _: str) -> None:
        self.refresh_if_visible()

    def need(self) -> Need | None:
        document = self.document
        if lacking := need_scores(document):
            return lacking
        result = status(document.project)
        if (np.array([result.adult, result.immature, result.historic]) >= 0).any():
            return None
        return Need(
            tr("No surveys to test the model against"),
            tr("Give counts or densities with a reference to score them by, or judged scores."),
            tr("Enter surveys"),
            lambda: document.page_requested.emit("surveys"),
        )

    def draw(self) -> None:
        project = self.document.project
        result, subject = status(project), self.subject.value
        surveyed = subject not in ("objective", "gap")
        self.aspect.setEnabled(surveyed)
        key = f"{subject}_{self.aspect.value}" if surveyed and self.aspect.value else subject
        self.observed.show_colouring(status_colouring(project, key), BASELINE)
        title = tr("{subject}: {side}") if surveyed else "{subject}"
        title = title.format(subject=self.subject.currentText(), side=self.aspect.currentText())
        self.observed.show_title(tr("Observed") if key == "adult" else title)
        self.finding.setText(agreement_sentence(agreement(result)))
        self.here.setText(unbroken(self._describe(result, self.document.row or 0)))
        measured = not np.isnan(result.observed + result.predicted).all()
        self.test.setVisible(measured)
        if measured:
            self._show_test(result)

    def _show_test(self, result: Status) -> None:
        settings = self.document.project.settings
        unit, found = full_scale(settings), agreement(result)
        self.plot.show_dots(
            result.predicted * unit,
            result.observed * unit,
            [theme.colours.accent] * len(result.adult),
            lambda w: self._describe(result, w),
        )
        self.plot.ring([self.document.row or 0])
        pen = pg.mkPen(theme.colours.muted, style=Qt.PenStyle.DashLine)
        self._diagonal.show([{"x": np.array([0, unit]), "y": np.array([0, unit]), "pen": pen}])
        top = max(1, float(np.nanmax(result.observed)))
        self.plot.setRange(xRange=(0, unit), yRange=(0, top * unit), padding=0.03)
        units = tr("0 to 5") if settings.five_point_scale else tr("% of undisturbed")
        self.plot.set_titles(
            tr("Predicted capacity ({units})").format(units=units),
            tr("Observed adults ({units})").format(units=units),
        )
        bias = tr("Predicted minus observed, on average: {change}.")
        said = [
            tr(
                "Far below the dashed line there are fewer fish than predicted: a stressor may be "
                "missing, or the fish may still be recovering."
            ),
            bias.format(change=format_change(found.bias, settings)),
        ]
        if not np.isnan(found.correlation):
            said.append(tr("Correlation: {r}.").format(r=number(found.correlation, 2)))
        self.figures.setText(unbroken(" ".join(said)))

    def _describe(self, result: Status, w: int) -> str:
        project = self.document.project

        def standing(score: int, share: float) -> str:
            if score < 0:
                return tr("not known")
            text = "FSA {score}" if np.isnan(share) else "FSA {score} ({share})"
            return text.format(score=score, share=format_capacity(share, project.settings))

        watershed = project.watersheds[w]
        observed = standing(result.adult[w], result.observed[w])
        return tr("{place}: predicted {predicted}, observed {observed}").format(
            place=watershed.label + capacity_marks(self.document.estimate_of(BASELINE), w),
            predicted=standing(result.predicted_fsa[w], result.predicted[w]),
            observed=tr("withheld") if watershed.counts_withheld else observed,
        )
