"""Every watershed's trend in a list, beside the selected one's series."""

import dataclasses

from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication

from joe_desktop.model import replace
from joe_desktop.results.surveys import surveys_table
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_files, import_pasted
from joe_desktop.ui.status.count_sharing import count_cautions, share_all_button
from joe_desktop.ui.surveys.live_trends import live_trends
from joe_desktop.ui.surveys.series_pane import SeriesPane
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.result_columns import sheet_columns, tint
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import trends_finding

LIST_WIDTH = 400


class SurveysPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.caution = label(role="lead", wrap=True), banner("warning")
        self.sheet, self.here = WatershedSheet(document, tr("Trends")), SeriesPane(document)
        self.sheet.setFixedWidth(LIST_WIDTH)
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        self._trends = self.live_job(tr("Trends"))
        bring_in = button(tr("Import surveys…"), self._import)
        top = row((self.finding, 1), bring_in, share_all_button(document))
        body = row(self.sheet, (self.here, 1), gap=2 * theme.MARGIN)
        self.lay_out(column(top, (body, 1), self.caution))

    def need(self) -> Need | None:
        lacking = need_watersheds(self.document)
        return lacking and dataclasses.replace(lacking, other=(tr("Import surveys…"), self._import))

    def _import(self) -> None:
        import_files(self.document, self, surveys=True)

    def draw(self) -> None:
        project = self.document.project
        say(self.caution, count_cautions(project))
        trends = live_trends(self._trends, project)
        working = self._trends.error or tr("Working out the trends…")
        self.finding.setText(working if trends is None else trends_finding(trends))
        found = trends or (None,) * len(project.watersheds)

        blank = [not (each.surveys or each.counts_withheld) for each in project.watersheds]
        order = sorted(range(len(found)), key=blank.__getitem__)

        def fill(line: int) -> str:
            trend = found[order[line]]
            return tint({"fall": -0.6, "rise": 0.6}.get(trend.finding, 0)) if trend else ""

        columns = sheet_columns(surveys_table(project, found, order), finding={"fill": fill})
        surveyed_first = tuple(project.watersheds[w] for w in order)
        self.sheet.show_watersheds(replace(project, watersheds=surveyed_first), columns)
        dim(self.sheet, trends is None)
        self.here.display()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A paste that nothing else wanted is a table of surveys."""
        if event.matches(QKeySequence.StandardKey.Paste):
            import_pasted(self.document, self, QApplication.clipboard().text(), surveys=True)
        else:
            super().keyPressEvent(event)
