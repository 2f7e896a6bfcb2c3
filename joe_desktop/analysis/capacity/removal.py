"""Capacity as if some stressors did no harm."""

from collections.abc import Collection

import numpy as np

from joe_desktop.analysis.actions.scenarios import make_change
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseTable
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import Change, Curve, Point, Project, Stressor, replace


def capacity_without(project: Project, table: DoseTable, stressor_ids: Collection[str]) -> Floats:
    return draws_of(*without(project, table, stressor_ids), len(project.watersheds), 0)[:, 0]


def without(
    project: Project, table: DoseTable, stressor_ids: Collection[str]
) -> tuple[Project, DoseTable]:
    """What to draw from: their responses are 100 %, and surfaces read them at their best dose."""
    # A plan's table holds each watershed many times over.
    table, count = dict(table), next((len(each.mean) for each in table.values()), 0)
    in_surfaces = {key for s in project.surfaces for key in (s.row_stressor, s.column_stressor)}
    for key in sorted(in_surfaces.intersection(stressor_ids)):
        make_change(project, table, Change(key, "restore"), np.ones(count, dtype=bool))
    stressors = tuple(_harmless(s) if s.id in stressor_ids else s for s in project.stressors)
    return replace(project, watersheds=(), stressors=stressors), table


def _harmless(stressor: Stressor) -> Stressor:
    points = [Point(point.dose, 1.0) for curve in stressor.curves for point in curve.points]
    return replace(stressor, curve=Curve.through(points) if points else None, pooled=False)
