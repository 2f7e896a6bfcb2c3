"""The watershed and the scenario that every view is about."""

from joe_desktop.model import Watershed
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, label, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr


class Selectors(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.watershed = Choice(tr("Watershed"), document.select_watershed, width=26)
        self.scenario = Choice(tr("Scenario"), document.select_scenario, width=22)
        self._listed: tuple[Watershed, ...] = ()
        layout = row(label(tr("Watershed"), "muted"), self.watershed, gap=8)
        layout.addSpacing(10)
        layout.addWidget(label(tr("Scenario"), "muted"))
        layout.addWidget(self.scenario)
        layout.addStretch()
        self.setLayout(layout)

    def refresh(self) -> None:
        project = self.document.project
        if project.watersheds is not self._listed:
            self._listed = project.watersheds
            self.watershed.offer(distinct_labels(project).items())
        self.watershed.choose(self.document.watershed_id)
        self.watershed.setEnabled(bool(project.watersheds))
        self.scenario.offer(scenario_options(project))
        self.scenario.choose(self.document.scenario)
