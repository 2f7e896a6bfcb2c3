"""Do the surveys agree with our curves? The finding, each curve's strength, and the watersheds."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.capacity.status import agreement, status
from joe_desktop.analysis.learning.calibration import Calibration, calibrate
from joe_desktop.files.sharing import may_see
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.strengths import StrengthChart
from joe_desktop.ui.learning.survey_maps import SurveyMaps
from joe_desktop.ui.widgets.basics import button, column, label, panel, row, scrolling
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.pictures import Picture, every_curve, totals_only
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording import calibration as words
from joe_desktop.wording.capacity import format_capacity, full_scale
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.surveys import agreement_sentence
from joe_desktop.wording.translation import tr


class CalibrationPage(Page):
    """Where the curves cannot be tested, as with judged scores alone, it shows the two maps."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.details = label(role="title", wrap=True), label(role="muted", wrap=True)
        self.as_maps = QCheckBox(tr("As maps"))
        self.as_maps.toggled.connect(self.refresh_if_visible)
        self.figures, self.strengths = LargeFigures(), StrengthChart()
        self.strengths.clicked.connect(self._open_curve)
        Picture(self.strengths, document, every_curve)
        self.see = button(tr("See the suggested curve"), self._open_suggested, primary=True)
        self.plot = Scatter(tr("Found against predicted"))
        self.plot.dot_clicked.connect(
            lambda w: document.select_watershed(document.project.watersheds[w].id)
        )
        take_spare_height(self.plot, 130)
        self._diagonal = Lines(self.plot, z=-1)
        Picture(self.plot, document, totals_only)
        self.here, self.basis = label(role="note", wrap=True), label(role="muted", wrap=True)
        left = column(
            self.figures, (scrolling(self.strengths), 1), row((self.basis, 1), self.see), gap=12
        )
        self.test = panel(row((left, 3), (column((self.plot, 1), self.here), 2), gap=20))
        self.maps = SurveyMaps(document)
        top = row((column(self.finding, self.details, gap=2), 1), self.as_maps, gap=20)
        self.lay_out(column(top, (self.test, 1), (self.maps, 1), gap=12))

    def need(self) -> Need | None:
        document = self.document
        if lacking := need_scores(document):
            return lacking
        result = status(document.project)
        if (np.array([result.adult, result.immature, result.historic]) >= 0).any():
            return None
        return Need(
            tr("No surveys to test the curves against"),
            tr("Give counts or densities with a reference to score them by, or judged scores."),
            tr("Enter surveys"),
            lambda: document.page_requested.emit("surveys"),
        )

    def draw(self) -> None:
        project = self.document.project
        found = calibrate(project)
        shown = may_see(self.document.room, found.sharing)
        said = [words.calibration_sentence(found), *words.calibration_details(found)]
        said += [text for text in notice_texts(project, found.notices) if text not in said]
        said = said if shown else [words.withheld_test()]
        tested = shown and found.fit is not None
        mapped = self.as_maps.isChecked() or not tested
        if mapped:
            said = [agreement_sentence(agreement(status(project))), *([] if tested else said)]
        self.finding.setText(said[0])
        self.details.setText(" ".join(said[1:]))
        self.as_maps.setVisible(tested)
        self.maps.setVisible(mapped)
        self.test.setVisible(not mapped)
        if not mapped:
            self._show_fit(found)
            self._show_watersheds(found)
        else:
            self.strengths.show_strengths(())

    def _show_fit(self, found: Calibration) -> None:
        if fit := found.fit:
            misses = map(words.format_miss, (fit.error_flat, fit.error_drawn, fit.error_fitted))
            self.figures.show_figures(list(zip(misses, words.error_titles(), strict=True)))
        self.strengths.show_strengths(found.strengths)
        self.see.setVisible(any(strength.stressors for strength in found.suggested))
        self.basis.setText(f"{words.basis_sentence(found)} {words.association_only()}")

    def _show_watersheds(self, found: Calibration) -> None:
        settings, colours = self.document.project.settings, theme.colours
        unit, selected = full_scale(settings), self.document.row or 0
        self.plot.show_dots(
            found.predicted * unit,
            found.found * unit,
            [colours.accent if used else theme.no_score() for used in found.used],
            lambda w: self._describe(found, w),
        )
        self.plot.ring([selected])
        pen = pg.mkPen(colours.muted, style=Qt.PenStyle.DashLine)
        self._diagonal.show([{"x": np.array([0, unit]), "y": np.array([0, unit]), "pen": pen}])
        top = max(1, float(np.nanmax(found.found)))
        self.plot.setRange(xRange=(0, unit), yRange=(0, top * unit), padding=0.03)
        units = tr("0 to 5") if settings.five_point_scale else tr("% of undisturbed")
        self.plot.set_titles(
            tr("Predicted capacity ({units})").format(units=units),
            tr("Adults found ({units})").format(units=units),
        )
        self.here.setText(self._describe(found, selected))

    def _describe(self, found: Calibration, w: int) -> str:
        project = self.document.project
        watershed = project.watersheds[w]
        if np.isnan(found.found[w]):
            text = tr("{place}: predicted {predicted}, with no survey to set against it")
        elif found.used[w]:
            text = tr("{place}: predicted {predicted}, found {found}")
        else:
            text = tr("{place}: predicted {predicted}, found {found}; left out of the test")
        return text.format(
            place=watershed.label,
            predicted=format_capacity(found.predicted[w], project.settings),
            found=format_capacity(found.found[w], project.settings),
        )

    def _open_suggested(self) -> None:
        found = calibrate(self.document.project)
        first = next(strength for strength in found.suggested if strength.stressors)
        self._open_curve(found.strengths.index(first))

    def _open_curve(self, index: int) -> None:
        if stressors := self.strengths.strengths[index].stressors:
            self.document.select_stressor(stressors[0])
            self.document.page_requested.emit("curve")
