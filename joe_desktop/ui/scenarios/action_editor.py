"""Everything about one action: its changes, where, at what cost and from when."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Action, Change, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits import with_settings
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.change_row import ChangeRow
from joe_desktop.ui.scenarios.places import Places
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say, tool_button
from joe_desktop.ui.widgets.fields import NumberField, TextField, forget_typing
from joe_desktop.wording import actions as wording
from joe_desktop.wording.actions import suggested_name
from joe_desktop.wording.translation import tr

LABEL_WIDTH = 44


class ActionEditor(QWidget):
    def __init__(self, document: Document, *tools: QWidget) -> None:
        """`tools` go beside the name."""
        super().__init__()
        self._document = document
        self._action = Action("", "?")
        self.rows: list[ChangeRow] = []
        self._changes = column(gap=4)
        self.name = TextField(tr("Name of the action"), lambda name: self._set(name=name))
        self.name.setProperty("role", "title")
        self.problems = banner("error")
        self._drop = button(tr("Drop what was deleted"), self._drop_deleted, "broom")
        self._more = tool_button("plus", tr("Change another stressor"), self._add_change, True)
        self.places = Places(document, self._commit)
        self.setLayout(
            column(
                row((self.name, 1), *tools, gap=0),
                self.problems,
                self._changes,
                row(self._more, None, self._drop),
                row(_caption(tr("Where")), (self.places, 1)),
                row(*self._cost_and_year()),
                None,
            )
        )

    def _cost_and_year(self) -> list[Any]:
        self.cost = NumberField(tr("Cost"), lambda x: self._set(cost=x), tr("none"), optional=True)
        self.cost.setMaximumWidth(90)
        self.units = TextField(tr("Units of cost"), self._set_units)
        self.units.setFixedWidth(44)
        self.year = NumberField(tr("Start year"), lambda x: self._set(start_year=x), whole=True)
        self.year.setFixedWidth(44)
        starts = label(tr("Starts in year"), "muted")
        starts.setToolTip(tip(tr("Years from now. It counts on the page Over time only.")))
        each = label(tr("a watershed"), "muted")
        return [_caption(tr("Cost")), self.cost, self.units, each, None, starts, self.year]

    def display(self, action: Action, problems: Sequence[str]) -> None:
        if action.id != self._action.id:
            forget_typing(self)
        project, self._action = self._document.project, action
        self.name.display(action.name)
        while len(self.rows) < len(action.changes):
            new = ChangeRow(self._document, partial(self._set_change, len(self.rows)))
            self.rows.append(new)
            self._changes.addWidget(new)
        for place, line in enumerate(self.rows):
            line.setVisible(place < len(action.changes))
            if place < len(action.changes):
                line.display(project, action.changes[place])
        self.places.display(action)
        self.cost.display_number(action.cost)
        self.units.display(project.settings.cost_units)
        self.year.display_number(action.start_year)
        say(self.problems, "\n".join(problems))
        self._drop.setVisible(edits.without_deleted(project, action) != action)

    def _commit(self, action: Action, merge: object = None) -> None:
        project = edits.put_action(self._document.committed, action)
        self._document.edit(tr("Edit {name}").format(name=action.name), project, merge)

    def _set(self, **fields: Any) -> None:
        self._commit(replace(self._action, **fields))

    def _set_units(self, units: str) -> None:
        project = with_settings(self._document.committed, cost_units=units)
        self._document.edit(tr("Change the units of cost"), project)

    def _set_change(self, place: int, change: Change | None) -> None:
        changes = list(self._action.changes)
        changes[place : place + 1] = [change] if change else []
        self._commit(
            edits.with_changes(
                self._document.committed, self._action, tuple(changes), suggested_name
            )
        )

    def _add_change(self) -> None:
        project, place = self._document.committed, len(self._action.changes)
        used = {change.target for change in self._action.changes}
        options = [key for key, _ in wording.targets(project)]
        if options:
            target = next((key for key in options if key not in used), options[0])
            self._set_change(place, Change(target, "restore"))
            self.rows[place].target.setFocus()

    def _drop_deleted(self) -> None:
        self._commit(edits.without_deleted(self._document.committed, self._action))


def _caption(text: str) -> QWidget:
    result = label(text, "muted")
    result.setMinimumWidth(LABEL_WIDTH)
    return result
