"""A scenario's tables of replacement values: add, see and remove each."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.model import Project, Replacement, Scenario
from joe_desktop.model.stressor import Doses
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_files
from joe_desktop.ui.scenarios.checklist import Checklist, Line
from joe_desktop.ui.widgets.basics import button, column, label, row
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording import actions as wording
from joe_desktop.wording.translation import tr


class Replacements(QWidget):
    def __init__(
        self, document: Document, commit: Callable[[tuple[Replacement, ...]], None]
    ) -> None:
        super().__init__()
        self._document, self._commit = document, commit
        self._scenario = Scenario("?", "?")
        self.list = Checklist(tr("Replacement values"))
        self.list.itemActivated.connect(self._see)
        self._advice = label(role="muted", wrap=True)
        self._see_button = button(tr("See"), self._see)
        self._remove_button = button(tr("Remove"), self._remove)
        buttons = (button(tr("Add…"), self._add), self._see_button, self._remove_button)
        heading = label(tr("Replacement values"), "heading")
        self.list.setFixedHeight(64)
        self.setLayout(column(row(heading, None, *buttons, gap=4), self.list, self._advice, gap=2))

    def display(self, scenario: Scenario) -> None:
        self._scenario, tables = scenario, scenario.replacements
        current = min(max(self.list.currentRow(), 0), len(tables) - 1)
        lines = [Line(str(place), table.name) for place, table in enumerate(tables)]
        self.list.show_lines(lines, str(current))
        self.list.setVisible(bool(tables))
        self._see_button.setEnabled(bool(tables))
        self._remove_button.setEnabled(bool(tables))
        self._advice.setText(
            tr("These {count} tables give a mean and an SD.").format(count=len(tables))
            if tables[1:]
            else tr("For a climate period, add a table from each climate model.")
        )

    def _add(self) -> None:
        import_files(self._document, self, scenario=self._scenario.id)

    def _remove(self) -> None:
        tables, place = self._scenario.replacements, self.list.currentRow()
        self._commit(tables[:place] + tables[place + 1 :])

    def _see(self) -> None:
        table = self._scenario.replacements[self.list.currentRow()]
        dialog = QDialog(self)
        dialog.setWindowTitle(table.name)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet = Sheet(self._document, tr("Values in the table"))
        keys = list(dict.fromkeys(key for doses in table.doses.values() for key in doses))
        sheet.show_rows(keys, _columns(self._document.project, table, keys))
        note = label(tr("Whatever is not here keeps its baseline value."), "muted")
        bottom = row(note, None, button(tr("Close"), dialog.accept))
        dialog.setLayout(column(sheet, bottom, margin=theme.MARGIN))
        dialog.resize(720, 460)
        dialog.open()


def _columns(project: Project, table: Replacement, keys: list[str]) -> list[Column]:
    labels = {watershed.id: watershed.label for watershed in project.watersheds}
    names = dict(wording.targets(project))

    def figures(title: str, doses: Doses, field: str) -> Column:
        return Column(title, lambda r: getattr(doses.get(keys[r]), field, None))

    gone = tr("{name} (not in the project)")
    columns = [Column(tr("Watershed"), lambda r: labels.get(keys[r]) or gone.format(name=keys[r]))]
    for target, doses in table.doses.items():
        name, found = names.get(target, tr("A deleted stressor")), project.target(target)
        columns.append(figures(f"{name}\n{found[0].units if found else ''}".strip(), doses, "mean"))
        if any(dose.sd for dose in doses.values()):
            columns.append(figures(f"{name}\n{tr('SD')}", doses, "sd"))
    return columns
