"""Where an action is taken: everywhere, or in watersheds picked on the map or from a list."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.model import Action, replace
from joe_desktop.model.edits.actions import with_watersheds
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from joe_desktop.ui.widgets.basics import Choice, button, row
from joe_desktop.wording import actions as wording
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr


class Places(QWidget):
    """`commit` gets the new action, and a key that makes one undo step of a round of picking."""

    picking_began = Signal()

    def __init__(self, document: Document, commit: Callable[[Action, object], None]) -> None:
        super().__init__()
        self._document, self._commit = document, commit
        self._action = Action("", "?")
        self._picked: frozenset[str] | None = None
        """What the map was last known to show, while this is picking."""
        self._round = object()
        self.choice = Choice(tr("Where"), self._chosen, width=8)
        self.on_map = button(tr("Pick on map"), self._toggle_picking, "map-marker-multiple-outline")
        self.on_map.setCheckable(True)
        from_list = button(tr("List…"), self._choose_from_list, "format-list-checks")
        self.setLayout(row((self.choice, 1), self.on_map, from_list, gap=4))
        self.on_map.setAccessibleName(tr("Pick on map"))
        document.changed.connect(self._hear_map)

    def display(self, action: Action) -> None:
        document, before, self._action = self._document, self._action, action
        options = [("all", tr("All watersheds"))]
        if action.watersheds is not None:
            options.append(("chosen", wording.where(document.project, action)))
        if document.watershed and action.watersheds != (document.watershed_id,):
            options.append(
                (
                    "here",
                    tr("Only {name}").format(name=label_of(document.project, document.watershed)),
                )
            )
        self.choice.offer(options)
        self.choice.choose("all" if action.watersheds is None else "chosen")
        if action.id != before.id:
            self._stop_picking()
        elif self._picked is not None and action.watersheds != before.watersheds:
            # An undo, say: the map follows the action.
            self._show_on_map(frozenset(action.watersheds or ()))

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._stop_picking()

    def _chosen(self, key: str) -> None:
        if key != "chosen":
            self._stop_picking()
            watersheds = None if key == "all" else (self._document.watershed_id,)
            self._commit(replace(self._action, watersheds=watersheds), None)

    def _choose_from_list(self) -> None:
        self._stop_picking()
        watersheds = self._document.project.watersheds
        options = [(w.id, f"{w.name} ({w.id})" if w.name else w.id) for w in watersheds]
        title = tr("Where is this action taken?")
        dialog = ChooseDialog(self, title, options, set(self._action.watersheds or ()))
        dialog.accepted.connect(lambda: self._take(frozenset(dialog.chosen), None))
        dialog.open()

    def _take(self, chosen: frozenset[str], merge: object) -> None:
        self._commit(with_watersheds(self._document.committed, self._action, chosen), merge)

    def _toggle_picking(self) -> None:
        if self._picked is not None:
            self._stop_picking()
            return
        self._round = object()
        self._show_on_map(frozenset(self._action.watersheds or ()))
        self.picking_began.emit()
        advice = tr("Click watersheds on the map, or use the arrows and Space. Enter finishes.")
        self._document.announced.emit(advice)

    def _stop_picking(self) -> None:
        if self._picked is not None:
            self._show_on_map(None)

    def _show_on_map(self, picked: frozenset[str] | None) -> None:
        self._picked = picked
        self.on_map.setChecked(picked is not None)
        self.on_map.setText(tr("Pick on map") if picked is None else tr("Done picking"))
        self._document.pick(picked)

    def _hear_map(self) -> None:
        picked = self._document.picked
        if self._picked is not None and picked != self._picked:
            self._show_on_map(picked)
            if picked is not None:
                self._take(picked, self._round)
            else:
                self.on_map.setFocus()
