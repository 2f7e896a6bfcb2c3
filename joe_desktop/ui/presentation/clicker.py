"""A presenter's clicker sends Page Down and Page Up, or Right and Left. They turn the scenes."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QLineEdit,
    QPlainTextEdit,
    QTableView,
    QTextEdit,
    QWidget,
)

from joe_desktop.ui.curve.canvas import CurveCanvas

Key = Qt.Key
ARROWS = {Key.Key_Right: 1, Key.Key_Left: -1}
STEPS = {Key.Key_PageDown: 1, Key.Key_PageUp: -1} | ARROWS


def holds_text(widget: QObject | None) -> bool:
    if isinstance(widget, QPlainTextEdit | QTextEdit):
        return bool(widget.toPlainText())
    return isinstance(widget, QLineEdit) and bool(widget.text())


class Clicker(QObject):
    """It works throughout `host`'s window, while `host` is shown."""

    def __init__(self, host: QWidget, turn: Callable[[int], object]) -> None:
        super().__init__(host)
        self._host, self._turn = host, turn
        for key in STEPS:
            action = QAction(host)
            action.setShortcut(QKeySequence(key))
            action.triggered.connect(partial(self._pressed, key))
            host.addAction(action)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._watch)

    def _pressed(self, key: Qt.Key, _checked: bool = False) -> None:
        focus = QApplication.focusWidget()
        if isinstance(focus, CurveCanvas) and focus.dragging:
            return
        nudging = isinstance(focus, CurveCanvas) and focus.nudging
        if focus and key in ARROWS and (nudging or isinstance(focus, QTableView)):
            focus.keyPressEvent(
                QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier)
            )
        else:
            self._turn(STEPS[key])

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        typed_in = isinstance(new, QLineEdit | QPlainTextEdit | QTextEdit)
        if new and typed_in and new.window() is self._host.window():
            new.installEventFilter(self)

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        """A text field claims these keys. It may keep the arrows, while it has text to move in."""
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        return event.key() in STEPS and not (event.key() in ARROWS and holds_text(field))
