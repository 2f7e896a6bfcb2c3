"""A second process, with which a command shares its work.

Threads cannot share it, since much of it is Python, which runs on one core at a time. A task is a
function of its arguments alone, so no result depends on which process takes it. With no second
process, as in the window and in scripts, a task is done when its result is asked for.
"""

import gc
import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")

SWEEP_AFTER = 100_000
"""New objects. At Python's own 700, much of a short run goes on looking for garbage."""

_send: Callable[[Callable[[], Any]], Future[list[Any]]] | None = None


class Task(Generic[Result]):
    """Work that the second process begins when it is free. It must be possible to pickle it."""

    def __init__(self, work: Callable[..., Result]) -> None:
        self._work = work
        self._sent = _send(work) if _send else None

    def result(self, **options: Any) -> Result:
        """Work that was not begun there, or that failed, is done here, where its error belongs.

        `options`, such as a progress callback, are passed only to work that is done here.
        """
        answer: list[Result] = []
        if self._sent and not self._sent.cancel():
            answer = self._sent.result()
        return answer[0] if answer else self._work(**options)


def in_use() -> bool:
    return _send is not None


@contextmanager
def second_core() -> Iterator[None]:
    """Only for a program of ours, because the new process imports the main module again."""
    global _send
    if (os.cpu_count() or 1) < 2:
        yield
        return
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    with theirs:
        process.start()
    queue = ThreadPoolExecutor(1, "second core")

    def send(work: Callable[[], Any]) -> Future[list[Any]]:
        return queue.submit(_ask, ours, work)

    _send = send
    try:
        yield
    except KeyboardInterrupt:
        process.join(1)  # It hears Ctrl-C too, and may have temporary files to remove.
        raise
    finally:
        _send = None
        process.kill()
        queue.shutdown(cancel_futures=True)
        process.join()
        ours.close()


def _ask(pipe: Any, work: Callable[[], Any]) -> list[Any]:
    """The result in a list, which is empty if the work failed or the process is gone."""
    try:
        pipe.send(work)
        return list(pipe.recv())
    except (EOFError, OSError):
        return []


def _serve(pipe: Any) -> None:
    gc.set_threshold(SWEEP_AFTER)
    with suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            work = pipe.recv()
            try:
                answer = [work()]
            except Exception:
                answer = []
            pipe.send(answer)
