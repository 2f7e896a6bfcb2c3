"""Start the real application, and do one thing in it. test_crash.py runs this."""

import sys

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from joe_desktop.ui import app
from joe_desktop.ui.window.main_window import MainWindow
from tests.ui.driving import settle, type_cell, wait_for
from tests.ui.safety.answering import answer, boxes


def edit(window):
    wait_for(lambda: window.document.path)
    type_cell(window.show_page("watersheds").sheet, 0, "Silt", "7.25")


def recover(window):
    print(answer("Recover").encode("ascii", "replace").decode())
    window.keeper.save()
    settle(window.document)
    window.close()


def look(window):
    settle(window.document)
    print(f"{len(boxes())} boxes")
    window.close()


def act():
    (window,) = (w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow))
    {"edit": edit, "recover": recover, "look": look}[sys.argv[1]](window)


if __name__ == "__main__":
    application = app.application()
    QTimer.singleShot(0, lambda: QTimer.singleShot(0, act))  # After the application's own start.
    sys.exit(app.run(*sys.argv[2:]))
