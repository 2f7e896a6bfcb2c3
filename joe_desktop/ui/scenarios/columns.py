"""The letters that stand for actions in narrow columns."""

from collections.abc import Sequence
from string import ascii_uppercase

from joe_desktop.model import Action, Project


def letter(place: int) -> str:
    """What stands for an action where its name is too long: A to Z, then AA."""
    more, last = divmod(place, 26)
    return (letter(more - 1) if more else "") + ascii_uppercase[last]


def lettered(project: Project, actions: Sequence[Action]) -> str:
    ids = {action.id for action in actions}
    return " + ".join(letter(place) for place, a in enumerate(project.actions) if a.id in ids)
