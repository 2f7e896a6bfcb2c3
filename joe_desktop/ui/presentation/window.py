"""A full screen with the curve, the map and the score. It edits the same document as the window."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QToolButton

from joe_desktop.model import Stressor
from joe_desktop.model.evidence import most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.curve.plot import CurvePlot
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.presentation.large_choice import LargeChoice
from joe_desktop.ui.results.card import WatershedCard
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row, tool_button
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.history import history_buttons
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.translation import tr

LINES_ON_SCREEN = 38
"""Type is this fraction of the screen's height, whatever the projector's resolution."""


class PresentationWindow(LivePane):
    def __init__(self, document: Document, screen_height: int) -> None:
        super().__init__(document)
        self.screen_height = screen_height
        size = round(screen_height / LINES_ON_SCREEN)
        self.setWindowTitle(tr("Presentation"))
        heading, plain = theme.font(size * 1.4, bold=True), theme.font(size)
        self.stressor = LargeChoice(tr("Stressor"), document.select_stressor, size, heading)
        self.watershed = LargeChoice(tr("Watershed"), document.select_watershed, size, plain)
        self.scenario = LargeChoice(tr("Scenario"), document.select_scenario, size, plain)
        self.curve = CurvePlot(document, size)
        self.map = MapPane(document, round(size * 0.8))
        self.map.controls.hide()
        self.card = WatershedCard(document, size)
        for view in (self.map, self.card):
            if layout := view.layout():
                layout.setContentsMargins(0, 0, 0, 0)
        self.title = label(role="muted")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.notice = basics.banner("note")
        leave = tool_button("fullscreen-exit", tr("Leave (Esc)"), self.close, show_name=True)
        tools = [*history_buttons(document, self), leave]

        choices = row((self.stressor, 3), (self.scenario, 2), gap=size // 2)
        left = column(choices, (self.curve, 1), self.notice, gap=size // 2)
        self._right = panel(column(self.watershed, (self.map, 11), (self.card, 9), gap=size // 2))
        # Long names must not shift the curve under the pointer.
        sides = panel(left), self._right
        for side in sides:
            side.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        body = row((sides[0], 3), (sides[1], 2), gap=size)
        self.setLayout(column((body, 1), row((self.title, 1), *tools), margin=size * 2 // 3))
        self._enlarge(size, tools)
        self._shortcut("F5", self.close)
        self._shortcut("Ctrl+Down", lambda: self._turn(self.stressor, 1))
        self._shortcut("Ctrl+Up", lambda: self._turn(self.stressor, -1))
        self._shortcut("Ctrl+Right", lambda: self._turn(self.watershed, 1))
        self._shortcut("Ctrl+Left", lambda: self._turn(self.watershed, -1))
        self.curve.setFocus()

    def _enlarge(self, size: int, tools: list[QToolButton]) -> None:
        self.notice.setFont(theme.font(size))
        for small in (self.title, self.card.caveats, *tools):
            small.setFont(theme.font(size * 0.75))
        for tool in tools:
            tool.setIconSize(QSize(size, size))

    def _shortcut(self, keys: str, run: Callable[[], object]) -> None:
        action = QAction(self)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: run())
        self.addAction(action)

    def _turn(self, choice: Choice, step: int) -> None:
        if choice.count() and not self.document.previewing:
            choice.setCurrentIndex((choice.currentIndex() + step) % choice.count())
            choice.activated.emit(choice.currentIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not a shortcut, so that Esc during a drag only abandons the drag.
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        else:
            super().keyPressEvent(event)

    def refresh(self) -> None:
        document, project = self.document, self.document.project
        self.stressor.offer((stressor.id, stressor.name) for stressor in project.stressors)
        self.stressor.choose(document.stressor_id)
        self.watershed.offer(distinct_labels(project).items())
        self.watershed.choose(document.watershed_id)
        self.scenario.offer(scenario_options(project))
        self.scenario.choose(document.scenario)
        self.scenario.setVisible(bool(project.scenarios))
        workshop = project.workshop
        names = filter(None, [workshop.title or workshop.species, workshop.local_name])
        self.title.setText("  ·  ".join([*names, tr("Hypotheses, not forecasts")]))
        # The scores come from the curve in use, and would anchor a group that is drawing its own.
        self._right.setVisible(not (document.view is not None and document.other_views_hidden))
        basics.say(self.notice, self._notice(document.stressor))

    def _notice(self, stressor: Stressor | None) -> str:
        if stressor is None:
            return tr("There is no stressor yet. Press Esc, then add one.")
        index = self.document.view
        shown = stressor.views
        if index is not None and self.document.other_views_hidden:
            shown = (stressor.views[index],)
        level = most_restricted([stressor.sharing, *(view.sharing for view in shown)])
        notes = [
            (level != "open", level_names()[level] + "."),
            (not stressor.curves and index is None, tr("This stressor has no curve yet.")),
            (not stressor.enabled, tr("This stressor is switched off.")),
            (self.document.shows_pool, tr("A pool of views, which cannot be dragged.")),
        ]
        return " ".join(note for applies, note in notes if applies)
