"""What surveys found, and how it stands against the objective."""

from joe_desktop.analysis.capacity.status import Agreement, Status
from joe_desktop.wording.translation import plural, tr


def survey_finding(found: Status) -> str:
    known = int((found.adult >= 0).sum())
    if not known:
        return tr(
            "No observed scores yet. Give counts or densities, or type a judged score, 0 to 5."
        )
    met = plural(
        known,
        "Observed adults meet the objective in {met:,} of 1 scored watershed.",
        "Observed adults meet the objective in {met:,} of {count} scored watersheds.",
        met=int((found.gap == 0).sum()),
    )
    gone = int(found.extirpated.sum())
    empty = plural(gone, "1 has no fish left.", "{count} have no fish left.")
    return f"{met} {empty}" if gone else met


def format_gap(gap: float) -> str:
    """How many FSA scores the observed adults are below the objective; blank for NaN."""
    if gap != gap:
        return ""
    return plural(gap, "1 score short", "{count} scores short") if gap else tr("met")


def agreement_sentence(found: Agreement) -> str:
    if not found.count:
        return tr("No watershed has both a predicted and an observed score: the model is untested.")
    return plural(
        found.count,
        "The predicted score matches the observed one in {same:,} of 1 watershed, "
        "and is within one score in {near:,}.",
        "The predicted score matches the observed one in {same:,} of {count} watersheds, "
        "and is within one score in {near:,}.",
        same=found.same_score,
        near=found.within_one,
    )
