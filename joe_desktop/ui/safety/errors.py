"""An unexpected error is logged and explained once, and the work stays open."""

import sys
import threading
import time
import traceback
from collections import Counter
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMainWindow, QMessageBox

from joe_desktop.files.error_log import log_error
from joe_desktop.model import InputError
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.safety.passphrases import SAW_LOCKED
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.wording.translation import tr

QUIET_SECONDS = 60
"""After a box is closed, further errors go only to the status bar for this long."""
LOGGED_REPEATS = 3


class ErrorHandler(QObject):
    # Queued, because an error can come from any thread, or from the middle of painting.
    _happened = Signal(str, str, bool)
    _refused = Signal(str)

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.seen: Counter[tuple[object, ...]] = Counter()
        self._window = window
        self._quiet_until = 0.0
        self._showing = False
        self._happened.connect(self._explain, Qt.ConnectionType.QueuedConnection)
        self._refused.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)

    def handle(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        place = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(trace)]
        fault = (kind, *place[-1:])
        self.seen[fault] += 1
        if issubclass(kind, InputError):
            self._refused.emit(str(error))
            return
        details, log = "".join(traceback.format_exception(kind, error, trace)), None
        if self._saw_locked():
            # Only the program's own lines are kept: a message may quote the project.
            details = "".join([*traceback.format_tb(trace), f"{kind.__name__}\n"])
        if self.seen[fault] <= LOGGED_REPEATS:
            log = log_error(details)
            if sys.stderr:  # A program with no console has none.
                sys.stderr.write(details)
        self._happened.emit(details, str(log or ""), self.seen[fault] == 1)

    def _saw_locked(self) -> bool:
        document = getattr(self._window, "document", None)
        return bool(self._window.property(SAW_LOCKED) or (document and document.key))

    def _explain(self, details: str, log: str, first_time: bool) -> None:
        headline = tr("Something went wrong, but your work is still open.")
        if self._showing or not first_time or time.monotonic() < self._quiet_until:
            self._window.statusBar().showMessage(headline, 8_000)
            return
        advice = tr(
            "The last step may not have finished. You can carry on, and it is wise to save."
        )
        if log:
            advice += "\n\n" + tr("To report the fault, send this file: {}").format(log)
        answers = [Answer(tr("Carry on"))]
        if keeper := self._window.findChild(Keeper):
            answers.insert(0, Answer(tr("Save now"), keeper.save))
        box = question(self._window, headline, advice, *answers)
        box.setDetailedText(details)
        self._open(box)

    def _pass_on(self, message: str) -> None:
        """A refusal that no view caught is no fault, and is already in plain words."""
        if self._showing or time.monotonic() < self._quiet_until:
            self._window.statusBar().showMessage(message, 8_000)
        else:
            self._open(question(self._window, tr("That could not be done."), message))

    def _open(self, box: QMessageBox) -> None:
        self._showing = True
        box.finished.connect(self._closed)
        box.open()

    def _closed(self) -> None:
        self._showing = False
        self._quiet_until = time.monotonic() + QUIET_SECONDS


def install_error_handler(window: QMainWindow) -> ErrorHandler:
    handler = ErrorHandler(window)
    sys.excepthook = handler.handle
    threading.excepthook = lambda e: handler.handle(e.exc_type, e.exc_value, e.exc_traceback)
    return handler
