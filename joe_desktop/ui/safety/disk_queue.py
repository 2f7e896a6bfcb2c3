"""Reading and writing off the GUI thread, strictly in order and never cancelled."""

import sys
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from joe_desktop.model import InputError
from joe_desktop.ui.jobs import Jobs

Done = Callable[[Any], object]
Failed = Callable[[InputError], object]


def ignore(_: object) -> None:
    """For an outcome that needs no answer."""


class DiskQueue(QObject):
    _ended = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self._worker = ThreadPoolExecutor(1, "disk")
        self._pending: deque[tuple[Future[Any], Done, Failed]] = deque()
        self._closed = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._pending

    def run(
        self, name: str, work: Callable[[], Any], done: Done = ignore, failed: Failed = ignore
    ) -> None:
        """`done` or `failed` is called on the GUI thread. Work with no name shows no progress."""
        if self._closed:
            return
        # A job that only waits stands in for the work. It shows as progress and keeps the garbage
        # collector off the worker, yet cancelling it cannot lose a save.
        ended = threading.Event()
        self._jobs.run(name, lambda _: ended.wait(), ignore, ignore)

        def announce(_: Future[Any]) -> None:
            try:
                self._ended.emit()
            finally:
                ended.set()

        future = self._worker.submit(work)
        self._pending.append((future, done, failed))
        future.add_done_callback(announce)

    def finish(self) -> None:
        """Wait for everything asked so far, and for whatever its outcome asks in turn."""
        while self._pending:
            wait([self._pending[0][0]])
            self._deliver()

    def close(self) -> None:
        self.finish()
        self._closed = True
        self._worker.shutdown()

    def _deliver(self) -> None:
        while self._pending and self._pending[0][0].done():
            future, done, failed = self._pending.popleft()
            error = future.exception()
            try:
                if error is None:
                    done(future.result())
                else:
                    failed(error if isinstance(error, InputError) else _unexpected(error))
            except Exception as fault:  # Those behind it in the queue must still be heard.
                _unexpected(fault)


def _unexpected(error: BaseException) -> InputError:
    sys.excepthook(type(error), error, error.__traceback__)
    return InputError(f"{type(error).__name__}: {error}")
