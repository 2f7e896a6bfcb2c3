"""Keeping an unexpected error out of Qt's own code."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def reported() -> Iterator[None]:
    """For work that Qt calls back into: an error goes to the error handler, and no further.

    Since PySide 6.10, an error that is still pending when Qt calls the next overridden method
    frees that method, and the process crashes with the user's work in it.
    """
    try:
        yield
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
