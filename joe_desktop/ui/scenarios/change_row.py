"""One change of an action, as a sentence: Sediment | cut by | 35 | %."""

import math
from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.proposals import retargeted
from joe_desktop.model import BASELINE, Change, InputError, Project, replace
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.basics import Choice, row, tool_button
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.wording import actions as wording
from joe_desktop.wording.translation import tr

FIRST_CUT = 0.5
"""What is left by a cut that has just been chosen, so that it shows an effect at once."""


class ChangeRow(QWidget):
    """`commit` gets the new change, or None to remove it. `proposed` says if nobody chose it."""

    def __init__(
        self,
        document: Document,
        commit: Callable[[Change | None], None],
        proposed: Callable[[], bool],
    ) -> None:
        super().__init__()
        self._document, self._commit, self._proposed = document, commit, proposed
        self._change = Change("", "restore")
        self._as_factor = False
        verbs = {
            "restore": tr("restore to best"),
            "cut": tr("cut by"),
            "multiply": tr("multiply by"),
            "add": tr("add"),
            "set": tr("set to"),
        }
        self.target = Choice(tr("What changes"), self._retarget, width=6)
        self.column = Choice(
            tr("Which of its numbers"), self._recolumn, wording.column_names().items(), 8
        )
        self.verb = Choice(tr("How it changes"), self._reword, verbs.items(), width=9)
        self.amount = NumberField(tr("Amount"), self._set_amount)
        self.amount.setFixedWidth(58)
        self.units = ElidedLabel("muted")
        remove = tool_button("close", tr("Remove this change"), lambda: commit(None))
        parts = (self.column, self.verb, self.amount, (self.units, 1), remove)
        self.setLayout(row((self.target, 3), *parts, gap=4))
        for widget in (self.amount, self.units):
            policy = widget.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            widget.setSizePolicy(policy)

    def display(self, project: Project, change: Change) -> None:
        self._change = change
        found = project.target(change.target)
        deleted = [] if found else [(change.target, wording.target_name(project, change))]
        shut = self._document.shared.entangled
        self.target.offer([*deleted, *(t for t in wording.targets(project) if t[0] not in shut)])
        self.target.choose(change.target)
        self.column.choose(change.column)
        self.column.setVisible(change.column != "dose")
        verb = "cut" if wording.is_cut(change) and not self._as_factor else change.operation
        self.verb.choose(verb)
        cut = round((1 - change.amount) * 100, 10)
        self.amount.display_number(cut if verb == "cut" else change.amount)
        units = {"cut": "%", "multiply": tr("times")}.get(verb, found[0].units if found else "")
        self.units.show_text(units)
        self.amount.setVisible(verb != "restore")
        self.units.setVisible(verb != "restore")

    def _retarget(self, target: str) -> None:
        if target != self._change.target:
            project, place = self._document.project, self._document.row or 0
            old = self._change
            self._commit(new := retargeted(project, place, old, target, self._proposed()))
            if new.operation != "restore" and new.amount != old.amount:
                said = tr("That amount is only a first guess for this stressor. Type your own.")
                self._document.announced.emit(said)

    def _recolumn(self, column: str) -> None:
        self._commit(replace(self._change, column=column))

    def _reword(self, verb: str) -> None:
        old = self._change
        self._as_factor = verb == "multiply"
        operation = "multiply" if verb == "cut" else verb
        if operation == old.operation and (verb != "cut" or wording.is_cut(old)):
            self.display(self._document.project, old)
        elif verb == "restore":
            self._commit(Change(old.target, "restore", target_name=old.target_name))
        else:
            amount = {"multiply": FIRST_CUT, "set": self._value_here()}.get(operation, 0.0)
            self._commit(replace(old, operation=operation, amount=amount))
        if verb != "restore":
            self.amount.setFocus()
            self.amount.selectAll()

    def _value_here(self) -> float:
        """Today's value in the selected watershed: a start for "set to" that is in range."""
        document = self._document
        found = document.project.target(self._change.target)
        if found is None or document.row is None:
            return 0.0
        stressor, part = found
        if part:
            dose = part.doses.get(document.watershed_id)
            return dose.mean if dose else 0.0
        value = document.estimate_of(BASELINE).doses[stressor.id][document.row]
        return 0.0 if math.isnan(value) else float(f"{value:.4g}")

    def _set_amount(self, amount: float) -> None:
        if self.verb.value == "cut":
            if not 0 <= amount <= 100:
                message = tr("A cut is from 0 to 100 %, not {amount}. To raise a value, multiply.")
                raise InputError(message.format(amount=number(amount)))
            amount = round(1 - amount / 100, 12)
        self._commit(replace(self._change, amount=amount))
