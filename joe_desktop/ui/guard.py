"""Keeping an unexpected error out of Qt's own code.

Since PySide 6.10, an error that is still pending when Qt calls the next overridden method frees
that method, and the process crashes with the user's work in it. So every override is wrapped as
its class is defined, and nobody has to remember to.
"""

import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from types import FunctionType
from typing import Any, get_type_hints

from PySide6.QtCore import QObject, QRectF, QRunnable
from PySide6.QtGui import QIconEngine, QUndoCommand
from PySide6.QtWidgets import QGraphicsItem, QLayoutItem

ROOTS = (QObject, QGraphicsItem, QLayoutItem, QRunnable, QUndoCommand, QIconEngine)
"""The Qt classes whose methods Qt calls back."""
_PYQTGRAPH_CALLBACKS = ("paint", "boundingRect", "shape", "itemChange", "event", "eventFilter")


def report(error: Exception) -> None:
    sys.excepthook(type(error), error, error.__traceback__)
    # A painter that the error left behind must end before Qt paints again.
    traceback.clear_frames(error.__traceback__)


@contextmanager
def reported() -> Iterator[None]:
    """For work that must not stop what follows it: an error goes to the handler, and no further."""
    try:
        yield
    except Exception as error:
        report(error)


def guard_qt_overrides() -> None:
    """In our classes and pyqtgraph's, which calls ours: those defined so far, and all to come."""

    def on_subclass(cls: type, /, **_: Any) -> None:
        _guard(cls)

    for root in ROOTS:
        root.__init_subclass__ = classmethod(on_subclass)  # type: ignore[assignment,method-assign]
        for cls in subclasses(root):
            _guard(cls)


def subclasses(cls: type) -> Iterator[type]:
    children: list[type] = type.__subclasses__(cls)
    for child in children:
        yield child
        yield from subclasses(child)


def qt_method(cls: type, name: str) -> Callable[..., Any] | None:
    """Qt's own method of that name, if the class inherits one."""
    natives = (base for base in cls.__mro__ if base.__module__.startswith("PySide6"))
    return next((getattr(base, name) for base in natives if hasattr(base, name)), None)


def _guard(cls: type) -> None:
    for owner in cls.__mro__:
        package = owner.__module__.partition(".")[0]
        if package not in ("joe_desktop", "pyqtgraph"):
            continue
        for name, method in list(vars(owner).items()):
            if not isinstance(method, FunctionType) or name[0] == "_" or hasattr(method, "guarded"):
                continue
            # pyqtgraph also reuses the names of methods that Qt never calls back, such as setPos.
            called_back = name in _PYQTGRAPH_CALLBACKS or name.endswith("Event")
            if (package == "joe_desktop" or called_back) and qt_method(cls, name):
                setattr(owner, name, _guarded(name, method))


def _guarded(name: str, method: FunctionType) -> Callable[..., Any]:
    @wraps(method)
    def override(self: Any, *arguments: Any, **options: Any) -> Any:
        try:
            return method(self, *arguments, **options)
        except Exception as error:
            report(error)
            return _harmless_answer(self, name, method, arguments)

    override.guarded = True  # type: ignore[attr-defined]
    return override


def _harmless_answer(self: Any, name: str, method: FunctionType, arguments: tuple[Any, ...]) -> Any:
    """Qt's own answer, or where it has none an empty one of the right type."""
    if name == "closeEvent":
        arguments[0].ignore()  # The question about unsaved work may not have been asked.
    kind = None
    with suppress(Exception):
        kind = get_type_hints(method).get("return")
    if kind is type(None) or name == "paint" or (name.endswith("Event") and kind is not bool):
        return None
    with suppress(Exception):
        return (qt_method(type(self), name) or method)(self, *arguments)
    with suppress(Exception):
        return QRectF() if name == "boundingRect" else kind and kind()
    return None
