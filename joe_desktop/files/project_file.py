"""The `.joe` file: a whole workshop as a zip of readable JSON, which may be locked."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import msgspec
import pyrage

from joe_desktop import __version__
from joe_desktop.files.atomic import backup_path, patiently, write_bytes
from joe_desktop.files.encryption import (
    NeedsPassphrase,
    decrypt,
    encrypt,
    is_encrypted,
    is_locked,
)
from joe_desktop.files.migrations import MIGRATIONS
from joe_desktop.files.project_geojson import decode_boundaries, encode_boundaries
from joe_desktop.model import InputError, Project, replace
from joe_desktop.model.base import MAX_UNPACKED_BYTES

SUFFIX = ".joe"
FORMAT = 3

INDENTED_BYTES = 20_000_000
"""Nobody reads more JSON than this, and indenting would nearly double it."""
SAMPLED_VALUES = 200

_MANIFEST, _PROJECT, _BOUNDARIES = "format.json", "project.json", "boundaries.geojson"

# What zipfile, zlib, pyrage and the JSON readers raise on bytes that are not as they were written.
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, msgspec.DecodeError, EOFError, OSError, OverflowError,
    RuntimeError, ValueError, pyrage.DecryptError,
)  # fmt: skip


class DamagedProject(InputError):
    """The file is not a whole project. `backup` is the save before it, if that one opens."""

    backup: Path | None = None


class _Unsupported(InputError):
    """The file may be sound, but it is beyond this version."""


class _Manifest(msgspec.Struct, omit_defaults=True):
    """The one part that every later format must keep, so that older versions can refuse it."""

    format: int
    version: str = ""
    members: tuple[str, ...] = ()
    exported_for: str = ""


class Saved(NamedTuple):
    project: Project
    exported_for: str
    """The audience of an export in which nobody has saved since. Otherwise empty."""
    earlier_format: bool = False
    """An earlier release saved it, so some of its results have changed."""


def save_project(
    project: Project,
    path: Path | str,
    *,
    backup: bool = True,
    audience: str = "",
    passphrase: str | None = None,
    old_is_sound: bool = False,
) -> None:
    """Write the project in place of any file there, which is kept as `NAME.joe.bak`.

    `audience` marks the file as an export for them, until someone saves work in it. A
    `passphrase` locks both files. `old_is_sound` spares the time to unlock the old one and check.
    """
    path = Path(path)
    data = project_bytes(project, path, audience)
    locked = is_locked(path)
    worth_keeping = (locked and old_is_sound) or _check_old_file(path, data, passphrase)
    backup = backup and (worth_keeping or not _may_open(backup_path(path)))
    if passphrase is not None:
        data = encrypt(data, passphrase)
        if backup and not locked:
            _keep_locked_backup(path, passphrase)
            backup = False
    write_bytes(path, data, backup=backup)


def _keep_locked_backup(path: Path, passphrase: str) -> None:
    try:
        with _open_for_reading(path) as file:
            old = file.read()
    except InputError:  # There is no file to keep.
        return
    write_bytes(backup_path(path), encrypt(old, passphrase))


def project_bytes(project: Project, path: Path, audience: str = "") -> bytes:
    """The zip to be written to `path`."""
    try:
        require_savable(project)
        data = _pack(project, audience)
        _unpack(io.BytesIO(data))  # A good file is never replaced by one that would not open.
    except (*_DAMAGE, TypeError) as error:
        raise InputError(f"{path} could not be saved. {_sentence(error)}") from error
    return data


def require_savable(project: Project) -> None:
    """Refuse, in a moment, a project that would be too large to save. Its size is from a sample."""
    tables = [source.doses for stressor in project.stressors for source in stressor.sources]
    tables += [t for s in project.scenarios for each in s.replacements for t in each.doses.values()]
    size = sum(len(landmark.geometry) for landmark in project.landmarks)
    size += sum(map(len, project.boundaries.geometries.values())) if project.boundaries else 0
    size += _sampled_size(project.watersheds, len(project.watersheds))
    size += sum(_sampled_size(table.items(), len(table)) for table in tables)
    _require_room(size)


def _sampled_size(items: Iterable[object], count: int) -> int:
    """A little too high, so that a project which passes can be saved."""
    sample = list(islice(items, 0, None, max(count // SAMPLED_VALUES, 1)))
    return round(1.02 * len(_compact(sample)) * count / max(len(sample), 1))


def _require_room(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The project would unpack to {size / 1e6:,.0f} MB; the limit is "
            f"{MAX_UNPACKED_BYTES / 1e6:g} MB. Use fewer watersheds, stressors or tables of "
            "values, or round the values."
        )


def open_project(path: Path | str, passphrase: str | None = None) -> Project:
    """Raises `NeedsPassphrase` if the file is locked, and the passphrase is missing or wrong."""
    return read_saved(Path(path), passphrase).project


def read_saved(path: Path, passphrase: str | None = None) -> Saved:
    with _open_for_reading(path) as file, damage_explained(path):
        return _unpack(_unlocked(file, path, passphrase))


def project_from_bytes(data: bytes) -> Project:
    return _unpack(io.BytesIO(data)).project


@contextmanager
def damage_explained(path: Path) -> Iterator[None]:
    """Whatever goes wrong in reading this project becomes an `InputError` in plain words."""
    try:
        yield
    except NeedsPassphrase:
        raise
    except _Unsupported as error:
        raise InputError(f"{path} cannot be opened. {error}") from error
    except _DAMAGE as error:
        raise _damaged(path, error) from error


def _unlocked(file: BinaryIO, path: Path, passphrase: str | None) -> BinaryIO:
    """The zip. That of a locked file is only ever in memory."""
    locked = is_encrypted(file.read(64))
    file.seek(0)
    if not locked:
        return file
    return io.BytesIO(decrypt(file.read(MAX_UNPACKED_BYTES), passphrase, path.name))


def _open_for_reading(path: Path) -> BinaryIO:
    try:
        if path.is_file():
            return patiently(lambda: path.open("rb"))
        cause = "it is not a file" if path.exists() else "there is no such file"
    except PermissionError:
        cause = "you are not allowed to look in its folder"
    except OSError as error:
        cause = str(error.strerror)
    raise InputError(f"{path} cannot be opened: {cause}.")


def _damaged(path: Path, cause: Exception) -> DamagedProject:
    message = f"{path} is damaged, or is not a Joe Desktop project."
    if isinstance(cause, InputError | msgspec.ValidationError):
        message += f" {_sentence(cause)}"
    backup = backup_path(path)
    if not _may_open(backup):
        return DamagedProject(message)
    state = "locked" if is_locked(backup) else "intact"
    error = DamagedProject(f"{message} The save before it is {state}, in {backup.name} beside it.")
    error.backup = backup
    return error


def _sentence(error: Exception) -> str:
    return f"{str(error).rstrip('.')}."


def _may_open(path: Path) -> bool:
    """A locked file is taken on trust."""
    if is_locked(path):
        return True
    try:
        with _open_for_reading(path) as file:
            _unpack(file)
    except _DAMAGE:
        return False
    return True


def _check_old_file(path: Path, new: bytes, passphrase: str | None) -> bool:
    """Refuse to overwrite a newer format, and say whether the file should become the backup.

    One that is damaged, or the same as the new one, must not push out a good backup.
    """
    try:
        with _open_for_reading(path) as file:
            old = _unlocked(file, path, passphrase)
            with zipfile.ZipFile(old) as archive:
                manifest = _read_manifest(archive)
                sound = all(_read(archive, name) for name in manifest.members)
            old.seek(0)
            newly_locked = passphrase is not None and old is file
            return sound and (newly_locked or old.read(len(new) + 1) != new)
    except NeedsPassphrase:
        return True
    except _Unsupported as error:
        raise InputError(f"{path} was not overwritten. {error} Choose another name.") from error
    except _DAMAGE:
        return False


def _pack(project: Project, audience: str) -> bytes:
    members = {_PROJECT: _encode(replace(project, boundaries=None))}
    if project.boundaries is not None:
        members[_BOUNDARIES] = encode_boundaries(project.boundaries)
    manifest = _encode(_Manifest(FORMAT, __version__, tuple(members), audience))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in {_MANIFEST: manifest, **members}.items():
            entry = zipfile.ZipInfo(name)  # Undated, so one project always gives the same bytes.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, compresslevel=1)
    return buffer.getvalue()


def _unpack(file: BinaryIO) -> Saved:
    with zipfile.ZipFile(file) as archive:
        manifest = _read_manifest(archive)
        project = _project_from(_read(archive, _PROJECT), manifest.format)
        # Asking the manifest means that a lost map is damage, not a project without one.
        has_map = _BOUNDARIES in manifest.members
        boundaries = decode_boundaries(_read(archive, _BOUNDARIES)) if has_map else None
    return Saved(
        replace(project, boundaries=boundaries), manifest.exported_for, manifest.format < FORMAT
    )


def _project_from(data: bytes, format_: int) -> Project:
    """Not strictly typed, since 3.0 is as good as 3."""
    if format_ == FORMAT:
        # The direct way takes a third of the memory. What it cannot read is tried again below.
        with suppress(msgspec.DecodeError):
            return msgspec.json.decode(data, type=Project, strict=False)
    fields = _decode(data)
    for older in range(format_, FORMAT):
        fields = MIGRATIONS[older](fields)
    return msgspec.convert(fields, Project, strict=False)


def _read_manifest(archive: zipfile.ZipFile) -> _Manifest:
    unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > MAX_UNPACKED_BYTES:
        raise _Unsupported(
            f"It unpacks to {unpacked / 1e6:,.0f} MB; the limit is {MAX_UNPACKED_BYTES / 1e6:g} MB."
        )
    manifest = msgspec.json.decode(_read(archive, _MANIFEST), type=_Manifest)
    if manifest.format > FORMAT:
        raise _Unsupported(
            f"It was saved in format {manifest.format} by a newer Joe Desktop "
            f"({manifest.version or 'version unknown'}); this one ({__version__}) reads up to "
            f"format {FORMAT}. Install the newer version to work on it."
        )
    if manifest.format < 1:
        raise InputError(f"There is no format {manifest.format}.")
    return manifest


def _read(archive: zipfile.ZipFile, name: str) -> bytes:
    if name not in archive.namelist():
        raise InputError(f"It has no {name} inside.")
    entry = archive.getinfo(name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"Its {name} is packed in an unusual way.")
    with archive.open(entry) as member:
        return member.read(entry.file_size + 1)  # Bounded, in case the stated size is false.


def _encode(value: object) -> bytes:
    data = _compact(value)
    if len(data) <= INDENTED_BYTES:
        with suppress(msgspec.DecodeError):  # It cannot read half of a surrogate pair.
            return msgspec.json.format(data, indent=1)
    return data


def _compact(value: object) -> bytes:
    try:
        return msgspec.json.encode(value, enc_hook=_plain)
    except UnicodeEncodeError:
        # Pasted text can hold half of a surrogate pair, which only a JSON escape can carry.
        fields = msgspec.to_builtins(value, enc_hook=_plain)
        text = json.dumps(fields, ensure_ascii=False, separators=(",", ":"))
        return text.encode(errors="backslashreplace")


def _decode(data: bytes) -> Any:
    try:
        return msgspec.json.decode(data)
    except msgspec.DecodeError:
        return json.loads(data)  # Slower, but it reads those escapes.


def _plain(value: Any) -> Any:
    """A script may well put NumPy's numbers in a project."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"A project cannot hold a {type(value).__name__}.")
