"""Two scenarios on two maps, for the Compare page and for Present."""

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model.colours import scenario_colours
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import change_colouring, fsa_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.pair import ScenarioPair, need_scenario
from joe_desktop.ui.widgets.basics import column, label, row, say
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.actions import before_and_after, comparison_sentence
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr


class TwoMaps(QWidget):
    """Its page calls `display`."""

    def __init__(self, document: Document, text_pixels: int = 12) -> None:
        super().__init__(accessibleName=tr("Maps of two scenarios"))
        self._document = document
        self.left, self.right = (MapPane(document, text_pixels, controls=False) for _ in range(2))
        self.setLayout(row((self.left, 1), (self.right, 1), gap=theme.MARGIN))
        Picture(self, document, totals_only)

    def display(self, scenario: str, against: str, as_change: bool = False) -> None:
        project = self._document.project
        before, after = map(self._document.estimate_of, (against, scenario))
        for pane, shown in ((self.left, against), (self.right, scenario)):
            pane.show_title(project.scenario_name(shown))
            colour = theme.on_paper(scenario_colours(project)[shown])
            pane.title.setStyleSheet(f"border: none; border-bottom: 4px solid {colour}")
        self.left.show_colouring(fsa_colouring(before), against)
        colouring = change_colouring(before, after) if as_change else fsa_colouring(after)
        self.right.show_colouring(colouring, scenario)


class TwoScenariosPane(Page):
    """Large, for the back of the hall."""

    def __init__(self, document: Document, text_pixels: int = 22) -> None:
        super().__init__(document)
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.finding = label(wrap=True)
        for widget in (self.pair, self.finding):
            widget.setStyleSheet(f"font-size: {text_pixels}px")
        self.here = label(wrap=True)
        self.here.setStyleSheet(f"font-size: {text_pixels}px; font-weight: 600")
        self.maps = TwoMaps(document, round(text_pixels * 0.8))
        self.lay_out(column(row(self.pair, None), self.finding, self.here, (self.maps, 1)))

    def need(self) -> Need | None:
        return need_scenario(self.document)

    def draw(self) -> None:
        scenario, against = self.pair.settle()
        before, after = map(self.document.estimate_of, (against, scenario))
        self.finding.setText(comparison_sentence(before, after))
        here = ""
        if (w := self.document.row) is not None:
            change = before_and_after(before, after, w) + capacity_marks(after, w)
            if abs(after.capacity[w] - before.capacity[w]) <= SLACK:
                change = tr("no change. {capacity}").format(capacity=change)
            name = label_of(after.project, after.project.watersheds[w])
            here = tr("Capacity in {watershed}: {change}").format(watershed=name, change=change)
        say(self.here, here)
        self.maps.display(scenario, against)
