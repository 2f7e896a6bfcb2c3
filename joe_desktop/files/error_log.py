"""A record of unexpected errors, for whoever is asked to mend them."""

import faulthandler
import platform
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from joe_desktop import __version__
from joe_desktop.files.home import home

LARGEST_BYTES = 1_000_000


def log_error(details: str) -> Path | None:
    """Return where it was written, or None if it could not be."""
    path = home() / "errors.log"
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} Joe Desktop {__version__}, {platform.platform()}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > LARGEST_BYTES:
            path.replace(path.with_name("errors.old.log"))
        # Opened each time: on Windows, a log held open by one window could not be set aside.
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{heading}\n{details}\n")
    except OSError:
        return None
    return path


def log_crashes() -> None:
    """A crash inside a library leaves no Python error, so have each thread's place written down."""
    path = home() / "crashes.log"
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        # faulthandler keeps the file open until the process ends.
        faulthandler.enable(path.open("ab"))
