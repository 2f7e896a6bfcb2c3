"""The words for sharing levels, audiences, and what is kept from them."""

from collections import Counter
from collections.abc import Iterable

from joe_desktop.model import Audience, Sharing
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS, most_restricted
from joe_desktop.wording.translation import plural, tr

_WITHHELD = {
    "answer": ("1 opening answer", "{count} opening answers"),
    "threat": ("1 threat", "{count} threats"),
    "decision": ("1 decision", "{count} decisions"),
    "trial": ("1 trial", "{count} trials"),
    "curve": ("The curve of {stressor}, with its notes and responses",) * 2,
    "view": ("1 group's view of {stressor}", "{count} groups' views of {stressor}"),
    "evidence": ("1 piece of evidence on {stressor}", "{count} pieces of evidence on {stressor}"),
    "comment": ("1 comment on a value", "{count} comments on values"),
    "reason": ("1 reason why fish are rebounding", "{count} reasons why fish are rebounding"),
    "surface": ("1 surface of two stressors", "{count} surfaces of two stressors"),
    "counts": (
        "The counts of fish in 1 watershed, and its recovery",
        "The counts of fish in {count} watersheds, and their recovery",
    ),
    "assessment": ("The counts of fish in the species' assessment",) * 2,
    "action": ("1 action", "{count} actions"),
    "scenario": ("1 scenario", "{count} scenarios"),
}
_IN_RESULTS = ("curve", "surface", "counts", "action", "scenario")


def audience_names() -> dict[Audience, str]:
    return {"public": tr("Public"), "team": tr("Team"), "community": tr("Community")}


def level_names() -> dict[Sharing, str]:
    return {"open": tr("Anyone"), "team": tr("Team only"), "community": tr("Community only")}


def withheld_line(kind: str, count: int, stressor: str = "") -> str:
    """Names a kind of thing and how many, and quotes none of them."""
    return plural(count, *_WITHHELD[kind], stressor=stressor)


def withheld_lines(items: Iterable[tuple[str, Sharing, str, int]]) -> list[str]:
    """For `Shared.items`: a line a kind of thing, or a line a stressor for its knowledge."""
    counts: Counter[tuple[str, str]] = Counter()
    for kind, _, stressor, number in items:
        counts[kind, "" if kind == "comment" else stressor] += number
    # What changes the results comes first.
    ordered = sorted(counts, key=lambda key: key[0] not in _IN_RESULTS)
    return [withheld_line(kind, counts[kind, stressor], stressor) for kind, stressor in ordered]


def what_remains() -> str:
    return tr(
        "These cannot be marked, and stay in: the workshop's title, place, date and species; the "
        "map; watersheds with their names and habitat; each stressor's name and values, also if "
        "it was made from a threat; and the other actions and scenarios, with their notes."
    )


def hidden_count(count: int) -> str:
    """Beside the choice of audience. Empty when nothing is hidden."""
    return plural(count, "1 item hidden", "{count} items hidden") if count else ""


def _room_for(levels: Iterable[Sharing]) -> str:
    return audience_names()[AUDIENCES[SHARING_LEVELS.index(most_restricted(levels))]]


def now_hidden(levels: Counter[Sharing]) -> str:
    """After an edit took things off the screen: that they are safe, and how to get them back."""
    return plural(
        levels.total(),
        "1 more item is hidden from the room, and is kept. To see it, set “Audience” to {room}.",
        "{count} more items are hidden from the room, and are kept. To see them, set “Audience” "
        "to {room}.",
        room=_room_for(levels),
    )


def hidden_in_project(levels: Counter[Sharing]) -> str:
    return plural(
        levels.total(),
        "1 item of this project is hidden from the room. It is still part of it. To see it, set "
        "“Audience” to {room}.",
        "{count} items of this project are hidden from the room. They are still part of it. To "
        "see them all, set “Audience” to {room}.",
        room=_room_for(levels),
    )


def not_a_lock() -> str:
    return tr(
        "“Audience” hides whatever those people may not see. It guards the screen and is not "
        "a lock: anyone at this computer can change it, unless File > Lock has given the project "
        "a passphrase. The saved project holds everything."
    )


def not_locked() -> str:
    return tr("The project is locked, but this export is not: anyone who has it can read it.")


def hidden_curve() -> str:
    return tr(
        "This curve is hidden from the room, and still counts in the totals. To see it, change the "
        "audience."
    )


def hidden_counts() -> str:
    return tr("The counts of fish here are withheld, and so is all that follows from them.")
