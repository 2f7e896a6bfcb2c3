"""The surveys, for the back of a hall: whether they agree with the curves, and one watershed's."""

from joe_desktop.analysis.capacity.status import agreement, status
from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.surveys import yearly
from joe_desktop.analysis.learning.trends import trend_of
from joe_desktop.files.sharing import may_see
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.found_plot import FoundPlot
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.surveys.live_trends import live_trends
from joe_desktop.ui.surveys.series_plot import SeriesPlot
from joe_desktop.ui.widgets.basics import column, label, panel, row, say
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.calibration import calibration_sentence, other_half
from joe_desktop.wording.names import label_of
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.surveys import agreement_sentence
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import trend_sentence, trends_finding


class SurveysScene(Page):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document)
        small = round(size * 0.8)
        self.finding, self.here = label(wrap=True), label(wrap=True)
        self.finding.setFont(theme.font(size * 1.1, bold=True))
        self.here.setFont(theme.font(size))
        self.map = MapPane(document, small, controls=False)
        self.plot, self.key = SeriesPlot(), Legend()
        self.found, self._trends = FoundPlot(document), self.live_job(tr("Trends"))
        for plot in (self.plot, self.found):
            plot.text_pixels = small
            plot.restyle()
        self.key.setFont(theme.font(small))
        self._series = panel(column(self.here, (self.plot, 1), self.key))
        body = row((self.map, 1), (self.found, 1), (self._series, 1), gap=size)
        self.lay_out(column(self.finding, (body, 1), gap=size // 2))

    def need(self) -> Need | None:
        return need_watersheds(self.document)

    def draw(self) -> None:
        project, watershed = self.document.project, self.document.watershed
        assert watershed
        self._show_finding()
        over_years = any(each.surveys for each in project.watersheds)
        self._series.setVisible(over_years if self.found.isHidden() else bool(watershed.surveys))
        surveys, trend = watershed.surveys, trend_of(watershed)
        self.plot.setVisible(surveys is not None)
        self.key.setVisible(surveys is not None)
        if surveys and trend:
            self.here.setText(trend_sentence(label_of(project, watershed), trend))
            self.key.show_entries(self.plot.show_series(yearly(surveys), trend, surveys))
        elif watershed.counts_withheld:
            self.here.setText(hidden_counts())
        else:
            self.here.setText(
                tr("{name} has no surveys yet.").format(name=label_of(project, watershed))
            )

    def _show_finding(self) -> None:
        """The picture is that of the sentence: the test of the curves, or the observed scores."""
        project = self.document.project
        found = calibrate(project)
        # Matching scores would reassure where a test that was cut short has bad news.
        telling = bool(found.fit or found.contradictions or found.poor_so_far)
        tested = telling and may_see(self.document.room, found.sharing)
        self.found.setVisible(tested)
        self.map.setVisible(not tested)
        if tested:
            self.found.show_found(found)
            say(self.finding, " ".join([calibration_sentence(found), *other_half(found)]))
            return
        compared = agreement(status(project))
        if not compared.count and any(each.surveys for each in project.watersheds):
            self.map.colour("trend")
            trends = live_trends(self._trends, project)
            say(self.finding, trends_finding(trends) if trends else "")
        else:
            self.map.colour("adult")
            say(
                self.finding, agreement_sentence(compared) if self.document.estimate.factors else ""
            )
