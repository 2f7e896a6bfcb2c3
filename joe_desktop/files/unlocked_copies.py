"""What is left in the clear after a project is locked."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from joe_desktop.files import recent
from joe_desktop.files.atomic import backup_path, leftovers
from joe_desktop.files.autosave import left_behind
from joe_desktop.files.encryption import is_locked
from joe_desktop.files.locks import Lock


def unlocked_copies(paths: Sequence[Path]) -> list[Path]:
    """Of these files, their backups, and what crashes left of them: those that have no lock."""
    found = [copy for path in paths for copy in (path, backup_path(path), *leftovers(path))]
    for autosave in left_behind():
        origin = autosave.origin()
        if origin and origin.path in paths:
            found += [autosave.path, *leftovers(autosave.path)]
        autosave.lock.release()
    return [copy for copy in dict.fromkeys(found) if _is_file(copy) and not is_locked(copy)]


def _is_file(path: Path) -> bool:
    with suppress(OSError):
        return path.is_file()
    return False


def remove_copies(copies: Iterable[Path]) -> list[Path]:
    """Return those that remain. One that another window has open is left to it."""
    left = []
    for copy in copies:
        claim = Lock(copy)
        if claim.acquire():
            with suppress(OSError):
                copy.unlink()
            claim.release()
        if _is_file(copy):
            left.append(copy)
        else:
            recent.forget(copy)
    return left
