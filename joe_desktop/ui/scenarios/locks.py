"""Each action's cost, whether the plan must, may or must not take it, and what it weighs."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QWidget

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.proposals import only_if_locked_in, plan_candidates
from joe_desktop.model.edits.actions import Lock, lock_of, with_lock, with_plan
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, column, label
from joe_desktop.wording.costs import cost_rule
from joe_desktop.wording.plan import lock_names
from joe_desktop.wording.translation import tr


class WeighDeclines(QCheckBox):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Weigh declines"))
        self._document = document
        self.setToolTip(tr("Count the fish that a decline takes, and those that halting it keeps"))
        self.clicked.connect(self._weigh)

    def display(self, plan: Plan | None) -> None:
        self.setChecked(self._document.project.settings.plan.weighs_declines)
        self.setVisible(self.isChecked() or bool(plan and plan.declining.any()))

    def _weigh(self, weighs: bool) -> None:
        text = tr("Weigh declines in the plan") if weighs else tr("Stop weighing declines")
        self._document.edit(text, with_plan(self._document.committed, weighs_declines=weighs))


class Locks(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(accessibleName=tr("Locks"))
        self._document = document
        self.rows: list[tuple[QLabel, Choice]] = []
        self._grid = QGridLayout()
        self._grid.setColumnStretch(0, 1)
        self.setLayout(column(self._grid, None))

    def display(self, any_falling: bool) -> None:
        project = self._document.project
        actions = plan_candidates(project)
        while len(self.rows) < len(actions):
            self._add_row(len(self.rows))
        for place, widgets in enumerate(self.rows):
            for widget in widgets:
                widget.setVisible(place < len(actions))
        for action, (name, choice) in zip(actions, self.rows, strict=False):
            name.setText(f"{action.name}\n{cost_rule(project, action)}")
            locks = lock_names(action.costed and not only_if_locked_in(project, action))
            if (
                not (any_falling and action.halts_decline)
                and lock_of(project, action.id) != "falling"
            ):
                del locks["falling"]
            choice.offer(locks.items())
            choice.choose(lock_of(project, action.id))
            choice.setAccessibleName(tr("Lock {name}").format(name=action.name))

    def _add_row(self, place: int) -> None:
        advice = tr("Locked in, an action is taken and paid for wherever it applies")
        choice = Choice(advice, partial(self._lock, place), lock_names().items(), width=17)
        self.rows.append((label(wrap=True), choice))
        for across, widget in enumerate(self.rows[-1]):
            self._grid.addWidget(widget, place, across)

    def _lock(self, place: int, lock: Lock) -> None:
        project = self._document.committed
        action = plan_candidates(project)[place]
        text = tr("Change the lock on {name}").format(name=action.name)
        self._document.edit(text, with_lock(project, action.id, lock))
