"""Cutting a project down to what a pair of CEMPRA workbooks can hold, and saying what is lost."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from joe_desktop.analysis.curves.reading import Response, response
from joe_desktop.files.exports.cempra_forms import totals
from joe_desktop.model import (
    Curve,
    Point,
    Project,
    Settings,
    Stressor,
    Watershed,
    Workshop,
    replace,
)
from joe_desktop.model.base import MAX_POINTS
from joe_desktop.wording.names import listed

STEPS_ALONG_A_LOG_SEGMENT = 16


def fitted(project: Project) -> Project:
    """With the same best estimate, in the terms that the workbooks have."""
    grouped = _grouped_mortalities(project)
    stressors = []
    for stressor in project.stressors:
        if stressor in grouped:
            stressor = replace(stressor, parts=(), combine="sum", doses=totals(project, stressor))
        curve = _mean_curve(stressor) if stressor.pooled and stressor.curves else stressor.curve
        # The views stay behind, so the curve takes their restriction with it.
        stressors.append(
            replace(
                stressor,
                curve=curve if stressor.enabled else None,
                pooled=False,
                sharing=stressor.curve_sharing,
            )
        )
    off = {stressor.id for stressor in stressors if not stressor.enabled}
    surfaces = (
        s for s in project.surfaces if s.enabled and not off & {s.row_stressor, s.column_stressor}
    )
    return replace(project, stressors=tuple(stressors), surfaces=tuple(surfaces))


def _grouped_mortalities(project: Project) -> list[Stressor]:
    """A row has one Interaction, so it cannot be both Additive and in a group."""
    members = {member for group in project.groups for member in group.members}
    return [
        s for s in project.stressors if s.id in members and s.parts and s.combine == "mortality"
    ]


def _mean_curve(stressor: Stressor) -> Curve:
    """One curve for a pool, whose SD takes in the disagreement between the views."""
    curves = stressor.curves
    knots = np.unique([point.dose for curve in curves for point in curve.points])
    log = all(curve.scale == "log" for curve in curves)
    if not log and any(curve.scale == "log" for curve in curves):
        fine = (np.geomspace(a, b, STEPS_ALONG_A_LOG_SEGMENT) for a, b in pairwise(knots) if a > 0)
        knots = np.unique(np.concatenate([knots, *fine]))
    if len(knots) > MAX_POINTS // 2:
        knots = knots[np.linspace(0, len(knots) - 1, MAX_POINTS // 2).round().astype(int)]

    def point(dose: float, read_at: float) -> Point:
        read = Response(*np.array([response(curve, read_at) for curve in curves]).T)
        mean, sd, low, high = read
        spread = np.sqrt(np.mean(sd**2) + mean.var())
        # A view with no SD ignores its limits, so its mean stands for them.
        lowest, highest = np.where(sd > 0, low, mean).min(), np.where(sd > 0, high, mean).max()
        return Point(dose, *np.clip([mean.mean(), spread, lowest, highest], 0, 1).tolist())

    points = []
    for dose in knots.tolist():
        before, at = point(dose, dose - 1e-10 * (abs(dose) or 1)), point(dose, dose)
        points += [before, at] if abs(before.mean - at.mean) > 1e-7 else [at]
    return Curve.through(points, scale="log" if log else "linear")


def losses(project: Project) -> Iterator[str]:
    stressors = project.stressors
    if pools := [s.name for s in stressors if s.pooled and s.enabled]:
        yield f"A pool of views is written as its mean curve, with a wider SD: {listed(pools)}."
    if summed := [s.name for s in _grouped_mortalities(project)]:
        yield f"A grouped mortality is written as its total, without its parts: {listed(summed)}."
    off = [s.name for s in stressors if s.curves and not s.enabled]
    if off := off + [surface.name for surface in project.surfaces if not surface.enabled]:
        yield f"Curves and surfaces that are switched off are left out: {listed(off)}."
    held = {
        "the opening page": replace(project.workshop, decisions=()) != Workshop(),
        "decisions": project.workshop.decisions,
        "evidence": any(s.evidence for s in stressors),
        "views": any(s.views for s in stressors),
        "descriptions": any(s.description for s in stressors),
        "observations": any(s.observations for s in stressors),
        "named levels": any(s.levels for s in stressors),
        "pulses": any(s.pulse for s in stressors),
        "links to vital rates": any(s.acts_on for s in stressors),
        "actions": project.actions,
        "scenarios": project.scenarios,
        "abundances, status and links": any(
            w != Watershed(w.id, w.name) for w in project.watersheds
        ),
        "landmarks": project.landmarks,
        "the species": project.profiles,
        "the map": project.boundaries,
        "the default CV": project.settings.default_cv,
        "other settings": replace(project.settings, default_cv=None) != Settings(),
    }
    if lost := [name for name, present in held.items() if present]:
        yield f"CEMPRA workbooks have no place for {listed(lost, len(lost))}."
