"""Make a species from a projection matrix, in which the user marks fertility and adults."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QGuiApplication
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import add_species
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.diagram import BIRTH_SERIES
from joe_desktop.ui.species.form_dialog import FormDialog, text_box
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.basics import Choice, banner, button, label, row, say
from joe_desktop.ui.widgets.fields import NumberField, form
from joe_desktop.ui.widgets.file_dialogs import ask_to_open
from joe_desktop.wording.translation import tr
from rpa_engine.matrices import reproduction
from rpa_engine.matrices.matrix_file import MatrixFile, parse_matrix, read_matrix
from rpa_engine.matrices.properties import growth_rate
from rpa_engine.species.from_matrix import from_matrix
from rpa_engine.species.profile import MOST_STAGES
from rpa_engine.species.text_file import DecodedText

_TICK = Qt.CheckState
_USABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsUserCheckable


class MatrixDialog(FormDialog):
    """The grid's first line marks the adults; the matrix is below it."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent, tr("New species from a matrix"))
        self.resize(780, 560)
        self.stages: list[str] = []
        self.matrix = self.fertility = np.zeros((0, 0))
        self.title = text_box(tr("Name"))
        censuses = [
            (True, tr("Just after spawning, or not known")),
            (False, tr("Just before spawning")),
        ]
        self.census = Choice(tr("Fish were counted"), options=censuses)
        self.grid = QTableWidget()
        self.grid.setTabKeyNavigation(False)
        self.grid.setAccessibleName(tr("Matrix"))
        self.grid.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.part = NumberField(tr("Fertility within the selected entry"), self._split)
        self.part.setEnabled(False)
        self.growth, self.notes = label(), banner("warning")
        self.grid.itemChanged.connect(self._ticked)
        self.grid.currentCellChanged.connect(lambda: self._show_part())
        sources = button(tr("Open a file…"), self._ask), button(tr("Paste"), self._paste)
        advice = tr(
            "Columns are this year's stages, and rows next year's. Tick the stages that are adults "
            "and the entries that are fertility; the rest are survival. The first ticks are a "
            "guess."
        )
        self.lay_out(
            advice,
            row(*sources, None, self.growth),
            (self.grid, 1),
            self.notes,
            form(self.part, self.title, self.census),
            verb=tr("Create"),
        )

    def read(self, path: Path) -> None:
        if self._take(lambda: read_matrix(path), path.name) and not self.title.text():
            self.title.setText(path.stem)

    def _ask(self) -> None:
        kinds = tr("Matrices (*.csv *.tsv *.txt);;All files (*)")
        if name := ask_to_open(self, tr("Open a matrix"), kinds):
            self.read(Path(name))

    def _paste(self) -> None:
        text = "\n".join(QGuiApplication.clipboard().text().splitlines())
        self._take(lambda: parse_matrix(DecodedText(text, True)), tr("The clipboard"))

    def _take(self, reader: Callable[[], MatrixFile], source: str) -> bool:
        try:
            stages, entries, warnings = reader()
            if len(stages) > MOST_STAGES:
                limit = tr("A species can have up to {most} stages.")
                raise ValueError(limit.format(most=MOST_STAGES))
            matrix = np.array(entries)
            warnings += reproduction.flaws(matrix, stages)
        except ValueError as error:
            say(self.refusal, f"{source}: {error}")
            return False
        self.stages, self.matrix = stages, matrix
        self.fertility = np.where(reproduction.likely_fertility(matrix), matrix, 0.0)
        self.growth.setText(tr("Growth rate {rate:.4f}").format(rate=growth_rate(matrix)))
        say(self.notes, "\n".join(line[0].upper() + line[1:] for line in warnings[:3]))
        say(self.refusal, "")
        self._fill()
        return True

    def _fill(self) -> None:
        size = len(self.stages)
        self.grid.blockSignals(True)
        self.grid.clear()
        self.grid.setRowCount(size + 1)
        self.grid.setColumnCount(size)
        self.grid.setHorizontalHeaderLabels(self.stages)
        self.grid.setVerticalHeaderLabels([tr("Counts as"), *self.stages])
        for source in range(size):
            adult = QTableWidgetItem(tr("Adult"))
            adult.setFlags(_USABLE)
            adult.setBackground(theme.faded(theme.series(0), 0.12))
            adult.setCheckState(
                _TICK.Checked if self.fertility[:, source].any() else _TICK.Unchecked
            )
            self.grid.setItem(0, source, adult)
            for to in range(size):
                self.grid.setItem(to + 1, source, QTableWidgetItem())
                self._show_entry(to, source)
        self.grid.blockSignals(False)
        self._show_part()

    def _show_entry(self, to: int, source: int) -> None:
        item = self.grid.item(to + 1, source)
        assert item is not None
        entry, births = self.matrix[to, source], self.fertility[to, source]
        blocked = self.grid.blockSignals(True)
        item.setText(number(entry))
        item.setFlags(_USABLE if entry else Qt.ItemFlag.NoItemFlags)
        if entry:
            some = _TICK.PartiallyChecked if births else _TICK.Unchecked
            item.setCheckState(_TICK.Checked if births == entry else some)
        item.setBackground(theme.faded(theme.series(BIRTH_SERIES), 0.2) if births else QBrush())
        self.grid.blockSignals(blocked)

    def _ticked(self, item: QTableWidgetItem) -> None:
        if item.row():
            entry = item.row() - 1, item.column()
            self.fertility[entry] = self.matrix[entry] * (item.checkState() == _TICK.Checked)
            self._show_entry(*entry)
            self._show_part()

    def _selected(self) -> tuple[int, int] | None:
        entry = self.grid.currentRow() - 1, self.grid.currentColumn()
        return entry if min(entry) >= 0 and self.matrix[entry] else None

    def _show_part(self) -> None:
        entry = self._selected()
        self.part.setModified(False)
        self.part.setEnabled(entry is not None)
        self.part.display_number(float(self.fertility[entry]) if entry else None)

    def _split(self, births: float) -> None:
        """An entry can be young and survivors together, as in the corner of many matrices."""
        if entry := self._selected():
            if not 0 <= births <= self.matrix[entry]:
                limits = tr("Give a number from 0 to the entry's {most}.")
                raise InputError(limits.format(most=number(self.matrix[entry])))
            self.fertility[entry] = births
            self._show_entry(*entry)
            self._show_part()

    def edited(self, project: Project) -> Project:
        self.part.finish()
        if self.part.refusal:
            raise InputError(self.part.refusal)
        if not self.stages:
            raise InputError(tr("Open or paste a matrix first."))
        if not self.title.text().strip():
            raise InputError(tr("A species needs a name."))
        ticks = (self.grid.item(0, stage) for stage in range(len(self.stages)))
        adults = [s for s, tick in enumerate(ticks) if tick and tick.checkState() == _TICK.Checked]
        profile = from_matrix(
            self.title.text(),
            self.matrix,
            self.fertility,
            adults,
            stages=self.stages,
            post_breeding=self.census.value,
        )
        return add_species(project, profile)
