"""A list that is written as on a flip chart: a line each, and always a blank one at the end."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from joe_desktop.ui.widgets.basics import column, panel, row, scrolling, tool_button
from joe_desktop.ui.widgets.fields import TextField, finish_typing
from joe_desktop.wording.translation import tr


class FlipChart(QWidget):
    """`write(index, text)` changes a line; no text removes it, and an index past the end adds one.

    `beside(index)` makes a widget to stand next to a line. They are kept in `extras`.
    """

    def __init__(
        self,
        name: str,
        prompt: str,
        write: Callable[[int, str], None],
        beside: Callable[[int], QWidget] | None = None,
    ) -> None:
        super().__init__()
        self.fields: list[TextField] = []
        self.extras: list[QWidget] = []
        self._name, self._write, self._beside = name, write, beside
        self._lines: list[QWidget] = []
        self._count = 0
        self.blank = TextField(tr("New {item}").format(item=name.lower()), self._add, prompt)
        self._list = column(self.blank, None, gap=4)
        self._area = scrolling(panel(self._list))
        self.setLayout(column(self._area))

    def display(self, texts: Sequence[str]) -> None:
        while len(self._lines) < len(texts):
            self._make_line(len(self._lines))
        self._count = len(texts)
        for index, line in enumerate(self._lines):
            self.fields[index].display(texts[index] if index < len(texts) else "")
            line.setVisible(index < len(texts))

    def _make_line(self, index: int) -> None:
        name = f"{self._name} {index + 1}"
        field = TextField(name, lambda text: self._write(index, text))
        remove = tool_button(
            "close", tr("Remove {item}").format(item=name.lower()), lambda: self._remove(index)
        )
        extras = [self._beside(index)] if self._beside else []
        line = panel(row((field, 1), *extras, remove, gap=2))
        self._list.insertWidget(index, line)
        self.fields.append(field)
        self.extras += extras
        self._lines.append(line)

    def _remove(self, index: int) -> None:
        count = self._count
        finish_typing(self.window())
        # If that removed a line which had been emptied, `index` now means another.
        if self._count >= count:
            self._write(index, "")

    def _add(self, text: str) -> None:
        self.blank.clear()
        if text:
            self._write(self._count, text)
            # The new line has no place until the layout has run.
            QTimer.singleShot(20, self, lambda: self._area.ensureWidgetVisible(self.blank))
