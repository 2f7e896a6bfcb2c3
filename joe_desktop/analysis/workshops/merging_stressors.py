"""Merging a stressor that both workshops have: its curves, its evidence and its values.

If only they have split a stressor into parts, one tick takes their parts and values. If only we
have, their values are set beside our first part when most of them still agree with it.
"""

from collections.abc import Callable, Collection

from joe_desktop.analysis.workshops.differences import Difference, Ledger, with_lines
from joe_desktop.analysis.workshops.matching import plain
from joe_desktop.model import Stressor, View, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.knowledge import adopted_views, keep_as_view
from joe_desktop.model.evidence import ROOM_WORDS, most_restricted
from joe_desktop.model.stressor import Doses

OWN_RULES = (
    "id", "sharing", "curve", "views", "pooled", "from_view", "redrawn", "imported", "evidence",
    "observations", "checks", "doses", "parts",
)  # fmt: skip
WHERE_IT_ACTS = (
    "acts_on", "also_acts_on", "rates_settled", "population_only", "life_stage", "parameter",
)  # fmt: skip


def with_knowledge(
    ledger: Ledger, ours: Stressor, theirs: Stressor, group: str, own_group: str
) -> Stressor:
    """All but the values. The curve in use stays ours."""
    # A stressor whose curve was withheld has lost these too, so it says nothing of them.
    said = (name for name in WHERE_IT_ACTS if theirs.curves and name != "rates_settled")
    together = [WHERE_IT_ACTS] if any(getattr(ours, n) != getattr(theirs, n) for n in said) else []
    if plain(ours.name) == plain(theirs.name):
        theirs = replace(theirs, name=ours.name)
    ours = ledger.fields(
        "stressor", ours.id, ours.name, ours, theirs,
        skip=OWN_RULES + WHERE_IT_ACTS, together=together, asked=("pulse",),
    )  # fmt: skip
    for field in ("observations", "checks"):
        own = getattr(ours, field)
        new = tuple(each for each in getattr(theirs, field) if each not in own)
        if new and ledger.takes("stressor", ours.id, ours.name, new, field=field):
            ours = replace(ours, **{field: own + new})
    known = {replace(piece, sharing="open") for piece in ours.evidence}
    for piece in theirs.evidence:
        words = replace(piece, sharing="open")
        if words not in known and ledger.takes("evidence", (ours.id, words), ours.name, piece):
            ours = replace(ours, evidence=(*ours.evidence, piece))
    return _with_curve(ledger, _with_views(ledger, ours, theirs, group), theirs, group, own_group)


def _with_views(ledger: Ledger, ours: Stressor, theirs: Stressor, group: str) -> Stressor:
    views = {view.name: view for view in ours.views}
    for view in theirs.views:
        # It may come without the view that it came from, so it carries that one's level itself.
        view = replace(view, sharing=theirs.view_sharing(view), from_view="")
        namesake, identity = views.get(view.name), (ours.id, view.name)
        twins = [
            own
            for own in views.values()
            if own.drawn and own.curve == view.curve and own.name.startswith(view.name)
        ]
        if twins or (namesake and not view.drawn):
            own = namesake if namesake in twins or not twins else twins[0]
            assert own is not None
            words = replace(own, reason=view.reason)
            views[own.name] = ledger.fields("view", identity, ours.name, own, words)
            continue
        # One more drawn view would change a pool, and with it the scores.
        adds = not (ours.pooled and view.drawn)
        if not ledger.takes("view", identity, ours.name, view, ours, adds=adds):
            continue
        if namesake and namesake.drawn:
            view = replace(view, name=unused_name(f"{view.name} ({group})", views))
        elif namesake:
            sharing = most_restricted([view.sharing, ours.view_sharing(namesake)])
            view = replace(view, sharing=sharing, reason=with_lines(namesake.reason, view.reason))
        views[view.name] = view
    merged = tuple(views.values())
    return ours if merged == ours.views else replace(ours, views=merged)


