"""The projects that were last opened or saved. Losing this list must never trouble anyone."""

import json
from contextlib import suppress
from pathlib import Path

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.home import home
from joe_desktop.model import InputError

MOST = 10


def recent_files() -> list[Path]:
    """Newest first. They are not checked, since a network drive can take long to answer."""
    try:
        names = json.loads((home() / "recent.json").read_bytes())
        return [Path(name) for name in names] if isinstance(names, list) else []
    except (OSError, ValueError, TypeError):
        return []


def remember(path: Path) -> None:
    _write([path, *(other for other in recent_files() if other != path)])


def forget(path: Path) -> None:
    _write([other for other in recent_files() if other != path])


def _write(paths: list[Path]) -> None:
    with suppress(OSError, InputError):
        home().mkdir(parents=True, exist_ok=True)
        write_bytes(home() / "recent.json", json.dumps(list(map(str, paths[:MOST]))).encode())
