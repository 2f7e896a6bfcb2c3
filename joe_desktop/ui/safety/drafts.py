"""What is still being typed in a box or a table's cell, so that the autosave can hold it too."""

from contextlib import suppress

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget
from shiboken6 import isValid

from joe_desktop.model import InputError, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.guard import reported
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.workshop.paragraph import ParagraphField
from rpa_engine import ProfileError


class Typing(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._field: QLineEdit | ParagraphField | None = None
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._follow)

    def draft(self) -> Project:
        """The whole project as it would be after Enter. Neither it nor the box is disturbed."""
        field = self._field
        # A fault in a draft must not stop the rest of the work from being copied.
        with self._document.drafting() as drafts, reported(), suppress(InputError, ProfileError):
            if field and isValid(field) and field.isVisible():
                _draft(field)
        return self._document.whole if drafts[-1] == self._document.whole else drafts[-1]

    def _follow(self) -> None:
        field = QApplication.focusWidget()
        if not isinstance(field, QLineEdit | ParagraphField) or not self._edits_project(field):
            return
        if not (isinstance(field, TextField | ParagraphField) or _sheet_of(field)):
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


def _draft(field: QLineEdit | ParagraphField) -> None:
    if isinstance(field, TextField | ParagraphField):
        if field.unfinished:
            field.draft(field.unfinished)
    elif field.isModified() and field.text().strip() and (sheet := _sheet_of(field)):
        sheet.draft(field.text())


def _sheet_of(field: QWidget) -> Sheet | None:
    """The table, if this is the editor of one of its cells."""
    owner = field.parentWidget()
    while owner is not None and not isinstance(owner, Sheet):
        owner = owner.parentWidget()
    return owner if owner and owner.view.isAncestorOf(field) else None
