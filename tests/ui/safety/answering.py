"""Finding message boxes and answering them with the mouse."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from tests.ui.driving import press, wait_for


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
