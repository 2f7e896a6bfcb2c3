"""The file that a project came from, and whether something else has changed it since."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from joe_desktop.files.atomic import patiently
from joe_desktop.files.copies import protect_project
from joe_desktop.files.project_file import open_project, read_saved, save_project
from joe_desktop.model import InputError, Project


class ChangedOnDisk(InputError):
    """Saving would overwrite what another program, or another computer, put there."""


class Origin(NamedTuple):
    path: Path
    fingerprint: str = ""
    """Of the contents when last read or written. Empty when any contents may be replaced."""
    sound: bool = False
    """Those contents are known to be a whole project."""
    earlier_format: bool = False

    def change(self) -> str:
        """The file's fingerprint if it is now another. A file that is gone has nothing to lose."""
        now = fingerprint(self.path) if self.fingerprint else ""
        return "" if now == self.fingerprint else now

    def is_lost(self, passphrase: str | None) -> bool:
        """Whether the file is gone, or has become something that does not open."""
        if fingerprint(self.path) == self.fingerprint:
            return False
        try:
            open_project(self.path, passphrase)
        except InputError:
            return True
        return False


def fingerprint(path: Path) -> str:
    """By contents, since a USB stick's times shift with the time zone and with summer time."""
    try:
        if not path.is_file():
            return ""
        with patiently(lambda: path.open("rb")) as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def open_from(path: Path, passphrase: str | None = None) -> tuple[Project, Origin]:
    # First, so that a change while reading is noticed.
    contents = fingerprint(path)
    saved = read_saved(path, passphrase)
    return saved.project, Origin(path, contents, True, saved.earlier_format)


def save_to(
    project: Project, origin: Origin, passphrase: str | None = None, backup: bool = True
) -> Origin:
    if origin.change():
        raise ChangedOnDisk(f"{origin.path} has changed since it was opened here.")
    if project.withheld and not origin.fingerprint:
        protect_project(origin.path, project, passphrase=passphrase)
    save_project(
        project, origin.path, backup=backup, passphrase=passphrase, old_is_sound=origin.sound
    )
    return Origin(origin.path, fingerprint(origin.path), sound=True)
