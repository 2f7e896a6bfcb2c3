"""The Results tab: every watershed's score, then how sure the selected one is, and why."""

import numpy as np
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.uncertainty.monte_carlo import Uncertainty, simulate
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.distribution import Distribution, draws_of
from joe_desktop.ui.results.limits import category_bars
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.columns import capacity_columns, name_column, rank
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr


def _titled(title: str, chart: QWidget, fills: bool = False) -> QWidget:
    entries = [(chart, 1)] if fills else [chart, None]
    return basics.panel(basics.column(basics.label(title, "heading"), *entries, gap=2))


class ResultsPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.uncertainty = self.live_job(tr("Uncertainty"))
        self._draws = self.live_job(tr("Uncertainty"))
        self.sheet = WatershedSheet(document, tr("Results"))
        self.sentence = basics.label(wrap=True)
        self.distribution = Distribution()
        self.chances = BarChart(tr("Chance of each score"), 12)
        self.categories = BarChart(tr("Capacity left by each category"), 12)
        self.categories.setMinimumWidth(200)
        Picture(self.distribution, document, totals_only)
        Picture(self.chances, document, totals_only)
        Picture(self.categories, document)
        charts = basics.panel(
            basics.row(
                (_titled(tr("Range of results"), self.distribution, fills=True), 5),
                (_titled(tr("Chance of each score"), self.chances), 4),
                (_titled(tr("Capacity left, by category"), self.categories), 5),
                gap=16,
            )
        )
        charts.setMaximumHeight(260)
        top = basics.row((self.sentence, 1), self.sheet.filter_box())
        self._results = basics.panel(
            basics.column(top, (self.sheet, 5), (charts, 3), margin=theme.MARGIN, gap=8)
        )
        self._empty = basics.EmptyState(
            tr("No results yet"),
            tr("A score needs a stressor's curve, and that stressor's value in a watershed."),
            basics.button(tr("Draw a curve"), lambda: document.page_requested.emit("curve")),
            basics.button(tr("Enter values"), lambda: document.page_requested.emit("watersheds")),
        )
        self.setLayout(basics.column(self._results, self._empty))

    def refresh(self) -> None:
        document, estimate, row = self.document, self.document.estimate, self.document.row
        scored = row is not None and bool((estimate.fsa >= 0).any())
        self._results.setVisible(scored)
        self._empty.setVisible(not scored)
        if row is None or not scored:
            return
        project = document.project
        self.uncertainty.request(simulate, project, document.scenario)
        self._draws.request(draws_of, project, document.scenario, row)
        # Stale figures are left out of the table, where they could be copied.
        fresh = None if self.uncertainty.stale else self.uncertainty.result
        limiting = Column(tr("Most limiting"), estimate.limiting_name)
        self.sheet.show_watersheds(
            project,
            [name_column(project), *capacity_columns(estimate), limiting, *self._columns(fresh)],
        )
        self.categories.show_bars(category_bars(estimate, row))
        if self._draws.result is not None and not self._draws.stale:
            self.distribution.show_draws(project, self._draws.result, estimate.capacity[row])
        if fresh:
            self.chances.show_bars(_chance_bars(fresh, row, estimate.fsa[row]))
        self.sentence.setText(self.uncertainty.error or self._sentence(fresh, row))
        dim(self.distribution, self._draws.stale)
        dim(self.chances, self.uncertainty.stale)

    def _columns(self, result: Uncertainty | None) -> list[Column]:
        settings, scores = self.document.project.settings, self.document.estimate.fsa
        unknown = np.full(len(scores), np.nan)
        low, high = (result.p05, result.p95) if result else (unknown, unknown)
        holds = result.p_fsa[np.arange(len(scores)), scores] if result else unknown
        objective = result.p_objective if result else unknown
        waiting = "" if result else "…"

        def span(row: int) -> str:
            ends = (format_capacity(end[row], settings) for end in (low, high))
            return waiting or ("" if np.isnan(low[row]) else tr("{} to {}").format(*ends))

        return [
            Column(
                tr("Likely capacity"),
                lambda row: float(low[row]),
                span,
                tooltip=tr("Nine Monte Carlo draws in ten: the 5th to the 95th percentile"),
            ),
            Column(
                tr("Score holds"),
                lambda row: float(holds[row]),
                lambda row: waiting or format_chance(holds[row]),
                tooltip=tr("The share of draws that give the same FSA score"),
            ),
            Column(
                tr("Meets objective"),
                lambda row: float(objective[row]),
                lambda row: waiting or format_chance(objective[row]),
                tooltip=tr("The share of draws at or above the management objective"),
            ),
        ]

    def _sentence(self, result: Uncertainty | None, row: int) -> str:
        score, name = self.document.estimate.fsa[row], self.document.project.watersheds[row].label
        if score < 0:
            return tr("{} has no values yet, and so no score.").format(name)
        start = tr("Our hypothesis for {name} is FSA {score}, {rank}.").format(
            name=name, score=score, rank=rank(score).lower()
        )
        if result is None:
            return start
        if not result.draws or not result.uncertain[row]:
            return f"{start} " + tr("No uncertainty is in use: see Model > Settings.")
        holds = format_chance(result.p_fsa[row, score])
        return f"{start} " + tr("That holds in {} of the draws.").format(holds)


def _chance_bars(result: Uncertainty, row: int, best: int) -> list[Bar]:
    return [
        Bar(
            tr("FSA {}").format(score),
            share,
            format_chance(share),
            theme.fsa_fill(score),
            tooltip=f"{rank(score)}: {format_chance(share)}",
            bold=bool(score == best),
        )
        for score, share in reversed(list(enumerate(result.p_fsa[row])))
    ]
