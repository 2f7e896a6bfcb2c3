"""The selected watershed at a glance: its predicted score, how sure that is, and what limits it."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QLayout, QSizePolicy

from joe_desktop.analysis.arrays import Floats, ratio
from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.predicted import is_plain
from joe_desktop.analysis.reuse import Reused
from joe_desktop.analysis.uncertainty import shortfall
from joe_desktop.model import BASELINE, Project
from joe_desktop.model.colours import stressor_colours
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.results.distribution import draws_of
from joe_desktop.ui.results.headline import Headline
from joe_desktop.ui.results.held_back import HeldBack
from joe_desktop.ui.results.limits import (
    factor_bar,
    own_bar,
    takes_nothing,
    unexplained_bar,
    worst_first,
)
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import BarChart, BarScroller
from joe_desktop.ui.widgets.columns import caveats, rank
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.wording.capacity import (
    format_capacity,
    format_change,
    format_pair,
    how_sure,
    predicted_rank,
)
from joe_desktop.wording.names import label_of
from joe_desktop.wording.scores import doubt_sentence
from joe_desktop.wording.translation import tr

_is_plain = Reused(is_plain, batches=1)


def _doubt(
    project: Project, scenario: str, row: int, explain: bool, progress: Progress
) -> tuple[Floats, list[shortfall.Cause]]:
    """The watershed's draws, and why if they lie far below its best estimate."""
    draws = draws_of(project, scenario, row, progress)
    far = explain and shortfall.far_below(draws, best_estimate(project, scenario).capacity[row])
    return draws, shortfall.causes(project, scenario, row) if far else []


