"""The one verdict that leads whatever is said of a watershed's recovery."""

from typing import Literal, get_args

Verdict = Literal[
    "needs_data",
    "no_fish",
    "no_room",
    "at_risk",
    "out_of_reach",
    "uncertain",
    "at_objective",
    "recovering",
]
Need = Literal["species", "reference_adults", "stressor_values", "current_adults", "withheld"]

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
"""In the order in which they are tried."""
NO_POPULATION: tuple[Verdict, ...] = ("needs_data", "no_fish", "no_room")
REASSURING: tuple[Verdict, ...] = ("at_objective", "recovering")

AT_RISK, RISK_YEARS = 0.1, 100
"""COSEWIC's criterion E for Threatened: this chance of dying out, in this many years."""
WITHIN_REACH = 0.2
"""The least chance of meeting the objective that is worth the name."""
SELDOM = 1 / 3
"""An objective met in under this share of later years is only visited, as between droughts."""


def verdict(
    *,
    fish: bool,
    can_hold: bool,
    risk: float,
    chance: float,
    held: float,
    confidence: float,
    there_now: bool,
    raised: bool,
    doubtful: bool = False,
) -> Verdict:
    """For a watershed that has its data. `fish` are there, or are stocked, or can arrive.

    `raised`: something lifts its level above its adults now. `doubtful`: its surveys show a fall,
    or it rests on too few founders.
    """
    if not fish:
        return "no_fish"
    if not can_hold:
        return "no_room"
    if risk >= AT_RISK:
        return "at_risk"
    if chance < WITHIN_REACH:
        return "out_of_reach"
    if chance < confidence or held < SELDOM or doubtful:
        return "uncertain"
    if there_now:
        return "at_objective"
    return "recovering" if raised else "uncertain"
