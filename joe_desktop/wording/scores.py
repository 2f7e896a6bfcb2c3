"""What the Scores step says of the whole map, and of the selected watershed."""

from collections import Counter
from collections.abc import Sequence

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.recovery.levels import Levels
from joe_desktop.analysis.uncertainty.shortfall import Cause
from joe_desktop.model import Project
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.names import listed
from joe_desktop.wording.recovery.figures import format_adults
from joe_desktop.wording.translation import plural, tr

MOST_CAUSES = 3


def scores_sentence(estimate: Estimate, today: Levels) -> str:
    """How many are predicted the score aimed for, and what holds back the rest."""
    scored = int((estimate.fsa >= 0).sum())
    if not scored:
        return tr("No watershed has a score yet: each needs a curve and a value.")
    limits = Counter(filter(None, map(estimate.limiting_name, range(len(estimate.fsa)))))
    name, count = limits.most_common(1)[0] if limits else ("", 0)
    words = tr("{meeting}.")
    fewer, more = int(today.far_fewer.sum()), int(today.far_more.sum())
    if fewer and more:
        words = tr("{meeting}. Surveys found far fewer fish in {places}, and far more in {more:,}.")
    elif fewer:
        words = tr("{meeting}. Surveys found far fewer fish than predicted in {places}.")
    elif more:
        words = tr("{meeting}. Surveys found far more fish than predicted in {more:,}.")
    elif limits:
        words = tr("{meeting}, and {name} takes the most in {count:,}.")
    met = int((estimate.fsa >= objectives(estimate.project)).sum())
    return words.format(
        meeting=predicted_well(estimate.project, met, scored),
        name=name,
        count=count,
        places=plural(fewer, "1 watershed", "{count} watersheds"),
        more=more,
    )


def predicted_well(project: Project, met: int, scored: int) -> str:
    """It speaks of scores: only Recovery's verdict says that a watershed meets its objective."""
    aim, aims = tr("the score aimed for"), set(objectives(project).tolist())
    if len(aims) == 1:
        aim = tr("FSA 5") if 5 in aims else tr("FSA {score} or better").format(score=min(aims))
    return plural(
        met,
        "1 of {watersheds} is predicted {aim}",
        "{count} of {watersheds} are predicted {aim}",
        aim=aim,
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


def far_more_sentence(found: float, predicted: float) -> str:
    """With its figures, since both may fall within one score."""
    return tr(
        "Far more adults are found here ({found}) than the curves predict ({predicted}), so a "
        "curve may be too harsh."
    ).format(found=format_adults(found), predicted=format_adults(predicted))


def _named(cause: Cause) -> str:
    text = tr("{part} (part of {stressor})") if cause.part_of else "{part}"
    return text.format(part=cause.name, stressor=cause.part_of)


def doubt_sentence(causes: Sequence[Cause]) -> str:
    """Why most draws lie far below the best estimate."""
    named = causes[:MOST_CAUSES]
    values = listed([_named(cause) for cause in named if not cause.in_curve])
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
