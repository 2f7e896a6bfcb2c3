"""The Recovery dock: one line with the verdict, which opens to the window's full height."""

from collections.abc import Callable

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDockWidget, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.line import RecoveryLine
from joe_desktop.ui.widgets.basics import column, label, panel, row, tool_button
from joe_desktop.ui.widgets.focus import step_focus
from joe_desktop.ui.widgets.live_pane import LARGER_THAN_A_SCREEN
from joe_desktop.ui.widgets.subpages import Switch
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.page_stack import PageStack
from joe_desktop.wording.translation import tr


class RecoveryDock(QDockWidget):
    def __init__(self, document: Document, toggle: Callable[[], object], window: QWidget) -> None:
        super().__init__(tr("Recovery"), window)
        self.setObjectName("recovery")
        self._window = window
        self.is_open = False
        self.line = RecoveryLine(document)
        self.stack = PageStack(document)
        self.toggle = tool_button("chevron-up", tr("Open"), toggle, show_name=True)
        self._title = label(tr("Recovery"), "heading")
        titles = {entry.key: entry.title for entry in pages.pages_of(pages.DOCKED)}
        self.switch = Switch(titles, self.stack.turn_to)
        """In place of the step bar, while the dock has its own window."""
        self.switch.hide()
        strip = row(self._title, self.switch, (self.line, 1), self.toggle, gap=theme.MARGIN)
        strip.setContentsMargins(theme.MARGIN, 2, theme.GAP, 2)
        self._strip = panel(strip)
        self.content = panel(column(self._strip, (self.stack, 1), gap=0))
        self.setWidget(self.content)
        # With no title bar, a slip of the mouse cannot tear the dock off in front of a room.
        self._no_title = QWidget(self)
        self.setTitleBarWidget(self._no_title)
        self.topLevelChanged.connect(self._floated)

    def spread(self, opened: bool) -> None:
        self.is_open = opened
        if opened and self.stack.shown is None:
            self.stack.turn_to("recovery")
        self.stack.setVisible(opened)
        self.content.setMaximumHeight(
            LARGER_THAN_A_SCREEN if opened else self._strip.sizeHint().height()
        )
        self.toggle.setText(tr("Close") if opened else tr("Open"))
        self.toggle.setAccessibleName(tr("Close Recovery") if opened else tr("Open Recovery"))
        self.toggle.setToolTip(self.toggle.accessibleName())
        self.toggle.setIcon(theme.icon("chevron-down" if opened else "chevron-up"))

    def step_out(self) -> None:
        """Into a window of its own, as for a second screen."""
        self.setTitleBarWidget(None)  # type: ignore[arg-type]
        self.setFloating(True)
        self.resize(self._window.size() * 0.94)
        self.move(self._window.geometry().center() - self.rect().center())
        self.activateWindow()

    def mark(self, key: str) -> None:
        self.switch.choose(key)
        if self.isFloating():
            self.raise_()
            self.activateWindow()

    def _floated(self, floating: bool) -> None:
        self._title.setVisible(not floating)
        self.switch.setVisible(floating)
        if not floating:
            self.setTitleBarWidget(self._no_title)

    def closeEvent(self, event: QCloseEvent) -> None:
        """Closing its window puts it back, so that the verdict is never lost."""
        if self.isFloating() and self._window.isVisible():
            event.ignore()
            self.setFloating(False)

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.isFloating():
            return step_focus(self, [self.content], forward)
        return super().focusNextPrevChild(forward)
