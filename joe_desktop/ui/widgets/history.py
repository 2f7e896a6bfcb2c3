"""Undo and Redo, with the same keys in every window."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QToolButton, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import tool_button
from joe_desktop.wording.translation import tr


def redo_keys() -> list[QKeySequence]:
    """The platform's, and Ctrl+Y everywhere. A key that is given twice would not work at all."""
    usual = [*QKeySequence.keyBindings(QKeySequence.StandardKey.Redo), QKeySequence("Ctrl+Y")]
    return list({keys.toString(): keys for keys in usual}.values())


def claims_history_key(event: QEvent) -> bool:
    """Qt is asking a text box whether it wants Undo or Redo for its own typing."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    pressed = QKeySequence(event.keyCombination())
    return event.matches(QKeySequence.StandardKey.Undo) or pressed in redo_keys()


def history_buttons(document: Document, window: QWidget) -> list[QToolButton]:
    """Undo and Redo, with their keys, for a window other than the main one."""
    stack, undo_keys = document.undo_stack, QKeySequence.keyBindings(QKeySequence.StandardKey.Undo)
    buttons = []
    for icon, name, key, run, possible, changed in (
        ("undo", tr("Undo"), undo_keys, document.undo, stack.canUndo(), stack.canUndoChanged),
        ("redo", tr("Redo"), redo_keys(), document.redo, stack.canRedo(), stack.canRedoChanged),
    ):
        control = tool_button(icon, name, run, show_name=True)
        control.setEnabled(possible)
        changed.connect(control.setEnabled)
        action = QAction(name, window)
        action.setShortcuts(key)
        action.triggered.connect(control.click)
        window.addAction(action)
        buttons.append(control)
    return buttons
