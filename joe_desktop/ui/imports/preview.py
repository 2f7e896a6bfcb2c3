"""The file as it was read, with a drop-down above each column that says what it holds."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtWidgets import QTableView

from joe_desktop.files.imports.actions.cost_workbook import find_prices
from joe_desktop.files.imports.actions.rows import find_actions
from joe_desktop.files.imports.batch import Step
from joe_desktop.files.imports.cempra.main_sheet import find_main
from joe_desktop.files.imports.library.reading import find_curves
from joe_desktop.files.imports.maps.boundaries import choose_field
from joe_desktop.files.imports.maps.features import MapFile
from joe_desktop.files.imports.maps.uses import with_cut_titles
from joe_desktop.files.imports.surveys.columns import SurveyLayout
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.targets import Targets, target_title
from joe_desktop.files.imports.tables.titles import IGNORE, VALUES
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.files.tables.sheet import TableError, column_letters
from joe_desktop.files.tables.table import filled_rows
from joe_desktop.model import InputError
from joe_desktop.ui import theme
from joe_desktop.ui.imports import words
from joe_desktop.ui.imports.discretion import Discretion
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import Choice
from joe_desktop.wording.translation import tr

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_WIDEST = 190


class _Cells(QAbstractTableModel):
    """The first line is left for the drop-downs, if there are any."""

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.table: InputTable | None = None
        self.lines: tuple[int | None, ...] = ()
        self.unused: set[int] = set()
        self.discretion = Discretion("community")
        self.fault: tuple[int | None, int | None] = (None, None)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.table.titles) if self.table else 0

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.lines[index.row()], index.column()
        if row is None or self.table is None:
            return None
        cell = self.table.sheet.cell(row, column)
        if role in (Role.DisplayRole, Role.ToolTipRole) and self.discretion.hides(
            self.table, row, column
        ):
            cell = cell and tr("(hidden)")
        if role == Role.DisplayRole:
            is_long = type(cell) is float and not cell.is_integer()
            return f"{cell:.7g}" if is_long else cells.name(cell)[:200]
        if role == Role.ToolTipRole:
            return tip(cells.text(cell)[:1000])
        if role == Role.ForegroundRole and column in self.unused:
            return theme.faded(theme.colours.muted, 0.7)
        if role == Role.BackgroundRole and self.fault in ((row, column), (row, None)):
            return QColor(theme.colours.danger_fill)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if self.table is None:
            return None
        if role == Role.TextAlignmentRole and orientation == Qt.Orientation.Horizontal:
            return Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            title, stated = self.table.titles[section], self.table.units.get(section, "")
            title = title if stated in title else f"{title} ({stated})"
            return title[:60] or column_letters(section)
        row = self.lines[section]
        return "" if row is None else self.table.sheet.where(row).rpartition(" ")[2]


class _RoleChoice(Choice):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the table must not change what a column means."""
        event.ignore()


