"""New words wait for the level beside them, so that they are never stored under the wrong one."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from joe_desktop.ui.widgets.basics import Choice
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.workshop.paragraph import ParagraphField


class LevelPartner(QObject):
    """The words are committed once a level is picked, on Enter, or on leaving both boxes."""

    def __init__(self, field: TextField | ParagraphField, level: Choice) -> None:
        super().__init__(level)
        self._field, self._level = field, level
        self._stepping = False
        field.partner = level
        level.installEventFilter(self)
        level.activated.connect(self._picked)

    def _picked(self) -> None:
        # An arrow key may only be passing through this level, on its way to a narrower one.
        if not self._stepping or self._level.value == "community":
            self._field.finish()

    def _stepped(self) -> None:
        self._stepping = False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._field.unfinished:
                self._field.setFocus()
                self._field.finish()
                return True
            self._stepping = True
            QTimer.singleShot(0, self, self._stepped)
        elif isinstance(event, QFocusEvent) and event.type() == QEvent.Type.FocusOut:
            staying = QApplication.focusWidget() is self._field or self._level.view().isVisible()
            if not staying and event.reason() != Qt.FocusReason.PopupFocusReason:
                self._field.finish()
        return False
