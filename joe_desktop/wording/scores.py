"""What the Scores step says of the whole map, and of the selected watershed."""

from collections import Counter
from collections.abc import Sequence

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.recovery.levels import Levels
from joe_desktop.analysis.uncertainty.shortfall import Cause
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr

MOST_CAUSES = 3


def scores_sentence(estimate: Estimate, today: Levels) -> str:
    """How many watersheds have the capacity for their objective, and what holds back the rest."""
    scored = int((estimate.fsa >= 0).sum())
    if not scored:
        return tr("No watershed has a score yet: each needs a curve and a value.")
    limits = Counter(filter(None, map(estimate.limiting_name, range(len(estimate.fsa)))))
    name, count = limits.most_common(1)[0] if limits else ("", 0)
    words = tr("{meeting}.")
    if today.held_back.any():
        count = int(today.held_back.sum())
        words = tr("{meeting}, but surveys find far fewer fish than predicted in {count:,}.")
    elif limits:
        words = tr("{meeting}, and {name} takes the most in {count:,}.")
    met = int((estimate.fsa >= objectives(estimate.project)).sum())
    return words.format(meeting=with_enough_capacity(met, scored), name=name, count=count)


def with_enough_capacity(met: int, scored: int) -> str:
    return plural(
        met,
        "1 of {watersheds} has the capacity for its objective",
        "{count} of {watersheds} have the capacity for their objective",
        watersheds=plural(scored, "1 watershed", "{count} watersheds"),
    )


def unexplained_words(unexplained: float) -> str:
    """For 1 - found / predicted."""
    if unexplained != unexplained:
        return tr("No survey to compare with the prediction")
    if unexplained <= 0:
        return tr("Surveys find at least the predicted adults.")
    words = tr("{share} of the predicted adults are not found, and no curve explains why.")
    return words.format(share=format_taken(1 - unexplained)).capitalize()


def held_back_sentence() -> str:
    return tr(
        "Far fewer fish are found here than the curves predict. Something that is not on the list "
        "holds them down, unless they are still on their way back."
    )


def doubt_sentence(causes: Sequence[Cause]) -> str:
    """Why most draws lie far below the best estimate."""
    named = causes[:MOST_CAUSES]
    values = listed([cause.name for cause in named if not cause.in_curve])
    curves = listed([cause.name for cause in named if cause.in_curve])
    if values and curves:
        words = tr(
            "Capacity may be much less: the values of {values} and the curve of {curves} are "
            "unsure."
        )
    elif values:
        words = tr("Capacity may be much less: the values of {values} are unsure.")
    else:
        words = tr("Capacity may be much less: the curve of {curves} is unsure.")
    return words.format(values=values, curves=curves) if named else ""
