"""What the room said: its opening answers at the start of the day, and its decisions at the end."""

from collections.abc import Iterable
from typing import NamedTuple

from joe_desktop.model.base import Frozen, replace
from joe_desktop.model.evidence import ROOM_WORDS, Sharing, most_restricted


class Answer(NamedTuple):
    """Something that the room values."""

    text: str
    sharing: Sharing = ROOM_WORDS


class Threat(Frozen, frozen=True):
    """Something the room believes threatens what it values."""

    text: str
    stressor: str = ""
    """The id of the stressor made from it."""
    sharing: Sharing = ROOM_WORDS


class Decision(Frozen, frozen=True):
    text: str
    """What was decided."""
    who: str = ""
    """Who follows up."""
    measure: str = ""
    """What to measure, to learn whether it worked."""
    sharing: Sharing = ROOM_WORDS
    due: str = ""
    """By when, as the room said it: a date, or a season."""


class Workshop(Frozen, frozen=True):
    title: str = ""
    place: str = ""
    date: str = ""
    species: str = ""
    local_name: str = ""
    values: tuple[str, ...] = ()
    threats: tuple[Threat, ...] = ()
    provenance: str = ""
    """Which numbers are published and which illustrative; shown on screen and in exports."""
    local_name_sharing: Sharing = ROOM_WORDS
    value_sharing: dict[str, Sharing] = {}
    """By the words of a value, so that a script which changes `values` opens nothing."""
    decisions: tuple[Decision, ...] = ()

    @property
    def answers(self) -> tuple[Answer, ...]:
        """`values`, each with its sharing."""
        return tuple(Answer(text, self.value_sharing.get(text, ROOM_WORDS)) for text in self.values)

    def with_answers(self, answers: Iterable[Answer]) -> "Workshop":
        """The same words said twice take the narrower of their two levels."""
        answers = tuple(answers)
        levels: dict[str, Sharing] = {}
        for text, sharing in answers:
            levels[text] = most_restricted([sharing, levels.get(text, sharing)])
        marked = {text: level for text, level in levels.items() if level != ROOM_WORDS}
        return replace(self, values=tuple(answer.text for answer in answers), value_sharing=marked)
