"""Everything about one action: its changes and barriers, where, at what cost and from when."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QWidget

from joe_desktop.analysis.actions.proposals import proposed_change, proposed_passage
from joe_desktop.analysis.actions.waiting import calendar_year, years_from_now
from joe_desktop.model import BASELINE, Action, Change, Passage, Project, find, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits.core import put
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.change_row import FIRST_CUT, ChangeRow
from joe_desktop.ui.scenarios.cost_fields import CostFields
from joe_desktop.ui.scenarios.mark import Mark
from joe_desktop.ui.scenarios.passage_row import PassageRow
from joe_desktop.ui.scenarios.places import Places
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say, tool_button
from joe_desktop.ui.widgets.fields import NumberField, TextField, forget_typing
from joe_desktop.wording.actions import suggested_name
from joe_desktop.wording.translation import tr

LABEL_WIDTH = 44


class ActionEditor(QWidget):
    def __init__(self, document: Document, *tools: QWidget) -> None:
        """`tools` go beside the name."""
        super().__init__()
        self._document = document
        self._action = Action("", "?")
        self._proposed_in: Project | None = None
        self._proposal: Action | None = None
        document.replaced.connect(partial(self.proposed, ""))
        self.rows: list[ChangeRow] = []
        self.barriers: list[PassageRow] = []
        self._changes, self._passages = column(gap=4), column(gap=4)
        self.name = TextField(tr("Name of the action"), lambda name: self._set(name=name))
        self.name.setProperty("role", "title")
        self.problems, self.note = banner("warning"), banner("note")
        self.mark = Mark(lambda sharing: self._set(sharing=sharing))
        self._movement = button(
            tr("Set the movement"), lambda: document.page_requested.emit("recovery:movement")
        )
        self._drop = button(tr("Drop what was deleted"), self._drop_deleted, "broom")
        more = (
            tool_button("plus", tr("Change another stressor"), self._add_change, True),
            tool_button("gate", tr("Open or build a barrier"), self._add_passage, True),
        )
        self.places = Places(document, self._commit)
        self._where = basics.panel(row(_caption(tr("Where")), (self.places, 1)))
        self.costs = CostFields(document, self._commit)
        self.setLayout(
            column(
                row((self.name, 1), *tools, gap=0),
                self.mark,
                self._changes,
                self._passages,
                row(*more, None),
                self._where,
                row(column(_caption(tr("Cost")), label(), gap=4), (self.costs, 1)),
                row(*self._timing()),
                # Below the form, so that they move nothing under the pointer when they appear.
                row((self.problems, 1), self._drop),
                row((self.note, 1), self._movement),
                None,
            )
        )

    def _timing(self) -> list[basics.Entry]:
        self.year = NumberField(
            tr("Start year"), lambda x: self._set(start_year=years_from_now(x)), whole=True
        )
        self._in_years = label(role="muted")
        self.year.setFixedWidth(52)
        self.year.setToolTip(tip(tr("Years from now. It delays recovery; capacity is as it ends.")))
        self.halts = QCheckBox(tr("Halts a decline"))
        self.halts.setToolTip(tip(tr("Where fish are falling, the fall ends in its start year.")))
        self.halts.clicked.connect(lambda ticked: self._set(halts_decline=ticked))
        return [
            _caption(tr("Starts")),
            self.year,
            self._in_years,
            None,
            self.halts,
        ]

    def display(self, action: Action, problems: Sequence[str]) -> None:
        if action.id != self._action.id:
            forget_typing(self)
        project, self._action = self._document.project, action
        self.name.display(action.name)
        self.mark.display(action.sharing)
        while len(self.rows) < len(action.changes):
            commit = partial(self._set_change, len(self.rows))
            self.rows.append(ChangeRow(self._document, commit, self._as_proposed))
            self._changes.addWidget(self.rows[-1])
        while len(self.barriers) < len(action.passages):
            self.barriers.append(PassageRow(partial(self._set_passage, len(self.barriers))))
            self._passages.addWidget(self.barriers[-1])
        for place, line in enumerate(self.rows):
            line.setVisible(place < len(action.changes))
            if place < len(action.changes):
                line.display(project, action.changes[place])
        for place, barrier in enumerate(self.barriers):
            barrier.setVisible(place < len(action.passages))
            if place < len(action.passages):
                barrier.display(project, action.passages[place])
        barriers_only = bool(action.passages) and not action.changes
        self.places.display(action)
        self._where.setVisible(not barriers_only)
        self.costs.display(action)
        self.halts.setChecked(action.halts_decline)
        self.year.display_number(action.start_year)
        self._in_years.setText(tr("years from now ({year})").format(year=calendar_year(action)))
        say(self.problems, "\n".join(problems))
        still = bool(action.passages) and not project.settings.basin.movement
        say(self.note, tr("No fish move between watersheds yet.") * still)
        self._movement.setVisible(still)
        self._drop.setVisible(edits.without_deleted(project, action) != action)

    def proposed(self, action_id: str) -> None:
        """This action was just made up for the room, and holds nothing of theirs yet."""
        self._proposed_in = self._document.whole
        self._proposal = find(self._proposed_in.actions, action_id)

    def _as_proposed(self) -> bool:
        """But for its name, which is the first thing that the room is asked for."""
        proposal = self._proposal
        return proposal is not None and replace(self._action, name=proposal.name) == proposal

    def _commit(self, action: Action, merge: object = None) -> None:
        project = edits.put_action(self._document.committed, action)
        self._document.edit(tr("Edit {name}").format(name=action.name), project, merge)

    def _set(self, **fields: Any) -> None:
        self._commit(replace(self._action, **fields))

    def _set_change(self, place: int, change: Change | None) -> None:
        self._rework(edits.with_change(self._action, place, change))

    def _set_passage(self, place: int, passage: Passage | None) -> None:
        self._rework(edits.with_passage(self._action, place, passage))

    def _rework(self, action: Action) -> None:
        document, project = self._document, self._document.committed
        action = edits.renamed(project, self._action, action, suggested_name)
        if self._proposed_in is None or not self._as_proposed():
            self._commit(action)
            return
        # It is as if this had been proposed, so the first proposal's curve restricts nothing.
        project, earlier = (
            replace(each, actions=put(each.actions, action))
            for each in (project, self._proposed_in)
        )
        document.edit(tr("Edit {name}").format(name=action.name), project, earlier=[earlier])

    def _add_change(self) -> None:
        document, place = self._document, len(self._action.changes)
        project, shut = document.committed, document.shared.entangled
        used = shut.union(change.target for change in self._action.changes)
        change = proposed_change(project, BASELINE, document.row or 0, shut=used)
        # Asked for another, the room may have any stressor: a natural limit, or one used already.
        left = sorted((s.id for s in project.stressors if s.id not in shut), key=used.__contains__)
        if change or left:
            self._set_change(place, change or Change(left[0], "multiply", FIRST_CUT))
            self.rows[place].target.setFocus()

    def _add_passage(self) -> None:
        document, place = self._document, len(self._action.passages)
        if passage := proposed_passage(document.committed, self._action, document.watershed_id):
            action = edits.with_passage(self._action, place, passage)
            if self._action == self._proposal:
                action = replace(action, changes=(), watersheds=(passage.watershed,))
            self._rework(action)
            self.barriers[place].place.setFocus()
        else:
            advice = tr("A barrier stands on a link between watersheds. Draw links under Scores.")
            say(self.note, advice)

    def _drop_deleted(self) -> None:
        self._commit(edits.without_deleted(self._document.committed, self._action))


def _caption(text: str) -> QWidget:
    result = label(text, "muted")
    result.setMinimumWidth(LABEL_WIDTH)
    return result
