"""Finding the project's stressor or watershed that a file means."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Generic, TypeVar

from joe_desktop.files.tables.cells import key, loose_key
from joe_desktop.model import Watershed

Value = TypeVar("Value")
_NEAR = 0.75


def _spaced(name: str) -> str:
    # R turns the spaces of a title into full stops.
    return key(name.replace("_", " ").replace(".", " "))


class Names(Generic[Value]):
    """Look-up by name: exactly, or else ignoring case, spaces and underscores if only one fits."""

    def __init__(self, named: Iterable[tuple[str, Value]]) -> None:
        self._forms: dict[Callable[[str], str], dict[str, list[Value]]] = {
            form: defaultdict(list) for form in (str, key, _spaced)
        }
        for name, value in named:
            for form, index in self._forms.items():
                index[form(name)].append(value)

    def all(self, name: str) -> list[Value]:
        fits = (index.get(form(name)) for form, index in self._forms.items())
        return next(filter(None, fits), [])

    def get(self, name: str) -> Value | None:
        fits = self.all(name)
        return fits[0] if len(fits) == 1 else None


def nearest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that differs by a slip of the keys, or by a word more or less."""
    best = max(candidates, key=lambda candidate: closeness(name, candidate), default=None)
    return best if best is not None and closeness(name, best) >= _NEAR else None


def closeness(name: str, other: str) -> float:
    short, long = sorted((loose_key(name)[:100], loose_key(other)[:100]), key=len)
    matcher = SequenceMatcher(None, short, long)
    if len(short) >= 3 and (long.startswith(short) or long.endswith(short)):
        return 0.9 + matcher.ratio() / 10
    return matcher.ratio() if matcher.quick_ratio() >= _NEAR else 0.0


def _unpadded(watershed_id: str) -> str:
    return watershed_id.lstrip("0") or "0" if watershed_id.isdigit() else key(watershed_id)


def match_watersheds(ids: Iterable[str], watersheds: Sequence[Watershed]) -> dict[str, str]:
    """The project's id for each of the file's that has one.

    An id that is not there may still be the only one to differ in case or leading zeros, or be
    a watershed's name.
    """
    given = dict.fromkeys(ids)
    matches = {w.id: w.id for w in watersheds if w.id in given}
    for label in (lambda w: w.id, lambda w: w.name):
        taken = set(matches.values())
        ours = _only_ones((label(w), w.id) for w in watersheds if w.id not in taken and label(w))
        theirs = _only_ones((each, each) for each in given if each not in matches)
        matches |= {each: ours[form] for form, each in theirs.items() if form in ours}
    return matches


def _only_ones(labelled: Iterable[tuple[str, str]]) -> dict[str, str]:
    forms = defaultdict(list)
    for label, value in labelled:
        forms[_unpadded(label)].append(value)
    return {form: values[0] for form, values in forms.items() if len(values) == 1}


def inexact(matches: Mapping[str, str]) -> list[str]:
    return [f"{theirs} as {ours}" for theirs, ours in matches.items() if theirs != ours]
