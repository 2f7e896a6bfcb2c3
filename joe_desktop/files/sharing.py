"""The sharing rule: what an audience may see of a project. Every export passes through `share`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from joe_desktop.model import Audience, InputError, Project, Sharing, Stressor, Surface, replace
from joe_desktop.model.evidence import AUDIENCES, KINDS, SHARING_LEVELS, most_restricted
from joe_desktop.wording.names import counted

WITHHELD = "(withheld)"
"""Stands where the name of a withheld curve would be."""


@dataclass(frozen=True)
class Withheld:
    """One thing that an audience does not get. It is for the person exporting, never for a file."""

    kind: Literal["curve", "view", "evidence", "surface"]
    description: str
    sharing: Sharing


@dataclass(frozen=True)
class Shared:
    audience: Audience
    project: Project
    """With nothing in it that the audience may not see. `withheld` counts what was taken out."""
    items: tuple[Withheld, ...]
    hidden: frozenset[str]
    """Ids of the stressors, surfaces and groups whose responses may not be shown."""
    hidden_names: tuple[str, ...]
    """Of the withheld curves' stressors and parts, and of the withheld surfaces."""


def may_see(audience: Audience, sharing: Sharing) -> bool:
    return SHARING_LEVELS.index(sharing) <= AUDIENCES.index(audience)


def share(project: Project, audience: Audience) -> Shared:
    """Take out what `audience` may not see.

    A stressor whose curve is withheld keeps its name and its values, as one with no curve does.
    """
    if audience not in AUDIENCES:
        raise InputError(f"The audience must be public, team or community, not {audience!r}.")
    items = [item for stressor in project.stressors for item in _withheld(stressor, audience)]
    levels = {surface.id: _surface_sharing(project, surface) for surface in project.surfaces}
    surfaces = [s for s in project.surfaces if not may_see(audience, levels[s.id])]
    items += [Withheld("surface", f"The surface {s.name}", levels[s.id]) for s in surfaces]

    curves = [s for s in project.stressors if not may_see(audience, s.curve_sharing)]
    parts = [part for stressor in curves for part in stressor.parts]
    names = tuple(item.name for kind in (curves, parts, surfaces) for item in kind)
    hidden = {stressor.id for stressor in curves}
    # A group's response is that of one of its members.
    hidden |= {group.id for group in project.groups if hidden.intersection(group.members)}
    hidden |= {surface.id for surface in surfaces}

    visible = replace(
        project,
        stressors=tuple(_visible(stressor, audience) for stressor in project.stressors),
        surfaces=tuple(surface for surface in project.surfaces if surface.id not in hidden),
        withheld=project.withheld + len(items),
    )
    return Shared(audience, visible, tuple(items), frozenset(hidden), names)


def _surface_sharing(project: Project, surface: Surface) -> Sharing:
    """A surface starts as the product of its stressors' curves, so it would give them away."""
    sides = (surface.row_stressor, surface.column_stressor)
    curves = [stressor.curve_sharing for stressor in project.stressors if stressor.id in sides]
    return most_restricted([surface.sharing, *curves])


def _visible(stressor: Stressor, audience: Audience) -> Stressor:
    if may_see(audience, stressor.curve_sharing):
        return replace(
            stressor,
            views=tuple(view for view in stressor.views if may_see(audience, view.sharing)),
            evidence=tuple(item for item in stressor.evidence if may_see(audience, item.sharing)),
        )
    # This lists what stays, so a field added to Stressor is withheld until someone decides.
    return Stressor(
        id=stressor.id,
        name=stressor.name,
        category=stressor.category,
        units=stressor.units,
        enabled=stressor.enabled,
        doses=stressor.doses,
        parts=stressor.parts,
        combine=stressor.combine,
        population_only=stressor.population_only,
        workbook_category=stressor.workbook_category,
    )


def _withheld(stressor: Stressor, audience: Audience) -> list[Withheld]:
    """Views and evidence count one each, also when it is their curve that takes them along."""
    name, own = stressor.name, stressor.curve_sharing
    whole = not may_see(audience, own)
    curve = Withheld("curve", f"The curve of {name}, with its notes and responses", own)
    views = [Withheld("view", f"The view {v.name} of {name}", v.sharing) for v in stressor.views]
    evidence = [
        Withheld("evidence", f"{KINDS[e.kind]} on {name}{_bracketed(e.source)}", e.sharing)
        for e in stressor.evidence
    ]
    inside = [item for item in views + evidence if whole or not may_see(audience, item.sharing)]
    return [curve, *inside] if whole else inside


def _bracketed(text: str) -> str:
    return f" ({text})" if text else ""


def shareable(shared: Shared, warnings: Iterable[str]) -> tuple[str, ...]:
    """Warnings without those that name a withheld curve: they may tell of its shape or its ends."""
    warnings = tuple(warnings)
    if not shared.hidden_names:
        return warnings
    names = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, shared.hidden_names))})(?!\w)")
    kept = tuple(warning for warning in warnings if not names.search(warning))
    if len(kept) == len(warnings):
        return kept
    return (*kept, "Remarks about withheld curves are left out; a copy for the community has them.")


def withheld_notice(shared: Shared, *, in_totals: bool) -> str:
    """What a file says of itself: how many items it lacks, and what that does to its totals.

    Results are computed before anything is withheld; a project or workbook pair cannot be.
    """
    count = len(shared.items)
    sentences = []
    if count:
        items = "1 item is" if count == 1 else f"{count:,} items are"
        sentences.append(f"{items} withheld from this copy, which is for the {shared.audience}.")
    if shared.hidden:
        sentences.append(
            "Withheld curves still count in the totals."
            if in_totals
            else "Withheld curves are left out, so its totals will differ from the original's."
        )
    if earlier := shared.project.withheld - count:
        sentences.append(
            f"It comes from a copy of the project that lacks {counted(earlier, 'item')}, "
            "so its totals may differ from the workshop's."
        )
    return " ".join(sentences)