def _with_curve(
    ledger: Ledger, ours: Stressor, theirs: Stressor, group: str, own_group: str
) -> Stressor:
    """Our curve becomes a view too, because it is views that are compared with each other."""
    curve = theirs.curve
    known = [ours.curve, *(view.curve for view in (*ours.drawn_views, *theirs.drawn_views))]
    if curve is None or curve in known:
        return ours
    sharing = most_restricted([ROOM_WORDS, theirs.curve_sharing])
    view = View(group, curve, sharing)
    if not ledger.takes("curve", ours.id, ours.name, view, ours, adds=not ours.pooled):
        return ours
    if not ours.pooled and not adopted_views(ours):
        ours = keep_as_view(ours, own_group)
    name = unused_name(group, {each.name for each in ours.views})
    return replace(ours, views=(*ours.views, replace(view, name=name)))


def with_values(
    ledger: Ledger,
    ours: Stressor,
    theirs: Stressor,
    places: Collection[str],
    moves_score: Callable[[str], bool],
) -> Stressor:
    """`places` are the merged project's watersheds, and `moves_score` is asked of their ids."""

    def merged(key: str, name: str, own: Doses, other: Doses) -> Doses:
        return _doses(ledger, key, name, own, other, places, moves_score)

    if not ours.parts and not theirs.parts:
        doses = merged(ours.id, ours.name, ours.doses, theirs.doses)
        return ours if doses is ours.doses else replace(ours, doses=doses)
    if ours.doses:
        split = ledger.takes("part", ours.id, ours.name, theirs, ours, field="parts", adds=False)
        return _split_as(ours, theirs, places) if split else ours
    if theirs.doses:
        # Nothing tells how their totals divide among our parts.
        ledger.differences.append(Difference("part", ours.name, "parts", ours, theirs, adds=False))
        return ours
    parts = {part.id: part for part in ours.parts}
    for part in theirs.parts:
        name = f"{ours.name}: {part.name}"
        if own := parts.get(part.id):
            parts[part.id] = replace(own, doses=merged(part.id, name, own.doses, part.doses))
        elif ledger.takes("part", part.id, name, part, adds=not any(map(moves_score, places))):
            parts[part.id] = replace(part, doses=within(part.doses, places))
    return replace(ours, parts=tuple(parts.values()))


def _split_as(ours: Stressor, theirs: Stressor, places: Collection[str]) -> Stressor:
    """Their parts and values. Our comments stay, and so do our values where they have none."""
    tables = [within(part.doses, places) for part in theirs.parts]
    for place, own in ours.doses.items():
        table = next((table for table in tables if place in table), tables[0])
        other = table.setdefault(place, own)
        if own.comment:
            level = most_restricted(dose.comment_sharing for dose in (own, other) if dose.comment)
            comment = with_lines(own.comment, other.comment)
            table[place] = replace(other, comment=comment, comment_sharing=level)
    parts = (replace(part, doses=table) for part, table in zip(theirs.parts, tables, strict=True))
    return replace(ours, doses={}, parts=tuple(parts), combine=theirs.combine)


def within(doses: Doses, places: Collection[str]) -> Doses:
    return {key: dose for key, dose in doses.items() if key in places}


def _doses(
    ledger: Ledger,
    source: str,
    name: str,
    ours: Doses,
    theirs: Doses,
    places: Collection[str],
    moves_score: Callable[[str], bool],
) -> Doses:
    taken = {}
    for place, other in theirs.items():
        own = ours.get(place)
        if own == other or place not in places:
            continue
        if own is None:
            if ledger.takes("value", source, name, other, place=place, adds=not moves_score(place)):
                taken[place] = other
            continue
        figures = replace(other, comment=own.comment, comment_sharing=own.comment_sharing)
        if figures != own and ledger.takes(
            "value", source, name, other, own, place=place, adds=False
        ):
            own = taken[place] = figures
        comment = with_lines(own.comment, other.comment)
        if comment != own.comment and ledger.takes(
            "comment", source, name, other.comment, own.comment, place=place
        ):
            taken[place] = replace(own, comment=comment, comment_sharing=other.comment_sharing)
    return ours | taken if taken else ours
