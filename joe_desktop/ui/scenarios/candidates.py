"""Which actions a page weighs up, and on top of what."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from joe_desktop.model import BASELINE, Action, find
from joe_desktop.model.base import MAX_COMBINED_ACTIONS
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from joe_desktop.ui.widgets.basics import Choice, button, label, row
from joe_desktop.ui.widgets.controls import scenario_options
from joe_desktop.wording.translation import tr


class Weighed(NamedTuple):
    start: str
    """The id of the scenario that the actions are added to."""
    actions: tuple[str, ...]
    notice: str


class Candidates(QWidget):
    def __init__(self, document: Document, changed: Callable[[], object]) -> None:
        super().__init__()
        self._document, self._changed = document, changed
        self._left_out: set[str] = set()
        self.start = Choice(tr("Starting from"), lambda _: changed(), width=20)
        self.some = button("", self._choose, "format-list-checks")
        self.some.setAccessibleName(tr("Choose the actions to weigh up"))
        self.setLayout(row(label(tr("From"), "muted"), self.start, self.some))
        document.replaced.connect(self._forget)

    def settle(self) -> Weighed:
        """Catch up with the document."""
        self.start.offer(scenario_options(self._document.project))
        every = tuple(action.id for action in self._open_actions())
        wanted = tuple(key for key in every if key not in self._left_out)
        chosen, notice = wanted[:MAX_COMBINED_ACTIONS], ""
        self.some.setText(
            tr("{chosen} of {total} actions").format(chosen=len(chosen), total=len(every))
        )
        if not every:
            notice = tr("This scenario takes every action already. Start from another.")
        elif not wanted:
            notice = tr("No action is chosen.")
        elif chosen != wanted:
            notice = tr("At most {most} actions can be combined, so these are the first {most}.")
        return Weighed(self.start.value, chosen, notice.format(most=MAX_COMBINED_ACTIONS))

    def _open_actions(self) -> list[Action]:
        project = self._document.project
        scenario = find(project.scenarios, self.start.value)
        taken = set(scenario.actions).difference(scenario.only_in) if scenario else set()
        return [action for action in project.actions if action.changes and action.id not in taken]

    def _forget(self) -> None:
        self._left_out = set()
        self.start.choose(BASELINE)

    def _choose(self) -> None:
        options = [(action.id, action.name) for action in self._open_actions()]
        dialog = ChooseDialog(self, self.some.accessibleName(), options, self.settle().actions)

        def take() -> None:
            self._left_out = {key for key, _ in options} - dialog.chosen
            self._changed()

        dialog.accepted.connect(take)
        dialog.open()
