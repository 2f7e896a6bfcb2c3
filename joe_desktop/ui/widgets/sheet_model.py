"""The rows and columns behind a Sheet: what each cell shows, in what order, and how it is set."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from joe_desktop.model import Project
from joe_desktop.ui import theme
from joe_desktop.ui.guard import reported
from joe_desktop.ui.text import exact, number, tip

Index = QModelIndex | QPersistentModelIndex
Value = float | str | None
Role = Qt.ItemDataRole
Cells = dict[int, dict[int, str]]
"""Typed text by column, then by row. Rows past the last are new."""

_TOP = QModelIndex()


@dataclass(frozen=True)
class Column:
    """Each function takes a row's place in the data, however the table is sorted or filtered."""

    title: str
    value: Callable[[int], Value]
    """What is sorted and edited. None or NaN is blank."""
    text: Callable[[int], str] | None = None
    """What is shown, when that is not just the value."""
    write: Callable[[Project, dict[int, str]], Project] | None = None
    """Puts typed text, by row, in the project. It raises InputError to refuse."""
    tooltip: str = ""
    note: Callable[[int], str] | None = None
    """A cell's tooltip."""
    fsa: Callable[[int], int] | None = None
    """Colours the cell as this score; -1 for none."""
    fill: Callable[[int], str] | None = None
    choices: Sequence[str] = ()
    """Words offered while typing."""
    centred: bool = False
    legend: str = ""
    """What the signs in its cells mean."""

    def shown(self, row: int) -> str:
        if self.text:
            return self.text(row)
        value = self.value(row)
        return value if isinstance(value, str) else number(value)

    def editable_text(self, row: int) -> str:
        value = self.value(row)
        return value if isinstance(value, str) else exact(value)


class SheetModel(QAbstractTableModel):
    typed = Signal(int, int, str)

    def __init__(self) -> None:
        super().__init__()
        self.keys: Sequence[Hashable] = ()
        self.columns: Sequence[Column] = ()
        self.order: list[int] = []
        """The data row on each line of the table."""
        self.spare_lines = 0
        self.row_title: Callable[[int], str] | None = None
        self.sorting: tuple[int, bool] | None = None
        self.filter = ""
        self.refused: tuple[int, int, str] | None = None
        """Data row, column and reason."""
        self.marked: int | None = None
        """The data row that the rest of the page is about. It is tinted from end to end."""

    def set_contents(self, keys: Sequence[Hashable], columns: Sequence[Column]) -> bool:
        """True if the table's shape changed. Otherwise rows stay put, as in a spreadsheet."""
        titles = [column.title for column in columns]
        if keys == self.keys and titles == [column.title for column in self.columns]:
            self.columns = columns
            self.redraw()
            return False
        self.beginResetModel()
        if len(columns) != len(self.columns):
            self.sorting = None
        self.keys, self.columns, self.refused = keys, columns, None
        self.order = self._arranged()
        self.endResetModel()
        return True

    def redraw(self) -> None:
        if self.rowCount() and self.columnCount():
            last = self.index(self.rowCount() - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), last)

    def arrange(self, sorting: tuple[int, bool] | None, words: str) -> None:
        self.beginResetModel()
        self.sorting, self.filter = sorting, words
        self.order = self._arranged()
        self.endResetModel()

    def _arranged(self) -> list[int]:
        rows = list(range(len(self.keys)))
        if wanted := self.filter.strip().casefold():
            rows = [r for r in rows if any(wanted in c.shown(r).casefold() for c in self.columns)]
        if self.sorting is None:
            return rows
        column, descending = self.sorting
        values = {row: _sort_key(self.columns[column].value(row)) for row in rows}
        filled = {row: value for row, value in values.items() if value is not None}
        blank = [row for row in rows if row not in filled]
        return sorted(filled, key=filled.__getitem__, reverse=descending) + blank

    def data_row(self, line: int) -> int:
        """Lines past the last row stand for new rows."""
        beyond = line - len(self.order)
        return self.order[line] if beyond < 0 else len(self.keys) + beyond

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.order) + self.spare_lines

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if index.isValid() and self.columns[index.column()].write:
            flags |= Qt.ItemFlag.ItemIsEditable
        return flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.columns):
            column = self.columns[section]
            if role == Role.DisplayRole:
                return column.title
            if role == Role.ToolTipRole:
                return tip(column.tooltip or column.title)
            if role == Role.TextAlignmentRole and self.keys:
                with reported():
                    return _alignment(column, 0)
        if orientation == Qt.Orientation.Vertical and role in (Role.DisplayRole, Role.ToolTipRole):
            known = section < len(self.order)
            title = self.row_title(self.order[section]) if self.row_title and known else ""
            return tip(title) if title and role == Role.ToolTipRole else title
        return None

    def data(self, index: Index, role: int = 0) -> Any:
        answer = _ANSWERS.get(role)
        if answer is None or not index.isValid():
            return None
        row, column = self.data_row(index.row()), self.columns[index.column()]
        if self.refused and self.refused[:2] == (row, index.column()):
            if role == Role.BackgroundRole:
                return QColor(theme.colours.danger_fill)
            if role == Role.ToolTipRole:
                return tip(self.refused[2])
        with reported():
            return answer(column, row) if row < len(self.keys) else None
        return None

    def setData(self, index: Index, value: Any, role: int = 2) -> bool:
        if str(value) != (self.data(index, Role.EditRole) or ""):
            self.typed.emit(self.data_row(index.row()), index.column(), str(value))
        return True


def _sort_key(value: Value) -> tuple[float, str] | None:
    if isinstance(value, str):
        digits = value.isdecimal() and len(value) < 16
        return (float(value) if digits else float("inf"), value.casefold()) if value else None
    return None if value is None or value != value else (value, "")


def _background(column: Column, row: int) -> QColor | None:
    if column.fsa and column.fsa(row) >= 0:
        return QColor(theme.fsa_fill(column.fsa(row)))
    return QColor(fill) if column.fill and (fill := column.fill(row)) else None


def _ink(column: Column, row: int) -> QColor | None:
    if column.fsa:
        return QColor(theme.fsa_ink(column.fsa(row)))
    fill = _background(column, row)
    return QColor(theme.ink_on(fill.rgb())) if fill and fill.alpha() == 255 else None


def _alignment(column: Column, row: int) -> Qt.AlignmentFlag:
    flag = Qt.AlignmentFlag
    if isinstance(column.value(row), str):
        return flag.AlignLeft | flag.AlignVCenter
    return flag.AlignCenter if column.fsa or column.centred else flag.AlignRight | flag.AlignVCenter


_ANSWERS: dict[int, Callable[[Column, int], Any]] = {
    Role.DisplayRole: Column.shown,
    Role.EditRole: Column.editable_text,
    Role.ToolTipRole: lambda c, row: tip((c.note and c.note(row)) or c.shown(row)),
    Role.BackgroundRole: _background,
    Role.ForegroundRole: _ink,
    Role.TextAlignmentRole: _alignment,
}
