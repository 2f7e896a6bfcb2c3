"""Text and number boxes that commit to the project, and say in place why they refuse."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QToolTip,
    QWidget,
)

from joe_desktop.model import InputError
from joe_desktop.ui import theme
from joe_desktop.ui.text import exact, tip
from joe_desktop.ui.widgets.basics import label
from joe_desktop.ui.widgets.history import claims_history_key
from joe_desktop.ui.widgets.typed import typed_number
from joe_desktop.wording.translation import tr
from rpa_engine import ProfileError


class TextField(QLineEdit):
    """Calls `commit` on Enter or on leaving. If that raises InputError, the box says why."""

    def __init__(self, name: str, commit: Callable[[str], object], placeholder: str = "") -> None:
        super().__init__(placeholderText=placeholder)
        self.setAccessibleName(name)
        self.refusal = ""
        self._commit = commit
        self._shown = ""
        self.draft = commit
        """What the autosave calls in place of `commit`. It must change nothing on screen."""
        self.partner: QWidget | None = None
        """Moving to it does not commit: it has a say in how the words are stored."""
        self.editingFinished.connect(self._left)

    @property
    def unfinished(self) -> str:
        """What has been typed and not yet committed."""
        return self.text().strip() if self.isModified() and self.text() != self._shown else ""

    def _left(self) -> None:
        if self.partner is None or QApplication.focusWidget() is not self.partner:
            self.finish()

    def display(self, text: str) -> None:
        """Show the project's value, without disturbing typing that is under way."""
        if text != self._shown or not (self.isModified() or self.text() == text):
            self._shown = text
            self.setText(text)
            self.setCursorPosition(0)
            self._refuse("")

    def finish(self) -> None:
        if self.text() == self._shown:
            self._refuse("")
            return
        self.setModified(False)
        try:
            self._commit(self.text().strip())
        except (InputError, ProfileError) as error:
            self.setModified(True)
            self._refuse(str(error))
        else:
            self._refuse("")

    def event(self, event: QEvent) -> bool:
        # With nothing half typed, Undo is the project's.
        if claims_history_key(event) and self.text() == self._shown:
            return False
        return super().event(event)

    def abandon(self) -> None:
        """Drop what was typed, and show the project's value again."""
        self.setText(self._shown)
        self._refuse("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.text() != self._shown:
            self.abandon()
        else:
            super().keyPressEvent(event)

    def _refuse(self, message: str) -> None:
        if message != self.refusal:
            self.refusal = message
            self.setProperty("refused", bool(message))
            self.setToolTip(tip(message))
            self.style().polish(self)
        if message:
            QToolTip.showText(self.mapToGlobal(self.rect().bottomLeft()), tip(message), self)


class NumberField(TextField):
    """A number, shown times `scale` (100 for a percentage). Blank is None, where allowed."""

    def __init__(
        self,
        name: str,
        commit: Callable[..., object],
        placeholder: str = "",
        *,
        scale: float = 1,
        whole: bool = False,
        optional: bool = False,
    ) -> None:
        def read(text: str) -> None:
            value = typed_number(text)
            if value is None and not optional:
                raise InputError(tr("{name} needs a number.").format(name=name))
            if value is not None and whole and value != int(value):
                raise InputError(tr("{name} needs a whole number.").format(name=name))
            commit(None if value is None else int(value) if whole else value / scale)

        super().__init__(name, read, placeholder)
        self._scale = scale

    def display_number(self, value: float | None) -> None:
        self.display(exact(None if value is None else value * self._scale))


class NotesField(QPlainTextEdit):
    """Several lines. Every keystroke is committed, so give the edit a `merge` key."""

    def __init__(self, name: str, commit: Callable[[str], object], placeholder: str = "") -> None:
        super().__init__(placeholderText=placeholder, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setUndoRedoEnabled(False)
        self.setMinimumHeight(48)
        self.textChanged.connect(lambda: commit(self.toPlainText()))

    def display(self, text: str) -> None:
        if text != self.toPlainText():
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)

    def event(self, event: QEvent) -> bool:
        return not claims_history_key(event) and super().event(event)


def form(*fields: QWidget) -> QFormLayout:
    """A row for each field, titled with its accessible name."""
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(theme.GAP)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for field in fields:
        layout.addRow(label(field.accessibleName(), "muted"), field)
    return layout


def finish_typing(window: QWidget) -> None:
    """Commit whatever is half typed, before the project is saved, exported or closed."""
    focused = window.focusWidget()
    if focused is not None:
        focused.clearFocus()
        if focused.isVisible():
            focused.setFocus()


def forget_typing(editor: QWidget) -> None:
    """Before an editor turns to another item, so that a refused entry does not follow it."""
    for field in editor.findChildren(TextField):
        if field.isModified():
            field.abandon()
