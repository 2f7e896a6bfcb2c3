"""One thing in which two workshops differ, and the list that a merge keeps of them."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

from msgspec import Struct, structs

from joe_desktop.model import replace

Kind = Literal[
    "curve", "view", "stressor", "part", "evidence", "value", "comment", "watershed", "surveys",
    "group", "surface", "action", "scenario", "trial", "decision", "answer", "threat", "workshop",
    "map", "species", "setting", "sharing",
]  # fmt: skip
Record = TypeVar("Record", bound=Struct)

WORDS = ("notes", "description", "provenance", "reason", "holder", "comment")
"""Fields whose lines are put together, so that neither side's words are lost."""
BLANKS: tuple[object, ...] = (None, "", (), {})


class Difference(NamedTuple):
    kind: Kind
    subject: str
    """The name of the thing that differs, or of the stressor that it belongs to."""
    field: str = ""
    """What about it differs. Empty if we lack the whole thing."""
    ours: Any = None
    theirs: Any = None
    place: str = ""
    """The id of the watershed, where it is about one."""
    key: Hashable = None
    """What the user's choice is kept under. None where there is no choice."""
    taken: bool = False
    adds: bool = True
    """False where we have something else in its place, or where taking it may move a score."""


class Ledger:
    """Lists each difference, and says whether to take it."""

    def __init__(self, reversed_choices: Collection[Hashable] = ()) -> None:
        self.differences: list[Difference] = []
        self._reversed = reversed_choices

    def takes(
        self,
        kind: Kind,
        identity: Hashable,
        subject: str,
        theirs: Any,
        ours: Any = None,
        *,
        field: str = "",
        place: str = "",
        adds: bool = True,
    ) -> bool:
        """What only adds is taken, and what does not is left, unless the user says otherwise."""
        key = (kind, identity, field, place)
        taken = adds != (key in self._reversed)
        self.differences.append(
            Difference(kind, subject, field, ours, theirs, place, key, taken, adds)
        )
        return taken

    def fields(
        self,
        kind: Kind,
        identity: Hashable,
        subject: str,
        ours: Record,
        theirs: Record,
        *,
        skip: Iterable[str] = (),
        together: Sequence[tuple[str, ...]] = (),
        asked: Collection[str] = (),
        place: str = "",
        prefix: str = "",
    ) -> Record:
        """Merge every field that is not skipped, so that one added to the model is not lost.

        A blank of ours is filled, unless it is `asked`. A blank of theirs says nothing. Fields
        that go `together` are one choice, which is always asked, under the name of the first.
        """
        if ours == theirs:
            return ours
        handled = {*skip, *(name for names in together for name in names)}
        single = [(f.name,) for f in structs.fields(ours) if f.name not in handled]
        changes: dict[str, Any] = {}
        for names in (*together, *single):
            own, other = ({n: getattr(side, n) for n in names} for side in (ours, theirs))
            name = names[0]
            if own == other or (names in single and other[name] in BLANKS):
                continue
            adds = names in single and name not in asked and own[name] in BLANKS
            if name in WORDS:
                other, adds = {name: with_lines(own[name], other[name])}, True
                if other == own:
                    continue
            shown = (theirs, ours) if len(names) > 1 else (other[name], own[name])
            field = prefix + name
            if self.takes(kind, identity, subject, *shown, field=field, place=place, adds=adds):
                changes |= other
        return replace(ours, **changes) if changes else ours


def with_lines(ours: str, theirs: str) -> str:
    """Our words, and then each line of theirs that we lack."""
    if not ours or theirs.startswith(ours):
        return theirs
    return "\n".join([ours, *(line for line in theirs.splitlines() if line.strip() not in ours)])
