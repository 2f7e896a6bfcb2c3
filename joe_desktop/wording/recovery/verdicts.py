"""The name, mark, colour and meaning of each verdict."""

from collections import Counter
from collections.abc import Iterable

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.analysis.recovery.verdict import (
    AT_RISK,
    REASSURING,
    RISK_YEARS,
    WITHIN_REACH,
    Verdict,
)
from joe_desktop.model.colours import VERDICT_COLOURS
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr

VERDICT_MARKS: dict[Verdict, str] = {
    "no_fish": "0",
    "no_room": "×",
    "at_risk": "!",
    "out_of_reach": "−",
    "uncertain": "?",
    "recovering": "+",
    "at_objective": "✓",
    "needs_data": "",
}
"""From worst to best. A map writes these, so that it does not rely on colour alone."""


def verdict_name(verdict: Verdict) -> str:
    names = {
        "needs_data": tr("Needs data"),
        "no_fish": tr("No fish"),
        "no_room": tr("Cannot hold fish"),
        "at_risk": tr("At risk"),
        "out_of_reach": tr("Out of reach"),
        "uncertain": tr("Uncertain"),
        "at_objective": tr("At objective"),
        "recovering": tr("Recovering"),
    }
    return names[verdict]


def verdict_label(row: WatershedRecovery) -> str:
    """With what it rests on, where the bare word would mislead."""
    if "withheld" in row.needs:
        return tr("Withheld")
    if row.verdict == "at_objective" and row.current_assumed:
        return tr("At objective (assumed)")
    if row.stocked_adults and not row.established and row.verdict not in ("needs_data", "no_room"):
        return tr("{verdict}, if stocked").format(verdict=verdict_name(row.verdict))
    if not row.established and row.verdict in REASSURING:
        return tr("{verdict}, if resettled").format(verdict=verdict_name(row.verdict))
    return verdict_name(row.verdict)


def key_name(verdict: Verdict, rows: Iterable[WatershedRecovery]) -> str:
    """For a key to these rows. A surveyed watershed whose counts are hidden lacks no data."""
    lacking = ["withheld" in row.needs for row in rows if row.verdict == verdict]
    if not any(lacking):
        return verdict_name(verdict)
    return tr("Withheld") if all(lacking) else tr("Needs data, or withheld")


def verdict_meaning(verdict: Verdict, confidence: float, horizon: int = RISK_YEARS) -> str:
    meanings = {
        "needs_data": tr("Something that the projection needs is missing, or is withheld."),
        "no_fish": tr("None are there, and none are to be stocked or can arrive."),
        "no_room": tr(
            "It has too few adults to count as a population, and the curves predict no more."
        ),
        "at_risk": tr("The chance of dying out in {years} years is {risk} or more."),
        "out_of_reach": tr("The chance of meeting the objective is under {reach}."),
        "uncertain": tr(
            "The chance of meeting the objective is under {confidence}; or its surveys show a "
            "fall, it is seldom held, or too few are stocked."
        ),
        "recovering": tr(
            "Something raises its numbers, and the chance of meeting the objective is "
            "{confidence} or more."
        ),
        "at_objective": tr("Adults now meet the objective, and the risk is under {risk}."),
    }
    return meanings[verdict].format(
        years=max(horizon, RISK_YEARS),
        risk=percent(AT_RISK),
        reach=percent(WITHIN_REACH),
        confidence=f"{confidence * 100:g} %",
    )


def verdict_colour(verdict: Verdict) -> str:
    return VERDICT_COLOURS[verdict]


def verdict_counts(rows: Iterable[WatershedRecovery]) -> dict[Verdict, int]:
    """Those that occur, from worst to best."""
    counts = Counter(row.verdict for row in rows)
    return {verdict: counts[verdict] for verdict in VERDICT_MARKS if counts[verdict]}


def verdicts_sentence(rows: Iterable[WatershedRecovery]) -> str:
    forms = {
        "no_fish": ("1 has no fish", "{count} have no fish"),
        "no_room": ("1 cannot hold fish", "{count} cannot hold fish"),
        "at_risk": ("1 is at risk", "{count} are at risk"),
        "out_of_reach": (
            "1 has its objective out of reach",
            "{count} have their objective out of reach",
        ),
        "uncertain": ("1 is uncertain", "{count} are uncertain"),
        "recovering": ("1 is recovering", "{count} are recovering"),
        "at_objective": ("1 is at its objective", "{count} are at their objective"),
        "needs_data": ("1 needs data", "{count} need data"),
    }
    rows = list(rows)
    if any(row.verdict == "at_objective" and row.current_assumed for row in rows):
        forms["at_objective"] = (
            "1 is likely at its objective",
            "{count} are likely at their objective",
        )
    if any("withheld" in row.needs for row in rows):
        forms["needs_data"] = (
            "1 has data that are missing or withheld",
            "{count} have data that are missing or withheld",
        )
    counts = verdict_counts(rows)
    tally = listed([plural(n, *forms[verdict]) for verdict, n in counts.items()], len(forms))
    one, many = "Of 1 watershed, {tally}.", "Of {count} watersheds, {tally}."
    return plural(sum(counts.values()), one, many, tally=tally) if counts else ""
