"""The room's decisions, in the same words on the screen and on the summary's first page."""

from joe_desktop.model import Decision
from joe_desktop.wording.translation import tr


def decisions_heading() -> str:
    return tr("What the room decided")


def decision_titles() -> tuple[str, str, str]:
    return tr("What was decided"), tr("Who follows up"), tr("What to measure")


def decision_cells(decision: Decision) -> tuple[str, str, str]:
    """Under `decision_titles`. A gap is said, because a decision that nobody follows up lapses."""
    return decision.text, decision.who or tr("Nobody yet"), decision.measure or tr("Nothing yet")


def follow_up(decision: Decision) -> str:
    """The line under a decision, where there is no table."""
    _, who, measure = decision_cells(decision)
    return tr("Who follows up: {who}  ·  What to measure: {measure}").format(
        who=who, measure=measure
    )
