"""Words that are still being typed, so that the autosave can hold them too."""

from contextlib import suppress

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

from joe_desktop.model import InputError, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.guard import reported
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.workshop.paragraph import ParagraphField
from rpa_engine import ProfileError


class Typing(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._field: TextField | ParagraphField | None = None
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._follow)

    def draft(self) -> Project:
        """The whole project as it would be after Enter. Neither it nor the box is disturbed."""
        field = self._field
        text = field.unfinished if field and isValid(field) and field.isVisible() else ""
        # A fault in a draft must not stop the rest of the work from being copied.
        with self._document.drafting() as drafts, reported(), suppress(InputError, ProfileError):
            # Half of a number is a wrong number, where half of a sentence is worth having.
            if field and any(map(str.isalpha, text)):
                field.draft(text)
        return drafts[-1]

    def _follow(self) -> None:
        field = QApplication.focusWidget()
        if not isinstance(field, TextField | ParagraphField) or not self._edits_project(field):
            return
        if self._field and isValid(self._field):
            self._field.textChanged.disconnect(self._typed)
        self._field = field
        field.textChanged.connect(self._typed)

    def _typed(self) -> None:
        self.changed.emit()

    def _edits_project(self, field: QWidget) -> bool:
        """A box in a dialog that awaits its OK, such as an import's, is not yet the project's."""
        window = field.window()
        owners = (window, window.parentWidget())
        return not window.isModal() and any(
            getattr(owner, "document", None) is self._document for owner in owners
        )
