"""Why a curve is drawn as it is, and who may see that."""

from collections.abc import Iterable
from typing import Literal, get_args

from joe_desktop.model.base import Frozen

Sharing = Literal["open", "team", "community"]
SHARING_LEVELS: tuple[Sharing, ...] = get_args(Sharing)
"""From the widest circle to the narrowest."""

ROOM_WORDS: Sharing = "team"
"""Where the room's own words and views start."""

Audience = Literal["public", "team", "community"]
AUDIENCES: tuple[Audience, ...] = get_args(Audience)

Kind = Literal["data", "literature", "professional", "local", "indigenous"]
KINDS: dict[Kind, str] = {
    "data": "Data",
    "indigenous": "Indigenous knowledge",
    "literature": "Literature",
    "local": "Local knowledge",
    "professional": "Professional opinion",
}
"""In alphabetical order: kinds are listed, never ranked."""

Confidence = Literal["", "low", "medium", "high"]


def most_restricted(levels: Iterable[Sharing]) -> Sharing:
    return max(levels, key=SHARING_LEVELS.index, default="open")


def may_see(audience: Audience, sharing: Sharing) -> bool:
    return SHARING_LEVELS.index(sharing) <= AUDIENCES.index(audience)


def default_sharing(kind: Kind) -> Sharing:
    return "community" if kind == "indigenous" else "open"


class Evidence(Frozen, frozen=True):
    kind: Kind
    sharing: Sharing
    mechanism: str = ""
    source: str = ""
    """A citation, or the holder of the knowledge."""
    confidence: Confidence = ""
    notes: str = ""
