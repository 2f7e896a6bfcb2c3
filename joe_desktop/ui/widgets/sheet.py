"""A table that behaves like a spreadsheet. Each change is one undo step, or is refused in place."""

from collections.abc import Callable, Hashable, Sequence
from heapq import nlargest

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QLineEdit, QWidget

from joe_desktop.files.tables import parse_clipboard
from joe_desktop.model import InputError, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.sheet_grid import SheetGrid
from joe_desktop.ui.widgets.sheet_model import Cells, Column, SheetModel
from joe_desktop.ui.widgets.typed import as_printed
from joe_desktop.wording.translation import plural, tr
from rpa_engine import ProfileError

Writer = Callable[[Project, Cells], Project]
NAMES_GONE = 180
"""Pixels of sideways scrolling after which the names are shown beside the rows."""
NAMES_SHARE = 0.45
"""The most of the table's width that they take there."""


class Sheet(QWidget):
    """`writer` takes over from the columns' own `write`, where cells must change together.

    With `grows`, there is a blank line to type in, and the writer gets rows past the last.
    """

    row_chosen = Signal(int)

    def __init__(
        self, document: Document, name: str, writer: Writer | None = None, grows: bool = False
    ) -> None:
        super().__init__()
        self.document = document
        self.model = SheetModel()
        self.model.spare_lines = int(grows)
        self.view = SheetGrid(self.model, name)
        self.legend = basics.banner("muted")
        self.refusal = basics.banner("error")
        self.report = basics.banner("note")
        self._name = name
        self._writer = writer or self.write_by_column
        self._placing = False
        self.setLayout(basics.column((self.view, 1), self.legend, self.refusal, self.report, gap=4))
        self.setFocusProxy(self.view)
        self.model.typed.connect(self._typed)
        self.view.entered_cells.connect(self.enter)
        self.view.pasted.connect(self.paste)
        self.view.horizontalHeader().sectionClicked.connect(self._sort)
        self.view.command(tr("Sort by this column"), "Ctrl+R", self._sort_by_current)
        self.view.selectionModel().currentRowChanged.connect(self._moved)
        # A click on the current row chooses it again, since something else may be chosen by now.
        self.view.pressed.connect(self._moved)
        document.edited.connect(self._clear_refusal)
        document.replaced.connect(self._clear_refusal)

    def show_rows(self, keys: Sequence[Hashable], columns: Sequence[Column]) -> None:
        """`keys` name the rows. While they and the titles hold, so do order and selection."""
        basics.say(self.legend, " ".join(dict.fromkeys(c.legend for c in columns if c.legend)))
        current = self.view.currentIndex()
        line, place = current.row(), current.column()
        focused = self.window().focusWidget()
        typing = focused is not None and self.view.isAncestorOf(focused)
        bars = self.view.horizontalScrollBar(), self.view.verticalScrollBar()
        scrolled = [bar.value() for bar in bars]
        if self.model.set_contents(keys, columns):
            if typing:
                # A new row closes the cell's editor, which would pass the keyboard on.
                self.view.setFocus()
            self.view.fit_columns()
            self.view.horizontalHeader().setSortIndicatorShown(self.model.sorting is not None)
            for action in self.view.editing_commands:
                action.setVisible(any(column.write for column in columns))
            self._place(min(line, self.model.rowCount() - 1), min(place, len(columns) - 1))
            if typing:
                self.view.updateGeometries()
                for bar, value in zip(bars, scrolled, strict=True):
                    bar.setValue(value)
        else:
            self.view.widen_columns()

    def filter_box(self) -> QLineEdit:
        box = QLineEdit(placeholderText=tr("Filter"))
        box.setAccessibleName(tr("Filter rows"))
        box.setClearButtonEnabled(True)
        box.setMaximumWidth(170)
        box.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        box.textChanged.connect(lambda words: self._arrange(self.model.sorting, words))
        self.document.replaced.connect(box.clear)
        return box

    def go_to_row(self, row: int | None) -> None:
        """Move to a data row without announcing it."""
        line = self.view.currentIndex().row()
        on_it = line >= 0 and self.model.data_row(line) in (row, len(self.model.keys))
        if not on_it and row in self.model.order:
            line = self.model.order.index(row)
            in_sight = 0 <= self.view.rowViewportPosition(line) < self.view.viewport().height()
            self._place(line)
            if not in_sight:
                self.view.scrollTo(self.view.currentIndex(), self.view.ScrollHint.PositionAtCenter)

    def start_at_top(self) -> None:
        """Put the cursor in the first cell if it is nowhere, so that typing can begin at once."""
        if not self.view.currentIndex().isValid():
            self._place(0, 0)

    def selected_rows(self) -> list[int]:
        lines, _ = self.view.selected_block()
        return [self.model.order[line] for line in lines if line < len(self.model.order)]

    def enter(self, cells: Cells) -> bool:
        """Write typed text to the project. False if it was refused, and then nothing changes."""
        if not cells:
            return False
        try:
            project = self._written(cells)
        except (InputError, ProfileError) as error:
            self._refuse_culprit(cells, str(error))
            return False
        self._clear_refusal()
        return self.document.edit(tr("Edit {table}").format(table=self._name.lower()), project)

    def draft(self, text: str) -> None:
        """For the autosave, the cell that is being typed in. It must change nothing on screen."""
        index = self.view.currentIndex()
        # One letter completes to a whole choice, which could be "Anyone".
        if index.isValid() and not self.model.columns[index.column()].choices:
            cells = {index.column(): {self.model.data_row(index.row()): text}}
            self.document.edit("", self._written(cells))

    def _written(self, cells: Cells) -> Project:
        """Cells are tried as they are first, since only the writer knows a number from a name."""
        try:
            return self._writer(self.document.committed, cells)
        except (InputError, ProfileError):
            plain = {
                place: dict(zip(texts, as_printed(list(texts.values())), strict=True))
                for place, texts in cells.items()
            }
            if plain == cells:
                raise
        return self._writer(self.document.committed, plain)

    def write_by_column(self, project: Project, cells: Cells) -> Project:
        for place, texts in cells.items():
            if write := self.model.columns[place].write:
                project = write(project, texts)
        return project

    def paste(self, text: str) -> None:
        try:
            cells = self.placed(parse_clipboard(text))
        except InputError as error:
            self._clear_refusal()
            basics.say(self.refusal, str(error))
            return
        before, rows = self._entries(cells), len(self.model.keys)
        if self.enter(cells) and sum(map(len, cells.values())) > 1:
            after = self._entries(cells)
            replaced = sum(text != after.get(cell) for cell, text in before.items())
            basics.say(self.report, _paste_report(replaced, len(self.model.keys) - rows))

    def _entries(self, cells: Cells) -> dict[tuple[int, int], str]:
        """What these cells hold now."""
        columns, rows = self.model.columns, len(self.model.keys)
        return {
            (row, place): text
            for place, texts in cells.items()
            for row in texts
            if row < rows and place < len(columns) and (text := columns[place].editable_text(row))
        }

    def placed(self, block: list[list[str]]) -> Cells:
        """A block starts at the top left of the selection. A single value fills all of it."""
        lines, places = self.view.selected_block()
        if len(block) == 1 and len(block[0]) == 1 and len(lines) > 1:
            return self.view.selected_cells(lambda _: block[0][0])
        top, left = min(lines, default=0), min(places, default=0)
        width = max(map(len, block), default=0)
        too_long = not self.model.spare_lines and top + len(block) > len(self.model.order)
        if too_long or left + width > len(self.model.columns):
            message = tr("The pasted block ({rows} × {columns}) runs past the edge of the table.")
            raise InputError(message.format(rows=len(block), columns=width))
        cells: Cells = {}
        for line, texts in enumerate(block, top):
            for place, text in enumerate(texts, left):
                column = self.model.columns[place]
                if not column.write:
                    message = tr("Nothing was pasted: the column “{title}” cannot be changed.")
                    raise InputError(message.format(title=column.title.replace("\n", " ")))
                cells.setdefault(place, {})[self.model.data_row(line)] = text
        return cells

    def _typed(self, row: int, place: int, text: str) -> None:
        self.enter({place: {row: text}})

    def _refuse_culprit(self, cells: Cells, message: str) -> None:
        """Find the first cell that brings the refusal, by halving."""
        flat = [(r, place, text) for place, texts in cells.items() for r, text in texts.items()]
        flat.sort()
        accepted, refused = 0, len(flat)
        while refused - accepted > 1:
            middle = (accepted + refused) // 2
            if self._refusal_of(flat[:middle]) == message:
                refused = middle
            else:
                accepted = middle
        row, place, _ = flat[refused - 1]
        self.model.refused = (row, place, message)
        self.model.redraw()
        if row in self.model.order:
            self.view.scrollTo(self.model.index(self.model.order.index(row), place))
        title = self.model.columns[place].title.replace("\n", " ")
        basics.say(self.refusal, f"{title}: {message} " + tr("Nothing was changed."))

    def _refusal_of(self, flat: list[tuple[int, int, str]]) -> str:
        cells: Cells = {}
        for row, place, text in flat:
            cells.setdefault(place, {})[row] = text
        try:
            self._written(cells)
        except (InputError, ProfileError) as error:
            return str(error)
        return ""

    def _clear_refusal(self) -> None:
        self.model.refused = None
        basics.say(self.refusal, "")
        basics.say(self.report, "")

    def _sort_by_current(self) -> None:
        if (index := self.view.currentIndex()).isValid():
            self._sort(index.column())

    def _sort(self, place: int) -> None:
        """Up, down, then back to the original order."""
        after = {(place, False): (place, True), (place, True): None}
        sorting = after.get(self.model.sorting or (-1, False), (place, False))
        self._arrange(sorting, self.model.filter)
        header = self.view.horizontalHeader()
        header.setSortIndicatorShown(sorting is not None)
        # The arrow must not cover the title.
        header.resizeSection(place, max(header.sectionSize(place), header.sectionSizeHint(place)))
        descending = bool(sorting and sorting[1])
        header.setSortIndicator(place, Qt.SortOrder(int(descending)))

    def _arrange(self, sorting: tuple[int, bool] | None, words: str) -> None:
        """The cursor keeps to its row, or else waits in the first. Neither chooses a watershed."""
        here = self.view.currentIndex()
        row, place = self.model.data_row(here.row()) if here.isValid() else None, here.column()
        across = self.view.horizontalScrollBar().value()
        self.model.arrange(sorting, words)
        self._place(self.model.order.index(row) if row in self.model.order else 0, max(place, 0))
        self.view.scrollToTop()
        self.view.horizontalScrollBar().setValue(across)

    def _place(self, line: int, place: int | None = None) -> None:
        self._placing = True
        try:
            self.view.go_to(line, place)
        finally:
            self._placing = False

    def _moved(self, current: QModelIndex) -> None:
        if not self._placing and 0 <= current.row() < len(self.model.order):
            self.row_chosen.emit(self.model.order[current.row()])