class Preview(QTableView):
    answered = Signal(object)
    """New `Choices` for the file."""

    def __init__(self) -> None:
        super().__init__(wordWrap=False)
        self.setAccessibleName(tr("Preview"))
        self.setTabKeyNavigation(False)
        self.cells = _Cells(self)
        self.setModel(self.cells)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(24)
        self.horizontalHeader().setResizeContentsPrecision(30)

    def display(self, step: Step, discretion: Discretion) -> None:
        table = _table_of(step)
        layout = step.layout if step.layout and step.layout.table is table else None
        model, scrolled = self.cells, self.horizontalScrollBar().value()
        same = bool(table and model.table and table.sheet is model.table.sheet)
        focused = [self.indexWidget(model.index(0, c)) for c in range(model.columnCount())]
        focus = next((c for c, widget in enumerate(focused) if widget and widget.hasFocus()), None)
        model.beginResetModel()
        model.table, model.discretion = table, discretion
        model.lines = (*([None] if layout else []), *(table.rows if table else ()))
        model.unused = (
            {c for c in range(len(layout.roles)) if not layout.is_used(c)} - set(layout.keys)
            if layout
            else set()
        )
        error = step.error
        model.fault = (error.row, error.column) if isinstance(error, TableError) else (None, None)
        model.endResetModel()
        self.setVisible(table is not None)
        self.resizeColumnsToContents()
        for column in range(model.columnCount()):
            self.setColumnWidth(column, min(self.columnWidth(column) + 8, _WIDEST))
        if layout:
            self._offer_roles(step, layout, focus if same else None)
        self.horizontalScrollBar().setValue(scrolled if same else 0)
        row, column_at_fault = model.fault
        if row is not None and row in model.lines:
            at = model.index(model.lines.index(row), column_at_fault or 0)
            self.scrollTo(at, QTableView.ScrollHint.PositionAtCenter)
        else:
            self.scrollToTop()

    def _offer_roles(self, step: Step, layout: Layout, focus: int | None) -> None:
        choices, source = step.item.choices, step.item.source
        if isinstance(source, MapFile):
            choices = with_cut_titles(step.before, source, choices)
        targets = Targets(step.before, choices.names)
        options = _options(layout, targets)
        self.setRowHeight(0, 28)
        for column, title in enumerate(layout.table.titles):
            name = tr("What column {} holds").format(title or column_letters(column))
            choice = _RoleChoice(name, partial(self._assign, step, column), options, width=4)
            role = layout.roles[column]
            target = targets.get(title) if role == VALUES else None
            choice.choose(
                ("id" if column in layout.keys else role, target_title(*target) if target else "")
            )
            self.setIndexWidget(self.cells.index(0, column), choice)
            needed = choice.fontMetrics().horizontalAdvance(choice.currentText()) + 36
            self.setColumnWidth(column, max(self.columnWidth(column), min(needed, _WIDEST)))
            if column == focus:
                choice.setFocus()

    def _assign(self, step: Step, column: int, option: tuple[str, str]) -> None:
        role, stressor = option
        choices = step.item.choices
        title = step.layout.table.titles[column] if step.layout else ""
        names = {theirs: ours for theirs, ours in choices.names.items() if theirs != title}
        # A role that only one column can have moves to the column chosen last.
        shared = role in (IGNORE, *words.wide_roles())
        roles = {c: r if shared or r != role else IGNORE for c, r in choices.roles.items()}
        roles.pop(column, None)  # Of several columns of fish, the last one chosen is read.
        self.answered.emit(
            replace(
                choices,
                roles=roles | {column: role},
                names=names | ({title: stressor} if stressor else {}),
            )
        )


def _options(layout: Layout, targets: Targets) -> list[tuple[tuple[str, str], str]]:
    """Each is a role and, for values, whose they are. The likely ones come first."""

    def plain(*groups: dict[str, str]) -> list[tuple[tuple[str, str], str]]:
        return [((role, ""), name) for group in groups for role, name in group.items()]

    if isinstance(layout, SurveyLayout):
        return plain(words.first_roles(), words.survey_roles())
    stressors = [((VALUES, title), title) for title in targets.titles]
    wide = stressors + plain(words.wide_roles(), words.watershed_roles())
    long = plain(words.long_roles(), words.scenario_roles())
    return plain(words.first_roles()) + (wide + long if layout.shape == "wide" else long + wide)


def _table_of(step: Step) -> InputTable | None:
    """The sheet that is at fault, or else the one that says most about the file."""
    source, error = step.item.source, step.error
    if isinstance(source, MapFile) and not step.layout:
        return _attributes(step, source)
    table = step.layout.table if step.layout else None
    if step.kind == "actions" and isinstance(source, Book):
        table = find_prices(source) or find_actions(source, step.item.choices)
    if table is None and isinstance(source, Book):
        curves = find_curves(source) if step.kind == "curves" else None
        table = curves.table if curves else find_main(source)
    sheet = error.sheet if isinstance(error, TableError) else None
    if sheet and not (table and table.sheet is sheet):
        top = next(iter(filled_rows(sheet)), None)
        return None if top is None else InputTable.below(sheet, top)
    return table or None


def _attributes(step: Step, source: MapFile) -> InputTable | None:
    try:
        layer, field = choose_field(step.before, source, step.item.choices)
    except InputError:
        return None
    titles = sorted(layer.fields, key=lambda title: title != field)
    rows = [list(row) for row in zip(*(layer.fields[title] for title in titles), strict=True)]
    return InputTable(Sheet(source.name, "", rows), 0, tuple(titles), tuple(range(len(rows))))
