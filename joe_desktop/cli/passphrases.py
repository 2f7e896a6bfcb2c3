"""Passphrases on the command line. None is ever an argument, which other users could see."""

import argparse
import getpass
import sys
from pathlib import Path

from joe_desktop.files.encryption import (
    VARIABLE,
    is_locked,
    passphrase_from_environment,
    require_passphrase,
)
from joe_desktop.model import InputError


def passphrase_for(path: Path | str) -> str | None:
    """None for a file that has no lock."""
    if not is_locked(path):
        return None
    name = Path(path).name
    return passphrase_from_environment() or _ask(f"Passphrase for {name}: ", f"{name} is locked.")


def passphrase_to_lock(options: argparse.Namespace, known: str | None = None) -> str | None:
    """For `--lock`. A copy of a locked project keeps its passphrase, which is `known`."""
    if not options.lock:
        return None
    passphrase = known or passphrase_from_environment()
    if passphrase is None:
        why = "--lock needs a passphrase."
        passphrase = _ask("New passphrase (if it is lost, it cannot be recovered): ", why)
        if _ask("Type it again: ", why) != passphrase:
            raise InputError("The two passphrases are not the same, so nothing was written.")
    require_passphrase(passphrase)
    return passphrase


def _has_keyboard() -> bool:
    if sys.stdin is None or not sys.stdin.isatty():
        return False
    # Windows calls NUL a terminal too, and a script would wait for ever. A console cannot seek.
    return not (sys.platform == "win32" and sys.stdin.seekable())


def _ask(prompt: str, why: str) -> str:
    if not _has_keyboard():
        raise InputError(f"{why} Run this at a terminal, or put the passphrase in {VARIABLE}.")
    try:
        return getpass.getpass(prompt)
    except EOFError:
        raise InputError(f"{why} No passphrase was typed.") from None
