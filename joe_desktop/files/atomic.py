"""Writing a file so that it is always either the old one or the whole new one."""

import errno
import glob
import os
import secrets
import shutil
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from joe_desktop.model.base import InputError

T = TypeVar("T")

_ELSEWHERE = "Choose another folder."
_FULL = "the disk is full. Free some space, or choose another drive."
_GONE = (
    "its folder cannot be found. If it is on a USB stick or a network drive, "
    "connect that again, or choose another folder."
)
_NOT_ALLOWED = f"its folder is read-only, or you are not allowed to write there. {_ELSEWHERE}"
_IN_USE = (
    "another program is holding it. If it is open in Excel or elsewhere, close it there. "
    "If a virus scanner or OneDrive has it, try again in a moment, or choose another name."
)
_BAD_NAME = "its name is too long, or holds a character that this drive does not allow."

_CAUSES = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EFBIG: "it is too large for this drive. Choose another drive.",
    errno.EROFS: f"the drive is read-only. {_ELSEWHERE}",
    errno.EACCES: _NOT_ALLOWED,
    errno.EPERM: _NOT_ALLOWED,
    errno.EBUSY: _IN_USE,
    errno.EIO: "the drive stopped answering. Connect it again, or choose another drive.",
    errno.ENAMETOOLONG: _BAD_NAME,
    errno.EINVAL: _BAD_NAME,
    **dict.fromkeys((errno.ENOENT, errno.ENOTDIR, errno.ENODEV, errno.ENXIO, errno.ESTALE), _GONE),
}
# Windows folds all of these into EACCES or EINVAL, which would name the wrong cause.
_WINDOWS_CAUSES = {
    19: _CAUSES[errno.EROFS],
    **dict.fromkeys((32, 33, 1224), _IN_USE),
    **dict.fromkeys((39, 112), _FULL),
    **dict.fromkeys((21, 53, 55, 64, 67, 433, 1006, 1167), _GONE),
}
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.5)
"""About two seconds: as long as a virus scanner or OneDrive holds a file that has changed."""
_ABANDONED_AFTER_SECONDS = 24 * 3600


def backup_path(path: Path) -> Path:
    path = _real(path)
    return path.with_name(f"{path.name}.bak")


@contextmanager
def atomic_write(path: Path | str, *, backup: bool = False) -> Iterator[Path]:
    """Give an empty file, with the same suffix, that takes the place of `path` when all is well.

    Whatever goes wrong, the old file survives. Faults of the disk become an `InputError`.
    """
    path = Path(path)
    try:
        target = _real(path)
        _require_replaceable(target)
        with _temporary_beside(target) as temporary:
            yield temporary
            _sync(temporary)
            if target.exists():
                _copy_permissions(target, temporary)
                if backup:
                    _keep_backup(target)
            patiently(partial(temporary.replace, target))
    except OSError as error:
        raise _refusal(path, _cause(error)) from error
    _sync_folder(target.parent)
    _remove_abandoned(target)


def write_bytes(path: Path | str, data: bytes, *, backup: bool = False) -> None:
    with atomic_write(path, backup=backup) as temporary:
        temporary.write_bytes(data)


def _real(path: Path) -> Path:
    """Follow links, so that the file is replaced and the link stays."""
    try:
        return Path(os.path.realpath(path))
    except ValueError as error:
        raise _refusal(path, _BAD_NAME) from error


def _refusal(path: Path, cause: str) -> InputError:
    return InputError(f"{path} could not be saved: {cause}")


def _cause(error: OSError) -> str:
    known = _WINDOWS_CAUSES.get(getattr(error, "winerror", 0)) or _CAUSES.get(error.errno or 0)
    return known or f"{error.strerror or error}. {_ELSEWHERE}"


def _require_replaceable(target: Path) -> None:
    """Renaming would replace a read-only file, or a device, without complaint."""
    if not target.exists():
        return
    if not target.is_file():
        kind = "a folder" if target.is_dir() else "not an ordinary file"
        raise _refusal(target, f"it is {kind}. Choose another name.")
    if not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
        raise _refusal(target, "the file is read-only. Choose another name or folder.")


def _temporary_prefix(target: Path) -> str:
    return f".{target.stem[:24]}.saving-"


@contextmanager
def _temporary_beside(target: Path) -> Iterator[Path]:
    # Not `tempfile`: its files are private to their owner, and on Windows it retries for a very
    # long time in a folder that may not be written to.
    name = f"{_temporary_prefix(target)}{secrets.token_hex(4)}{target.suffix}"
    temporary = target.with_name(name)
    temporary.touch(exist_ok=False)
    try:
        yield temporary
    finally:
        with suppress(OSError):
            temporary.unlink()


def _copy_permissions(source: Path, copy: Path) -> None:
    with suppress(OSError):  # A USB stick's file system has none.
        shutil.copymode(source, copy)


def _keep_backup(target: Path) -> None:
    """By copying, not renaming, so that there is no moment without the file itself."""
    with _temporary_beside(target) as copy:
        patiently(partial(shutil.copyfile, target, copy))
        _sync(copy)
        _copy_permissions(target, copy)
        patiently(partial(copy.replace, backup_path(target)))


def patiently(work: Callable[[], T]) -> T:
    """For a file that may be held for a moment. Windows calls that a lack of permission."""
    for pause in _RETRY_SECONDS:
        with suppress(PermissionError):
            return work()
        time.sleep(pause)
    try:
        return work()
    except PermissionError as error:
        raise OSError(errno.EBUSY, "another program holds it, or you may not use it") from error


def _sync(path: Path) -> None:
    # Windows syncs only a file that is open for writing.
    with patiently(partial(path.open, "rb+")) as file:
        try:
            os.fsync(file.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some shared drives cannot.
                raise


def _sync_folder(folder: Path) -> None:
    """Make the renaming survive a power cut, where a folder can be opened (not on Windows)."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def leftovers(path: Path) -> list[Path]:
    """The temporary files of saves that a crash cut short."""
    target = _real(path)
    pattern = glob.escape(_temporary_prefix(target)) + "[0-9a-f]" * 8 + glob.escape(target.suffix)
    return list(target.parent.glob(pattern))


def _remove_abandoned(target: Path) -> None:
    with suppress(OSError):
        for leftover in leftovers(target):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                leftover.unlink()
