"""Bounded, thread-safe reuse of results. Projects are immutable, so identity is a safe key."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")


def _key(arguments: tuple[Any, ...]) -> tuple[int | str, ...]:
    return tuple(item if isinstance(item, str) else id(item) for item in arguments)


class Reused(Generic[Result]):
    """A function that remembers its last few batches of calls, by the identity of the arguments.

    A batch is one project's worth, so what is kept is bounded by a few projects of any size.
    The arguments are kept too: otherwise their ids could be given to other objects.
    """

    def __init__(self, function: Callable[..., Result], batches: int = 4) -> None:
        self._function = function
        self._batches: deque[dict[Any, tuple[Any, Result]]] = deque(maxlen=batches)
        self._lock = threading.Lock()

    def __call__(self, *arguments: Any) -> Result:
        return self.each([arguments])[0]

    def each(self, calls: Iterable[tuple[Any, ...]]) -> list[Result]:
        with self._lock:
            earlier = list(self._batches)
        batch: dict[Any, tuple[Any, Result]] = {}
        results = []
        for arguments in calls:
            key = _key(arguments)
            entry = next((known[key] for known in earlier if key in known), None)
            batch[key] = entry or (arguments, self._function(*arguments))
            results.append(batch[key][1])
        with self._lock:
            others = [known for known in self._batches if not known.keys() <= batch.keys()]
            self._batches = deque([*reversed(others), batch], self._batches.maxlen)
            self._batches.reverse()
        return results
