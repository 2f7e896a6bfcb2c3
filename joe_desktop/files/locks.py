"""Knowing whether another window has a file. The system frees a lock when its process dies."""

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from joe_desktop.files.home import home


class Lock:
    """A claim on a file. It is kept in the user's own folder, so it litters no USB stick."""

    def __init__(self, path: Path) -> None:
        self.key = os.path.normcase(os.path.realpath(path))
        name = hashlib.sha256(self.key.encode(errors="replace")).hexdigest()[:24]
        self._marker = home() / "locks" / name
        self._file: BinaryIO | None = None

    def acquire(self) -> bool:
        """False only if another window holds it: being unable to lock must not stop a save."""
        if self._file is not None:
            return True
        try:
            self._marker.parent.mkdir(parents=True, exist_ok=True)
            file = self._marker.open("ab")
        except OSError:
            return True
        try:
            _lock(file)
        except OSError as error:
            file.close()
            return not isinstance(error, BlockingIOError | PermissionError)
        self._file = file
        return True

    def release(self) -> None:
        if self._file is not None:
            self._file.close()
            self._file = None
            with suppress(OSError):
                self._marker.unlink()


def _lock(file: BinaryIO) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
