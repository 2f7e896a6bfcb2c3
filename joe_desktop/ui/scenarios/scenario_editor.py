"""One scenario's name, notes and tables of replacement values. Its actions are ticked beside it."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Scenario, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.mark import Mark
from joe_desktop.ui.scenarios.replacements import Replacements
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.widgets.fields import NotesField, TextField, forget_typing
from joe_desktop.wording.actions import what_it_holds
from joe_desktop.wording.costs import scenario_cost_sentence
from joe_desktop.wording.translation import tr


class ScenarioEditor(QWidget):
    def __init__(self, document: Document, *tools: QWidget) -> None:
        """`tools` go beside the name."""
        super().__init__()
        self._document = document
        self._scenario = Scenario("?", "?")
        self.name = TextField(tr("Name of the scenario"), lambda name: self._set(name=name))
        self.name.setProperty("role", "title")
        self.holds = label(wrap=True)
        self.cost = banner("heading")
        self.notes = NotesField(tr("Notes on the scenario"), self._set_notes, tr("Notes"))
        self.notes.setFixedHeight(48)
        self.problems = banner("warning")
        self.mark = Mark(lambda sharing: self._set(sharing=sharing))
        self._drop = button(tr("Drop what was deleted"), self._drop_deleted, "broom")
        self.tables = Replacements(document, lambda tables: self._set(replacements=tables))
        title, trouble = row((self.name, 1), *tools, gap=0), row((self.problems, 1), self._drop)
        form = title, self.mark, self.holds, self.cost, self.notes, self.tables
        # Problems go below the form, so that they move nothing under the pointer when they appear.
        self.setLayout(column(*form, trouble, None))

    def display(self, scenario: Scenario, problems: Sequence[str]) -> None:
        if scenario.id != self._scenario.id:
            forget_typing(self)
        project, self._scenario = self._document.project, scenario
        self.name.display(scenario.name)
        self.mark.display(scenario.sharing)
        empty = not (scenario.actions or scenario.replacements or scenario.stocking)
        advice = tr("Tick the actions that this scenario takes, or give it other values.")
        self.holds.setText(advice if empty else what_it_holds(project, scenario))
        say(self.cost, scenario_cost_sentence(project, scenario.id))
        self.notes.display(scenario.notes)
        self.tables.display(scenario)
        say(self.problems, "\n".join(problems))
        self._drop.setVisible(
            bool(problems) and edits.scenario_without_deleted(project, scenario) != scenario
        )

    def _commit(self, scenario: Scenario, merge: object = None) -> None:
        project = edits.put_scenario(self._document.committed, scenario)
        self._document.edit(tr("Edit {name}").format(name=scenario.name), project, merge)

    def _set(self, **fields: Any) -> None:
        self._commit(replace(self._scenario, **fields))

    def _set_notes(self, notes: str) -> None:
        self._commit(replace(self._scenario, notes=notes), ("scenario notes", self._scenario.id))

    def _drop_deleted(self) -> None:
        self._commit(edits.scenario_without_deleted(self._document.committed, self._scenario))
