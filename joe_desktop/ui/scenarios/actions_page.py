"""Scenarios and actions together: two lists, the one being edited, and what it does."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QToolButton, QWidget

from joe_desktop.analysis.actions.proposals import (
    plan_candidates,
    proposed_change,
    proposed_place,
    rooms_first,
)
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, Action, Project, Scenario, find, new_id, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits import remove_action
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_files
from joe_desktop.ui.map.colourings import change_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.action_editor import ActionEditor
from joe_desktop.ui.scenarios.checklist import Checklist, Line
from joe_desktop.ui.scenarios.effect import EffectCard, Subject
from joe_desktop.ui.scenarios.problems import problems_of
from joe_desktop.ui.scenarios.scenario_editor import ScenarioEditor
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import button, column, label, row, tool_button
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.subpages import Need, Page, need_scores
from joe_desktop.wording.actions import alone_caption, hidden_actions, suggested_name, taken_name
from joe_desktop.wording.costs import scenario_cost_text
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

LIST_WIDTH = 270
EDITOR_WIDTH = 540
NARROW_PAGE = 1100
NARROW_WIDTHS = 212, 502
"""Of the lists and the editor on a narrower page, as with large text, so that the map shows."""

# Results are reused by identity, so the same action must give the same project.
_taken_alone = Reused(edits.taken_alone, batches=2)


class ActionsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.action_id = ""
        self._on_scenario = False
        """The active scenario is being edited, and not an action."""
        self.editor = ActionEditor(
            document,
            tool_button("content-copy", tr("Duplicate this action"), self._duplicate),
            tool_button("trash-can-outline", tr("Delete this action"), self._delete),
        )
        self.scenario_editor = ScenarioEditor(
            document,
            tool_button("content-copy", tr("Duplicate this scenario"), self._duplicate_scenario),
            tool_button("trash-can-outline", tr("Delete this scenario"), self._delete_scenario),
        )
        self.action_card = EffectCard(document, tr("Effect of the action"))
        self.scenario_card = EffectCard(document, tr("Effect of the scenario"))
        self.map = MapPane(document, controls=False)
        self.editor.places.picking_began.connect(self.map.setFocus)
        self._editing = label(role="muted")
        cards = row((self.action_card, 1), (self.scenario_card, 1))
        editors = column(self._editing, self.editor, self.scenario_editor, gap=0)
        middle = basics.scrolling(basics.panel(column(editors, cards, None, gap=12)))
        self._left, self._middle = self._lists(), middle
        self.lay_out(row(self._left, (middle, 4), (self.map, 3), gap=14))
        document.replaced.connect(partial(self.open, ""))

    def _lists(self) -> QWidget:
        self.scenarios = Checklist(tr("Scenarios"))
        self.scenarios.chosen.connect(self._open_scenario)
        self.list = Checklist(tr("Actions"))
        self.list.chosen.connect(self.open)
        self.list.ticked.connect(self._take)
        self._ticks, self.hidden = label(role="muted", wrap=True), basics.banner("muted")
        self.up = self._mover("arrow-up", tr("Apply earlier"), "Ctrl+Up", -1)
        self.down = self._mover("arrow-down", tr("Apply later"), "Ctrl+Down", 1)
        imported = button(tr("Import…"), self._import, "tray-arrow-down")
        imported.setToolTip(tip(tr("A table of actions and costs, of scenarios, or of values")))
        blank = tool_button("table-edit", tr("Save an empty table of actions"), self._template)
        scenarios = column(
            label(tr("Scenarios"), "heading"),
            (self.scenarios, 1),
            row((button(tr("New scenario"), self.add_scenario), 1), imported),
            gap=4,
        )
        actions = column(
            row(label(tr("Actions"), "heading"), None, blank),
            self._ticks,
            (self.list, 1),
            self.hidden,
            row((button(tr("New action"), self.add, primary=True), 1), self.up, self.down, gap=2),
            gap=4,
        )
        return basics.panel(column((scenarios, 4), (actions, 5), gap=12))

    def resizeEvent(self, event: QResizeEvent) -> None:
        lists, editor = NARROW_WIDTHS if self.width() < NARROW_PAGE else (LIST_WIDTH, EDITOR_WIDTH)
        self._left.setFixedWidth(lists)
        self._middle.setMinimumWidth(editor)

    def _mover(self, icon: str, name: str, keys: str, step: int) -> QToolButton:
        shortcut = QShortcut(QKeySequence(keys), self.list)
        shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        shortcut.activated.connect(lambda: self._move(step))
        mover = tool_button(icon, name, lambda: self._move(step))
        mover.setToolTip(tip(tr("Your actions apply from the top of the list down.")))
        return mover

    @property
    def scenario(self) -> Scenario | None:
        return find(self.document.project.scenarios, self.document.scenario)

    @property
    def action(self) -> Action | None:
        """The one being edited."""
        actions = rooms_first(self.document.project)
        if self._on_scenario and self.scenario:
            return None
        return find(actions, self.action_id) or next(iter(actions), None)

    def need(self) -> Need | None:
        project = self.document.project
        advice = tr(
            "An action changes one or more stressors: closing a road might cut sediment, "
            "crossings and angling. A scenario is a set of actions, or a table of values that "
            "stand in for today's, such as a climate period."
        )
        advice = f"{advice}\n{hidden_actions(len(self.document.shared.closed))}".strip()
        imported = (tr("Import actions or scenarios…"), self._import)
        first = Need(tr("What could be done?"), advice, tr("New action"), self.add, imported)
        return need_scores(self.document) or (
            None if project.actions or project.scenarios else first
        )

    def draw(self) -> None:
        project, action, scenario = self.document.project, self.action, self.scenario
        problems = problems_of(project)
        self._show_lists(action, scenario, {key: "\n".join(t) for key, t in problems.items()})
        self.editor.setVisible(action is not None)
        self.scenario_editor.setVisible(action is None and scenario is not None)
        if action:
            self._editing.setText(tr("Action"))
            self.editor.display(action, problems.get(action.id, ()))
        elif scenario:
            self._editing.setText(tr("Scenario"))
            self.scenario_editor.display(scenario, problems.get(scenario.id, ()))
        else:
            self._editing.setText(tr("The baseline is things as they are. Choose a scenario."))
        self._show_effects(action, scenario)

    def _show_lists(
        self, action: Action | None, scenario: Scenario | None, problems: dict[str, str]
    ) -> None:
        document, project = self.document, self.document.project
        named = [(key, _with_cost(project, key, name)) for key, name in scenario_options(project)]
        self.scenarios.show_lines(
            [Line(key, name, problem=problems.get(key, "")) for key, name in named],
            document.scenario,
        )
        taken = scenario.actions if scenario else ()
        lines = [
            Line(a.id, taken_name(project, scenario, a), a.id in taken, problems.get(a.id, ""))
            for a in rooms_first(project)
        ]
        self.list.show_lines(lines, action.id if action else None)
        self._ticks.setText(
            tr("Ticked in “{name}”:").format(name=scenario.name)
            if scenario
            else tr("Tick one to start a scenario.")
        )
        basics.say(self.hidden, hidden_actions(len(document.shared.closed)))
        for mover, step in ((self.up, -1), (self.down, 1)):
            mover.setEnabled(action is not None and bool(_places_to_move(project, action, step)))

    def _show_effects(self, action: Action | None, scenario: Scenario | None) -> None:
        project, watershed = self.document.project, self.document.watershed
        place = label_of(self.document.project, watershed)
        alone = whole = None
        if action:
            trial = _taken_alone(project, action.id)
            alone = Subject(alone_caption(place), trial, trial.scenarios[0].id, costed=False)
        holds_more = scenario and (scenario.replacements or scenario.stocking)
        if scenario and (holds_more or scenario.takes(project.actions) != [action]):
            caption = tr("All of {name}, in {place}").format(name=scenario.name, place=place)
            whole = Subject(caption, project, scenario.id, costed=action is not None)
        self.action_card.display(alone)
        self.scenario_card.display(whole)
        if shown := alone or whole:
            after = best_estimate(shown.project, shown.scenario)
            colouring = change_colouring(self.document.estimate_of(BASELINE), after)
            self.map.show_colouring(colouring)
        else:
            self.map.show_colouring(None)
        title = tr("This scenario") if scenario else tr("Things as they are")
        self.map.show_title(tr("This action alone") if action else title)

    def open(self, item_id: str) -> None:
        """An action or a scenario, in its editor."""
        if find(self.document.project.scenarios, item_id):
            self._open_scenario(item_id)
        else:
            self.action_id, self._on_scenario = item_id, False
            self.refresh_if_visible()

    def _open_scenario(self, scenario_id: str) -> None:
        self._on_scenario = scenario_id != BASELINE
        self.document.select_scenario(scenario_id)
        self.refresh_if_visible()

    def add(self) -> None:
        """A partial cut in the selected watershed, of what harms it there."""
        finish_typing(self.window())
        document, project = self.document, self.document.committed
        asked, shut = document.row or 0, document.shared.entangled
        place = proposed_place(project, document.scenario, asked, shut)
        if place != asked:
            document.select_watershed(project.watersheds[place].id)
        change = proposed_change(project, document.scenario, place, document.stressor_id, shut)
        action = edits.new_action(project, change, document.watershed_id, suggested_name)
        # Its first name may tell of a restricted curve, and the id outlasts that name.
        action = replace(action, id=new_id("action", document.whole.ids))
        if self.scenario and self.scenario.is_plan:
            # A plan that the room has agreed must not gain work that nobody ticked.
            document.select_scenario(BASELINE)
        self._join(tr("New action"), edits.put_action(project, action), action.id)
        self.editor.proposed(action.id)
        if place != asked:
            moved = tr("{asked} has no harm left to cut, so this action starts in {place}.")
            names = (
                label_of(self.document.project, project.watersheds[asked]),
                label_of(self.document.project, project.watersheds[place]),
            )
            document.announced.emit(moved.format(asked=names[0], place=names[1]))
        self.editor.name.setFocus()
        self.editor.name.selectAll()

    def _take(self, action_id: str, taken: bool) -> None:
        text = tr("Add an action to the scenario") if taken else tr("Leave an action out")
        self._join(text, self.document.committed, action_id, taken)

    def _join(self, text: str, project: Project, action_id: str, taken: bool = True) -> None:
        """The baseline is never changed, so a first action starts a scenario."""
        document = self.document
        self.action_id, self._on_scenario = action_id, False
        scenario = self.scenario or edits.new_scenario(project, tr("Proposal"))
        joined = edits.put_scenario(project, edits.taking(scenario, action_id, taken))
        if document.edit(text, joined) and document.scenario == BASELINE:
            document.select_scenario(scenario.id)
            document.announced.emit(tr("Started the scenario {name}.").format(name=scenario.name))

    def _move(self, step: int) -> None:
        finish_typing(self.window())
        if (action := self.action) and (self.up if step < 0 else self.down).isEnabled():
            self.action_id = action.id
            self.list.setFocus()
            project = self.document.committed
            moved = edits.move_action(project, action, _places_to_move(project, action, step))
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
            said = tr("Deleted {name}. Undo brings it back.")
            self._remove(action.name, remove_action(self.document.committed, action.id), said)

    def _delete_scenario(self) -> None:
        if scenario := self.scenario:
            said = tr("Deleted {name}, and kept its actions. Undo brings it back.")
            project = edits.remove_scenario(self.document.committed, scenario.id)
            self._remove(scenario.name, project, said)

    def _remove(self, name: str, project: Project, said: str) -> None:
        if self.document.edit(tr("Delete {name}").format(name=name), project):
            self.document.announced.emit(said.format(name=name))

    def add_scenario(self) -> None:
        finish_typing(self.window())
        self._start(tr("New scenario"), edits.new_scenario(self.document.committed, tr("Proposal")))

    def _duplicate_scenario(self) -> None:
        finish_typing(self.window())
        if like := self.scenario:
            copy = edits.new_scenario(self.document.committed, like.name, like)
            self._start(tr("Duplicate a scenario"), copy)

    def _start(self, text: str, scenario: Scenario) -> None:
        if self.document.edit(text, edits.put_scenario(self.document.committed, scenario)):
            self._open_scenario(scenario.id)
            self.scenario_editor.name.setFocus()
            self.scenario_editor.name.selectAll()

    def _import(self) -> None:
        import_files(self.document, self, scenario="")

    def _template(self) -> None:
        from joe_desktop.ui.imports.template import ask_and_save

        ask_and_save(self.document, self, "actions")


def _places_to_move(project: Project, action: Action, step: int) -> int:
    """To pass its neighbour among the room's own actions; 0 if it has none on that side."""
    own, every = ([a.id for a in each] for each in (plan_candidates(project), project.actions))
    if action.id not in own or not 0 <= (place := own.index(action.id) + step) < len(own):
        return 0
    return every.index(own[place]) - every.index(action.id)


def _with_cost(project: Project, scenario_id: str, name: str) -> str:
    cost = scenario_cost_text(project, scenario_id)
    return name if cost in name else f"{name} ({cost})"
