"""Copies of unsaved work, kept in the user's own folder in case of a crash."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.encryption import Key, is_locked
from joe_desktop.files.home import home
from joe_desktop.files.locks import Lock
from joe_desktop.files.origin import Origin
from joe_desktop.files.project_file import (
    SUFFIX,
    damage_explained,
    open_project,
    project_bytes,
    project_from_bytes,
)
from joe_desktop.model import Project
from joe_desktop.wording.translation import tr


class Autosave:
    """One window's copy: a project file, a note of the file that it belongs to, and any key."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or _folder() / f"{secrets.token_hex(8)}{SUFFIX}"
        self.lock = Lock(self.path)
        self._note = self.path.with_suffix(".json")
        self._key = self.path.with_suffix(".key")

    @property
    def locked(self) -> bool:
        return is_locked(self.path)

    def write(
        self, project: Project, origin: Origin | None, key: Key | None = None, typing: bool = False
    ) -> None:
        """`typing` says that the project holds an entry that was not finished."""
        with suppress(OSError):  # If this fails so does the writing, which says why.
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.lock.acquire()
        note = {"path": str(origin.path), "fingerprint": origin.fingerprint} if origin else {}
        write_bytes(self._note, json.dumps({**note, "typing": typing}).encode())
        data = project_bytes(project, self.path)
        if key:
            write_bytes(self._key, key.locked_identity)
        write_bytes(self.path, key.encrypt(data) if key else data)

    def read(self, passphrase: str = "") -> "Unsaved":
        if not self.locked:
            return Unsaved(self, open_project(self.path), None)
        with damage_explained(self.path):
            key = Key.unlock(self._key.read_bytes(), passphrase, tr("this copy"))
            return Unsaved(self, project_from_bytes(key.decrypt(self.path.read_bytes())), key)

    def written(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def origin(self) -> Origin | None:
        try:
            note = json.loads(self._note.read_bytes())
            return Origin(Path(note["path"]), str(note["fingerprint"]))
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def was_typing(self) -> bool:
        with suppress(OSError, ValueError, LookupError, TypeError):
            return bool(json.loads(self._note.read_bytes())["typing"])
        return False

    def discard(self) -> None:
        for path in (
            self.path,
            self._note,
            self._key,
            *self.path.parent.glob(f".{self.path.stem}.*"),
        ):
            with suppress(OSError):
                path.unlink()
        self.lock.release()


class Unsaved(NamedTuple):
    autosave: Autosave
    project: Project
    key: Key | None


def left_behind() -> Iterator[Autosave]:
    """The work of windows that ended without closing, newest first. Each comes claimed."""
    times = {}
    for path in _folder().glob(f"[!.]*{SUFFIX}"):
        with suppress(OSError):
            times[path] = path.stat().st_mtime
    for path in sorted(times, key=times.__getitem__, reverse=True):
        autosave = Autosave(path)
        if autosave.lock.acquire():
            yield autosave


def _folder() -> Path:
    return home() / "autosave"
