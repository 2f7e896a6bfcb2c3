"""Groups of stressors that count once, by their lowest or highest response."""

from typing import Any

from joe_desktop.model import Group, find, new_id, replace
from joe_desktop.model.base import require, unused_name
from joe_desktop.model.edits import put, without
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import (
    Choice,
    EmptyState,
    button,
    column,
    label,
    panel,
    row,
    tool_button,
)
from joe_desktop.ui.widgets.controls import Entry, ItemList
from joe_desktop.ui.widgets.fields import TextField, finish_typing, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class GroupsEditor(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        holding = (g.id for g in document.project.groups if document.stressor_id in g.members)
        self._id = next(holding, "")
        self.list = ItemList(tr("Groups"), self._select)
        self.name = TextField(tr("Name"), self._rename)
        self.kind = Choice(
            tr("What counts"),
            lambda kind: self._set(kind=kind),
            [
                ("minimum", tr("The worst of them (minimum)")),
                ("maximum", tr("The best of them (maximum)")),
            ],
        )
        self.members = ItemList(tr("Stressors in the group"), ticked=self._tick)
        advice = tr(
            "Stressors in a group count once. Of February and August flow, say, only the worse "
            "limits the fish."
        )
        remove = tool_button("delete-outline", tr("Remove this group"), self._remove)
        groups = column(self.list, row(button(tr("New group"), self._add, "plus"), None, remove))
        details = column(form(self.name, self.kind), self.members)
        self._body = panel(
            column(label(advice, "muted", wrap=True), (row((groups, 2), (details, 3), gap=14), 1))
        )
        self._empty = EmptyState(
            tr("No groups yet"), advice, button(tr("New group"), self._add, primary=True)
        )
        self.setLayout(column(self._empty, self._body))

    def refresh(self) -> None:
        project = self.document.project
        group = find(project.groups, self._id) or next(iter(project.groups), None)
        self._empty.setVisible(group is None)
        self._body.setVisible(group is not None)
        if group is None:
            return
        self._id, self._group = group.id, group
        self.list.display([Entry(g.name) for g in project.groups], project.groups.index(group))
        self.name.display(group.name)
        self.kind.choose(group.kind)
        taken = {
            m: other.name for other in without(project.groups, group.id) for m in other.members
        }
        elsewhere = tr("{stressor} (in {group})")
        self.members.display(
            [
                Entry(elsewhere.format(stressor=s.name, group=taken[s.id]), None, False, False)
                if s.id in taken
                else Entry(s.name, ticked=s.id in group.members)
                for s in project.stressors
            ]
        )

    def _select(self, index: int) -> None:
        self._id = self.document.project.groups[index].id
        self.refresh()

    def _put(self, text: str, groups: tuple[Group, ...]) -> None:
        self.document.edit(text, replace(self.document.committed, groups=groups))

    def _add(self) -> None:
        finish_typing(self.window())
        project = self.document.committed
        name = unused_name(tr("New group"), {group.name for group in project.groups})
        self._id = new_id(name, project.ids)
        self._put(tr("Add a group"), (*project.groups, Group(self._id, name, "minimum", ())))
        self.name.setFocus()
        self.name.selectAll()

    def _remove(self) -> None:
        finish_typing(self.window())
        self._put(tr("Remove a group"), without(self.document.committed.groups, self._id))

    def _set(self, **changes: Any) -> None:
        changed = replace(self._group, **changes)
        self._put(tr("Edit a group"), put(self.document.committed.groups, changed))

    def _rename(self, name: str) -> None:
        others = without(self.document.committed.groups, self._id)
        require(name, tr("A group needs a name."))
        require(
            all(g.name != name for g in others),
            tr("Two groups are named {name}.").format(name=name),
        )
        self._set(name=name)

    def _tick(self, index: int, ticked: bool) -> None:
        stressor = self.document.committed.stressors[index].id
        others = tuple(member for member in self._group.members if member != stressor)
        self._set(members=(*others, stressor) if ticked else others)
