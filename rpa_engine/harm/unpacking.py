"""Let a result gain fields without breaking a program that unpacks it, as `os.stat` does."""

from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result", bound=type)


def unpacks_to(last: str) -> Callable[[Result], Result]:
    """As a sequence, the named tuple ends at this field. Later ones are read by name."""

    def narrow(cls: Any) -> Any:
        names = cls._fields
        count = names.index(last) + 1
        cls._fields = names[:count]
        cls.__len__ = lambda self: count
        cls.__iter__ = lambda self: iter(tuple.__getitem__(self, slice(count)))
        cls.__getitem__ = lambda self, index: tuple(self)[index]
        cls.__getnewargs__ = lambda self: tuple(tuple.__iter__(self))
        cls._asdict = lambda self: dict(zip(names, tuple.__iter__(self), strict=True))
        cls._replace = lambda self, **changes: cls(**self._asdict() | changes)
        cls._make = classmethod(lambda own, values: own(*values))
        return cls

    return narrow
