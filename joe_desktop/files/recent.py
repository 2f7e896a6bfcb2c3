"""The projects that were last opened or saved, and the place in each.

Losing either must never trouble anyone.
"""

import json
from contextlib import suppress
from pathlib import Path

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.home import home
from joe_desktop.model import InputError

MOST = 10


def recent_files() -> list[Path]:
    """Newest first. They are not checked, since a network drive can take long to answer."""
    names = _read("recent.json")
    return [Path(name) for name in names if isinstance(name, str)] if type(names) is list else []


def remember(path: Path) -> None:
    _list([path, *(other for other in recent_files() if other != path)])


def forget(path: Path) -> None:
    _list([other for other in recent_files() if other != path])


def place_in(path: Path) -> list[str]:
    place = _places().get(str(path))
    return list(map(str, place)) if isinstance(place, list) else []


def keep_place(path: Path, place: list[str]) -> None:
    """Only the recent files keep theirs."""
    places, listed = _places() | {str(path): place}, set(map(str, recent_files()))
    _write("places.json", {name: each for name, each in places.items() if each and name in listed})


def _places() -> dict[str, object]:
    return places if isinstance(places := _read("places.json"), dict) else {}


def _list(paths: list[Path]) -> None:
    _write("recent.json", list(map(str, paths[:MOST])))


def _read(name: str) -> object:
    try:
        return json.loads((home() / name).read_bytes())
    except (OSError, ValueError):
        return None


def _write(name: str, contents: object) -> None:
    with suppress(OSError, InputError):
        home().mkdir(parents=True, exist_ok=True)
        write_bytes(home() / name, json.dumps(contents).encode())
