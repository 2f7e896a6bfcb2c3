"""Opening a user's file: only an ordinary local one, and only within the size limit."""

import zipfile
from pathlib import Path

from joe_desktop.model import InputError
from joe_desktop.model.base import MAX_UNPACKED_BYTES

ZIP_SIGNATURE = b"PK\x03\x04"
_MAX_MEMBERS = 10_000


def require_local(given: Path | str) -> None:
    written = str(given).replace("\\", "/")
    scheme, colon, _ = written.partition(":/")
    if written.startswith("/vsi") or (colon and len(scheme) > 1 and "/" not in scheme):
        raise InputError(f"{given}: Only files on this computer are opened. Save a copy first.")


def local_file(given: Path | str) -> Path:
    """The absolute path of a file that exists and is worth opening."""
    require_local(given)
    path = Path(given)
    if path.name.startswith(("~$", ".~lock.")):
        raise InputError(
            f"{path.name}: This is the lock file that a spreadsheet keeps beside an open workbook. "
            "Choose the workbook itself, whose name has no ~ in front."
        )
    try:
        size = path.stat().st_size
    except FileNotFoundError:
        raise InputError(f"{given}: There is no such file. Check its name and folder.") from None
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if not path.is_file():
        raise InputError(f"{given}: This is a folder or a device, not a file. Choose a file.")
    if not size:
        raise InputError(f"{path.name}: The file is empty. Save or copy it again.")
    require_within_size(size, path.name)
    return path.absolute()


def read_bytes(path: Path, count: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise unreadable(path, error) from None


def unreadable(path: Path, error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or error
    return InputError(
        f"{path.name}: The file cannot be read ({cause}). Close it in other programs, check that "
        "its drive is connected, and try again."
    )


def damaged(file: str) -> InputError:
    return InputError(
        f"{file}: The file is damaged or cut short. Copy it again from its source, or open it in "
        "the program that made it and save a new copy."
    )


def reader_failed(file: str, library: str, error: BaseException) -> InputError:
    return InputError(
        f"{file}: The reader {library} failed, and the file may be sound "
        f"({type(error).__name__}: {error}). Install Joe Desktop again, or report this message."
    )


def not_a_workbook(file: str) -> InputError:
    return InputError(
        f"{file}: This is not a workbook that can be read. Save it as .xlsx, .ods or CSV; "
        "if it is a zip file of tables, unpack it first."
    )


def locked(file: str) -> InputError:
    return InputError(f"{file}: The file is password-protected. Save a copy without the password.")


def require_within_size(size: int, file: str) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{file}: The file holds {-(-size // 10**6):,} MB unpacked; the limit is "
            f"{MAX_UNPACKED_BYTES // 10**6} MB. Save a copy with only what is needed."
        )


def check_archive(archive: zipfile.ZipFile, file: str) -> None:
    """Refuse by the declared sizes. `zipfile` never unpacks more than is declared."""
    members = archive.infolist()
    require_within_size(sum(member.file_size for member in members), file)
    if len(members) > _MAX_MEMBERS:
        raise InputError(f"{file}: It holds {len(members):,} files; the limit is {_MAX_MEMBERS:,}.")
    if any(member.flag_bits & 1 for member in members):
        raise locked(file)
