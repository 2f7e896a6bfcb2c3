"""A full screen for the room, one scene at a time. It edits the same document as the window."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QStackedWidget, QWidget

from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map import colourings
from joe_desktop.ui.presentation.actions_scene import ActionsScene
from joe_desktop.ui.presentation.clicker import Clicker, holds_text
from joe_desktop.ui.presentation.large_choice import LargeChoice
from joe_desktop.ui.presentation.scenes import CurveScene, MapScene, scene_for, scenes
from joe_desktop.ui.widgets.basics import Choice, column, panel, row, tool_button
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.history import history_buttons
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.subpages import Switch
from joe_desktop.ui.window.status_line import standing_caution
from joe_desktop.wording.decisions import decisions_heading
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.sharing import hidden_count
from joe_desktop.wording.translation import tr

LINES_ON_SCREEN = 38
"""Type is this fraction of the screen's height, whatever the projector's resolution."""


class PresentationWindow(LivePane):
    def __init__(self, document: Document, screen_height: int, apart: bool = False) -> None:
        """`apart` is for a second screen, whose controls stay on the first."""
        super().__init__(document)
        self.screen_height, self.apart = screen_height, apart
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, apart)
        self._size = size = round(screen_height / LINES_ON_SCREEN)
        self.setWindowTitle(tr("Presentation"))
        self._built: dict[object, QWidget] = {}
        self._stage = QStackedWidget()
        self._stage.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.switch = Switch({key: scene.title for key, scene in scenes().items()}, self._turn_to)
        paper = QFrame()
        paper.setProperty("role", "paper")
        paper.setLayout(column(self._top(), (self._stage, 1), margin=size * 2 // 3, gap=size // 2))
        self.setLayout(column((paper, 1), self._foot(), gap=0))
        self._add_shortcuts()
        Clicker(self, self.next_scene)
        document.page_requested.connect(self._follow)

    def _top(self) -> QWidget:
        document, size = self.document, self._size
        large, plain = theme.font(size * 1.3, bold=True), theme.font(size)
        self.heading = ElidedLabel()
        self.heading.setFont(large)
        self.stressor = LargeChoice(tr("Stressor"), document.select_stressor, size, large)
        self.layer = LargeChoice(tr("Colour the map by"), self._colour, size, large)
        self.layer.offer(colourings.options())
        self.watershed = LargeChoice(tr("Watershed"), document.select_watershed, size, plain)
        self.scenario = LargeChoice(tr("Scenario"), document.select_scenario, size, plain)
        leads = ((each, 4) for each in (self.heading, self.stressor, self.layer))
        top = QWidget()
        top.setLayout(row(*leads, (self.scenario, 4), (self.watershed, 5), gap=size // 2))
        return top

    def _foot(self) -> QWidget:
        size = self._size
        self.caution = ElidedLabel("muted")
        self.caution.setFont(theme.font(size * 0.7))
        self.document.retraced.connect(self.caution.show_text, Qt.ConnectionType.QueuedConnection)
        leave = tool_button("fullscreen-exit", tr("Leave (Esc)"), self.close, show_name=True)
        tools = [*history_buttons(self.document, self), leave]
        for tool in tools:
            tool.setFont(theme.font(size * 0.7))
            tool.setIconSize(QSize(size * 4 // 5, size * 4 // 5))
        for turn in self.switch.buttons.values():
            turn.setFont(theme.font(size * 0.8))
        self.switch.setStyleSheet(f"QToolButton {{ padding: 3px {size // 3}px; }}")
        controls = panel(row(self.switch, None))
        for control in (controls, *tools) if self.apart else ():
            control.hide()
        layout = column(controls, row((self.caution, 1), *tools), gap=0)
        layout.setContentsMargins(size * 2 // 3, size // 5, size * 2 // 3, size // 5)
        foot = QWidget()
        foot.setLayout(layout)
        return foot

    def _add_shortcuts(self) -> None:
        commands: dict[str, Callable[[], object]] = {
            "F5": self.close,
            "Ctrl+Down": partial(self._turn, self.stressor, 1),
            "Ctrl+Up": partial(self._turn, self.stressor, -1),
            "Ctrl+Right": partial(self._turn, self.watershed, 1),
            "Ctrl+Left": partial(self._turn, self.watershed, -1),
            "Ctrl+PgDown": partial(self.next_scene, 1),
            "Ctrl+PgUp": partial(self.next_scene, -1),
        }
        for number, key in zip(range(1, 10), scenes(), strict=False):
            commands[f"Ctrl+{number}"] = partial(self.show_scene, key)
        for keys, run in commands.items():
            action = QAction(self)
            action.setShortcut(QKeySequence(keys))
            action.triggered.connect(lambda _=False, run=run: run())
            self.addAction(action)

    @property
    def scene(self) -> QWidget:
        return self._built[scenes()[self.switch.value].make]

    def show_scene(self, key: str) -> None:
        if self.document.other_views_hidden and scenes()[key].shows_results:
            key = "views"
        if key == self.switch.value:
            self._turn_to(key)
        self.switch.choose(key)
        self.scene.setFocus()
        self._keep_out_of_text()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._keep_out_of_text()

    def _keep_out_of_text(self) -> None:
        """There, a clicker's arrows would only move the cursor."""
        if holds_text(self.focusWidget()):
            self.setFocus()

    def show_place(self, place: str) -> None:
        """The scene that is nearest to what the window shows."""
        self.show_scene(scene_for(place))
        page, _, part = place.partition(":")
        if page == "map" and part in colourings.LAYERS:
            self.layer.choose(part)
            self._colour(part)
        elif isinstance(self.scene, ActionsScene):
            self.scene.show_action(part)

    def _turn_to(self, key: str) -> None:
        finish_typing(self)
        make = scenes()[key].make
        if make not in self._built:
            self._built[make] = make(self.document, self._size)
            self._stage.addWidget(self._built[make])
        scene = self._built[make]
        if isinstance(scene, CurveScene):
            scene.show_side(key)
        self._stage.setCurrentWidget(scene)
        self.refresh_if_visible()

    def next_scene(self, step: int) -> None:
        keys = [key for key, button in self.switch.buttons.items() if button.isEnabled()]
        self.show_scene(keys[(keys.index(self.switch.value) + step) % len(keys)])

    def _follow(self, place: str) -> None:
        if self.isVisible() and not self.apart:
            self.show_place(place)

    def _colour(self, key: str) -> None:
        if isinstance(self.scene, MapScene):
            self.scene.map.colour(key)

    def _turn(self, choice: Choice, step: int) -> None:
        if choice.count() and not self.document.previewing:
            choice.setCurrentIndex((choice.currentIndex() + step) % choice.count())
            choice.activated.emit(choice.currentIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not a shortcut, so that Esc during a drag only abandons the drag.
        if event.key() == Qt.Key.Key_Escape:
            finish_typing(self)
            self.close()
        else:
            super().keyPressEvent(event)

    def refresh(self) -> None:
        document, project = self.document, self.document.project
        # Results come from the curve in use, and would anchor a group that is drawing its own.
        blind = document.other_views_hidden
        if blind and scenes()[self.switch.value].shows_results:
            self.show_scene("views")
        for key, scene in scenes().items():
            self.switch.buttons[key].setEnabled(not (blind and scene.shows_results))
        self._show_choices()
        names = [project.workshop.title or project.workshop.species, project.workshop.local_name]
        notes = [standing_caution(project), hidden_count(document.shared.count)]
        title = "  ·  ".join(filter(None, names))
        headings, key = {"opening": title, "decisions": decisions_heading()}, self.switch.value
        self.heading.show_text(headings.get(key) or scenes()[key].title)
        self.caution.show_text("  ·  ".join(filter(None, notes)))

    def _show_choices(self) -> None:
        document, project = self.document, self.document.project
        self.stressor.offer((stressor.id, stressor.name) for stressor in project.stressors)
        self.stressor.choose(document.stressor_id)
        self.watershed.offer(distinct_labels(project).items())
        self.watershed.choose(document.watershed_id)
        self.scenario.offer(scenario_options(project))
        self.scenario.choose(document.scenario)
        self.scenario.mark(tr("What if:") if document.scenario != BASELINE else "")
        wanted = scenes()[self.switch.value].choices
        self.stressor.setVisible("stressor" in wanted)
        self.layer.setVisible("layer" in wanted)
        self.heading.setVisible(not {"stressor", "layer"} & set(wanted))
        self.watershed.setVisible("watershed" in wanted and bool(project.watersheds))
        self.scenario.setVisible("scenario" in wanted and bool(project.scenarios))
