"""Copies of unsaved work, kept in the user's own folder in case of a crash."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.home import home
from joe_desktop.files.locks import Lock
from joe_desktop.files.origin import Origin
from joe_desktop.files.project_file import SUFFIX, open_project, save_project
from joe_desktop.model import InputError, Project


class Autosave:
    """One window's copy: an ordinary project file, and a note of the file that it belongs to."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or _folder() / f"{secrets.token_hex(8)}{SUFFIX}"
        self.lock = Lock(self.path)
        self._note = self.path.with_suffix(".json")

    def write(self, project: Project, origin: Origin | None) -> None:
        with suppress(OSError):  # If this fails so does the writing, which says why.
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.lock.acquire()
        note = {"path": str(origin.path), "fingerprint": origin.fingerprint} if origin else {}
        write_bytes(self._note, json.dumps(note).encode())
        save_project(project, self.path, backup=False)

    def origin(self) -> Origin | None:
        try:
            note = json.loads(self._note.read_bytes())
            return Origin(Path(note["path"]), str(note["fingerprint"]))
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def discard(self) -> None:
        for path in (self.path, self._note, *self.path.parent.glob(f".{self.path.stem}.*")):
            with suppress(OSError):
                path.unlink()
        self.lock.release()


class Unsaved(NamedTuple):
    autosave: Autosave
    project: Project
    written: datetime


def left_behind() -> Iterator[Unsaved]:
    """The work of windows that ended without closing, newest first. Each comes locked."""
    times = {}
    for path in _folder().glob(f"[!.]*{SUFFIX}"):
        with suppress(OSError):
            times[path] = path.stat().st_mtime
    for path in sorted(times, key=times.__getitem__, reverse=True):
        autosave = Autosave(path)
        if not autosave.lock.acquire():
            continue
        try:
            project = open_project(path)
        except InputError:
            autosave.lock.release()  # Left in place: a newer version may be able to read it.
        else:
            yield Unsaved(autosave, project, datetime.fromtimestamp(times[path]))


def _folder() -> Path:
    return home() / "autosave"
