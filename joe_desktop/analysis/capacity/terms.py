"""What is multiplied to give capacity: lone stressors, groups and surfaces."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.model import Project, Stressor, Surface


class Term(NamedTuple):
    id: str
    name: str
    kind: Literal["stressor", "minimum", "maximum", "surface"]
    stressors: tuple[Stressor, ...]
    """For a surface: its rows, then its columns."""
    surface: Surface | None = None


def surface_terms(project: Project) -> list[Term]:
    """A surface stops counting when either of its stressors is switched off."""
    enabled = {stressor.id: stressor for stressor in project.stressors if stressor.enabled}
    return [
        Term(s.id, s.name, "surface", (enabled[s.row_stressor], enabled[s.column_stressor]), s)
        for s in project.surfaces
        if s.enabled and not s.population_only
        if s.row_stressor in enabled and s.column_stressor in enabled
    ]


def in_capacity(stressor: Stressor) -> bool:
    """Whether its curve is among those that make up system capacity."""
    return stressor.enabled and bool(stressor.curves) and not stressor.population_only


def terms(project: Project, carrying: bool = False) -> list[Term]:
    """With `carrying`, leave out the stressors that act on a vital rate instead of on K."""
    counted = {
        stressor.id: stressor
        for stressor in project.stressors
        if in_capacity(stressor)
        if not (carrying and stressor.acts_on)
    }
    group_of = {member: group for group in project.groups for member in group.members}
    found: dict[str, Term] = {}
    for stressor in counted.values():
        group = group_of.get(stressor.id)
        if group is None:
            found[stressor.id] = Term(stressor.id, stressor.name, "stressor", (stressor,))
        elif group.id not in found:
            members = tuple(counted[member] for member in group.members if member in counted)
            found[group.id] = Term(group.id, group.name, group.kind, members)
    return [*found.values(), *surface_terms(project)]


def vital_stressors(project: Project) -> list[Stressor]:
    return [s for s in project.stressors if s.enabled and s.curves and s.acts_on]


def replaced(project: Project, doses: Mapping[str, Floats]) -> dict[str, Flags]:
    """Where a surface stands in for a stressor's own response: wherever it has both doses."""
    where: dict[str, Flags] = {}
    for term in surface_terms(project):
        if term.surface and term.surface.replaces:
            rows, columns = (doses[stressor.id] for stressor in term.stressors)
            both = ~np.isnan(rows + columns)
            for stressor in term.stressors:
                where[stressor.id] = where.get(stressor.id, False) | both
    return where
