"""Standard output as all the commands use it, on a console, in a file or down a pipe."""

import errno
import io
import os
import sys
from collections.abc import Iterable


class OutputError(ValueError):
    """Standard output could not be written, as on a full disk."""


def use_utf8() -> None:
    """A redirected stream on Windows would otherwise fail on the first syllabic."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def emit(blocks: Iterable[str]) -> None:
    """On standard output. A reader that stops early, as `head` does, is no fault."""
    try:
        sys.stdout.writelines(blocks)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more at exit, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows calls a closed pipe an invalid argument.
        if not isinstance(error, BrokenPipeError) and error.errno != errno.EINVAL:
            raise OutputError(f"The results could not be written: {error.strerror}.") from error
