"""Every watershed's trend in a list, beside the selected one's series."""

from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from joe_desktop.analysis.learning.trends import Trend
from joe_desktop.results.surveys import surveys_table
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_pasted
from joe_desktop.ui.surveys.series_pane import SeriesPane
from joe_desktop.ui.widgets.basics import row
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.result_columns import sheet_columns, tint
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.wording.translation import tr

LIST_WIDTH = 400


class YearsPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.sheet, self.here = WatershedSheet(document, tr("Trends")), SeriesPane(document)
        self.sheet.setFixedWidth(LIST_WIDTH)
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        self.setLayout(row(self.sheet, (self.here, 1), gap=2 * theme.MARGIN))

    def display(self, trends: tuple[Trend | None, ...] | None) -> None:
        """With None, the trends are still being worked out."""
        project = self.document.project
        found = trends or (None,) * len(project.watersheds)

        def fill(w: int) -> str:
            trend = found[w]
            return tint({"fall": -0.6, "rise": 0.6}.get(trend.finding, 0)) if trend else ""

        table = surveys_table(project, found, range(len(found)))
        self.sheet.show_watersheds(project, sheet_columns(table, finding={"fill": fill}))
        dim(self.sheet, trends is None)
        self.here.display()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A paste that nothing else wanted is a table of surveys."""
        if event.matches(QKeySequence.StandardKey.Paste):
            import_pasted(self.document, self, QApplication.clipboard().text(), surveys=True)
        else:
            super().keyPressEvent(event)
