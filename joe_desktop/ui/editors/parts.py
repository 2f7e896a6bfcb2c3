"""The sources that a stressor is made of."""

from joe_desktop.model import Project, Stressor, replace
from joe_desktop.model.edits.structure import add_part, remove_part, rename_part
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, say
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.fields import form
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.stressor_page import StressorPage
from joe_desktop.wording.translation import tr


class PartsEditor(StressorPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.title = label(role="title", wrap=True)
        self.advice = label(role="muted", wrap=True)
        self.sheet = Sheet(document, tr("Parts"), grows=True)
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        self.combine = Choice(
            tr("The parts"),
            lambda how: self.change(tr("Edit parts"), replace(self.stressor, combine=how)),
            [("sum", tr("Add up")), ("mortality", tr("Are death rates: a fish dies only once"))],
        )
        self.warning = banner("warning")
        self.set_body(
            column(self.title, self.advice, (self.sheet, 1), form(self.combine), self.warning)
        )
        take_spare_height(self.sheet, 120)
        self.setFocusProxy(self.sheet)

    def display(self, stressor: Stressor) -> None:
        parts = stressor.parts
        self.title.setText(stressor.name)
        self.advice.setText(
            tr("Each part has its own column on the Watersheds page. Clear a name to remove it.")
            if parts
            else tr(
                "Type a name for each source of this stressor, such as angling within total "
                "mortality. The first takes over the values it has now."
            )
        )
        columns = [
            Column(tr("Part"), lambda line: parts[line].name, write=self._write),
            Column(tr("Watersheds with a value"), lambda line: len(parts[line].doses)),
        ]
        self.sheet.show_rows([part.id for part in parts], columns)
        self.sheet.view.setColumnWidth(0, 240)
        self.sheet.start_at_top()
        self.combine.choose(stressor.combine)
        unfit = any(not 0 <= dose.mean <= 1 for part in parts for dose in part.doses.values())
        message = tr("Death rates are shares, such as 0.2 for 20 %. Some values are not.")
        say(self.warning, message if unfit and stressor.combine == "mortality" else "")

    def _write(self, project: Project, names: dict[int, str]) -> Project:
        parts = self.stressor.parts
        # Removals come last, from the bottom up, so clearing every name leaves the first's values.
        for line in sorted(names, key=lambda i: (0, i) if names[i].strip() else (1, -i)):
            name, stressor = names[line].strip(), project.stressor(self.stressor.id)
            assert stressor is not None
            if line >= len(parts):
                project = add_part(project, stressor, name) if name else project
            elif name:
                project = rename_part(project, stressor, parts[line], name)
            else:
                project = remove_part(project, stressor, parts[line])
        return project
