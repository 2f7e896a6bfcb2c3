"""Recovery: a line with the verdict under every page, and the dock that opens from it."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QToolBar, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery import NARROW
from joe_desktop.ui.recovery.line import RecoveryLine
from joe_desktop.ui.widgets.basics import column, label, panel, row, tool_button
from joe_desktop.ui.widgets.focus import step_focus
from joe_desktop.ui.widgets.subpages import Switch
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.page_stack import PageStack
from joe_desktop.wording.translation import tr

Area = Qt.DockWidgetArea
BESIDE_WIDTH = 430


class RecoveryStrip(QToolBar):
    def __init__(self, document: Document, toggle: Callable[[], object]) -> None:
        super().__init__(tr("Recovery"), movable=False)
        self.line = RecoveryLine(document)
        self.toggle = tool_button("dock-right", tr("Open"), toggle, show_name=True)
        title = label(tr("Recovery"), "heading")
        layout = row(title, (self.line, 1), self.toggle, gap=theme.MARGIN)
        layout.setContentsMargins(theme.MARGIN, 2, theme.GAP, 2)
        self.addWidget(panel(layout))

    def show_open(self, opened: bool) -> None:
        self.toggle.setText(tr("Close") if opened else tr("Open"))
        self.toggle.setAccessibleName(tr("Close Recovery") if opened else tr("Open Recovery"))
        self.toggle.setToolTip(self.toggle.accessibleName())
        self.toggle.setIcon(theme.icon("close" if opened else "dock-right"))


class RecoveryDock(QDockWidget):
    """It opens beside the page, and is dragged by its title. The Recovery step fills the window."""

    closed = Signal()

    def __init__(self, document: Document, window: QMainWindow) -> None:
        super().__init__(tr("Recovery"), window)
        self.setObjectName("recovery")
        # Above or below a page, neither it nor the fan would have the height to be read.
        self.setAllowedAreas(Area.LeftDockWidgetArea | Area.RightDockWidgetArea)
        self._window = window
        self.stack = PageStack(document)
        titles = {entry.key: entry.title for entry in pages.pages_of(pages.DOCKED)}
        self.switch = Switch(titles, self.stack.turn_to)
        """In place of the step bar, while the dock has its own window."""
        self._turns = panel(row(self.switch, None, margin=theme.GAP))
        self._turns.hide()
        self.content = panel(column(self._turns, (self.stack, 1), gap=0))
        self.setWidget(self.content)
        self._no_title = QWidget(self)
        self._no_title.hide()
        self.topLevelChanged.connect(self._turns.setVisible)
        # Dropped at another edge, it would be as narrow as its title.
        self.dockLocationChanged.connect(self.take_usual_size, Qt.ConnectionType.QueuedConnection)

    def arrange(self, shown: bool, filling: bool) -> None:
        """While it fills the window it has no title, since there is nowhere to drag it to."""
        if filling != (self.titleBarWidget() is not None):
            self.setTitleBarWidget(self._no_title if filling else None)  # type: ignore[arg-type]
        # The species needs the width of a window.
        if shown and (self.stack.shown is None or not (filling or self.isFloating())):
            self.switch.choose("recovery")
            self.stack.turn_to("recovery")
        self.setVisible(shown)

    def take_usual_size(self) -> None:
        width = min(BESIDE_WIDTH, self._window.width() // 3)
        self._window.resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def step_out(self) -> None:
        """Into a window of its own, as for a second screen."""
        self.setFloating(True)
        self.resize(self._window.size() * 0.94)
        self.move(self._window.geometry().center() - self.rect().center())
        self.activateWindow()

    def mark(self, key: str) -> None:
        """A window too narrow for the whole page goes back into the main one."""
        self.switch.choose(key)
        if self.isFloating() and self.stack.width() < NARROW:
            self.setFloating(False)
        elif self.isFloating():
            self.raise_()
            self.activateWindow()

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self.closed.emit()

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.isFloating():
            return step_focus(self, [self.content], forward)
        return super().focusNextPrevChild(forward)
