"""Every watershed's predicted score in a table, and the selected one's range of results."""

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.model import Project
from joe_desktop.results.scores import flatters, prediction, scores_table
from joe_desktop.results.totals import Totals, totals
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.distribution import Distribution, draws_of
from joe_desktop.ui.results.limits import category_bars
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import BarChart
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Page
from joe_desktop.wording.capacity import how_sure
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

CHART_HEIGHT = 150


def _titled(chart: QWidget, fills: bool = False) -> QWidget:
    entries = [(chart, 1)] if fills else [chart, None]
    title = basics.label(chart.accessibleName(), "muted")
    return basics.panel(basics.column(title, *entries, gap=2))


class ScoresPage(Page):
    gives_chance_of_capacity = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.uncertainty = self.live_job(tr("Uncertainty"))
        self._draws = self.live_job(tr("Uncertainty"))
        self.sheet = WatershedSheet(document, tr("Scores"))
        self.sentence = basics.label(role="lead", wrap=True)
        self.distribution = Distribution()
        self.categories = BarChart(tr("What each kind of threat takes, on its own"))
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
        now = totals(estimate, document.scenario, fresh)
        self.sheet.show_watersheds(project, _columns(project, now))
        self.categories.show_bars(category_bars(estimate, row))
        if self._draws.result is not None and not self._draws.stale:
            self.distribution.show_draws(project, self._draws.result, estimate.capacity[row])
        self.sentence.setText(self.uncertainty.error or self._sentence(now, row))
        dim(self.distribution, self._draws.stale)

    def _sentence(self, now: Totals, row: int) -> str:
        score, name = (
            now.fsa[row],
            label_of(self.document.project, self.document.watershed),
        )
        if score < 0:
            return tr("{name} has no values yet, and so no score.").format(name=name)
        start = tr("{name}: predicted FSA {score}.").format(name=name, score=score)
        if now.uncertainty is None:
            return start
        found = prediction(now, row)
        if found is None or not now.uncertainty.uncertain[row]:
            return f"{start} " + tr("No uncertainty is in use: see Model > Settings.")
        return f"{start} {how_sure(found)}"


def _columns(project: Project, now: Totals) -> list[Column]:
    table = scores_table(project, now)
    if now.uncertainty is None:
        waiting = {"text": lambda _: "…"}
        return sheet_columns(table, holds=waiting, likely=waiting, p_objective=waiting)
    warning = theme.colours.warning_fill
    marked = [flatters(now, row) for row in range(len(now.fsa))]
    shaded = tr("Shaded: most draws predict a lower score.") * any(marked)
    holds = {"fill": lambda row: warning * marked[row], "legend": shaded}
    return sheet_columns(table, holds=holds)
