"""The watershed and the scenario that a file was left on. They are kept outside it."""

import hashlib

from joe_desktop.files import recent
from joe_desktop.files.origin import Origin
from joe_desktop.ui.document import Document


def remember(document: Document, origin: Origin) -> None:
    """Of a locked project nothing is kept, not even from before it was locked."""
    place = [_token(origin, key) for key in (document.watershed_id, document.scenario)]
    recent.keep_place(origin.path, [] if document.key else place)


def go_back(document: Document, origin: Origin) -> None:
    """Only to what the room can see."""
    place, project = recent.place_in(origin.path), document.project
    for watershed in project.watersheds:
        if _token(origin, watershed.id) in place[:1]:
            document.select_watershed(watershed.id)
    for scenario in project.scenarios:
        if _token(origin, scenario.id) in place[1:]:
            document.select_scenario(scenario.id)


def _token(origin: Origin, key: str) -> str:
    """An id is made from a name, which may be restricted. Without the file, this tells nothing."""
    return hashlib.sha256(f"{origin.fingerprint} {key}".encode()).hexdigest()
