"""Moving about a table and selecting in it, as in a spreadsheet.

The cursor stays in the cell where a selection began, and Shift moves the selection's far corner.
"""

from collections.abc import Callable
from itertools import takewhile

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QTableView

from joe_desktop.ui.widgets.sheet_model import SheetModel

Key, Modifier, Flag = Qt.Key, Qt.KeyboardModifier, QItemSelectionModel.SelectionFlag
Span = tuple[int, int]
LINES, COLUMNS = 0, 1
MOVES: dict[int, tuple[int, int]] = {
    Key.Key_Up: (LINES, -1),
    Key.Key_Down: (LINES, 1),
    Key.Key_PageUp: (LINES, -1),
    Key.Key_PageDown: (LINES, 1),
    Key.Key_Left: (COLUMNS, -1),
    Key.Key_Right: (COLUMNS, 1),
    Key.Key_Home: (COLUMNS, -1),
    Key.Key_End: (COLUMNS, 1),
}


class SelectingTable(QTableView):
    def __init__(self, model: SheetModel) -> None:
        super().__init__(wordWrap=False)
        self._model = model
        self._stretching = False
        """The mouse button went down with Shift."""
        self._began: tuple[int, int] | None = None
        """The cell in which it went down without."""
        self.setModel(model)
        # A title sorts. To select its column too would move the cursor to another watershed.
        self.horizontalHeader().sectionPressed.disconnect()
        self.horizontalHeader().sectionEntered.disconnect()
        self.verticalHeader().sectionPressed.disconnect()
        self.verticalHeader().sectionPressed.connect(self._name_pressed)

    def go_to(self, line: int, column: int | None = None) -> None:
        column = max(self.currentIndex().column(), 0) if column is None else column
        index = self._model.index(line, column)
        if index.isValid():
            self.selectionModel().setCurrentIndex(index, Flag.ClearAndSelect)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held, here = event.key(), event.modifiers(), self.currentIndex()
        if key not in MOVES or held & Modifier.AltModifier or not here.isValid():
            super().keyPressEvent(event)
            return
        (axis, step), cursor = MOVES[key], (here.row(), here.column())
        extending, spans = held & Modifier.ShiftModifier, self._block()
        corner = [*cursor]
        if extending:
            corner = [_far_end(span, at, step) for span, at in zip(spans, cursor, strict=True)]
        moved = self._moved(corner, key, bool(held & Modifier.ControlModifier))
        if not extending:
            self.go_to(*(moved.get(each, cursor[each]) for each in (LINES, COLUMNS)))
            self.scrollTo(self.currentIndex())
            return
        for each, end in moved.items():
            near = sum(spans[each]) - corner[each]
            if key in (Key.Key_Home, Key.Key_End):
                near = cursor[each]
            spans[each] = min(near, end, cursor[each]), max(near, end, cursor[each])
            corner[each] = end
        self._select(*spans)
        across = self.horizontalScrollBar() if axis == LINES else self.verticalScrollBar()
        scrolled = across.value()
        self.scrollTo(self._model.index(corner[LINES], corner[COLUMNS]))
        if len(moved) == 1:
            across.setValue(scrolled)

    def _moved(self, cell: list[int], key: int, leaping: bool) -> dict[int, int]:
        """Where a key leads from a cell, along each axis that it moves on."""
        model, (axis, step) = self._model, MOVES[key]
        # A leap stops short of the blank line for a new row.
        lines = range(len(model.order) if leaping else model.rowCount())
        stops = lines, [c for c in range(model.columnCount()) if not self.isColumnHidden(c)]

        def ahead(along: int) -> list[int]:
            """The nearest first. At the edge, only the cell itself."""
            beyond = [at for at in stops[along][::step] if (at - cell[along]) * step > 0]
            return beyond or [cell[along]]

        def filled(at: int) -> bool:
            line, place = (at, cell[COLUMNS]) if axis == LINES else (cell[LINES], at)
            column = model.columns[place]
            text = column.editable_text if column.write else column.shown
            return line < len(model.order) and bool(text(model.order[line]))

        if key in (Key.Key_Home, Key.Key_End):
            return {each: ahead(each)[-1] for each in ((LINES, COLUMNS) if leaping else (COLUMNS,))}
        if key in (Key.Key_PageUp, Key.Key_PageDown):
            page = max(self.viewport().height() // self.rowHeight(0), 1)
            return {axis: ahead(axis)[:page][-1]}
        return {axis: _leap(cell[axis], ahead(axis), filled) if leaping else ahead(axis)[0]}

    def _block(self) -> list[Span]:
        """The lines and the columns of the selected block that holds the cursor."""
        here, selection = self.currentIndex(), self.selectionModel().selection()
        for span in map(selection.at, reversed(range(selection.count()))):
            if span.contains(here):
                return [(span.top(), span.bottom()), (span.left(), span.right())]
        return [(here.row(), here.row()), (here.column(), here.column())]

    def _select(self, lines: Span, columns: Span) -> None:
        first, last = (self._model.index(end(lines), end(columns)) for end in (min, max))
        self.selectionModel().select(QItemSelection(first, last), Flag.ClearAndSelect)

    def _stretch_to(self, index: QModelIndex) -> None:
        if index.isValid() and (here := self.currentIndex()).isValid():
            self._select((here.row(), index.row()), (here.column(), index.column()))

    def _name_pressed(self, line: int) -> None:
        here = self.currentIndex()
        if QApplication.keyboardModifiers() & Modifier.ShiftModifier and here.isValid():
            self._select((here.row(), line), (0, self._model.columnCount() - 1))
        else:
            self.selectRow(line)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        left = event.button() == Qt.MouseButton.LeftButton
        shifted = bool(event.modifiers() & Modifier.ShiftModifier)
        self._stretching = left and shifted and self.currentIndex().isValid()
        self._began = (index.row(), index.column()) if left and not self._stretching else None
        if self._stretching:
            self._stretch_to(index)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._stretching:
            self._stretch_to(self.indexAt(event.position().toPoint()))
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        stretched, began = self._stretching, self._began
        self._stretching, self._began = False, None
        if stretched:
            return
        dragged = self.state() == QTableView.State.DragSelectingState
        super().mouseReleaseEvent(event)
        if dragged and began and self.selectionModel().isSelected(self._model.index(*began)):
            self.setAutoScroll(False)
            self.selectionModel().setCurrentIndex(self._model.index(*began), Flag.NoUpdate)
            self.setAutoScroll(True)


def _far_end(span: Span, cursor: int, step: int) -> int:
    """The end away from the cursor, or with the cursor between them, the one that is ahead."""
    return sum(span) - cursor if cursor in span else span[step > 0]


def _leap(start: int, ahead: list[int], filled: Callable[[int], bool]) -> int:
    """To the end of this run of filled cells, or else to the next filled cell or the edge."""
    if filled(start) and (run := list(takewhile(filled, ahead))):
        return run[-1]
    return next(filter(filled, ahead), ahead[-1])
