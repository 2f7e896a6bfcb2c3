"""The actions, which of them the active scenario takes, and what that brings."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QToolButton

from joe_desktop.model import BASELINE, Action, Change, Project, Scenario, find, new_id, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits import remove_action
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.action_editor import ActionEditor
from joe_desktop.ui.scenarios.checklist import Checklist, Line
from joe_desktop.ui.scenarios.effect import EffectCard, Subject
from joe_desktop.ui.scenarios.problems import Problems, problems_of
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import button, column, row, tool_button
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording.actions import suggested_name
from joe_desktop.wording.translation import tr

LIST_WIDTH = 232


class ActionsPage(Page):
    def __init__(self, document: Document, problems: Problems) -> None:
        super().__init__(document)
        self._banner = problems
        self.action_id = ""
        self._alone: tuple[Project, str, Project] | None = None
        self.action_card = EffectCard(document, tr("Effect of the action"))
        self.scenario_card = EffectCard(document, tr("Effect of the scenario"))
        self.scenario = basics.Choice(tr("Scenario being built"), document.select_scenario, width=6)
        self.list = Checklist(tr("Actions"))
        self.list.chosen.connect(self.open)
        self.list.ticked.connect(self._take)
        self.editor = ActionEditor(
            document,
            tool_button("content-copy", tr("Duplicate this action"), self._duplicate),
            tool_button("trash-can-outline", tr("Delete this action"), self._delete),
        )
        new = button(tr("New action"), self.add, primary=True)
        ticked = row(basics.label(tr("Ticked in"), "muted"), (self.scenario, 1))
        self.up = self._mover("arrow-up", tr("Apply earlier"), "Ctrl+Up", -1)
        self.down = self._mover("arrow-down", tr("Apply later"), "Ctrl+Down", 1)
        left = basics.panel(column(ticked, self.list, row((new, 1), self.up, self.down, gap=2)))
        left.setFixedWidth(LIST_WIDTH)
        cards = row((self.action_card, 1), (self.scenario_card, 1))
        self.lay_out(column(cards, (row(left, (basics.scrolling(self.editor), 1), gap=12), 1)))

    def _mover(self, icon: str, name: str, keys: str, step: int) -> QToolButton:
        shortcut = QShortcut(QKeySequence(keys), self.list)
        shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        shortcut.activated.connect(lambda: self._move(step))
        mover = tool_button(icon, name, lambda: self._move(step))
        mover.setToolTip(tip(tr("{0}. Actions apply from the top of the list down.").format(name)))
        return mover

    @property
    def action(self) -> Action | None:
        actions = self.document.project.actions
        return find(actions, self.action_id) or next(iter(actions), None)

    def need(self) -> Need | None:
        if self.action:
            return None
        advice = tr(
            "An action changes one or more stressors: closing a road might cut sediment, "
            "crossings and angling. Make one, and see at once what it does for the fish."
        )
        first = Need(tr("What could be done?"), advice, tr("New action"), self.add)
        return need_scores(self.document) or first

    def draw(self) -> None:
        project, action = self.document.project, self.action
        assert action
        scenario, problems = find(project.scenarios, self.document.scenario), problems_of(project)
        taken = scenario.actions if scenario else ()
        self.scenario.offer(scenario_options(project))
        self.scenario.choose(self.document.scenario)
        lines = [
            Line(a.id, a.name, a.id in taken, "\n".join(problems.get(a.id, ())))
            for a in project.actions
        ]
        self.list.show_lines(lines, action.id)
        for mover, end in ((self.up, 0), (self.down, -1)):
            mover.setVisible(len(lines) > 1)
            mover.setEnabled(lines[end].key != action.id)
        self.editor.display(action, problems.get(action.id, ()))
        self._banner.leave_out(self, action.id)
        self._show_effects(action, scenario)

    def _show_effects(self, action: Action, scenario: Scenario | None) -> None:
        project, watershed = self.document.project, self.document.watershed
        place = watershed.label if watershed else ""
        alone = self._with_only(action)
        caption = tr("This action alone, in {place}").format(place=place)
        self.action_card.display(Subject(caption, alone, alone.scenarios[0].id))
        if scenario and (scenario.replacements or set(scenario.actions) - {action.id}):
            caption = tr("The whole scenario: {name}").format(name=scenario.name)
            self.scenario_card.display(Subject(caption, project, scenario.id))
        else:
            self.scenario_card.display(None)

    def _with_only(self, action: Action) -> Project:
        """The project with this action as its one scenario. Results are reused by identity."""
        project = self.document.project
        if not self._alone or self._alone[0] is not project or self._alone[1] != action.id:
            only = Scenario(new_id("alone", project.ids), tr("This action"), (action.id,))
            self._alone = (project, action.id, replace(project, scenarios=(only,)))
        return self._alone[2]

    def open(self, action_id: str) -> None:
        self.action_id = action_id
        self.refresh_if_visible()

    def add(self) -> None:
        if target := self._likely_target():
            project, changes = self.document.committed, (Change(target, "restore"),)
            action = edits.new_action(project, suggested_name(project, changes), changes)
            self.action_id = action.id
            self._join(
                tr("New action"), edits.put_action(self.document.committed, action), action.id
            )
            self.editor.rows[0].target.setFocus()
        else:
            self.document.announced.emit(tr("Add a stressor first: an action needs one to change."))

    def _likely_target(self) -> str:
        """The selected stressor if it holds this watershed back; else the one that does so most."""
        document, w = self.document, self.document.row
        response = document.estimate.responses.get(document.stressor_id)
        if w is None or (response is not None and response[w] < 1):
            return document.stressor_id
        limiting = document.estimate.limiting_id(w)
        return limiting if document.project.stressor(limiting) else document.stressor_id

    def _take(self, action_id: str, taken: bool) -> None:
        self.action_id = action_id
        text = tr("Add an action to the scenario") if taken else tr("Leave an action out")
        self._join(text, self.document.committed, action_id, taken)

    def _join(self, text: str, project: Project, action_id: str, taken: bool = True) -> None:
        """The baseline is never changed, so a first action starts a scenario."""
        document = self.document
        scenario = find(project.scenarios, document.scenario) or edits.new_scenario(
            project, tr("Plan")
        )
        document.edit(text, edits.put_scenario(project, edits.taking(scenario, action_id, taken)))
        if document.scenario == BASELINE:
            document.select_scenario(scenario.id)
            document.announced.emit(tr("Started the scenario {0}.").format(scenario.name))

    def _move(self, step: int) -> None:
        finish_typing(self.window())
        if (action := self.action) and (self.up if step < 0 else self.down).isEnabled():
            self.action_id = action.id
            self.list.setFocus()
            moved = edits.move_action(self.document.committed, action, step)
            self.document.edit(tr("Move an action"), moved)

    def _duplicate(self) -> None:
        finish_typing(self.window())
        if self.action:
            copy = edits.copy_of_action(self.document.committed, self.action)
            self.action_id = copy.id
            project = edits.put_action(self.document.committed, copy)
            self.document.edit(tr("Duplicate an action"), project)

    def _delete(self) -> None:
        if action := self.action:
            project = remove_action(self.document.committed, action.id)
            self.document.edit(tr("Delete {name}").format(name=action.name), project)
            self.document.announced.emit(
                tr("Deleted {0}. Undo brings it back.").format(action.name)
            )
