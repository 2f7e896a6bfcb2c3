"""The stressors by category, each with a thumbnail and an on/off box."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QMouseEvent, QPolygonF
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QToolButton

from joe_desktop.model import CATEGORIES, Stressor, replace
from joe_desktop.model.colours import stressor_colours
from joe_desktop.ui import editors, imports, workshops
from joe_desktop.ui.document import Document
from joe_desktop.ui.stressors import commands
from joe_desktop.ui.stressors.rows import BOX_WIDTH, ID_ROLE, StressorRows, thumbnail
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.controls import add_command
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class _List(QListWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName(tr("Stressors"))
        self._document = document
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        item = self.itemAt(event.position().toPoint())
        stressor = item and self._document.committed.stressor(item.data(ID_ROLE))
        on_box = event.position().x() < BOX_WIDTH and event.button() == Qt.MouseButton.LeftButton
        if stressor and on_box:
            commands.switch_stressor(self._document, stressor)
        else:
            super().mousePressEvent(event)


class StressorList(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.list = _List(document)
        self._rows = StressorRows(self.list)
        self._lines: list[tuple[str, str]] = []
        self.list.setItemDelegate(self._rows)
        self.list.currentItemChanged.connect(self._chosen)
        self.list.itemActivated.connect(lambda: document.page_requested.emit("curve"))
        self._command(tr("Switch on or off"), "Space", self._switch)
        self._command(tr("Rename"), "F2", lambda: document.page_requested.emit("curve:name"))
        self._command(tr("Move up"), "Ctrl+Up", lambda: commands.move_stressor(document, -1))
        self._command(tr("Move down"), "Ctrl+Down", lambda: commands.move_stressor(document, 1))
        self._command(tr("Delete"), "Delete; Backspace", lambda: commands.delete_stressor(document))
        add = basics.button(tr("Add stressor"), lambda: commands.add_stressor(document), "plus")
        buttons = basics.row((add, 1), self._more_button())
        self.setLayout(basics.column((self.list, 1), buttons))
        self.setFocusProxy(self.list)

    def _command(self, text: str, keys: str, run: Callable[[], object]) -> None:
        add_command(self.list, text, QKeySequence.listFromString(keys), run)

    def _more_button(self) -> QToolButton:
        document, menu = self.document, QMenu(self)
        menu.addAction(
            tr("Add from the guide's list…"), lambda: editors.add_from_template(document, self)
        )
        menu.addAction(
            tr("Add a published curve…"), lambda: imports.add_from_library(document, self)
        )
        menu.addAction(tr("Merge another workshop…"), lambda: workshops.merge_from(document, self))
        menu.addSeparator()
        menu.addActions(self.list.actions())
        more = basics.tool_button("dots-horizontal", tr("More stressor commands"))
        more.setMenu(menu)
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return more

    def refresh(self) -> None:
        stressors, before = self.document.project.stressors, self._rows.stressors
        self._rows.stressors = {
            s.id: before[s.id] if s.id in before and before[s.id][0] is s else (s, thumbnail(s))
            for s in stressors
        }
        self._rows.colours = stressor_colours(self.document.project)
        self._rows.undrawn = {stressor.id for stressor in stressors if not stressor.curves}
        blind = {self.document.stressor_id} if self.document.other_views_hidden else set()
        for hidden in (s for s in stressors if s.id in self.document.shared.hidden | blind):
            self._rows.stressors[hidden.id] = (replace(hidden), QPolygonF())
        self._show_lines(stressors)
        keys = [key for key, _ in self._lines]
        for line, key in enumerate(keys):
            if key:
                self.list.item(line).setToolTip(tip(_description(self._rows.stressors[key][0])))
        if self.document.stressor:
            self.list.setCurrentRow(keys.index(self.document.stressor_id))
        for action in self.list.actions():
            action.setEnabled(bool(stressors))
        self.list.doItemsLayout()

    def _show_lines(self, stressors: tuple[Stressor, ...]) -> None:
        lines = []
        for category, title in CATEGORIES.items():
            if members := [(s.id, s.name) for s in stressors if s.category == category]:
                lines += [("", tr(title)), *members]
        if lines == self._lines:
            return
        self._lines = lines
        self.list.clear()
        for key, text in lines:
            item = QListWidgetItem(text, self.list)
            item.setData(ID_ROLE, key)
            if not key:
                item.setFlags(Qt.ItemFlag.NoItemFlags)

    def _chosen(self, item: QListWidgetItem | None) -> None:
        if item and not self._refreshing:
            self.document.select_stressor(item.data(ID_ROLE))

    def _switch(self) -> None:
        if stressor := self.document.committed.stressor(self.document.stressor_id):
            commands.switch_stressor(self.document, stressor)


def _description(stressor: Stressor) -> str:
    marks = (
        (not stressor.enabled, tr("Switched off.")),
        (not stressor.curves, tr("Not drawn yet, so it does not count.")),
        (stressor.population_only, tr("For the population model only.")),
        (stressor.curve_sharing == "team", tr("For the team and the community only.")),
        (stressor.curve_sharing == "community", tr("For the community only.")),
    )
    return "\n".join([stressor.name, *(words for applies, words in marks if applies)])
