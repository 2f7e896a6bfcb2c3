"""The room's decisions, in the same words on the screen and in the brief."""

from joe_desktop.model import Decision
from joe_desktop.wording.translation import tr


def decisions_heading() -> str:
    return tr("What the room decided")


def decision_titles() -> tuple[str, str, str, str]:
    return tr("What was decided"), tr("Who follows up"), tr("By when"), tr("What to measure")


def decision_cells(decision: Decision) -> tuple[str, str, str, str]:
    """Under `decision_titles`. A gap is said, because a decision that nobody follows up lapses."""
    who, due = decision.who or tr("Nobody yet"), decision.due or tr("No date yet")
    return decision.text, who, due, decision.measure or tr("Nothing yet")
