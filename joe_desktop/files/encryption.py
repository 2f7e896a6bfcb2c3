"""Locked files, in the age format (age-encryption.org). All the cryptography is pyrage's.

Each use of a passphrase takes about a second, on purpose, and holds up every thread meanwhile.
"""

import os
import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pyrage

from joe_desktop.model import InputError
from joe_desktop.wording.translation import tr

VARIABLE = "JOE_PASSPHRASE"
_BEGINNINGS = (b"age-encryption.org/", b"-----BEGIN AGE ENCRYPTED FILE-----")


class NeedsPassphrase(InputError):
    """The file is locked, and no passphrase was given, or a wrong one."""


def is_encrypted(data: bytes) -> bool:
    return data.startswith(_BEGINNINGS)


def is_locked(path: Path | str) -> bool:
    try:
        if not Path(path).is_file():
            return False
        with Path(path).open("rb") as file:
            return is_encrypted(file.read(64))
    except (OSError, ValueError):
        return False


def passphrase_from_environment() -> str | None:
    return os.environ.get(VARIABLE) or None


def require_passphrase(passphrase: str) -> None:
    if not passphrase.strip():
        raise InputError(tr("A passphrase cannot be blank."))
    if not passphrase.isprintable():
        raise InputError(tr("A passphrase must be one line of characters that can be typed."))


def encrypt(data: bytes, passphrase: str) -> bytes:
    require_passphrase(passphrase)
    return pyrage.passphrase.encrypt(data, passphrase)


def decrypt(data: bytes, passphrase: str | None, name: str) -> bytes:
    """Raises `pyrage.DecryptError` if the file, which messages call `name`, is damaged."""
    if not passphrase:
        raise NeedsPassphrase(tr("{} is locked, and needs its passphrase.").format(name))
    try:
        return pyrage.passphrase.decrypt(data, passphrase)
    except (pyrage.DecryptError, UnicodeEncodeError) as error:
        # pyrage has one kind of error, so only its words tell the causes apart.
        if isinstance(error, UnicodeEncodeError) or str(error) == "Decryption failed":
            wrong = tr("That passphrase is wrong for {}. Capital letters and spaces count.")
            raise NeedsPassphrase(wrong.format(name)) from None
        if str(error).startswith("Excessive work"):
            slow = tr("This computer is too busy to unlock {}. Close other programs and try again.")
            raise NeedsPassphrase(slow.format(name)) from None
        raise


@dataclass(frozen=True, repr=False)
class Key:
    """What a window holds for a locked project.

    Autosave cannot wait for the passphrase's second, so it uses an age key, which is instant.
    That key is kept beside the autosave, locked once with the passphrase.
    """

    passphrase: str
    identity: str
    locked_identity: bytes

    @classmethod
    def new(cls, passphrase: str) -> Self:
        identity = str(pyrage.x25519.Identity.generate())
        return cls(passphrase, identity, encrypt(f"{identity}\n".encode(), passphrase))

    @classmethod
    def unlock(cls, locked_identity: bytes, passphrase: str, name: str) -> Self:
        identity = decrypt(locked_identity, passphrase, name).decode().strip()
        return cls(passphrase, identity, locked_identity)

    def encrypt(self, data: bytes) -> bytes:
        return pyrage.encrypt(data, [pyrage.x25519.Identity.from_str(self.identity).to_public()])

    def decrypt(self, data: bytes) -> bytes:
        return pyrage.decrypt(data, [pyrage.x25519.Identity.from_str(self.identity)])

    def check(self, passphrase: str) -> None:
        typed, own = (text.encode(errors="surrogatepass") for text in (passphrase, self.passphrase))
        if not secrets.compare_digest(typed, own):
            raise NeedsPassphrase(tr("That passphrase is wrong. Capital letters and spaces count."))
