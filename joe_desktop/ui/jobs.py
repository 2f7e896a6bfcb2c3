"""Long work, off the GUI thread: it reports progress and is cancelled when overtaken."""

import gc
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from joe_desktop.model import InputError
from rpa_engine import ProfileError

Progress = Callable[[float], None]
Work = Callable[[Progress], Any]

SETTLE_MS = 120
"""How long edits must pause before live work restarts."""
PAUSE_SECONDS = 0.05
"""How long workers stand aside after a frame of a drag."""

_running: set["Job"] = set()


class Cancelled(Exception):
    """Raised inside a job, by its progress callback, once it is no longer wanted."""


class Job:
    def __init__(
        self, name: str, done: Callable[[Any], None], failed: Callable[[str], None], live: bool
    ) -> None:
        self.name = name
        self.live = live
        self.done = done
        self.failed = failed
        self.fraction = 0.0
        self.cancelled = False
        self.resumes_at = 0.0

    def cancel(self) -> None:
        self.cancelled = True

    def progress(self, fraction: float) -> None:
        while (pause := self.resumes_at - time.monotonic()) > 0 and not self.cancelled:
            time.sleep(pause)
        if self.cancelled:
            raise Cancelled
        self.fraction = fraction


class Jobs(QObject):
    """Runs work on other threads and hands each result back on the GUI thread."""

    busy_changed = Signal()
    withdrawn = Signal()
    """Live results may show what is now hidden from the room, and must be forgotten."""
    _ended = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.active: list[Job] = []
        self.waiting: set[LiveJob] = set()
        self._closed = False
        # Two pools, so that a save never queues behind a simulation.
        self._live_pool = ThreadPoolExecutor(2, "live")
        self._task_pool = ThreadPoolExecutor(4, "task")
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self.active and not self.waiting

    @property
    def updating(self) -> bool:
        """Some result on the screen is stale."""
        return bool(self.waiting) or any(job.live and not job.cancelled for job in self.active)

    def run(
        self,
        name: str,
        work: Work,
        done: Callable[[Any], None],
        failed: Callable[[str], None],
        live: bool = False,
    ) -> Job:
        """`failed` gets a plain message. An unexpected error is also raised on the GUI thread."""
        job = Job(name, done, failed, live)
        if self._closed:
            return job
        # A collection on a worker could destroy a Qt object there, which crashes Qt.
        gc.disable()
        _running.add(job)
        self.active.append(job)

        def start() -> Any:
            job.progress(0.0)
            return work(job.progress)

        future = (self._live_pool if live else self._task_pool).submit(start)
        future.add_done_callback(lambda ended: self._ended.emit(job, ended))
        self.busy_changed.emit()
        return job

    def make_way(self) -> None:
        """Have the workers wait while a point is moving: sharing the interpreter drops frames."""
        for job in self.active:
            job.resumes_at = time.monotonic() + PAUSE_SECONDS

    def close(self) -> None:
        """Cancel everything and wait for the workers."""
        self._closed = True
        for job in self.active:
            job.cancel()
        self._live_pool.shutdown()
        self._task_pool.shutdown()
        for job in list(self.active):
            self._forget(job)
        self.waiting.clear()

    def _forget(self, job: Job) -> None:
        self.active.remove(job)
        _running.discard(job)
        if not _running:
            gc.enable()

    def _deliver(self, job: Job, future: Future[Any]) -> None:
        if job not in self.active:
            return
        self._forget(job)
        error = future.exception()
        try:
            if job.cancelled:
                return
            if error is None:
                job.done(future.result())
                return
            job.failed(str(error))
            if not isinstance(error, InputError | ProfileError):
                sys.excepthook(type(error), error, error.__traceback__)
        finally:
            self.busy_changed.emit()


class LiveJob(QObject):
    """One result that is kept up to date. A new request overtakes the one before it."""

    changed = Signal()
    """The result, its staleness or the error is different."""

    def __init__(self, jobs: Jobs, name: str, parent: QObject) -> None:
        super().__init__(parent)
        self.result: Any = None
        self.arguments: tuple[Any, ...] = ()
        """What `result` was computed from."""
        self.error = ""
        self.stale = False
        self._jobs = jobs
        self._name = name
        self._wanted: tuple[Any, ...] = ()
        self._job: Job | None = None
        self._timer = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._timer.timeout.connect(self._start)
        jobs.withdrawn.connect(self.clear)

    def request(self, function: Callable[..., Any], *arguments: Any) -> None:
        """Compute `function(*arguments, progress=...)`, unless that was the last request."""
        wanted = (function, *arguments)
        if wanted == self._wanted:
            return
        self._stop()
        self._wanted = wanted
        self._jobs.waiting.add(self)
        self._timer.start()
        if not self.stale:
            self.stale = True
            self.changed.emit()

    def hurry(self) -> None:
        """Start the last request now. For quick work, which need not wait for edits to pause."""
        if self._timer.isActive():
            self._timer.stop()
            self._start()

    def pause(self) -> None:
        """Stop, and mark the result stale until the next request."""
        self._stop()
        self._wanted, self.stale = (), True

    def clear(self) -> None:
        """Stop, and forget the result."""
        self._stop()
        if self._wanted or self.stale:
            self._wanted = ()
            self._finish(None, "")

    def _stop(self) -> None:
        self._timer.stop()
        self._jobs.waiting.discard(self)
        if self._job:
            self._job.cancel()
            self._job = None

    def _start(self) -> None:
        function, *arguments = self._wanted
        self._job = self._jobs.run(
            self._name,
            lambda progress: function(*arguments, progress=progress),
            lambda result: self._finish(result, ""),
            lambda message: self._finish(None, message),
            live=True,
        )
        self._jobs.waiting.discard(self)

    def _finish(self, result: Any, error: str) -> None:
        self._job = None
        self.result, self.error, self.stale = result, error, False
        self.arguments = self._wanted[1:]
        self.changed.emit()
