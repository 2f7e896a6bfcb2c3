"""The scenarios: each a set of actions, tables of replacement values, or both."""

from typing import Any

from joe_desktop.model import Scenario, find, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits import without
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_files
from joe_desktop.ui.scenarios.actions_page import LIST_WIDTH
from joe_desktop.ui.scenarios.checklist import Checklist, Line
from joe_desktop.ui.scenarios.problems import Problems, problems_of
from joe_desktop.ui.scenarios.replacements import Replacements
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import button, column, label, row, tool_button
from joe_desktop.ui.widgets.fields import NotesField, TextField, finish_typing, forget_typing
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording.translation import tr


class ScenariosPage(Page):
    def __init__(self, document: Document, problems: Problems) -> None:
        super().__init__(document)
        self._banner, self._shown_id = problems, ""
        self.list = Checklist(tr("Scenarios"))
        self.list.chosen.connect(document.select_scenario)
        self.list.clicked.connect(
            lambda at: document.select_scenario(self.list.lines[at.row()].key)
        )
        self.name = TextField(tr("Name of the scenario"), lambda name: self._set(name=name))
        self.name.setProperty("role", "title")
        self.notes = NotesField(tr("Notes on the scenario"), self._set_notes, tr("Notes"))
        self.notes.setFixedHeight(48)
        self.problems = basics.banner("error")
        self._drop = button(tr("Drop what was deleted"), self._drop_deleted, "broom")
        self.taken = Checklist(tr("Actions taken"))
        self._no_actions = label(tr("Make some on the page Actions."), "muted", wrap=True)
        self.taken.ticked.connect(self._take)
        self.tables = Replacements(document, lambda tables: self._set(replacements=tables))
        new = button(tr("New scenario"), self.add, primary=True)
        imported = button(tr("Import…"), self._import, "tray-arrow-down")
        left = basics.panel(column(self.list, row((new, 1), imported)))
        left.setFixedWidth(LIST_WIDTH)
        title = row(
            (self.name, 1),
            tool_button("content-copy", tr("Duplicate this scenario"), self._duplicate),
            tool_button("trash-can-outline", tr("Delete this scenario"), self._delete),
            gap=0,
        )
        halves = row(
            (column(label(tr("Actions taken"), "heading"), self.taken, self._no_actions), 1),
            (self.tables, 1),
        )
        right = column(title, row((self.problems, 1), self._drop), self.notes, (halves, 1))
        self.lay_out(row(left, (basics.scrolling(basics.panel(right)), 1), gap=12))

    @property
    def scenario(self) -> Scenario | None:
        scenarios = self.document.project.scenarios
        return find(scenarios, self.document.scenario) or next(iter(scenarios), None)

    def need(self) -> Need | None:
        if self.scenario:
            return None
        advice = tr(
            "A scenario is a set of actions, or a table of values that stand in for today's, "
            "such as a climate period. Today's values are never overwritten."
        )
        imported = (tr("Import…"), self._import)
        first = Need(tr("No scenarios yet"), advice, tr("New scenario"), self.add, imported)
        return need_scores(self.document) or first

    def draw(self) -> None:
        project, scenario = self.document.project, self.scenario
        assert scenario
        problems = {key: "\n".join(texts) for key, texts in problems_of(project).items()}
        lines = [Line(s.id, s.name, problem=problems.get(s.id, "")) for s in project.scenarios]
        self.list.show_lines(lines, scenario.id)
        if scenario.id != self._shown_id:
            self._shown_id = scenario.id
            forget_typing(self)
        self.name.display(scenario.name)
        self.notes.display(scenario.notes)
        self.taken.show_lines(
            [
                Line(a.id, a.name, a.id in scenario.actions, problems.get(a.id, ""))
                for a in project.actions
            ]
        )
        self._no_actions.setVisible(not project.actions)
        self.tables.display(scenario)
        basics.say(self.problems, problems.get(scenario.id, ""))
        troubled = scenario.id in problems
        self._drop.setVisible(
            troubled and edits.scenario_without_deleted(project, scenario) != scenario
        )
        self._banner.leave_out(self, scenario.id)

    def add(self) -> None:
        self._start(tr("New scenario"), edits.new_scenario(self.document.committed, tr("Plan")))

    def _duplicate(self) -> None:
        finish_typing(self.window())
        like = self.scenario
        copy = edits.new_scenario(self.document.committed, like.name if like else tr("Plan"), like)
        self._start(tr("Duplicate a scenario"), copy)

    def _start(self, text: str, scenario: Scenario) -> None:
        self.document.edit(text, edits.put_scenario(self.document.committed, scenario))
        self.document.select_scenario(scenario.id)
        self.name.setFocus()
        self.name.selectAll()

    def _import(self) -> None:
        import_files(self.document, self, scenario="")

    def _delete(self) -> None:
        if scenario := self.scenario:
            project = self.document.committed
            project = replace(project, scenarios=without(project.scenarios, scenario.id))
            self.document.edit(tr("Delete {name}").format(name=scenario.name), project)
            message = tr("Deleted {0}, and kept its actions. Undo brings it back.")
            self.document.announced.emit(message.format(scenario.name))

    def _commit(self, scenario: Scenario, merge: object = None) -> None:
        project = edits.put_scenario(self.document.committed, scenario)
        self.document.edit(tr("Edit {name}").format(name=scenario.name), project, merge)

    def _set(self, **fields: Any) -> None:
        if self.scenario:
            self._commit(replace(self.scenario, **fields))

    def _set_notes(self, notes: str) -> None:
        if scenario := self.scenario:
            self._commit(replace(scenario, notes=notes), ("scenario notes", scenario.id))

    def _take(self, action_id: str, taken: bool) -> None:
        if self.scenario:
            self._commit(edits.taking(self.scenario, action_id, taken))

    def _drop_deleted(self) -> None:
        if self.scenario:
            self._commit(edits.scenario_without_deleted(self.document.committed, self.scenario))
