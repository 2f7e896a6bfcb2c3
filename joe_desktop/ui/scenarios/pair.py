"""Two scenarios to compare. The first is the window's active scenario, whenever it can be."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.proposals import first_to_compare, without_its_work
from joe_desktop.model import BASELINE, find
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, label, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.ui.widgets.subpages import Need, need_scores
from joe_desktop.wording.actions import hidden_actions
from joe_desktop.wording.translation import tr


class ScenarioPair(QWidget):
    def __init__(self, document: Document, changed: Callable[[], object]) -> None:
        super().__init__()
        self._document, self._changed = document, changed
        self.first = Choice(tr("Scenario to test"), self._choose_first, width=24)
        self.second = Choice(tr("Compared with"), self._choose_second, width=24)
        self._shown = BASELINE, BASELINE
        self._against_chosen = False
        for choice in (self.first, self.second):
            choice.setMinimumWidth(90)
        document.replaced.connect(self._forget_choice)
        self.setLayout(row(self.first, label(tr("against"), "muted"), self.second))

    def settle(self) -> tuple[str, str]:
        """Catch up with the document. Gives the scenario, and the one it is set against."""
        project = self._document.project
        options = scenario_options(project)
        self.second.offer(options)
        self.first.offer(options)
        scenario, against = self._document.scenario, self.second.value
        against = against if self._against_chosen else BASELINE
        if scenario == against != BASELINE:
            against = BASELINE
        elif scenario == against:
            scenario = first_to_compare(project)
        if not self._against_chosen:
            start = without_its_work(project, scenario)[1]
            against = start if find(project.scenarios, start) else BASELINE
        self.first.choose(scenario)
        self.second.choose(against)
        self._shown = scenario, against
        return self._shown

    def _forget_choice(self) -> None:
        self._against_chosen = False

    def _choose_first(self, scenario: str) -> None:
        self._against_chosen |= scenario == self._shown[1]
        self._show(scenario, self._shown[0] if scenario == self._shown[1] else self._shown[1])

    def _choose_second(self, against: str) -> None:
        self._against_chosen = True
        self._show(self._shown[1] if against == self._shown[0] else self._shown[0], against)

    def _show(self, scenario: str, against: str) -> None:
        self.second.choose(against)
        self._document.select_scenario(scenario)
        self._changed()


def _make_an_action(document: Document, title: str, advice: str) -> Need:
    advice = f"{advice}\n{hidden_actions(len(document.shared.closed))}".strip()
    return Need(title, advice, tr("Go to actions"), lambda: document.page_requested.emit("actions"))


def need_scenario(document: Document) -> Need | None:
    advice = tr("Make an action, and it starts a scenario to set against things as they are.")
    none = _make_an_action(document, tr("Nothing to compare yet"), advice)
    return need_scores(document) or (None if document.project.scenarios else none)


def need_actions(document: Document) -> Need | None:
    advice = tr("Make the actions that the room would consider. This page then weighs them up.")
    none = _make_an_action(document, tr("No actions yet"), advice)
    return need_scores(document) or (None if document.project.actions else none)
