"""What has been counted or judged in each watershed, and its observed scores."""

from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.capacity.status import Status, status
from joe_desktop.ui.document import Document
from joe_desktop.ui.status import columns
from joe_desktop.ui.status.count_sharing import count_cautions, share_all_button
from joe_desktop.ui.status.ratings import metrics
from joe_desktop.ui.status.watershed_pane import WatershedPane
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.widgets.columns import name_column
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.surveys import survey_finding
from joe_desktop.wording.translation import tr


class CountsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.caution = label(role="lead", wrap=True), banner("warning")
        self.sheet = WatershedSheet(document, tr("Counts and scores"))
        self.here = WatershedPane(document)
        self.detailed = QCheckBox(tr("Every column"))
        self.detailed.toggled.connect(self.refresh_if_visible)
        rules = button(tr("Scoring rules"), lambda: document.page_requested.emit("rules"))
        self.share_all = share_all_button(document)
        top = row((self.finding, 1), self.detailed, self.share_all, rules)
        self.lay_out(column(top, (self.sheet, 1), self.here, self.caution))

    def need(self) -> Need | None:
        return need_watersheds(self.document)

    def draw(self) -> None:
        project = self.document.project
        result = status(project)
        say(self.caution, count_cautions(project))
        self.finding.setText(survey_finding(result))
        shown, view = self._columns(result), self.sheet.view
        self.sheet.show_watersheds(project, shown)
        # Room for a score that is typed later.
        room = view.fontMetrics().horizontalAdvance(columns.judged(0)) + 14
        for place, each in enumerate(shown):
            if each.fsa and each.write:
                view.setColumnWidth(place, max(view.columnWidth(place), room))
        self.here.display(result)

    def _columns(self, result: Status) -> list[Column]:
        project, detailed = self.document.project, self.detailed.isChecked()
        counts = [columns.count_column(project)]
        for metric in metrics():
            counts += columns.metric_columns(project, result, metric, detailed)
        return [
            name_column(project),
            *(columns.unless_withheld(project, each) for each in counts),
            columns.unless_withheld(project, columns.adults_now_column(project)),
            columns.objective_column(project, result),
            columns.unless_withheld(project, columns.gap_column(project, result)),
            columns.sharing_column(project),
        ]