class WatershedCard(LivePane):
    """`full` adds why the score is unsure, and what to do where the surveys find too few fish.

    With `drawn_first`, the selected stressor always has the top bar, whatever it takes.
    """

    follows_drag = True

    def __init__(
        self,
        document: Document,
        text_pixels: int = theme.TEXT_PIXELS,
        full: bool = False,
        drawn_first: bool = False,
    ) -> None:
        super().__init__(document)
        self._draws = self.live_job("")
        self._order: dict[str, int] = {}
        self._brief, self._full, self._drawn_first = False, full, drawn_first
        self.name = basics.label(wrap=True)
        self.name.setFont(theme.font(text_pixels * 1.1, bold=True))
        self.headline = Headline(text_pixels)
        self.observed, self.doubt = basics.banner(""), basics.banner("muted")
        self.observed.setFont(theme.font(text_pixels))
        self.caveats = basics.banner("warning")
        self.bars = BarChart(tr("What each stressor takes"), text_pixels)
        self.bars.clicked.connect(document.select_stressor)
        Picture(self.bars, document)
        self._caption = basics.label(role="muted")
        self._caption.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        for small in (self.caveats, self.doubt, self._caption):
            small.setFont(theme.font(text_pixels * 0.92))
        self._scroller = BarScroller(self.bars)
        # A chart of its own, so that it stays in sight when the others must scroll.
        self.unexplained = BarChart(tr("Not explained"), text_pixels)
        self._not_found = basics.label(tr("Predicted adults that are not found"), "muted")
        self._not_found.setFont(self._caption.font())
        self._not_found.setSizePolicy(self._caption.sizePolicy())
        self._not_found.setContentsMargins(0, text_pixels // 3, 0, 0)
        charts = basics.column(
            self._caption, (self._scroller, 1), self._not_found, self.unexplained, gap=2
        )
        charts.setSizeConstraint(QLayout.SizeConstraint.SetMaximumSize)
        self._limits = basics.panel(charts)
        top = self.name, self.headline, self.observed, self.caveats
        layout = basics.column(*top, (self._limits, 1))
        if full:
            self.held_back = HeldBack(document, round(text_pixels * 0.92))
            layout.addWidget(self.held_back)
            # These words arrive late. In last place, they move nothing that can be clicked.
            layout.addWidget(self.doubt)
            layout.setSpacing(text_pixels * 2 // 3)
        layout.addStretch(0)
        self.setLayout(layout)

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
            self.bars.show_bars([])
            self.unexplained.show_bars([])
            basics.say(self.caveats, "")
            basics.say(self.observed, "")
            return
        gone = bool(extirpated(document.project)[row])
        self.name.setText(label_of(document.project, document.watershed))
        self._show_score(row, gone)
        basics.say(self.observed, "" if self._brief or gone else self._observed(row))
        # Over a drawer, a banner that came and went would move its buttons.
        basics.say(self.caveats, "" if self._brief else "\n".join(caveats(estimate, row, gone)))
        self._show_bars(row)

    def _show_bars(self, row: int) -> None:
        document, estimate = self.document, self.document.estimate
        taking = [f for f in worst_first(estimate, row) if not takes_nothing(f.response[row])]
        # Bars keep their places during a drag, so that the room can watch one move.
        if not document.previewing:
            self._order = {}
        for factor in taking:
            self._order.setdefault(factor.id, len(self._order))
        factors, colours = {f.id: f for f in estimate.factors}, stressor_colours(document.project)
        bars = [
            factor_bar(estimate, factors[key], row, document.stressor_id, colours)
            for key in self._order
            if key in factors
        ]
        if self._drawn_first and (own := own_bar(estimate, document.stressor_id, row, colours)):
            bars = [own, *(replace(bar, bold=False) for bar in bars if bar.label != own.label)]
            if own not in self.bars.bars:
                self._scroller.area.verticalScrollBar().setValue(0)
        if not document.previewing or bars:
            self._caption.setText(
                tr("What each stressor takes, on its own")
                if bars
                else tr("No stressor takes any capacity here.")
            )
        unexplained = self._unexplained(row)
        rebounding = document.project.watersheds[row].rebounding
        last = [unexplained_bar(unexplained, rebounding)] if unexplained > SLACK else []
        self.bars.show_bars(bars, beside=last)
        self.unexplained.show_bars(last, beside=bars)
        self._not_found.setVisible(bool(last))
        self._scroller.setMinimumHeight(min(len(bars), 2) * self.bars.pitch)
        self._scroller.setMaximumHeight(len(bars) * self.bars.pitch)

    def _unexplained(self, row: int) -> float:
        document = self.document
        if not (document.previewing and _is_plain(document.committed)):
            return float(levels(document.project).unexplained[row])
        # The same figure, without working out every watershed's level in each frame of a drag.
        found, predicted = surveyed(document.project).share, document.estimate_of(BASELINE).capacity
        return float(1 - ratio(found, predicted)[row])

    def _observed(self, row: int) -> str:
        """The curves say how many fish there could be, and the surveys how many there are."""
        score = int(surveyed(self.document.project).score[row])
        return tr("Observed today: FSA {score}.").format(score=score) if score >= 0 else ""

    def _show_score(self, row: int, gone: bool) -> None:
        document, estimate = self.document, self.document.estimate
        settings, capacity = document.project.settings, estimate.capacity[row]
        shown, beside = format_capacity(capacity, settings), tr("capacity")
        if document.scenario:
            before = document.estimate_of(BASELINE).capacity[row]
            old, shown = format_pair(before, capacity, settings)
            words = (
                tr("capacity, up from {old}")
                if capacity > before
                else tr("capacity, down from {old}")
            )
            if old == shown or np.isnan(capacity - before):
                words = tr("capacity, {change}")
            beside = words.format(old=old, change=format_change(capacity - before, settings))
        score = int(estimate.fsa[row])
        standing = self._standing(row, score)
        if gone:
            standing = tr("For the habitat only: no fish are left here.")
        elif self._brief and score > 0 and estimate.incomplete[row]:
            standing = tr("Incomplete: a value is missing, so it may be lower.")
        self.headline.show_score(score, shown, beside, standing)

    def _show_doubt(self, causes: list[shortfall.Cause]) -> None:
        if self._full:
            basics.say(self.doubt, doubt_sentence(self.document.shared.ranked(causes)))

    def _standing(self, row: int, score: int) -> str:
        """The rank waits for the draws, which may contradict it."""
        document, job = self.document, self._draws
        if score < 0:
            job.clear()
            self._show_doubt([])
            return tr("No score yet: it needs a curve and a value.")
        if document.previewing:
            job.pause()
        else:
            job.request(_doubt, document.project, document.scenario, row, self._full)
        draws, causes = (None, []) if job.stale or job.result is None else job.result
        # Where the fish outnumber the prediction, they have already answered that doubt.
        self._show_doubt([] if causes and levels(document.project).far_more[row] else causes)
        if draws is None:
            return ""
        if np.ptp(draws):
            thresholds = document.project.settings.thresholds
            return how_sure(Prediction.of_draws(score, draws, thresholds))
        if score == 0:
            return f"{predicted_rank(score)}."
        return tr("{rank}, with no uncertainty given.").format(rank=rank(score))
