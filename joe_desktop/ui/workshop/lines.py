"""A list that is written as on a flip chart: a line each, and always a blank one at the end."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QWidget

from joe_desktop.model import Sharing
from joe_desktop.model.evidence import ROOM_WORDS
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row, scrolling, tool_button
from joe_desktop.ui.widgets.controls import sharing_choice
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.workshop.paragraph import ParagraphField
from joe_desktop.ui.workshop.partner import LevelPartner

Cells = list[tuple[QWidget, int]]
"""Widgets in a row, each with its share of the spare width."""
TEXT_SHARE = 5


class LineLabels(NamedTuple):
    """For a screen reader, and in tooltips. The last three have a place for the line's `number`."""

    prompt: str
    new: str
    new_sharing: str
    line: str
    sharing: str
    remove: str


class FlipChart(QWidget):
    """`write(index, text, sharing)` changes a line. No text removes it; past the end adds one.

    `beside(index)` makes the cells that stand next to a line's words, and `titles` head them all.
    """

    def __init__(
        self,
        names: LineLabels,
        write: Callable[[int, str, Sharing], None],
        beside: Callable[[int], Cells] = lambda _: [],
        titles: Sequence[str] = (),
    ) -> None:
        super().__init__()
        self.fields: list[ParagraphField] = []
        self.levels: list[Choice] = []
        self._names, self._write, self._beside, self._titles = names, write, beside, titles
        self._lines: list[QWidget] = []
        self._count = self._most = 0
        self.blank = ParagraphField(names.new, self._add, names.prompt)
        self.new_level = sharing_choice(names.new_sharing, lambda _: None)
        self.blank.draft = lambda text: write(self._count, text, self.new_level.value)
        LevelPartner(self.blank, self.new_level)
        self.start_afresh()
        self._list = column(self._line([(self.blank, 1), (self.new_level, 0)], None), None, gap=4)
        self._paper = panel(self._list)
        self._area = scrolling(self._paper)
        self.setLayout(column(self._area))
        self.setFocusProxy(self.blank)

    def show_whole(self, most: int) -> None:
        """Keep the height that every line needs, up to this many pixels."""
        self._most = most
        self._paper.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            self._area.setMinimumHeight(min(self._list.sizeHint().height(), self._most))
        return False

    def start_afresh(self) -> None:
        """One room's choice to speak openly is not the next one's."""
        self.new_level.choose(ROOM_WORDS)

    def display(self, lines: Sequence[tuple[str, Sharing]]) -> None:
        while len(self._lines) < len(lines):
            self._make_line(len(self._lines))
        self._count = len(lines)
        for index, line in enumerate(self._lines):
            text, sharing = lines[index] if index < len(lines) else ("", ROOM_WORDS)
            self.fields[index].display(text)
            self.levels[index].choose(sharing)
            line.setVisible(index < len(lines))

    def _make_line(self, index: int) -> None:
        name, sharing, remove = (text.format(number=index + 1) for text in self._names[3:])
        field = ParagraphField(name, lambda text: self._change(index, text))
        field.entered.connect(self.blank.setFocus)
        level = sharing_choice(sharing, lambda _: self._change(index, field.text()))
        cells = [(field, TEXT_SHARE), *self._beside(index), (level, 0)]
        line = self._line(cells, (remove, index), self._titles if index == 0 else ())
        self._list.insertWidget(index, line)
        self.fields.append(field)
        self.levels.append(level)
        self._lines.append(line)

    def _line(
        self, cells: Cells, removal: tuple[str, int] | None, titles: Sequence[str] = ()
    ) -> QWidget:
        """The blank line has nothing to remove, but keeps the button's place."""
        name, index = removal or ("", -1)
        remove = tool_button("close", name, lambda: self._remove(index))
        policy = remove.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        remove.setSizePolicy(policy)
        if removal is None:
            remove.hide()
        layout: QHBoxLayout = row(gap=4)
        for place, (widget, share) in enumerate([*cells, (remove, 0)]):
            if titles:
                title = label(titles[place] if place < len(titles) else " ", "muted")
                title.setMinimumWidth(1)
                widget = panel(column(title, widget, gap=2))
            layout.addWidget(widget, share, Qt.AlignmentFlag.AlignTop)
        return panel(layout)

    def _change(self, index: int, text: str) -> None:
        if index < self._count:
            self._write(index, text, self.levels[index].value)

    def _remove(self, index: int) -> None:
        count = self._count
        finish_typing(self.window())
        # If that removed a line which had been emptied, `index` now means another.
        if self._count >= count:
            self._change(index, "")

    def _add(self, text: str) -> None:
        self.blank.setPlainText("")
        if text:
            self._write(self._count, text, self.new_level.value)
            # The new line has no place until the layout has run.
            QTimer.singleShot(20, self, lambda: self._area.ensureWidgetVisible(self.blank))
