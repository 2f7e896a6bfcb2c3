"""The window: the welcome screen, or the tabs with the stressors, the map and recovery around."""

from pathlib import Path

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QSplitter,
    QStackedWidget,
    QWidget,
)

from joe_desktop.files.project_file import SUFFIX
from joe_desktop.ui import imports
from joe_desktop.ui.curve.pane import CurvePane
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.presentation.window import PresentationWindow
from joe_desktop.ui.recovery.panel import RecoveryPanel
from joe_desktop.ui.results.card import WatershedCard
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.stressors.pane import StressorList
from joe_desktop.ui.watersheds.pane import WatershedsPane
from joe_desktop.ui.widgets.basics import screen_of
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.focus import RingKeeper, focus_by_key, step_focus, tab_stops
from joe_desktop.ui.window.dock import Dock
from joe_desktop.ui.window.manual import Manual
from joe_desktop.ui.window.menus import Menus
from joe_desktop.ui.window.preferences import preferences
from joe_desktop.ui.window.status_line import StatusLine
from joe_desktop.ui.window.tabs import Tabs
from joe_desktop.ui.window.welcome import Welcome, app_icon
from joe_desktop.wording.translation import tr

Area = Qt.DockWidgetArea


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setWindowIcon(app_icon())
        self.document = document = Document(parent=self)
        self.keeper = Keeper(document, self)
        self.tabs = Tabs(document)
        self.welcome = Welcome(self.keeper, self.import_files)
        self.presentation: PresentationWindow | None = None
        self._centre = QStackedWidget()
        self._centre.addWidget(self.welcome)
        self._centre.addWidget(self.tabs)
        self.setCentralWidget(self._centre)
        self._build_docks()
        self.rings = RingKeeper(self)
        self.menus = Menus(self)
        self.addToolBar(self.menus.tool_bar)
        self.status_line = StatusLine(document)
        self.statusBar().addWidget(self.status_line, 1)
        self.statusBar().setSizeGripEnabled(False)
        self._show_workspace(False)
        document.replaced.connect(self._opened)
        document.edited.connect(self._edited)
        document.changed.connect(self._show_title)
        document.undo_stack.cleanChanged.connect(self._show_title)
        document.page_requested.connect(self.go_to)
        self.stressors.list.itemClicked.connect(self._stressor_clicked)
        self._show_title()
        self.welcome.setFocus()

    def _build_docks(self) -> None:
        self.stressors = StressorList(self.document)
        self.map = MapPane(self.document)
        self.card = WatershedCard(self.document)
        self.recovery = RecoveryPanel(self.document)
        self._map_column = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._map_column.addWidget(self.map)
        self._map_column.addWidget(self.card)
        self._map_column.setFocusProxy(self.map)
        self.docks = [
            Dock("stressors", tr("Stressors"), self.stressors, self),
            Dock("map", tr("Map"), self._map_column, self),
            Dock("recovery", tr("Recovery"), self.recovery, self),
        ]
        self.setCorner(Qt.Corner.BottomRightCorner, Area.RightDockWidgetArea)

    def reset_layout(self) -> None:
        areas = (Area.LeftDockWidgetArea, Area.RightDockWidgetArea, Area.BottomDockWidgetArea)
        for dock, area in zip(self.docks, areas, strict=True):
            dock.setFloating(False)
            self.addDockWidget(area, dock)
            dock.show()
        widths = [round(self.width() * 0.155), round(self.width() * 0.255)]
        self.resizeDocks(self.docks[:2], widths, Qt.Orientation.Horizontal)
        self.resizeDocks(self.docks[2:], [round(self.height() * 0.29)], Qt.Orientation.Vertical)
        self._map_column.setSizes([6000, 4000])

    @property
    def working(self) -> bool:
        """Past the welcome screen."""
        return self._centre.currentWidget() is self.tabs

    def _show_workspace(self, shown: bool) -> None:
        self._centre.setCurrentWidget(self.tabs if shown else self.welcome)
        self.menus.tool_bar.setVisible(shown)
        for action in self.menus.need_project:
            action.setEnabled(shown)
        if shown:
            self.reset_layout()
            if isinstance(layout := preferences().value("layout"), QByteArray):
                self.restoreState(layout)

    def _opened(self) -> None:
        self.show_page("curve" if self.document.project.stressors else "workshop")
        curve = self.tabs.view("curve")
        if isinstance(curve, CurvePane):
            curve.show_page("")
        if not self.document.project.stressors:
            self.tabs.view("workshop").setFocus()

    def _edited(self) -> None:
        if not self.working:
            self._opened()

    def _stressor_clicked(self) -> None:
        """The Workshop tab shows nothing of a stressor, so a click there would seem lost."""
        if self.tabs.current == "workshop":
            self.show_page("curve")

    def _show_title(self) -> None:
        document = self.document
        if document.previewing:
            return
        name = document.path.stem if document.path else document.project.workshop.title
        name = (name or tr("New workshop")).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – Joe Desktop" if self.working else "Joe Desktop[*]")
        self.setWindowModified(not document.undo_stack.isClean())

    def show_page(self, name: str) -> QWidget:
        view = self.tabs.show_page(name)
        if not self.working:
            self._show_workspace(True)
        return view

    def go_to(self, place: str) -> None:
        """A tab's name, `species`, `map`, or `curve:` and a drawer page, `name` or `new`."""
        if place == "species":
            from joe_desktop.ui.species import show_species

            show_species(self.document, self)
            return
        if place == "map":
            self.docks[1].show()
            self.docks[1].raise_()
            self.map.activateWindow()
            self.map.setFocus()
            return
        name, _, page = place.partition(":")
        view = self.show_page(name)
        self.tabs.setFocus()
        if view.focusProxy():
            view.setFocus()
        if isinstance(view, CurvePane) and page:
            if page != "name":
                view.show_page("questions" if page == "new" else page)
            if page in ("name", "new"):
                view.start_naming()

    def _panes(self) -> list[QWidget]:
        around = (self.menus.tool_bar, self.stressors, self._centre, self._map_column)
        return [*around, self.recovery, self.status_line]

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
        view = self.show_page("watersheds")
        if isinstance(view, WatershedsPane):
            view.sheet.view.paste()

    def export(self) -> None:
        from joe_desktop.ui.exports import export_dialog

        finish_typing(self)
        export_dialog(self.document, self)

    def present(self) -> None:
        finish_typing(self)
        screen = screen_of(self).geometry()
        # Its type is sized for one screen, so another size of screen gets another window.
        if self.presentation and self.presentation.screen_height != screen.height():
            self._end_presentation()
        if self.presentation is None:
            self.presentation = PresentationWindow(self.document, screen.height())
        self.presentation.setGeometry(screen)
        self.presentation.showFullScreen()
        self.presentation.activateWindow()

    def _end_presentation(self) -> None:
        if self.presentation:
            self.presentation.close()
            self.presentation.deleteLater()
            self.presentation = None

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
        if len(paths) == 1 and paths[0].suffix.lower() == SUFFIX:
            self.keeper.open(paths[0])
        elif paths:
            self.import_files(paths)
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.keeper.may_close():
            event.ignore()
            return
        if self.working:
            preferences().setValue("layout", self.saveState())
        self._end_presentation()
        self.keeper.shut_down()
        self.document.jobs.close()
        event.accept()
