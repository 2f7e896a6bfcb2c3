"""The grid of a Sheet, with a spreadsheet's keys: copy, paste, fill down and clear."""

import csv
import io
from collections.abc import Callable

from PySide6.QtCore import QItemSelectionRange, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from joe_desktop.files.exports.text import csv_text
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.controls import add_command
from joe_desktop.ui.widgets.sheet_model import Cells, Column, Index, Role, SheetModel
from joe_desktop.wording.translation import tr

WIDEST_COLUMN = 220
NARROWEST_NAME = 130
MEASURED_ROWS = 60
FEW_COLUMNS = 12


class _CellDelegate(QStyledItemDelegate):
    def __init__(self, model: SheetModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        # A colour that means something must survive being selected.
        if option.state & QStyle.StateFlag.State_Selected and (
            fill := index.data(Role.BackgroundRole)
        ):
            option.palette.setColor(QPalette.ColorRole.Highlight, fill)
            if ink := index.data(Role.ForegroundRole):
                option.palette.setColor(QPalette.ColorRole.HighlightedText, ink)
        focused = option.state & QStyle.StateFlag.State_HasFocus
        option.state &= ~QStyle.StateFlag.State_HasFocus
        super().paint(painter, option, index)
        if focused:
            painter.setPen(theme.colours.accent)
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        if choices := self._model.columns[index.column()].choices:
            completer = QCompleter(list(choices), editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Results that arrive in the background must not wipe what is being typed.
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)


def _copied(column: Column, row: int) -> str:
    text = column.editable_text(row) if column.write else column.shown(row)
    return csv_text(text) if isinstance(column.value(row), str) else text


class SheetGrid(QTableView):
    entered_cells = Signal(object)
    pasted = Signal(str)

    def __init__(self, model: SheetModel, name: str) -> None:
        super().__init__(wordWrap=False)
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self._model = model
        self._fitted: list[int] = []
        self.setModel(model)
        self.setItemDelegate(_CellDelegate(model, self))
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.command(tr("Copy"), QKeySequence.StandardKey.Copy, self.copy)
        self.command(tr("Copy with titles"), "Ctrl+Shift+C", lambda: self.copy(titles=True))
        self.editing_commands = [
            self.command(tr("Paste"), QKeySequence.StandardKey.Paste, self.paste),
            self.command(tr("Fill down"), "Ctrl+D", self.fill_down),
            self.command(tr("Clear"), QKeySequence.StandardKey.Delete, self.clear_cells),
        ]

    def command(
        self, text: str, keys: QKeySequence.StandardKey | str, run: Callable[[], object]
    ) -> QAction:
        """Add to the context menu."""
        return add_command(self, text, [QKeySequence(keys)], run)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != QTableView.State.EditingState:
                self.go_to(self.currentIndex().row() + 1)
        elif event.key() == Qt.Key.Key_Backspace:
            self.clear_cells()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache and not self._model.refused:
            self.go_to(self.currentIndex().row() + 1)

    def go_to(self, line: int, column: int | None = None) -> None:
        column = max(self.currentIndex().column(), 0) if column is None else column
        index = self._model.index(line, column)
        if index.isValid():
            flag = self.selectionModel().SelectionFlag.ClearAndSelect
            self.selectionModel().setCurrentIndex(index, flag)

    def _widths(self) -> list[int]:
        """Measure a sample of rows, since asking Qt would read every cell of a long table."""
        measure = self.fontMetrics().horizontalAdvance
        rows = self._model.order[:: max(1, len(self._model.order) // MEASURED_ROWS)]
        widths = []
        for column in self._model.columns:
            title = max(map(measure, column.title.split("\n"))) + 15
            cells = max((measure(column.shown(row)) + 14 for row in rows), default=70)
            widths.append(min(max(title, cells, 48), WIDEST_COLUMN))
        return widths

    def fit_columns(self) -> None:
        self._fitted = self._widths()
        for place, width in enumerate(self._fitted):
            self.setColumnWidth(place, width)
        self._squeeze_first_column()

    def widen_columns(self) -> None:
        """For text that has outgrown its column. A table too wide to see at once is left alone."""
        if len(self._fitted) > FEW_COLUMNS:
            return
        for place, width in enumerate(self._widths()):
            if width > self._fitted[place]:
                self._fitted[place] = width
                self.setColumnWidth(place, max(width, self.columnWidth(place)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._squeeze_first_column()

    def _squeeze_first_column(self) -> None:
        """Long names give way, where that is enough to bring the last column into sight."""
        excess = self.horizontalHeader().length() - self.viewport().width()
        if self.isVisible() and 0 < excess <= self.columnWidth(0) - NARROWEST_NAME:
            self.setColumnWidth(0, self.columnWidth(0) - excess)

    def _spans(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(index) for index in range(selection.count())]

    def selected_block(self) -> tuple[list[int], list[int]]:
        """The selected lines and columns, in order."""
        spans = self._spans()
        lines = {line for s in spans for line in range(s.top(), s.bottom() + 1)}
        columns = {column for s in spans for column in range(s.left(), s.right() + 1)}
        return sorted(lines), sorted(columns)

    def selected_cells(self, text: Callable[[int], str]) -> Cells:
        """Every selected cell that can be edited, set to `text(column)`."""
        cells: Cells = {}
        for span in self._spans():
            rows = self._model.order[span.top() : span.bottom() + 1]
            for place in range(span.left(), span.right() + 1):
                if rows and self._model.columns[place].write:
                    cells.setdefault(place, {}).update(dict.fromkeys(rows, text(place)))
        return cells

    def copy(self, titles: bool = False) -> None:
        lines, places = self.selected_block()
        columns = [self._model.columns[place] for place in places]
        rows = [self._model.order[line] for line in lines if line < len(self._model.order)]
        block = [[csv_text(c.title.replace("\n", " ")) for c in columns]] if titles else []
        block += [[_copied(column, row) for column in columns] for row in rows]
        text = io.StringIO()
        csv.writer(text, "excel-tab", lineterminator="\n").writerows(block)
        QApplication.clipboard().setText(text.getvalue())

    def paste(self) -> None:
        self.pasted.emit(QApplication.clipboard().text())

    def fill_down(self) -> None:
        lines, _ = self.selected_block()
        if lines and lines[0] < len(self._model.order):
            top = self._model.order[lines[0]]
            columns = self._model.columns
            self.entered_cells.emit(self.selected_cells(lambda c: columns[c].editable_text(top)))

    def clear_cells(self) -> None:
        self.entered_cells.emit(self.selected_cells(lambda _: ""))