def _paste_report(replaced: int, added: int) -> str:
    """A block reaches past the cell that was pointed at, so it says what it did."""
    said = []
    if replaced:
        one, many = "The paste replaced one entry.", "The paste replaced {count} entries."
        said.append(plural(replaced, one, many))
    if added > 0:
        said.append(plural(added, "The paste added one row.", "The paste added {count} rows."))
    return " ".join([*said, tr("Undo takes it back.")]) if said else ""


class WatershedSheet(Sheet):
    """A row for each watershed, following and setting the selected one.

    Enter takes the cursor down, but the watershed that was typed in stays selected, since the room
    is waiting for its result.
    """

    def __init__(
        self, document: Document, name: str, writer: Writer | None = None, grows: bool = False
    ) -> None:
        super().__init__(document, name, writer, grows)
        self._entering = False
        self._left_behind = ""
        """The id of the selected watershed, while Enter has taken the cursor past it."""
        self.row_chosen.connect(self._select)
        self.view.horizontalScrollBar().valueChanged.connect(self._keep_names_in_sight)

    def show_watersheds(self, project: Project, columns: Sequence[Column]) -> None:
        """`project` is the one that the columns were computed from."""
        keys = [watershed.id for watershed in project.watersheds]
        self.model.row_title = None
        self.show_rows(keys, columns)
        self.model.row_title = lambda row: project.watersheds[row].label
        self._keep_names_in_sight(self.view.horizontalScrollBar().value())
        self.follow_selection()

    def follow_selection(self) -> None:
        keys, selected = self.model.keys, self.document.watershed_id
        self._mark(keys.index(selected) if selected in keys else None)
        if selected != self._left_behind and not self._entering:
            self._left_behind = ""
            self.go_to_row(self.model.marked)

    def _mark(self, row: int | None) -> None:
        if row != self.model.marked:
            self.model.marked = row
            self.view.viewport().update()

    def enter(self, cells: Cells) -> bool:
        """The cursor stays where the typing was, even if that watershed has a new id."""
        line = self.view.currentIndex().row()
        self._entering = True
        try:
            entered = super().enter(cells)
        finally:
            self._entering = False
        if entered and 0 <= line < len(self.model.order):
            self._select(self.model.order[line])
        return entered

    def _keep_names_in_sight(self, scrolled: int) -> None:
        header, title = self.view.verticalHeader(), self.model.row_title
        if scrolled > NAMES_GONE and title:
            longest = nlargest(20, map(title, range(len(self.model.keys))), key=len)
            font = header.font()
            font.setBold(True)  # As the selected row's name is.
            width = max(map(QFontMetrics(font).horizontalAdvance, longest), default=0) + 20
            header.setFixedWidth(min(width, int(self.view.width() * NAMES_SHARE)))
        header.setVisible(scrolled > NAMES_GONE)

    def _select(self, row: int) -> None:
        if self.view.advancing:
            self._left_behind = self.document.watershed_id
            return
        self._left_behind = ""
        self._mark(row)
        self.document.select_watershed(str(self.model.keys[row]))
