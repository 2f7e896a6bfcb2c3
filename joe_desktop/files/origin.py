"""The file that a project came from, and whether something else has changed it since."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from joe_desktop.files.atomic import patiently
from joe_desktop.files.copies import protect_project
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import InputError, Project


class ChangedOnDisk(InputError):
    """Saving would overwrite what another program, or another computer, put there."""


class Origin(NamedTuple):
    path: Path
    fingerprint: str = ""
    """Of the contents when last read or written. Empty when any contents may be replaced."""

    def change(self) -> str:
        """The file's fingerprint if it is now another. A file that is gone has nothing to lose."""
        now = fingerprint(self.path) if self.fingerprint else ""
        return "" if now == self.fingerprint else now


def fingerprint(path: Path) -> str:
    """By contents, since a USB stick's times shift with the time zone and with summer time."""
    try:
        if not path.is_file():
            return ""
        with patiently(lambda: path.open("rb")) as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def open_from(path: Path) -> tuple[Project, Origin]:
    origin = Origin(path, fingerprint(path))  # First, so that a change while reading is noticed.
    return open_project(path), origin


def save_to(project: Project, origin: Origin) -> Origin:
    if origin.change():
        raise ChangedOnDisk(f"{origin.path} has changed since it was opened here.")
    if project.withheld and not origin.fingerprint:
        protect_project(origin.path, project)
    save_project(project, origin.path)
    return Origin(origin.path, fingerprint(origin.path))
