"""One edit on the undo stack: the whole project before it and after it."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand

from joe_desktop.model import Audience, Project
from joe_desktop.ui.text import literal


class UndoStep(QUndoCommand):
    """`room` is who saw it made. Steps in a row with the same `merge` key become one."""

    def __init__(
        self,
        show: Callable[[Project], None],
        room: Audience,
        text: str,
        before: Project,
        after: Project,
        merge: object,
    ) -> None:
        super().__init__(literal(text))
        self._show, self.room, self.words = show, room, text
        self.before, self.after, self.merge = before, after, merge

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self.before)

    def id(self) -> int:
        return -1 if self.merge is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, UndoStep) or (other.merge, other.room) != (self.merge, self.room):
            return False
        self.after = other.after
        return True
