"""Edits to how stressors fit together: order, parts, surfaces, and copies from a project."""

from collections.abc import Collection, Mapping

from joe_desktop.model.base import new_id, replace, require, unused_name
from joe_desktop.model.curve import Surface
from joe_desktop.model.edits.core import put, put_stressor, without
from joe_desktop.model.edits.knowledge import with_replacement_tables
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.project import Project
from joe_desktop.model.stressor import Doses, Part, Stressor


def move_stressor(project: Project, stressor: Stressor, step: int) -> Project | None:
    """Swap it with the one `step` places on in its category. None if there is no such one."""
    alike = [s for s in project.stressors if s.category == stressor.category]
    place = [s.id for s in alike].index(stressor.id) + step
    if not 0 <= place < len(alike):
        return None
    swapped = {stressor.id: alike[place], alike[place].id: alike[place - step]}
    return replace(project, stressors=tuple(swapped.get(s.id, s) for s in project.stressors))


def put_surface(project: Project, surface: Surface) -> Project:
    return safeguarded(project, replace(project, surfaces=put(project.surfaces, surface)))


def remove_surface(project: Project, surface_id: str) -> Project:
    return safeguarded(project, replace(project, surfaces=without(project.surfaces, surface_id)))


def with_cells(surface: Surface, layer: str, shares: Mapping[tuple[int, int], float]) -> Surface:
    """Set cells, by row and column, in the grid `mean`, `sd`, `low` or `high`."""
    names = ("mean", "sd", "low", "high")
    grids = {name: [list(line) for line in getattr(surface, name)] for name in names}
    low, high = grids["low"], grids["high"]
    for (row, column), share in shares.items():
        grids[layer][row][column] = share
        # Limits that shut out the mean would make the draws disagree with the cell.
        if layer == "mean" and not low[row][column] <= share <= high[row][column]:
            low[row][column], high[row][column] = 0.0, 1.0
    return replace(surface, **{name: tuple(map(tuple, grid)) for name, grid in grids.items()})


def add_part(project: Project, stressor: Stressor, name: str) -> Project:
    """The first part takes over the stressor's values, so that no total changes."""
    _require_free(stressor, name)
    part = Part(new_id(f"{stressor.id} {name}", project.ids), name, stressor.doses)
    project = put_stressor(project, replace(stressor, doses={}, parts=(*stressor.parts, part)))
    return project if stressor.parts else _rekeyed(project, stressor.id, part.id)


def rename_part(project: Project, stressor: Stressor, part: Part, name: str) -> Project:
    _require_free(replace(stressor, parts=without(stressor.parts, part.id)), name)
    parts = put(stressor.parts, replace(part, name=name))
    return put_stressor(project, replace(stressor, parts=parts))


def remove_part(project: Project, stressor: Stressor, part: Part) -> Project:
    """Its values go with it, unless it is the last: that one hands everything back."""
    if parts := without(stressor.parts, part.id):
        project = put_stressor(project, replace(stressor, parts=parts))
        return with_replacement_tables(project, lambda t: {k: t[k] for k in t if k != part.id})
    actions = tuple(
        replace(
            action,
            changes=tuple(
                replace(change, target=stressor.id) if change.target == part.id else change
                for change in action.changes
            ),
        )
        for action in project.actions
    )
    whole = replace(stressor, parts=(), doses=part.doses)
    return put_stressor(_rekeyed(replace(project, actions=actions), part.id, stressor.id), whole)


def _require_free(stressor: Stressor, name: str) -> None:
    require(name.strip(), "A part needs a name.")
    taken = {part.name.casefold() for part in stressor.parts}
    require(name.casefold() not in taken, f"Two parts are named {name}.")


def _rekeyed(project: Project, old: str, new: str) -> Project:
    return with_replacement_tables(
        project, lambda table: {new if key == old else key: table[key] for key in table}
    )


def copy_stressors(
    project: Project, source: Project, ids: Collection[str], with_values: bool = False
) -> Project:
    """Bring stressors with their views, evidence and sharing, and the groups and surfaces of them.

    Values come only on request, and only for the watersheds that both projects have.
    """
    taken = set(project.ids)
    names = {stressor.name for stressor in project.stressors}
    shared = {watershed.id for watershed in project.watersheds} if with_values else set()

    def fresh(old_id: str) -> str:
        new = new_id(old_id, taken) if old_id in taken else old_id
        taken.add(new)
        return new

    def values(doses: Doses) -> Doses:
        return {key: dose for key, dose in doses.items() if key in shared}

    copies: dict[str, Stressor] = {}
    for old in (stressor for stressor in source.stressors if stressor.id in ids):
        copies[old.id] = replace(
            old,
            id=fresh(old.id),
            name=unused_name(old.name, names),
            doses=values(old.doses),
            parts=tuple(replace(p, id=fresh(p.id), doses=values(p.doses)) for p in old.parts),
            # Stage groups belong to a species' profile.
            acts_on=old.acts_on if source.species == project.species else None,
            also_acts_on=old.also_acts_on if source.species == project.species else (),
        )
        names.add(copies[old.id].name)
    groups = [
        replace(group, id=fresh(group.id), members=members)
        for group in source.groups
        if len(members := tuple(copies[m].id for m in group.members if m in copies)) > 1
    ]
    surfaces = [
        replace(
            surface,
            id=fresh(surface.id),
            row_stressor=copies[surface.row_stressor].id,
            column_stressor=copies[surface.column_stressor].id,
        )
        for surface in source.surfaces
        if surface.row_stressor in copies and surface.column_stressor in copies
    ]
    return replace(
        project,
        stressors=(*project.stressors, *copies.values()),
        groups=(*project.groups, *groups),
        surfaces=(*project.surfaces, *surfaces),
    )


def with_provenance(project: Project, words: str) -> Project:
    """Add, once, these words on where some numbers come from."""
    ours = project.workshop.provenance
    provenance = ours if words in ours else f"{ours}\n{words}".strip()
    return replace(project, workshop=replace(project.workshop, provenance=provenance))


def with_note_on_stressors(project: Project, note: str) -> Project:
    noted = (replace(s, notes=f"{s.notes}\n{note}".strip()) for s in project.stressors)
    return replace(project, stressors=tuple(noted))
