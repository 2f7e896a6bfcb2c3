"""Start the real application, and do one thing in it. test_crash.py runs this."""

import sys

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from joe_desktop.ui import app
from joe_desktop.ui.window.main_window import MainWindow
from tests.locking import PASSPHRASE
from tests.ui.driving import click, named, settle, type_cell, type_on, wait_for
from tests.ui.safety.answering import answer, boxes, will_type


def edit(window):
    wait_for(lambda: window.document.path)
    type_cell(window.show_page("watersheds").sheet, 0, "Silt", "7.25")


def recover(window):
    print(answer("Recover").encode("ascii", "replace").decode())
    window.keeper.save()
    settle(window.document)
    window.close()


def confide(window):
    """In a locked project: edit, save, meet a fault that quotes it, and be cut off in mid-word."""
    will_type([PASSPHRASE])
    wait_for(lambda: window.document.path)
    window.activateWindow()
    wait_for(window.isActiveWindow)
    blank = named(window.show_page("decisions"), "New decision")
    click(blank)
    type_on("zq saved\n")
    window.keeper.save()
    settle(window.document)
    fault = KeyError(window.document.whole.workshop.title)
    sys.excepthook(KeyError, fault, None)
    answer("Carry on")
    window.activateWindow()
    wait_for(window.isActiveWindow)
    click(blank)
    blank.insert("zq half typed")


def unlock(window):
    will_type([PASSPHRASE])
    recover(window)


def look(window):
    settle(window.document)
    print(f"{len(boxes())} boxes")
    window.close()


def act():
    (window,) = (w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow))
    tasks = (edit, recover, confide, unlock, look)
    {task.__name__: task for task in tasks}[sys.argv[1]](window)


if __name__ == "__main__":
    application = app.application()
    QTimer.singleShot(0, lambda: QTimer.singleShot(0, act))  # After the application's own start.
    sys.exit(app.run(*sys.argv[2:]))
