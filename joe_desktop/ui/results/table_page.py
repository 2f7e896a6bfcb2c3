"""Every watershed's predicted score in a table, and the selected one's range of results."""

import numpy as np
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.analysis.uncertainty.monte_carlo import Uncertainty, simulate
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.distribution import Distribution, draws_of
from joe_desktop.ui.results.limits import category_bars
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import BarChart
from joe_desktop.ui.widgets.columns import capacity_columns, name_column
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Page
from joe_desktop.wording.capacity import format_capacity, how_sure
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr

CHART_HEIGHT = 150


def _titled(chart: QWidget, fills: bool = False) -> QWidget:
    entries = [(chart, 1)] if fills else [chart, None]
    title = basics.label(chart.accessibleName(), "muted")
    return basics.panel(basics.column(title, *entries, gap=2))


class ScoresPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.uncertainty = self.live_job(tr("Uncertainty"))
        self._draws = self.live_job(tr("Uncertainty"))
        self.sheet = WatershedSheet(document, tr("Scores"))
        self.sentence = basics.label(role="lead", wrap=True)
        self.distribution = Distribution()
        self.categories = BarChart(tr("What each category takes, on its own"))
        Picture(self.distribution, document, totals_only)
        Picture(self.categories, document)
        charts = basics.panel(
            basics.row(
                (_titled(self.distribution, fills=True), 3),
                (_titled(self.categories), 2),
                gap=2 * theme.MARGIN,
            )
        )
        charts.setFixedHeight(CHART_HEIGHT)
        top = basics.row((self.sentence, 1), self.sheet.filter_box())
        self.lay_out(basics.column(top, (self.sheet, 1), charts, gap=8))
        self.setFocusProxy(self.sheet)

    def draw(self) -> None:
        document, estimate, row = self.document, self.document.estimate, self.document.row or 0
        project = document.project
        self.uncertainty.request(simulate, project, document.scenario)
        self._draws.request(draws_of, project, document.scenario, row)
        # Stale figures are left out of the table, where they could be copied.
        fresh = None if self.uncertainty.stale else self.uncertainty.result
        limiting = Column(tr("Takes the most"), estimate.limiting_name)
        self.sheet.show_watersheds(
            project,
            [name_column(project), *capacity_columns(estimate), *self._columns(fresh), limiting],
        )
        self.categories.show_bars(category_bars(estimate, row))
        if self._draws.result is not None and not self._draws.stale:
            self.distribution.show_draws(project, self._draws.result, estimate.capacity[row])
        self.sentence.setText(self.uncertainty.error or self._sentence(fresh, row))
        dim(self.distribution, self._draws.stale)

    def _prediction(self, result: Uncertainty | None, row: int) -> Prediction | None:
        score = int(self.document.estimate.fsa[row])
        if result is None or not result.draws or score < 0:
            return None
        return Prediction(score, tuple(result.p_fsa[row]))

    def _columns(self, result: Uncertainty | None) -> list[Column]:
        settings, scores = self.document.project.settings, self.document.estimate.fsa
        unknown = np.full(len(scores), np.nan)
        low, high = (result.p05, result.p95) if result else (unknown, unknown)
        holds = result.p_fsa[np.arange(len(scores)), scores] if result else unknown
        objective = result.p_objective if result else unknown
        waiting = "" if result else "…"

        def span(row: int) -> str:
            if np.isnan(low[row]):
                return waiting
            ends = [format_capacity(end[row], settings) for end in (low, high)]
            return tr("{low} to {high}").format(low=ends[0], high=ends[1])

        def flatters(row: int) -> bool:
            prediction = self._prediction(result, row)
            return prediction is not None and prediction.flatters

        def held(row: int) -> str:
            words = tr("{chance}, mostly worse") if flatters(row) else "{chance}"
            return waiting or words.format(chance=format_chance(holds[row]))

        return [
            Column(
                tr("Score holds"),
                lambda row: float(holds[row]),
                held,
                tooltip=tr("The share of draws that give the same FSA score"),
                fill=lambda row: theme.colours.warning_fill if flatters(row) else "",
            ),
            Column(
                tr("Likely capacity"),
                lambda row: float(low[row]),
                span,
                tooltip=tr("Nine Monte Carlo draws in ten: the 5th to the 95th percentile"),
            ),
            Column(
                tr("Capacity meets objective"),
                lambda row: float(objective[row]),
                lambda row: waiting or format_chance(objective[row]),
                tooltip=tr("The share of draws at or above the management objective"),
            ),
        ]

    def _sentence(self, result: Uncertainty | None, row: int) -> str:
        score, name = self.document.estimate.fsa[row], self.document.project.watersheds[row].label
        if score < 0:
            return tr("{name} has no values yet, and so no score.").format(name=name)
        start = tr("{name}: predicted FSA {score}.").format(name=name, score=score)
        if result is None:
            return start
        prediction = self._prediction(result, row)
        if prediction is None or not result.uncertain[row]:
            return f"{start} " + tr("No uncertainty is in use: see Model > Settings.")
        return f"{start} {how_sure(prediction)}"
