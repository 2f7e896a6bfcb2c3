"""What every step shares: the watershed, the scenario, the audience, and the commands."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton

from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import (
    Choice,
    button,
    column,
    label,
    link_button,
    row,
    tool_button,
)
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.search_choice import SearchChoice
from joe_desktop.ui.window.menus import Menus
from joe_desktop.ui.workshop.room import change_room, show_hidden
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.sharing import audience_names, hidden_count, not_a_lock
from joe_desktop.wording.translation import tr

ROOMY = 1500
"""From this width on, Undo, Redo and Save have words beside their icons."""
CRAMPED = 1150
"""Below this width the drop-downs lose their captions."""


def _command(action: QAction, icon: str, name: str) -> QToolButton:
    action.setIcon(theme.icon(icon))
    action.setIconText(name)
    command = QToolButton()
    command.setDefaultAction(action)
    command.setAccessibleName(name)
    command.setIconSize(QSize(18, 18))
    command.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return command


class TopBar(LivePane):
    """It changes colour while a scenario other than the baseline is active."""

    def __init__(self, document: Document, menus: Menus) -> None:
        super().__init__(document)
        self.watershed = SearchChoice(tr("Watershed"), document.select_watershed, width=30)
        self.scenario = Choice(tr("Scenario"), document.select_scenario, width=20)
        for choice in (self.watershed, self.scenario):
            choice.setMinimumWidth(100)
        self._listed: tuple[object, object] = None, None
        self.room = Choice(
            tr("Audience"), partial(change_room, self, document), audience_names().items(), width=8
        )
        self.room.setToolTip(tip(not_a_lock()))
        self.hidden = link_button(
            "", tr("What is hidden from the room"), lambda: show_hidden(self.window(), document)
        )
        self.hidden.setToolTip(tip(tr("List what is hidden, and how to see it.")))
        self._captions = [label(tr("Watershed"), "muted"), label(tr("Audience"), "muted")]
        self._scenario_caption = label(tr("Scenario"), "muted")
        self.to_baseline = tool_button(
            "close", tr("Back to the baseline"), lambda: document.select_scenario(BASELINE)
        )
        self._history = [
            _command(menus.undo, "undo", tr("Undo")),
            _command(menus.redo, "redo", tr("Redo")),
            _command(menus.save, "content-save-outline", tr("Save")),
        ]
        self._layout = row(
            self._captions[0],
            (self.watershed, 30),
            self._scenario_caption,
            (self.scenario, 18),
            self.to_baseline,
            None,
            # Before the box, which must not move as this comes and goes.
            self.hidden,
            self._captions[1],
            self.room,
            row(*self._history, _command(menus.present, "presentation", tr("Present")), gap=0),
            button(tr("Export…"), menus.export.trigger, primary=True),
        )
        self.watershed.setMaximumWidth(420)
        self.scenario.setMaximumWidth(320)
        self._layout.setContentsMargins(theme.MARGIN, 3, theme.GAP, 3)
        self._band = QFrame()
        self._band.setProperty("role", "top")
        self._band.setLayout(self._layout)
        self.setLayout(column(self._band))

    def refresh(self) -> None:
        project = self.document.project
        if project.watersheds is not self._listed[0] or project.boundaries is not self._listed[1]:
            self._listed = project.watersheds, project.boundaries
            self.watershed.offer(distinct_labels(project).items())
        self.watershed.choose(self.document.watershed_id)
        self.watershed.setEnabled(bool(project.watersheds))
        self.scenario.offer(scenario_options(project))
        self.scenario.choose(self.document.scenario)
        self.watershed.setToolTip(tip(self.watershed.currentText()))
        self.room.choose(self.document.room)
        self.hidden.setText(hidden_count(self.document.shared.count))
        self.hidden.setVisible(bool(self.document.shared.items))
        self._mark_scenario(self.document.scenario != BASELINE)

    def _mark_scenario(self, active: bool) -> None:
        self.to_baseline.setVisible(active)
        if active != bool(self._band.property("scenario")):
            self._band.setProperty("scenario", active)
            self._scenario_caption.setProperty("role", "scenario" if active else "muted")
            self._scenario_caption.setText(tr("What if") if active else tr("Scenario"))
            for widget in (self._band, self._scenario_caption):
                widget.style().unpolish(widget)
                widget.style().polish(widget)
                widget.update()

    def minimumSizeHint(self) -> QSize:
        """A tool bar hides whatever claims not to fit."""
        return QSize(0, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles = Qt.ToolButtonStyle
        roomy = self.width() >= ROOMY
        for command in self._history:
            command.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if roomy else styles.ToolButtonIconOnly
            )
        for caption in self._captions:
            caption.setVisible(self.width() >= CRAMPED)
