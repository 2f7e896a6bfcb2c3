"""A list that is redrawn from the project, with a tick box on each line if wanted."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from joe_desktop.ui import theme
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import button, column, label, row
from joe_desktop.wording.translation import tr

_TICKS = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


@dataclass(frozen=True)
class Line:
    key: str
    text: str
    ticked: bool | None = None
    """None for no box."""
    problem: str = ""


class Checklist(QListWidget):
    """Its signals hear the user, and never `show_lines`."""

    chosen = Signal(str)
    ticked = Signal(str, bool)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setIconSize(QSize(16, 16))
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListView::item { padding: 3px 2px; }")
        self.setMinimumHeight(48)
        self.lines: Sequence[Line] = ()
        self.currentRowChanged.connect(self._moved)
        # A click on the current line chooses it too: its editor may have given way to another.
        self.clicked.connect(lambda index: self._moved(index.row()))
        self.itemChanged.connect(self._toggled)

    def sizeHint(self) -> QSize:
        return QSize(160, 60)

    def show_lines(self, lines: Sequence[Line], current: str | None = None) -> None:
        self.lines = lines
        with QSignalBlocker(self):
            # Items are kept, since this can run inside one of their own signals.
            while self.count() > len(lines):
                self.takeItem(self.count() - 1)
            while self.count() < len(lines):
                self.addItem("")
            for place, line in enumerate(lines):
                item = self.item(place)
                item.setText(line.text)
                item.setToolTip(tip(line.problem or line.text))
                warning = theme.icon("alert", theme.colours.warning) if line.problem else QIcon()
                item.setIcon(warning)
                if line.ticked is not None:
                    item.setCheckState(_TICKS[line.ticked])
                if line.key == current:
                    self.setCurrentRow(place)
            if current is None and self.selectedItems() and not self.hasFocus():
                self.clearSelection()

    def _moved(self, place: int) -> None:
        if 0 <= place < len(self.lines):
            self.chosen.emit(self.lines[place].key)

    def _toggled(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self.lines[self.row(item)].key, item.checkState() == _TICKS[True])


class ChooseDialog(QDialog):
    """Tick some of many. `chosen` holds the answer."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        options: Sequence[tuple[str, str]],
        chosen: Collection[str],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.chosen = {key for key, _ in options if key in chosen}
        self._options = options
        self._filter = QLineEdit(placeholderText=tr("Filter"))
        self._filter.setAccessibleName(tr("Filter"))
        self._filter.textChanged.connect(self._draw)
        self._count = label(role="muted")
        self.list = Checklist(title)
        self.list.ticked.connect(lambda key, ticked: self._tick([key], ticked))
        every = button(tr("All"), lambda: self._tick([x.key for x in self.list.lines], True))
        none = button(tr("None"), lambda: self._tick([x.key for x in self.list.lines], False))
        kinds = QDialogButtonBox.StandardButton
        answers = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        answers.accepted.connect(self.accept)
        answers.rejected.connect(self.reject)
        top, bottom = row(self._filter, every, none), row(self._count, None, answers)
        self.setLayout(column(top, self.list, bottom, margin=theme.MARGIN))
        self.resize(420, 440)
        self._draw()

    def _draw(self) -> None:
        words = self._filter.text().strip().casefold()
        self.list.show_lines(
            [
                Line(key, text, key in self.chosen)
                for key, text in self._options
                if words in text.casefold()
            ]
        )
        text = tr("{count:,} of {total:,} chosen")
        self._count.setText(text.format(count=len(self.chosen), total=len(self._options)))

    def _tick(self, keys: Sequence[str], ticked: bool) -> None:
        self.chosen = self.chosen.union(keys) if ticked else self.chosen.difference(keys)
        self._draw()
