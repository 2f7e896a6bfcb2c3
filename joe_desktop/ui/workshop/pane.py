"""Who met and where, what they value about the fish, and what they believe threatens it."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from joe_desktop.model import InputError, Threat, replace
from joe_desktop.model.edits.knowledge import stressor_from_threat, with_item
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button, column, complain, label, panel, row
from joe_desktop.ui.widgets.fields import NotesField, TextField, finish_typing
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.workshop.lines import FlipChart
from joe_desktop.wording.translation import tr


class WorkshopPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        names = {
            "title": tr("Workshop title"),
            "place": tr("Place"),
            "date": tr("Date"),
            "species": tr("Species"),
            "local_name": tr("Local name of the fish"),
        }
        self.fields = {key: TextField(name, partial(self._set, key)) for key, name in names.items()}
        title, *facts = self.fields.values()
        self.setFocusProxy(title)
        title.setProperty("role", "title")
        title.setPlaceholderText(tr("Name this workshop"))
        self.values = FlipChart(tr("Value"), tr("Type an answer, then Enter"), self._write_value)
        self.threats = FlipChart(
            tr("Threat"), tr("Type a threat, then Enter"), self._write_threat, self._threat_button
        )
        self.provenance = NotesField(tr("Where the numbers come from"), self._write_provenance)
        self.provenance.setFixedHeight(self.fontMetrics().lineSpacing() * 4 + 12)
        self._sources = panel(_titled(self.provenance))

        def question(text: str, answers: QWidget) -> QWidget:
            return panel(column(label(text, "lead", wrap=True), (answers, 1)))

        questions = row(
            (question(tr("What do you value about the fish?"), self.values), 2),
            (question(tr("What do you believe threatens that?"), self.threats), 3),
            gap=24,
        )
        details = row(*(_titled(field) for field in facts), gap=10)
        self.setLayout(column(title, details, (questions, 1), self._sources, margin=14, gap=12))

    def refresh(self) -> None:
        project = self.document.project
        workshop = project.workshop
        for key, field in self.fields.items():
            field.display(getattr(workshop, key))
        self.values.display(workshop.values)
        self.threats.display([threat.text for threat in workshop.threats])
        for threat, action in zip(workshop.threats, self.threats.extras, strict=False):
            assert isinstance(action, QPushButton)
            made = project.stressor(threat.stressor)
            action.setText(tr("Show its curve") if made else tr("Make a stressor"))
            action.setAccessibleDescription(threat.text)
        self.provenance.display(workshop.provenance)
        self._sources.setVisible(bool(workshop.provenance) or self.provenance.hasFocus())

    def _set(self, key: str, value: object, merge: object = None) -> None:
        project = self.document.committed
        workshop = replace(project.workshop, **{key: value})
        self.document.edit(tr("Edit the opening page"), replace(project, workshop=workshop), merge)

    def _write_provenance(self, text: str) -> None:
        self._set("provenance", text, merge="provenance")

    def _write_value(self, index: int, text: str) -> None:
        self._set("values", with_item(self.document.committed.workshop.values, index, text or None))

    def _write_threat(self, index: int, text: str) -> None:
        threats = self.document.committed.workshop.threats
        stressor = threats[index].stressor if index < len(threats) else ""
        self._set("threats", with_item(threats, index, Threat(text, stressor) if text else None))

    def _threat_button(self, index: int) -> QWidget:
        result = button(tr("Make a stressor"), lambda: self._open_threat(index))
        result.setMinimumWidth(result.sizeHint().width())
        return result

    def _open_threat(self, index: int) -> None:
        finish_typing(self.window())
        document, project = self.document, self.document.committed
        if index >= len(project.workshop.threats):
            return
        is_new = not project.stressor(project.workshop.threats[index].stressor)
        if is_new:
            try:
                project = stressor_from_threat(project, index)
            except InputError as error:
                complain(self, tr("No stressor was made"), str(error))
                return
            document.edit(tr("Make a stressor from a threat"), project)
        document.select_stressor(project.workshop.threats[index].stressor)
        document.page_requested.emit("curve:questions" if is_new else "curve")


def _titled(field: QWidget) -> QVBoxLayout:
    return column(label(field.accessibleName(), "muted"), field, gap=2)
