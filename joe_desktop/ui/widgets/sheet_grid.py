"""The grid of a Sheet, with a spreadsheet's keys: copy, paste, fill down and clear."""

import csv
import io
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelectionRange, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPalette,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QLineEdit,
    QMenu,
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
from joe_desktop.ui.widgets.sheet_selection import SelectingTable
from joe_desktop.wording.translation import tr

Hint = QStyledItemDelegate.EndEditHint
WIDEST_COLUMN = 460
NARROWEST_NAME = 160
MEASURED_ROWS = 60
FEW_COLUMNS = 12
FEW_CHOICES = 8
MARK_TINT = 0.6
MOST_SPREAD = 64
"""Pixels that a column of results may gain from the width that its table leaves empty."""


class _CellDelegate(QStyledItemDelegate):
    def __init__(self, model: SheetModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        # A colour that means something must survive being selected.
        selected = option.state & QStyle.StateFlag.State_Selected
        marked = self._model.data_row(index.row()) == self._model.marked
        fill = index.data(Role.BackgroundRole) if selected or marked else None
        if selected and fill:
            option.palette.setColor(QPalette.ColorRole.Highlight, fill)
            if ink := index.data(Role.ForegroundRole):
                option.palette.setColor(QPalette.ColorRole.HighlightedText, ink)
        elif marked and not (selected or fill):
            option.state |= QStyle.StateFlag.State_Selected
            tint = QColor(theme.blend(theme.colours.selected, MARK_TINT))
            option.palette.setColor(QPalette.ColorRole.Highlight, tint)
        focused = option.state & QStyle.StateFlag.State_HasFocus
        option.state &= ~QStyle.StateFlag.State_HasFocus
        super().paint(painter, option, index)
        if selected and fill:
            painter.fillRect(option.rect, theme.faded(theme.colours.accent, 0.22))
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


class SheetGrid(SelectingTable):
    entered_cells = Signal(object)
    pasted = Signal(str)

    def __init__(self, model: SheetModel, name: str) -> None:
        super().__init__(model)
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self._fitted: list[int] = []
        self._names = 0
        """The column of names: the wider of the first two."""
        self._squeezed = self._spread = 0
        self._run_start: int | None = None
        """The column where a run of Tabs began, to which Enter returns."""
        self._passing_through = True
        """Nothing was done here since the keyboard came, so Tab goes on to the next control."""
        self.advancing = False
        """The cursor is moving on by itself, after an entry."""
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
        key = event.key()
        if key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Shift):
            event.ignore()
            return
        self._passing_through = False
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != QTableView.State.EditingState:
                self._next_line()
        elif key == Qt.Key.Key_Backspace:
            self.clear_cells()
        else:
            before = self.currentIndex()
            super().keyPressEvent(event)
            if self.currentIndex() != before:
                self._run_start = None

    def scrollTo(
        self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible
    ) -> None:
        """Scrolling sideways can bring in the rows' names, which take some of the width."""
        without_names = self.verticalHeader().isHidden()
        super().scrollTo(index, hint)
        if without_names and not self.verticalHeader().isHidden():
            self.updateGeometries()
            super().scrollTo(index, hint)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._passing_through, self._run_start = False, None
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """A cell with a few choices lists them."""
        index = self.indexAt(event.position().toPoint())
        column = self._model.columns[index.column()] if index.isValid() else None
        if not (column and column.write and 0 < len(column.choices) <= FEW_CHOICES):
            super().mouseDoubleClickEvent(event)
            return
        menu, row = QMenu(self), self._model.data_row(index.row())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for choice in column.choices:
            choose = partial(self._model.typed.emit, row, index.column(), choice)
            menu.addAction(choice.replace("&", "&&"), choose)
        menu.popup(self.viewport().mapToGlobal(self.visualRect(index).bottomLeft()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._passing_through, self._run_start = True, None
        super().focusInEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        working_here = self.hasFocus() and self.isVisible() and not self._passing_through
        return (working_here and self._tab(forward)) or super().focusNextPrevChild(forward)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, Hint.NoHint)
        if self._model.refused:
            return
        if hint == Hint.EditPreviousItem:
            self._tab(False)
        elif hint == Hint.SubmitModelCache or (hint == Hint.EditNextItem and not self._tab(True)):
            self.advancing = True
            try:
                self._next_line()
            finally:
                self.advancing = False

    def _tab(self, forward: bool) -> bool:
        """To the next cell of the line that takes typing. False if there is none."""
        here, columns = self.currentIndex(), self._model.columns
        places = range(here.column() + 1, len(columns)) if forward else range(here.column())[::-1]
        place = next((place for place in places if columns[place].write), None)
        if place is None or not here.isValid():
            return False
        if forward and self._run_start is None:
            self._run_start = here.column()
        self.go_to(here.row(), place)
        return True

    def _next_line(self) -> None:
        start, self._run_start = self._run_start, None
        self.go_to(min(self.currentIndex().row() + 1, self._model.rowCount() - 1), start)

    def _widths(self) -> list[int]:
        """Measure a sample of rows, since asking Qt would read every cell of a long table."""
        measure = self.fontMetrics().horizontalAdvance
        rows = self._model.order[:: max(1, len(self._model.order) // MEASURED_ROWS)]
        widths = []
        for column in self._model.columns:
            title = max(map(measure, column.title.split("\n"))) + 15
            cells = max((measure(column.shown(row)) + 15 for row in rows), default=70)
            widths.append(min(max(title, cells, 48), WIDEST_COLUMN))
        return widths

    def fit_columns(self) -> None:
        self._fitted, self._squeezed, self._spread = self._widths(), 0, 0
        self._names = int(len(self._fitted) > 1 and self._fitted[1] > self._fitted[0])
        for place, width in enumerate(self._fitted):
            self.setColumnWidth(place, width)
        self._squeeze_names()

    def set_widths(self, widths: list[int]) -> None:
        """In place of widths that fit the text."""
        self._fitted, self._squeezed, self._spread, self._names = widths, 0, 0, 0
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width)

    def widen_columns(self) -> None:
        """For text that has outgrown its column. A table too wide to see at once is left alone."""
        if len(self._fitted) > FEW_COLUMNS:
            return
        for place, width in enumerate(self._widths()):
            if width > self._fitted[place]:
                self._fitted[place] = width
                self.setColumnWidth(place, max(width, self.columnWidth(place)))
                if place == self._names:
                    self._squeezed = 0
        self._squeeze_names()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._squeeze_names()

    def _squeeze_names(self) -> None:
        """Long names give way, where that is enough to bring the last column into sight."""
        if not self.isVisible() or not self._fitted:
            return
        self._spread_columns()
        whole = self.columnWidth(self._names) + self._squeezed
        excess = self.horizontalHeader().length() + self._squeezed - self.viewport().width()
        self._squeezed = excess if 0 < excess <= whole - NARROWEST_NAME else 0
        self.setColumnWidth(self._names, whole - self._squeezed)

    def _spread_columns(self) -> None:
        """So that results do not huddle in a corner. Cells that take typing keep their places."""
        if any(column.write for column in self._model.columns):
            return
        # As if there were a scroll bar, so that none coming or going moves the columns.
        width = self.contentsRect().width() - self.verticalScrollBar().sizeHint().width()
        spread = min(max((width - sum(self._fitted)) // len(self._fitted), 0), MOST_SPREAD)
        if spread != self._spread:
            self._spread, self._squeezed = spread, 0
            for place, fitted in enumerate(self._fitted):
                self.setColumnWidth(place, fitted + spread)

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
