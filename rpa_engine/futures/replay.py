"""A trick for speed: note the arithmetic of one year, and repeat it for the others.

A year in a life cycle is some seventy sums and products of small arrays. Much of its time goes on
deciding what they are and on finding space for each. The results are the same to the last bit.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from rpa_engine.arguments import Array, Number
from rpa_engine.futures.nesting import numbers_in, with_numbers

Step = tuple[np.ufunc, int, int, int]
"""An operation, and the places of its two operands and of its result in a list of values."""


class Replay:
    """For a function that does only element-wise arithmetic, and never looks at an array's values.

    It keeps working space, so each thread needs its own.
    """

    def __init__(self, function: Callable[..., list[Array]]) -> None:
        self._function = function
        self._recordings: dict[Hashable, _Recording] = {}

    def __call__(self, *arguments: Any, layout: Hashable = None) -> list[Array]:
        """``layout`` must differ for arguments whose numbers are nested differently."""
        numbers = numbers_in(arguments)
        form = layout, *[each if isinstance(each, float) else each.shape for each in numbers]
        if form not in self._recordings:
            self._recordings[form] = _Recording(self._function, arguments)
        return self._recordings[form].repeat(numbers)


class _Recording:
    def __init__(self, function: Callable[..., list[Array]], arguments: tuple[Any, ...]) -> None:
        self._values: list[Any] = numbers_in(arguments)
        self._steps: list[Step] = []
        watched: list[Any] = [
            each if isinstance(each, float) else _Watched(self, place)
            for place, each in enumerate(self._values)
        ]
        self._results = list(map(self._place_of, function(*with_numbers(arguments, iter(watched)))))
        self._share_space()

    def note(self, operation: np.ufunc, first: Any, second: Any) -> "_Watched":
        left, right = self._place_of(first), self._place_of(second)
        result = operation(self._values[left], self._values[right])
        for place in (left, right):
            if isinstance(self._values[place], float):  # NumPy would convert it every time.
                self._values[place] = np.array(self._values[place], dtype=result.dtype)
        self._steps.append((operation, left, right, self._place_of(result)))
        return _Watched(self, self._steps[-1][3])

    def repeat(self, numbers: list[Number]) -> list[Array]:
        values = numbers + self._values[len(numbers) :]
        for operation, left, right, result in self._steps:
            values[result] = operation(values[left], values[right], out=values[result])
        return [values[place] for place in self._results]

    def _place_of(self, value: Any) -> int:
        if isinstance(value, _Watched):
            return value.place
        self._values.append(value)
        return len(self._values) - 1

    def _share_space(self) -> None:
        """A step writes over an array that is finished with. Only the results are new each time."""
        last_use = {place: index for index, step in enumerate(self._steps) for place in step[1:3]}
        passing = {step[3] for step in self._steps} - set(self._results)
        free: dict[Hashable, list[Array]] = defaultdict(list)
        for index, (_, left, right, result) in enumerate(self._steps):
            for place in {left, right} & passing:
                if last_use[place] == index:
                    done = self._values[place]
                    free[done.shape, done.dtype].append(done)
            own = self._values[result]
            if result not in passing:
                self._values[result] = None
            elif spare := free[own.shape, own.dtype]:
                self._values[result] = spare.pop()


class _Watched(NDArrayOperatorsMixin):
    """Stands in for an array, and notes what is done with it."""

    def __init__(self, recording: _Recording, place: int) -> None:
        self._recording, self.place = recording, place

    def __array_ufunc__(self, operation: np.ufunc, method: str, *operands: Any) -> "_Watched":
        return self._recording.note(operation, *operands)
