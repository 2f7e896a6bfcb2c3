"""Merging the watersheds, their surveys and their map."""

from collections import Counter, defaultdict
from collections.abc import Collection

from msgspec import structs

from joe_desktop.analysis.workshops.differences import Difference, Ledger
from joe_desktop.model import Project, SurveyRecord, Surveys, Watershed, edits, replace
from joe_desktop.model.watershed import METRICS

OWN_RULES = ("id", "count_sharing", "counts_withheld", "surveys", *METRICS)
LINK = ("downstream", "passability")
REBOUNDING = ("rebounding", "rebounding_reason")


def with_watersheds(
    ledger: Ledger, ours: Project, theirs: Project, deleted: Collection[str]
) -> Project:
    """`deleted` are the ids of those that we once had."""
    own = {w.id: w for w in ours.watersheds}
    new = [
        w
        for w in theirs.watersheds
        if w.id not in own
        if ledger.takes("watershed", "", w.label, w, place=w.id, adds=w.id not in deleted)
    ]
    places = {"", *own, *(w.id for w in new)}

    def linked(w: Watershed) -> Watershed:
        return w if w.downstream in places else replace(w, downstream="", passability=1.0)

    changed = [
        merged
        for other in theirs.watersheds
        if other.id in own and other != own[other.id]
        if (merged := _watershed(ledger, own[other.id], linked(other))) != own[other.id]
    ]
    if changed or new:
        ours = edits.put_watersheds(ours, [*changed, *map(linked, new)])
    return _with_map(ledger, ours, theirs)


def _watershed(ledger: Ledger, ours: Watershed, theirs: Watershed) -> Watershed:
    if theirs.counts_withheld:
        # What was taken out of their copy is at its default, and says nothing.
        unsaid = (f.name for f in structs.fields(ours) if getattr(theirs, f.name) == f.default)
        theirs = replace(theirs, **{name: getattr(ours, name) for name in unsaid})
    elif ours.counts_withheld:
        if not ledger.takes("watershed", "", ours.label, theirs, field="counts", place=ours.id):
            return ours
        lacking = (f.name for f in structs.fields(ours) if getattr(ours, f.name) == f.default)
        filled = {name: getattr(theirs, name) for name in lacking if name not in LINK}
        ours = replace(ours, **filled | {"counts_withheld": False})
    if not theirs.rebounding_reason:  # A copy for the public lacks it.
        theirs = replace(theirs, rebounding_reason=ours.rebounding_reason)
    name, place = ours.label, ours.id
    # Where both agree on the rebound, a reason that we lack changes no figure, and is added.
    disputed = (REBOUNDING,) if ours.rebounding != theirs.rebounding else ()
    ours = ledger.fields(
        "watershed",
        "",
        name,
        ours,
        theirs,
        skip=OWN_RULES,
        together=(LINK, *disputed),
        place=place,
    )
    for metric in METRICS:
        own, other = getattr(ours, metric), getattr(theirs, metric)
        rating = ledger.fields("watershed", "", name, own, other, place=place, prefix=f"{metric}_")
        ours = replace(ours, **{metric: rating})
    if theirs.surveys and theirs.surveys != ours.surveys:
        ours = replace(ours, surveys=_surveys(ledger, ours, theirs.surveys))
    return ours


def _by_visit(surveys: Surveys) -> dict[tuple[int, str], Counter[SurveyRecord]]:
    visits: dict[tuple[int, str], Counter[SurveyRecord]] = defaultdict(Counter)
    for record in surveys.records:
        visits[record.year, record.site][record] += 1
    return visits


def _surveys(ledger: Ledger, watershed: Watershed, theirs: Surveys) -> Surveys | None:
    """A corrected record must not be counted beside the one that it corrects."""
    ours, name, place = watershed.surveys, watershed.label, watershed.id
    if ours is None:
        return theirs if ledger.takes("surveys", "", name, theirs.records, place=place) else None
    if ours.kind != theirs.kind or (ours.unit and theirs.unit and ours.unit != theirs.unit):
        taken = ledger.takes(
            "surveys", "", name, theirs, ours, field="kind", place=place, adds=False
        )
        return theirs if taken else ours
    own = _by_visit(ours)
    new, old, corrected = (list[SurveyRecord]() for _ in range(3))
    for visit, records in _by_visit(theirs).items():
        if own[visit] <= records:
            new += (records - own[visit]).elements()
        elif not records <= own[visit]:
            old += own[visit].elements()
            corrected += records.elements()
    kept = list(ours.records)
    if new and ledger.takes("surveys", "", name, tuple(new), place=place):
        kept += new
    if old and ledger.takes(
        "surveys", "", name, tuple(corrected), tuple(old), field="records", place=place, adds=False
    ):
        kept = [record for record in kept if record not in old] + corrected
    ours = replace(ours, records=tuple(kept))
    return ledger.fields(
        "surveys", "", name, ours, theirs, skip=("records",), asked=("trend_years",), place=place
    )


def _with_map(ledger: Ledger, ours: Project, theirs: Project) -> Project:
    """Outlines and landmarks come only if they are in the coordinates of ours."""
    own, other = ours.boundaries, theirs.boundaries
    if other is None:
        return ours
    shapes = own.geometries if own else {}
    new = {w.id: other.geometries[w.id] for w in ours.watersheds if w.id in other.geometries}
    new = {key: shape for key, shape in new.items() if key not in shapes}
    known = set(ours.landmarks)
    marks = tuple(mark for mark in theirs.landmarks if mark not in known)
    if own and (own.crs, own.geographic) != (other.crs, other.geographic):
        for field, left in (("outlines", tuple(new)), ("landmarks", marks)):
            if left:
                ledger.differences.append(Difference("map", "", field, None, left, adds=False))
        return ours
    if new and ledger.takes("map", "", "", tuple(new), field="outlines"):
        ours = replace(ours, boundaries=replace(other, geometries=shapes | new))
    if marks and ours.boundaries and ledger.takes("map", "", "", marks, field="landmarks"):
        ours = replace(ours, landmarks=ours.landmarks + marks)
    return ours
