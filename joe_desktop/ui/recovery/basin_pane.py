"""The basin's outlook: one sentence and three figures."""

from PySide6.QtWidgets import QFrame, QWidget

from joe_desktop.analysis.recovery.decline import published_trend
from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.model import replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.outlook import Projections
from joe_desktop.ui.widgets.basics import button, column, label, panel, row, say
from joe_desktop.ui.widgets.large_figures import MOST, LargeFigures
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.wording.basin import (
    basin_figures,
    basin_sentence,
    losses_sentence,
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
        if text_pixels:
            self.offer.hide()
            self.sentence.setProperty("role", "")
            self.sentence.setFont(theme.font(text_pixels * 1.3, bold=True))
            for each in (self.decline, *self.figures.captions):
                each.setFont(theme.font(text_pixels))
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Plain)
        rule.setStyleSheet("color: palette(mid);")
        # The button keeps its place when pressing it adds a line.
        top = row((panel(column(self.sentence, self.decline, gap=4)), 1), column(self.offer, None))
        self.setLayout(column(top, self.figures, rule, gap=4))

    def display(self, jobs: Projections) -> None:
        found: list[Basin] | None = jobs.basins.result
        error = jobs.rows.error or jobs.basins.error
        said, figures = [error or tr("Projecting the basin…")], [] if error else [BLANK]
        published = ""
        if found and not error:
            planned = None if jobs.plan.stale and not jobs.basins.stale else jobs.plan.result
            if len(found) > 1:
                # The counts are those of the map. A goal's chance is not on it, and has both.
                first, *others = found if found[0].goal_chosen else found[1:]
                standing = basin_sentence(first, others)
                figures = basin_figures(found[0], found[1], f"“{found[1].recovery.scenario_name}”")
            else:
                plan, called = planned or (None, "")
                standing = basin_sentence(found[0], (), plan, called)
                figures = basin_figures(found[0], plan, called)
            figures = [*figures, BLANK, BLANK][:MOST] if figures else []
            # A published decline is the less hopeful view, so it leads unless the room set a goal.
            published = published_decline_sentence(found[-1])
            said = [standing, published] if found[0].goal_chosen else [published or standing]
            said = list(filter(None, [losses_sentence(found[0], found[-1]), *said]))
        project = self.document.project
        if trend := project.settings.recovery.trend:
            text = tr("These figures assume {trend}, where a watershed has no trend of its own.")
            said.append(text.format(trend=trend_phrase(trend)))
        self.sentence.setText(said[0])
        say(self.decline, " ".join(filter(None, said[1:])))
        self.figures.show_figures(figures)
        self._show_offer(trend, published_trend(project) if published or trend else None)
        dim(self, jobs.basins.stale)

    def _show_offer(self, trend: float, published: float | None) -> None:
        self._offered = published or 0.0
        self.offer.setVisible(self._offers and bool(trend or published))
        offer = tr("Assume the published decline") if trend else tr("Assume this decline")
        self.offer.setText(offer if published else tr("Assume no trend"))

    def _take_offer(self) -> None:
        project = self.document.committed
        chosen = replace(project.settings.recovery, trend=self._offered)
        self.document.edit(self.offer.text(), with_settings(project, recovery=chosen))
