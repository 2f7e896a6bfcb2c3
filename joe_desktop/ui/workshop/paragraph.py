"""A box for one sentence of the room's, which grows so that none of it is ever cut."""

import math
from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QApplication, QTextEdit, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.widgets.history import claims_history_key


class ParagraphField(QTextEdit):
    """Calls `commit` on Enter or on leaving, as `TextField` does. Escape gives up the typing."""

    entered = Signal()

    def __init__(self, name: str, commit: Callable[[str], object], placeholder: str = "") -> None:
        super().__init__(placeholderText=placeholder, tabChangesFocus=True, acceptRichText=False)
        self.setAccessibleName(name)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._commit, self._shown = commit, ""
        self.draft = commit
        """What the autosave calls in place of `commit`. It must change nothing on screen."""
        self.partner: QWidget | None = None
        """Moving to it does not commit: it has a say in how the words are stored."""
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        theme.announcer.changed.connect(self._dress)
        self._dress()

    def text(self) -> str:
        return self.toPlainText()

    def insert(self, text: str) -> None:
        self.insertPlainText(text)

    def display(self, text: str) -> None:
        """Show the project's words, without disturbing typing that is under way."""
        if text != self._shown or not (self.document().isModified() or self.text() == text):
            self._shown = text
            self.setPlainText(text)

    @property
    def unfinished(self) -> str:
        """What has been typed and not yet committed."""
        return " ".join(self.text().split("\n")).strip() if self.document().isModified() else ""

    def finish(self) -> None:
        if self.document().isModified():
            text = self.unfinished
            self.document().setModified(False)
            self._commit(text)

    def event(self, event: QEvent) -> bool:
        # With nothing half typed, Undo is the project's.
        if claims_history_key(event) and not self.document().isModified():
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.finish()
            self.moveCursor(QTextCursor.MoveOperation.End)
            self.entered.emit()
        elif event.key() == Qt.Key.Key_Escape and self.document().isModified():
            self.setPlainText(self._shown)
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        to_partner = self.partner is not None and QApplication.focusWidget() is self.partner
        if event.reason() != Qt.FocusReason.PopupFocusReason and not to_partner:
            self.finish()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.setFixedHeight(math.ceil(self.document().size().height()) + 2 * self.frameWidth())

    def _dress(self) -> None:
        colours = theme.colours
        self.setStyleSheet(
            f"QTextEdit {{ border: 1px solid {colours.border}; border-radius: 4px; }}"
            f"QTextEdit {{ background: {colours.surface}; }}"
            f"QTextEdit:focus {{ border-color: {colours.accent}; }}"
        )
