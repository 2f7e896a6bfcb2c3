"""Starting the application."""

import ctypes
import os
import sys
import time
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QTimer
from PySide6.QtWidgets import QApplication

from joe_desktop import __version__
from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.error_log import log_crashes
from joe_desktop.ui import theme
from joe_desktop.ui.safety.errors import install_error_handler
from joe_desktop.ui.widgets.pictures import png
from joe_desktop.ui.window.main_window import MainWindow
from joe_desktop.ui.window.preferences import theme_choice
from joe_desktop.ui.window.text_size import return_to_place, scale_factor
from joe_desktop.wording.translation import use_translator

SMALL_PROJECTOR = (1366, 768)
SCALE_VARIABLE = "QT_SCALE_FACTOR"
SWITCH_SECONDS = 0.0005
"""How long a worker may keep the interpreter from the GUI thread. Python's 5 ms drops frames."""


def application() -> QApplication:
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else _scaled_application()
    app.setApplicationName("Joe Desktop")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("joe-desktop")
    if sys.platform == "win32":
        # Otherwise the taskbar shows Python's icon.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("JoeDesktop")
    use_translator(lambda text: QCoreApplication.translate("", text))
    theme.apply(app, theme_choice())
    sys.setswitchinterval(SWITCH_SECONDS)
    return app


def _scaled_application() -> QApplication:
    """At the chosen text size, unless whoever started the program gave Qt a scale of their own."""
    if SCALE_VARIABLE in os.environ:
        return QApplication(sys.argv[:1])
    os.environ[SCALE_VARIABLE] = str(scale_factor())
    app = QApplication(sys.argv[:1])
    del os.environ[SCALE_VARIABLE]  # A reopened window must not inherit it.
    return app


def run(source: str | None = None, screenshot: Path | None = None) -> int:
    """Open the window. With `screenshot`, wait for the results, save a picture and return."""
    log_crashes()
    app = application()
    window = MainWindow()
    window.resize(*SMALL_PROJECTOR)
    if screenshot:
        _photograph(window, source, screenshot)
        return 0
    install_error_handler(window)
    # With large text, the usual size is more than a small screen holds.
    window.resize(window.size().boundedTo(window.screen().availableSize()))
    window.showMaximized()
    return_to_place(window.document)
    if source:
        QTimer.singleShot(0, lambda: window.keeper.open(source))
    QTimer.singleShot(0, window.keeper.offer_recovery)
    return app.exec()


def wait_for_results(window: MainWindow) -> None:
    QApplication.processEvents()
    while not window.document.jobs.idle:
        time.sleep(0.005)
        QApplication.processEvents()
    for _ in range(4):  # A change of size climbs one layout in each pass.
        QApplication.processEvents()


def _photograph(window: MainWindow, source: str | None, path: Path) -> None:
    try:
        window.show()
        if source:
            window.keeper.open_now(source)
        wait_for_results(window)
        write_bytes(path, png(window.grab().toImage()))
    finally:
        window.document.undo_stack.setClean()
        window.close()
