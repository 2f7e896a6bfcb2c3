"""Do the surveys agree with our curves? The finding, each curve's strength, and the watersheds."""

import numpy as np
from PySide6.QtWidgets import QBoxLayout, QCheckBox

from joe_desktop.analysis.capacity.status import agreement, status
from joe_desktop.analysis.learning.calibration import Calibration, Strength, calibrate
from joe_desktop.files.sharing import may_see
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.found_plot import FoundPlot
from joe_desktop.ui.learning.strengths import StrengthChart
from joe_desktop.ui.learning.survey_maps import SurveyMaps
from joe_desktop.ui.widgets.basics import button, column, label, panel, row, scrolling
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.pictures import Picture, every_curve
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording import calibration as words
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.surveys import agreement_sentence
from joe_desktop.wording.translation import tr


class CalibrationPage(Page):
    """With no strength to chart, the plot has the whole width. Judged scores get the two maps."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.details = label(role="title", wrap=True), label(role="muted", wrap=True)
        self.as_maps = QCheckBox(tr("As maps"))
        self.as_maps.toggled.connect(self.refresh_if_visible)
        self.figures, self.strengths = LargeFigures(), StrengthChart()
        self.strengths.clicked.connect(lambda row: self._open_curve(self.strengths.strengths[row]))
        Picture(self.strengths, document, every_curve)
        self.see = button(tr("See the suggested curve"), self._open_suggested, primary=True)
        self.plot = FoundPlot(document)
        take_spare_height(self.plot, 130)
        self.here, self.basis = label(role="note", wrap=True), label(role="muted", wrap=True)
        basis = row((self.basis, 1), self.see)
        self._chart = scrolling(self.strengths)
        self.fit = panel(column(self.figures, (self._chart, 1), basis, gap=12))
        self._halves = row((self.fit, 1), (column((self.plot, 1), self.here), 1), gap=20)
        self.test = panel(self._halves)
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
        cut_short = shown and any(n.code == "test_too_few_left" for n in found.notices)
        named = {project.watersheds[each.row].id for each in found.contradictions}
        # Those that the sentences have given already, or counted.
        told = ("test_too_few_left", "test_rebounding", "test_near_zero") if cut_short else ()
        notices = (n for n in found.notices if not named or set(n.watersheds) != named)
        notices = (n for n in notices if n.code not in told)
        said += [text for text in notice_texts(project, notices) if text not in said]
        said = said if shown else [words.withheld_test()]
        tested = shown and found.fit is not None
        plotted = shown and not np.isnan(found.found - found.predicted).all()
        mapped = self.as_maps.isChecked() or not plotted
        if mapped:
            compared = agreement_sentence(agreement(status(project)))
            # Matching scores would reassure where the test had only been cut short.
            said = [*said, compared] if cut_short else [compared, *([] if tested else said)]
        self.finding.setText(said[0])
        self.details.setText(" ".join(said[1:]))
        self.as_maps.setVisible(plotted)
        self.maps.setVisible(mapped)
        self.test.setVisible(not mapped)
        self.fit.setVisible(tested)
        if not mapped:
            self._show_fit(found)
            self.plot.show_found(found)
            self.here.setText(self.plot.describe(found, self.document.row or 0))
        else:
            self.strengths.show_strengths(())

    def _show_fit(self, found: Calibration) -> None:
        if fit := found.fit:
            misses = map(words.format_miss, (fit.error_flat, fit.error_drawn, fit.error_fitted))
            figures = list(zip(misses, words.error_titles(), strict=True))
            self.figures.show_figures(figures if found.suggested else figures[:2])
        charted = [s for s in found.strengths if s.finding != "untested"]
        self.strengths.show_strengths(charted)
        self._chart.setVisible(bool(charted))
        way = QBoxLayout.Direction
        self._halves.setDirection(way.LeftToRight if charted else way.TopToBottom)
        self._halves.setStretch(0, 1 if charted else 0)
        self.see.setVisible(any(strength.stressors for strength in found.suggested))
        self.basis.setText(f"{words.basis_sentence(found)} {words.association_only()}")

    def _open_suggested(self) -> None:
        found = calibrate(self.document.project)
        self._open_curve(next(strength for strength in found.suggested if strength.stressors))

    def _open_curve(self, strength: Strength) -> None:
        if strength.stressors:
            self.document.select_stressor(strength.stressors[0])
            self.document.page_requested.emit("curve")
