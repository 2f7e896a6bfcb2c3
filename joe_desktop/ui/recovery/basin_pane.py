"""The basin's outlook: one sentence, any published decline, and three figures."""

from PySide6.QtWidgets import QFrame, QWidget

from joe_desktop.analysis.recovery.decline import published_trend
from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.model import replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.outlook import Projections
from joe_desktop.ui.widgets.basics import button, column, label, panel, row
from joe_desktop.ui.widgets.large_figures import MOST, LargeFigures
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.wording.basin import (
    basin_figures,
    basin_sentence,
    published_decline_sentence,
)
from joe_desktop.wording.recovery import trend_phrase
from joe_desktop.wording.translation import tr

BLANK = (" ", " ")
"""A figure that keeps its space, so that nothing moves when a real one comes."""


class BasinPane(QWidget):
    """With `text_pixels` it is for a hall, and has no button."""

    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__()
        self.document, self._offered, self._offers = document, 0.0, not text_pixels
        self.sentence, self.figures = label(role="lead", wrap=True), LargeFigures()
        self.decline, self.offer = label(wrap=True), button("", self._take_offer)
        self._declining = panel(row((self.decline, 1), self.offer))
        if text_pixels:
            self.offer.hide()
            self.sentence.setProperty("role", "")
            self.sentence.setFont(theme.font(text_pixels * 1.3, bold=True))
            for each in (self.decline, *self.figures.captions):
                each.setFont(theme.font(text_pixels))
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Plain)
        rule.setStyleSheet("color: palette(mid);")
        self.setLayout(column(self.sentence, self._declining, self.figures, rule, gap=4))

    def display(self, jobs: Projections) -> None:
        found: list[Basin] | None = jobs.basins.result
        error = jobs.rows.error or jobs.basins.error
        self._show_decline(found[-1] if found and not error else None)
        if found and not error:
            planned = None if jobs.plan.stale and not jobs.basins.stale else jobs.plan.result
            if len(found) > 1:
                # The counts are those of the map. A goal's chance is not on it, and has both.
                first, *others = found if found[0].goal_chosen else found[1:]
                self.sentence.setText(basin_sentence(first, others))
                figures = basin_figures(found[0], found[1], f"“{found[1].recovery.scenario_name}”")
            else:
                plan, called = planned or (None, "")
                self.sentence.setText(basin_sentence(found[0], (), plan, called))
                figures = basin_figures(found[0], plan, called)
            self.figures.show_figures([*figures, BLANK, BLANK][:MOST] if figures else [])
        else:
            self.sentence.setText(error or tr("Projecting the basin…"))
            self.figures.show_figures([] if error else [BLANK])
        dim(self, jobs.basins.stale)

    def _show_decline(self, basin: Basin | None) -> None:
        """The line is there as soon as the species is known, and stays once the offer is taken."""
        project = self.document.project
        trend, published = project.settings.recovery.trend, published_trend(project)
        self._declining.setVisible(bool(trend or published))
        self._offered = published or 0.0
        said = [published_decline_sentence(basin)] if basin and published else []
        if trend:
            text = tr("These figures assume {trend}, where a watershed has no trend of its own.")
            said.append(text.format(trend=trend_phrase(trend)))
        self.decline.setText(" ".join(filter(None, said)))
        self.offer.setVisible(self._offers and bool(self.decline.text()))
        offer = tr("Assume the published decline") if trend else tr("Assume this decline")
        self.offer.setText(offer if published else tr("Assume no trend"))

    def _take_offer(self) -> None:
        project = self.document.committed
        chosen = replace(project.settings.recovery, trend=self._offered)
        self.document.edit(self.offer.text(), with_settings(project, recovery=chosen))
