"""Finding message boxes and answering them with the mouse."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox

from joe_desktop.ui.safety.passphrases import PassphraseDialog
from tests.ui.driving import key, press, wait_for


def boxes():
    widgets = QApplication.topLevelWidgets()
    return [widget for widget in widgets if isinstance(widget, QMessageBox) and widget.isVisible()]


def answer(text):
    """Wait for the one box, press this button, and return what the box said."""
    wait_for(boxes, seconds=30)
    (box,) = boxes()
    said = box.text()
    press(box, text)
    return said


def will_answer(text):
    """For a box that blocks its caller. The list gets what the box said."""
    said = []

    def look():
        if boxes():
            said.append(answer(text))
        else:
            QTimer.singleShot(2, look)

    QTimer.singleShot(0, look)
    return said


def will_type(*tries):
    """Each try fills the boxes of a passphrase dialog, or with None cancels it.

    The list gets what the dialog said before each.
    """
    said, left = [], list(tries)

    def look():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, PassphraseDialog):
            said.append(" ".join(label.text() for label in dialog.findChildren(QLabel)))
            texts = left.pop(0)
            for field, text in zip(dialog.fields, texts or (), strict=False):
                field.insert(text)
            key(dialog.fields[-1], Qt.Key.Key_Return if texts else Qt.Key.Key_Escape)
        if left:
            QTimer.singleShot(2, look)

    QTimer.singleShot(0, look)
    return said
