"""Recovery for the back of the hall: the basin, a map of verdicts, and one watershed's fan."""

from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import blank, verdict_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.recovery.basin_pane import BasinPane
from joe_desktop.ui.recovery.future_pane import FuturePane
from joe_desktop.ui.recovery.outlook import Outlook, Projections, obstacle
from joe_desktop.ui.widgets.basics import EmptyState, column, panel, row
from joe_desktop.ui.widgets.live_pane import LivePane, dim


class RecoveryStage(LivePane):
    def __init__(self, document: Document, text_pixels: int = 22) -> None:
        super().__init__(document)
        self.jobs = Projections(self)
        small = round(text_pixels * 0.8)
        self.basin = BasinPane(document, small)
        self.map = MapPane(document, small, controls=False)
        self.future = FuturePane(document, small, reason=True, details=False)
        body = row((self.map, 1), (self.future, 1), gap=text_pixels)
        self.content, self.empty = panel(column(self.basin, (body, 1), gap=12)), EmptyState("", "")
        self.setLayout(column(self.content, self.empty))

    def refresh(self) -> None:
        why = obstacle(self.document)
        self.empty.title.setText(why)
        self.empty.setVisible(bool(why))
        self.content.setVisible(not why)
        self.jobs.request()
        found: Outlook | None = self.jobs.rows.result
        colouring = verdict_colouring(found.words) if found else blank(self.document.project, "")
        self.map.show_colouring(colouring)
        self.basin.display(self.jobs)
        dim(self.map, self.jobs.rows.stale)

    def outdated(self) -> None:
        dim(self.map, True)
        dim(self.basin, True)
