"""The selected watershed at a glance: its predicted score, how sure that is, and what limits it."""

import numpy as np

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.distribution import chance_bars, draws_of
from joe_desktop.ui.results.headline import Headline
from joe_desktop.ui.results.limits import factor_bar, worst_first
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import BarChart, BarScroller
from joe_desktop.ui.widgets.columns import caveats, rank
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.capacity import format_capacity, format_change, how_sure, predicted_rank
from joe_desktop.wording.translation import tr


class WatershedCard(LivePane):
    """`chances` adds the chance of each score under the bars."""

    follows_drag = True

    def __init__(
        self, document: Document, text_pixels: int = theme.TEXT_PIXELS, chances: bool = False
    ) -> None:
        super().__init__(document)
        self._draws = self.live_job("")
        self._order: dict[str, int] = {}
        self._brief, self._with_chances = False, chances
        self.name = basics.label(wrap=True)
        self.name.setFont(theme.font(text_pixels * 1.1, bold=True))
        self.headline = Headline(text_pixels)
        self.observed = basics.banner("muted")
        self.observed.setFont(theme.font(text_pixels))
        self.caveats = basics.banner("warning")
        self.caveats.setFont(theme.font(text_pixels * 0.92))
        self.bars = BarChart(tr("What each stressor takes"), text_pixels)
        self.bars.clicked.connect(document.select_stressor)
        self.chances = BarChart(tr("Chance of each score"), text_pixels)
        Picture(self.bars, document)
        Picture(self.chances, document, totals_only)
        bars = BarScroller(self.bars)
        titles = (
            tr("What each stressor takes, on its own"),
            tr("How sure: the chance of each score"),
        )
        captions = [basics.label(title, "muted") for title in titles]
        for caption in captions:
            caption.setFont(theme.font(text_pixels * 0.92))
        self._limits = basics.panel(basics.column(captions[0], (bars, 1), gap=2))
        self._sureness = basics.panel(basics.column(captions[1], self.chances, gap=2))
        parts = (
            self.name,
            self.headline,
            self.observed,
            self.caveats,
            (self._limits, 1),
            self._sureness,
        )
        self.setLayout(basics.column(*parts))

    def set_brief(self, brief: bool) -> None:
        """Only the score, where the bars' room is needed."""
        if brief != self._brief:
            self._brief = brief
            self.refresh_if_visible()

    def refresh(self) -> None:
        document, estimate = self.document, self.document.estimate
        # The curve in use shows in these figures, and would anchor a group that is drawing.
        row = None if document.other_views_hidden else document.row
        self.name.setVisible(row is not None and not self._brief)
        self.headline.setVisible(row is not None)
        self._limits.setVisible(row is not None and bool(estimate.factors) and not self._brief)
        if row is None:
            self._draws.clear()
            self._sureness.hide()
            self.bars.show_bars([])
            basics.say(self.caveats, "")
            basics.say(self.observed, "")
            return
        gone = bool(extirpated(document.project)[row])
        self.name.setText(document.project.watersheds[row].label)
        self._show_score(row, gone)
        basics.say(self.observed, "" if self._brief or gone else self._observed(row))
        basics.say(self.caveats, "\n".join(caveats(estimate, row, gone)))
        # Bars keep their places during a drag, so that the room can watch one move.
        if not document.previewing:
            self._order = {f.id: place for place, f in enumerate(worst_first(estimate, row))}
        factors = sorted(estimate.factors, key=lambda factor: self._order.get(factor.id, 0))
        self.bars.show_bars([factor_bar(estimate, f, row, document.stressor_id) for f in factors])

    def _observed(self, row: int) -> str:
        """A prediction is of room for fish. The surveys say how many there are."""
        score = int(surveyed(self.document.project).score[row])
        words = tr("Observed today: FSA {score}, {rank}.")
        return words.format(score=score, rank=rank(score).lower()) if score >= 0 else ""

    def _show_score(self, row: int, gone: bool) -> None:
        document, estimate = self.document, self.document.estimate
        settings, capacity = document.project.settings, estimate.capacity[row]
        beside = tr("capacity")
        if document.scenario:
            change = capacity - document.estimate_of(BASELINE).capacity[row]
            beside = format_change(change, settings)
        score = int(estimate.fsa[row])
        self.headline.doubtful = False
        standing = self._standing(row, score)
        if gone:
            standing = tr("For the habitat only: no fish are left here.")
        self.headline.show_score(score, format_capacity(capacity, settings), beside, standing)

    def _standing(self, row: int, score: int) -> str:
        """The rank waits for the draws, which may contradict it."""
        document, job = self.document, self._draws
        if score < 0:
            job.clear()
            self._sureness.hide()
            return tr("No score yet: it needs a curve and a value.")
        if document.previewing:
            job.pause()
        else:
            job.request(draws_of, document.project, document.scenario, row)
        dim(self.chances, job.stale)
        if job.stale or job.result is None:
            self._sureness.setVisible(self._with_chances and bool(self.chances.bars))
            return ""
        prediction = Prediction.of_draws(score, job.result, document.project.settings.thresholds)
        varies = bool(np.ptp(job.result))
        self._sureness.setVisible(self._with_chances and varies)
        self.chances.show_bars(chance_bars(prediction) if varies else [])
        if varies:
            self.headline.doubtful = prediction.flatters
            return how_sure(prediction)
        if score == 0:
            return f"{predicted_rank(score)}."
        return tr("{rank}, with no uncertainty given.").format(rank=rank(score))
