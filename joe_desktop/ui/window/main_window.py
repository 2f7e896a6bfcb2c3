"""The window: the welcome screen, or the day's steps with the Recovery dock under them."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QToolBar, QWidget

from joe_desktop.files.project_file import SUFFIX
from joe_desktop.ui import imports, workshops
from joe_desktop.ui.document import Document
from joe_desktop.ui.presentation.presenter import Presenter
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.widgets.basics import column, complain, panel, screen_of
from joe_desktop.ui.widgets.fields import finish_typing, forget_typing
from joe_desktop.ui.widgets.focus import RingKeeper, focus_by_key, step_focus, tab_stops
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.manual import Manual
from joe_desktop.ui.window.menus import Commands, Menus
from joe_desktop.ui.window.page_stack import PageStack
from joe_desktop.ui.window.recovery_dock import BESIDE_WIDTH, RecoveryDock, RecoveryStrip
from joe_desktop.ui.window.status_line import StatusLine
from joe_desktop.ui.window.step_bar import StepBar
from joe_desktop.ui.window.top_bar import TopBar
from joe_desktop.ui.window.welcome import Welcome, app_icon
from joe_desktop.wording.translation import tr

LEAST_SIZE = QSize(940, 480)
"""What a 1080p screen leaves at 200 %. A page that needs more scrolls."""
PAGE_WIDTH = 1280
"""What every page fits in."""
CURVE_AND_DOCK = 1150
"""The least width that holds the curve, its map or drawer, and Recovery."""


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setWindowIcon(app_icon())
        self.setMinimumSize(LEAST_SIZE.boundedTo(screen_of(self).availableSize()))
        self.document = document = Document(parent=self)
        self.keeper = Keeper(document, self)
        self.current = ""
        """The key of the page that is shown; empty on the welcome screen."""
        self._behind_dock = "workshop"
        self._beside = False
        """Recovery is open beside the page, or in a window of its own."""
        self.presenter = Presenter(document, self, self._place)
        self.welcome = Welcome(self.keeper, self.import_files)
        self.stack = PageStack(document)
        self._centre = QStackedWidget()
        self._centre.addWidget(self.welcome)
        self._centre.addWidget(self.stack)
        self.setCentralWidget(self._centre)
        self.strip = RecoveryStrip(document, self._toggle_dock)
        self.addToolBar(Qt.ToolBarArea.BottomToolBarArea, self.strip)
        self.dock = RecoveryDock(document, self)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.rings = RingKeeper(self)
        self._build_bars()
        self._arrange()
        self.dock.topLevelChanged.connect(lambda: self._make_way())
        self.dock.dockLocationChanged.connect(lambda: self._make_way())
        self.dock.closed.connect(self._close_dock)
        document.replaced.connect(self._opened)
        document.edited.connect(self._edited)
        document.changed.connect(self._show_title)
        document.undo_stack.cleanChanged.connect(self._show_title)
        document.page_requested.connect(self.go_to)
        document.refused.connect(self._show_refusal)
        self._show_title()
        self.welcome.setFocus()

    def _build_bars(self) -> None:
        self.steps = StepBar(self.show_page, self._enter_page)
        commands = Commands(
            import_files=self.import_files,
            export=self.export,
            paste_values=self.paste_values,
            present=self.presenter.start,
            present_here=self.presenter.start_here,
            show_manual=self.show_manual,
            toggle_recovery=self._toggle_dock,
            float_recovery=self._float_dock,
            reset_layout=self.reset_layout,
            focus_next_pane=self.focus_next_pane,
            place=self._place,
            page_of_step=self.steps.page_of,
            page_beside=lambda by: pages.beside(self.current, by),
        )
        self.menus = Menus(self, self.document, self.keeper, commands)
        self.top_bar = TopBar(self.document, self.menus)
        self._bars = QToolBar(tr("Tools"), movable=False)
        self._bars.addWidget(panel(column(self.top_bar, self.steps, self.presenter, gap=0)))
        self.addToolBar(self._bars)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.status_line = StatusLine(self.document)
        self.statusBar().addWidget(self.status_line, 1)
        self.statusBar().setSizeGripEnabled(False)

    @property
    def working(self) -> bool:
        """Past the welcome screen."""
        return bool(self.current)

    def page(self, key: str) -> Any:
        """A page, which is built if need be but not brought forward."""
        return self._stack_of(key).page(key)

    def show_page(self, key: str) -> Any:
        stack = self._stack_of(key)
        page = stack.turn_to(key)
        if stack is self.stack:
            self._behind_dock = self.current = key
        else:
            self.dock.mark(key)
            self.current = self._behind_dock if self.dock.isFloating() else key
        self.steps.mark(self.current)
        self._arrange()
        self.presenter.follow()
        return page

    def go_to(self, place: str) -> None:
        """A page's key. What follows a colon is passed to the page's `open`."""
        key, _, part = place.partition(":")
        page = self.show_page(key)
        (page if page.focusProxy() or page.window() is not self else self.steps).setFocus()
        if part and hasattr(page, "open"):
            page.open(part)

    def _enter_page(self) -> None:
        """What is typed next belongs to the page, and would be lost on its button."""
        page = self.page(self.current)
        if page.focusProxy() and page.isVisible() and page.window() is self:
            page.setFocus()

    def _stack_of(self, key: str) -> PageStack:
        return self.dock.stack if pages.entry(key).step == pages.DOCKED else self.stack

    def _arrange(self) -> None:
        """On the Recovery step the dock has the whole window, unless it has one of its own."""
        in_dock = self.working and self._stack_of(self.current) is self.dock.stack
        filled = in_dock and not self.dock.isFloating()
        shown = filled or (self._beside and self.working and self._has_space_beside())
        returning = shown and not filled and (self._centre.isHidden() or self.dock.isHidden())
        self._centre.setCurrentWidget(self.stack if self.working else self.welcome)
        self._centre.setVisible(not filled)
        self.dock.arrange(shown, filled)
        self.dock.stack.back.setVisible(self.current != "curve")
        self.strip.show_open(shown)
        self.strip.line.sit_under(None if filled else self.stack.shown)
        self._make_way()
        if returning:
            self.dock.take_usual_size()
        for bar in (self._bars, self.strip):
            bar.setVisible(self.working)
        for action in self.menus.need_project:
            action.setEnabled(self.working)

    def _has_space_beside(self) -> bool:
        """On a small screen only Curves can spare the width. Elsewhere the dock waits."""
        needed = CURVE_AND_DOCK if self.current == "curve" else PAGE_WIDTH + BESIDE_WIDTH
        return self.width() >= needed or self.dock.isFloating()

    def _make_way(self) -> None:
        if "curve" in self.stack.built:
            self.page("curve").make_way(self._beside and not self.dock.isFloating())

    def _toggle_dock(self) -> None:
        if not self.dock.isHidden():
            self._close_dock()
        elif self._has_space_beside():
            self._beside = True
            self._arrange()
        else:
            self.go_to("recovery")

    def _close_dock(self) -> None:
        self._beside = False
        self.dock.setFloating(False)
        if self.working:
            self.show_page(self._behind_dock)

    def _float_dock(self) -> None:
        self._beside = True
        self.show_page(self._behind_dock)
        self.dock.step_out()
        self._arrange()

    def reset_layout(self) -> None:
        self._close_dock()
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.page("curve").show_page("")

    def _opened(self) -> None:
        forget_typing(self)
        self.steps.start_over()
        project = self.document.project
        if project.stressors:
            self.show_page("curve")
        else:
            self.show_page("watersheds" if project.watersheds else "workshop").setFocus()

    def _show_refusal(self, why: str) -> None:
        complain(QApplication.activeWindow() or self, tr("Nothing was changed"), why)

    def _edited(self) -> None:
        if not self.working:
            self._opened()

    def _show_title(self) -> None:
        document = self.document
        if document.previewing:
            return
        name = document.path.stem if document.path else document.project.workshop.title
        name = (name or tr("New workshop")).replace("[*]", "[*][*]")
        name = tr("{name} (locked)").format(name=name) if document.key else name
        self.setWindowTitle(f"{name}[*] – Joe Desktop" if self.working else "Joe Desktop[*]")
        self.setWindowModified(not document.undo_stack.isClean())

    def _panes(self) -> list[QWidget]:
        page = self.stack.shown
        parts = page.panes() if page and hasattr(page, "panes") else [self._centre]
        bars = self.top_bar, self.steps, self.presenter
        return [*bars, *parts, self.dock.content, self.strip, self.status_line]

    def focusNextPrevChild(self, forward: bool) -> bool:
        docked = [pane for pane in self._panes() if pane.window() is self]
        return step_focus(self, docked, forward)

    def focus_next_pane(self, step: int = 1) -> None:
        shown = [pane for pane in self._panes() if any(tab_stops(pane))]
        focused = QApplication.focusWidget()
        here = [focused is not None and pane.isAncestorOf(focused) for pane in shown]
        pane = shown[(here.index(True) + step) % len(shown) if any(here) else 0]
        focus_by_key(pane if pane.focusProxy() else next(tab_stops(pane)))

    def show_manual(self) -> None:
        manual = self.findChild(Manual) or Manual(self)
        manual.show()
        manual.raise_()
        manual.activateWindow()

    def import_files(self, paths: list[Path] | None = None) -> None:
        imports.import_files(self.document, self, paths)

    def paste_values(self) -> None:
        self.show_page("watersheds").sheet.view.paste()

    def export(self) -> None:
        from joe_desktop.ui.exports import export_dialog

        finish_typing(self)
        export_dialog(self.document, self)

    def _place(self) -> str:
        """The page that is shown, and after a colon the part that is open on it."""
        parts = {
            "curve": lambda page: page.open_drawer,
            "map": lambda page: page.map.colour_by.value,
            "actions": lambda page: page.action.id if page.action else "",
        }
        key = self.current
        return f"{key}:{parts[key](self.page(key))}" if key in parts else key

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A paste that nothing else wanted is a table to import."""
        if event.matches(QKeySequence.StandardKey.Paste) and self.working:
            imports.import_pasted(self.document, self, QApplication.clipboard().text())
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        is_project = len(paths) == 1 and paths[0].suffix.lower() == SUFFIX
        if is_project and self.working:
            workshops.offer(self.document, self, paths[0], lambda: self.keeper.open(paths[0]))
        elif is_project:
            self.keeper.open(paths[0])
        elif paths:
            self.import_files(paths)
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.keeper.may_close():
            event.ignore()
            return
        self.presenter.end()
        self.keeper.shut_down()
        self.document.jobs.close()
        event.accept()
