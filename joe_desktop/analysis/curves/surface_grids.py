"""Making a two-stressor surface from two curves, and changing the doses of its grid."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.curves.reading import mean_response, response, surface_response
from joe_desktop.model import Project, Stressor, Surface, new_id, replace
from joe_desktop.model.base import MAX_POINTS, require, require_within_limit, unused_name
from joe_desktop.model.curve import Grid
from joe_desktop.model.evidence import most_restricted

FEWEST_DOSES, MOST_DOSES = 5, 12


def starting_surface(project: Project, rows: Stressor, columns: Stressor) -> Surface:
    """The product of the two curves, as if they did not interact, and as restricted as they are."""
    require(rows.id != columns.id, "Choose two different stressors.")
    pair = {rows.id, columns.id}
    for other in project.surfaces:
        same = {other.row_stressor, other.column_stressor} == pair
        require(not same, f"These two already have a surface, {other.name}.")
    (down, m1, v1), (across, m2, v2) = _side(rows), _side(columns)
    mean = np.outer(m1, m2)
    variance = np.outer(v1, v2) + np.outer(v1, m2**2) + np.outer(m1**2, v2)
    name = unused_name(f"{rows.name} × {columns.name}", {s.name for s in project.surfaces})
    return Surface(
        id=new_id(name, project.ids),
        name=name,
        row_stressor=rows.id,
        column_stressor=columns.id,
        row_doses=tuple(down.tolist()),
        column_doses=tuple(across.tolist()),
        mean=_grid(mean),
        sd=_grid(np.sqrt(variance).round(3)),
        low=_grid(np.zeros_like(mean)),
        high=_grid(np.ones_like(mean)),
        sharing=most_restricted([rows.curve_sharing, columns.curve_sharing]),
    )


def _side(stressor: Stressor) -> tuple[Floats, Floats, Floats]:
    """Doses, with the response's mean and variance at each.

    The curve's own points are kept if they are few, so that straight stretches stay exact.
    """
    require(stressor.curves, f"Draw a curve for {stressor.name} first.")
    doses = np.unique([float(point.dose) for curve in stressor.curves for point in curve.points])
    if len(doses) > MOST_DOSES:
        doses = doses[np.linspace(0, len(doses) - 1, MOST_DOSES).round().astype(int)]
    for _ in range(FEWEST_DOSES - len(doses) if len(doses) > 1 else 0):
        widest = int(np.diff(doses).argmax())
        doses = np.union1d(doses, [doses[widest : widest + 2].mean()])
    members = [response(curve, doses) for curve in stressor.curves]
    within = np.mean([member.sd**2 for member in members], axis=0)
    between = np.var([member.mean for member in members], axis=0)
    return doses, mean_response(stressor, doses), within + between


def regridded(surface: Surface, rows: Sequence[float], columns: Sequence[float]) -> Surface:
    """The same surface, read at other doses."""
    down, across = np.unique(rows), np.unique(columns)
    for doses in (down, across):
        require(len(doses) > 1, "Give at least two different values.")
        require_within_limit(len(doses), MAX_POINTS, "values along a side of the surface")
    # With no curve, a stressor does not hold the doses to its own range.
    free = Stressor("free", "free")
    read = surface_response(surface, free, free, down[:, None], across[None, :])
    return replace(
        surface,
        row_doses=tuple(down.tolist()),
        column_doses=tuple(across.tolist()),
        **{layer: _grid(values) for layer, values in read._asdict().items()},
    )


def _grid(values: Floats) -> Grid:
    return tuple(map(tuple, values.round(12).tolist()))
