"""What surveys found, and how it stands against the objective."""

from joe_desktop.analysis.capacity.status import Agreement, Status
from joe_desktop.wording.translation import plural, tr

RELIABILITY: dict[str, dict[int | str, str]] = {
    "quality": {
        1: "Imprecise and inaccurate",
        2: "Precise but inaccurate",
        3: "Accurate but imprecise",
        4: "Likely OK",
        5: "Precise and accurate",
    },
    "quantity": {
        1: "No data",
        2: "Insufficient data",
        3: "Moderately sufficient data",
        4: "Nearly sufficient data",
        5: "Sufficient data",
    },
    "timeliness": {
        "n/a": "Never surveyed",
        1: "Extremely different now",
        2: "Very different now",
        3: "Moderately different now",
        4: "Slightly different now",
        5: "Not different now",
    },
}
"""What the scores of a `Rating` mean (MacPherson et al. 2019, Table 3)."""


def survey_finding(found: Status) -> str:
    known = int((found.adult >= 0).sum())
    if not known:
        return tr(
            "No observed scores yet. Give counts or densities, or type a judged score, 0 to 5."
        )
    met = plural(
        known,
        "Observed adults have the score aimed for in {met:,} of 1 scored watershed.",
        "Observed adults have the score aimed for in {met:,} of {count} scored watersheds.",
        met=int((found.gap == 0).sum()),
    )
    gone = int(found.extirpated.sum())
    empty = plural(gone, "1 has no fish left.", "{count} have no fish left.")
    return f"{met} {empty}" if gone else met


def format_gap(gap: float) -> str:
    """How many FSA scores the observed adults are below the objective; blank for NaN."""
    if gap != gap:
        return ""
    return plural(gap, "1 score short", "{count} scores short") if gap else tr("no gap")


def agreement_sentence(found: Agreement) -> str:
    if not found.count:
        return tr("No watershed has both a predicted and an observed score: the model is untested.")
    if found.count == 1:
        return _single_agreement(found)
    return tr(
        "The predicted score matches the observed one in {same:,} of {count:,} watersheds. "
        "In {near:,} of {count:,}, the two are no more than one apart."
    ).format(count=found.count, same=found.same_score, near=found.within_one)


def _single_agreement(found: Agreement) -> str:
    if found.same_score:
        return tr(
            "Only 1 watershed can be checked against an observed score: "
            "the predicted score matches it."
        )
    if found.within_one:
        return tr(
            "Only 1 watershed can be checked against an observed score: "
            "the predicted score is one away from it."
        )
    return tr(
        "Only 1 watershed can be checked against an observed score: "
        "the predicted score is more than one away from it."
    )


def metric_names() -> dict[str, str]:
    return {
        "adult": tr("Adults"),
        "immature": tr("Immature fish"),
        "historic": tr("Historic adults"),
    }
