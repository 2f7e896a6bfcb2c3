"""Small controls, and the options of drop-downs, that several pages share."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QKeySequence, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QSizePolicy, QWidget

from joe_desktop.model import BASELINE, Project, Sharing
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.ui.text import literal, tip
from joe_desktop.ui.widgets.basics import Choice, row
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.translation import tr


def scenario_options(project: Project) -> list[tuple[str, str]]:
    return [(BASELINE, tr(BASELINE_NAME)), *((s.id, s.name) for s in project.scenarios)]


def sharing_choice(name: str, chosen: Callable[[Sharing], object]) -> Choice:
    choice = Choice(name, chosen, level_names().items())
    choice.setToolTip(
        tip(
            tr(
                "Which exports hold it. Anyone (open): all of them. Team only: those for the team "
                "or the community. Community only: those for the community. The project file "
                "holds everything, and File > Lock gives it a passphrase."
            )
        )
    )
    return choice


def sketch(
    points: Iterable[tuple[float, float]], colour: str, size: QSize, width: int = 2
) -> QIcon:
    """A line through points of the unit square."""
    picture = QPixmap(size * 3)
    picture.setDevicePixelRatio(3)
    picture.fill(Qt.GlobalColor.transparent)
    across, down = size.width() - 4, size.height() - 4
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap))
        painter.drawPolyline([QPointF(2 + x * across, 2 + (1 - y) * down) for x, y in points])
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)
    return icon


def add_command(
    widget: QWidget, text: str, keys: Sequence[QKeySequence], run: Callable[[], object]
) -> QAction:
    """An entry in the widget's context menu, whose keys work while it has the keyboard."""
    action = QAction(text, widget)
    action.setShortcuts(keys)
    action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    action.triggered.connect(lambda: run())
    widget.addAction(action)
    return action


def take_spare_height(widget: QWidget, least: int) -> None:
    """Fill what is left of a page. Its preferred height would make the whole page scroll."""
    widget.setMinimumHeight(least)
    widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)


class Segments(QWidget):
    """A row of answers, of which one or none is chosen."""

    def __init__(
        self, name: str, chosen: Callable[[Any], object], options: Iterable[tuple[Any, str]]
    ) -> None:
        super().__init__(accessibleName=name)
        self.value: Any = None
        self.buttons: dict[Any, QPushButton] = {}
        self._chosen = chosen
        for value, text in options:
            answer = QPushButton(literal(text), autoDefault=False)
            answer.setCheckable(True)
            answer.setStyleSheet("padding: 4px 3px;")
            answer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            answer.setAccessibleDescription(name)
            answer.clicked.connect(lambda _=False, value=value: self._click(value))
            self.buttons[value] = answer
        self.setLayout(row(*self.buttons.values(), gap=3))

    def choose(self, value: Any) -> None:
        self.value = value
        for key, answer in self.buttons.items():
            answer.setChecked(key == value)

    def _click(self, value: Any) -> None:
        self.choose(value)
        self._chosen(value)


class Entry(NamedTuple):
    text: str
    icon: QIcon | None = None
    ticked: bool | None = None
    """None for no tick box."""
    enabled: bool = True


class ItemList(QListWidget):
    """A list whose callbacks hear the user, and never `display`.

    With `most_rows`, it is only as tall as its rows, up to that many.
    """

    def __init__(
        self,
        name: str,
        chosen: Callable[[int], object] | None = None,
        ticked: Callable[[int, bool], object] | None = None,
        most_rows: int = 0,
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._chosen, self._ticked, self._most_rows = chosen, ticked, most_rows
        self.setIconSize(QSize(16, 16))
        self._displaying = False
        self.currentRowChanged.connect(self._row_changed)
        self.itemChanged.connect(self._item_changed)

    def display(self, entries: Sequence[Entry], current: int | None = None) -> None:
        self._displaying = True
        height = self.fontMetrics().height() + 7
        while self.count() > len(entries):
            self.takeItem(self.count() - 1)
        for index, entry in enumerate(entries):
            item = self.item(index) or QListWidgetItem(self)
            item.setText(entry.text)
            item.setToolTip(tip(entry.text))
            item.setIcon(entry.icon or QIcon())
            item.setSizeHint(QSize(0, height))
            flags, enabled = item.flags(), Qt.ItemFlag.ItemIsEnabled
            item.setFlags(flags | enabled if entry.enabled else flags & ~enabled)
            if entry.ticked is not None:
                item.setCheckState(Qt.CheckState(2 * entry.ticked))
        if current is not None:
            self.setCurrentRow(current)
        if self._most_rows:
            self.setFixedHeight(min(len(entries), self._most_rows) * height + 2)
        self._displaying = False

    def _row_changed(self, index: int) -> None:
        if self._chosen and index >= 0 and not self._displaying:
            self._chosen(index)

    def _item_changed(self, item: QListWidgetItem) -> None:
        if self._ticked and not self._displaying:
            self._ticked(self.row(item), item.checkState() == Qt.CheckState.Checked)
